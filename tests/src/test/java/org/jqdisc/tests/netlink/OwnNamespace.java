package org.jqdisc.tests.netlink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test in a JVM of its own that is root in a new network namespace, which a running JVM cannot become. On a
 * machine that allows no such namespace, that JVM runs in a guest.
 */
final class OwnNamespace implements InvocationInterceptor {
    private static final int PATIENCE_MINUTES = 5;

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws Exception {
        invocation.skip();
        List<String> command = new ArrayList<>(isolation());
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), OwnNamespace.class.getName()));
        command.add(test.getTargetClass().getName());
        command.add(test.getExecutable().getName());

        Path log = Files.createTempFile("jqdisc-namespace", ".log");
        Process jvm = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jvm.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as("ends in time")
                    .isTrue();
            assertThat(jvm.exitValue()).as(new String(Files.readAllBytes(log))).isZero();
        } finally {
            jvm.destroy();
            Files.delete(log);
        }
    }

    private static List<String> isolation() throws IOException, InterruptedException {
        Process trial = new ProcessBuilder("unshare", "--map-root-user", "--net", "true").start();
        return trial.waitFor() == 0
                ? List.of("unshare", "--map-root-user", "--net")
                : List.of(System.getProperty("jqdisc.launcher"), "vm", "--", "unshare", "--net");
    }

    /** Takes the names of a test class and of its method. */
    public static void main(String[] names) {
        try {
            Constructor<?> constructor = Class.forName(names[0]).getDeclaredConstructor();
            constructor.getDeclaringClass().getDeclaredMethod(names[1]).invoke(constructor.newInstance());
            System.exit(0);
        } catch (ReflectiveOperationException e) {
            (e.getCause() != null ? e.getCause() : e).printStackTrace();
            System.exit(1);
        }
    }
}
