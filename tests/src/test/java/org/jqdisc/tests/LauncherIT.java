package org.jqdisc.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jqdisc.vm.Shell;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** bin/jqdisc itself, in a JVM of its own each time. */
public class LauncherIT {
    private static final Pattern SUPPORTED = Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)");

    @AutoClose
    private final Namespace namespace = Namespace.create();

    /** The one that runs the tests, and every other of 17 or later that is installed. */
    public static List<Path> jvms() throws IOException {
        Path own = Path.of(System.getProperty("java.home"));
        try (Stream<Path> beside = Files.list(own.getParent())) {
            return Stream.concat(Stream.of(own), beside.filter(LauncherIT::isSupportedJvm))
                    .distinct()
                    .toList();
        }
    }

    private static boolean isSupportedJvm(Path home) {
        try {
            return !Files.isSymbolicLink(home)
                    && SUPPORTED
                            .matcher(Files.readString(home.resolve("release")))
                            .find();
        } catch (IOException noJvm) {
            return false;
        }
    }

    @ParameterizedTest
    @MethodSource("jvms")
    void printsNothingButTheAnswer(Path jvm) {
        Result result = namespace.run("export JAVA_HOME=" + Shell.quote(jvm.toString()) + """

                "$JQDISC_LAUNCHER" replace dev lo root handle 1: pfifo limit 7
                "$JQDISC_LAUNCHER" show dev lo
                "$JQDISC_LAUNCHER" lab list >/dev/null
                """);

        assertThat(result).isEqualTo(new Result(0, "qdisc pfifo 1: root refcnt 2 limit 7p\n", ""));
    }

    @Test
    void aOneShotCommandTakesItsClassesFromTheArchiveAndLoadsNoFramework() {
        String loaded = namespace.sh("""
                export JQDISC_JAVA_OPTIONS=-Xlog:class+load
                "$JQDISC_LAUNCHER" replace dev lo root tbf rate 1.5mbit burst 10kb latency 5ms
                "$JQDISC_LAUNCHER" -s show
                """);

        assertThat(loaded).contains("org.jqdisc.kind.Tbf source: shared objects file");
        assertThat(loaded.lines())
                .noneMatch(line -> line.contains("source: file:"))
                .noneMatch(line -> line.matches(".* (picocli|com.fasterxml|java.util.logging)\\..*"));
    }

    @Test
    void aDeviceIsNamedByItsBytesWhateverTheLocale() {
        String shown = namespace.sh("""
                export LC_ALL=C
                latin1=$(printf 'caf\\351') utf8=$(printf 'caf\\303\\251')
                ip link add name "$latin1" type veth peer name "$utf8"
                printf 'qdisc add dev %s root handle 2: pfifo limit 2\\n' "$utf8" | tc -batch -
                "$JQDISC_LAUNCHER" add dev "$latin1" root handle 1: pfifo limit 1
                "$JQDISC_LAUNCHER" show
                """);

        assertThat(shown).containsPattern("1: dev caf\\\\xe9 root").contains("2: dev café root");
    }

    @Test
    void worksThroughALinkInADirectoryWithASpace() {
        assertThat(namespace.sh("mkdir 'a b' && ln -s \"$JQDISC_LAUNCHER\" 'a b/tc' && './a b/tc' -Version"))
                .startsWith("jqdisc ");
    }

    @Test
    void aMissingOrOldJavaIsNamedWithTheRemedy() {
        Result missing = namespace.run("JAVA_HOME=/no/such \"$JQDISC_LAUNCHER\" show");
        Result old = namespace.run("""
                mkdir -p old/bin && cp /bin/true old/bin/java && echo 'JAVA_VERSION="11.0.2"' >old/release
                JAVA_HOME=$PWD/old "$JQDISC_LAUNCHER" show
                """);

        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err()).contains("has no bin/java", "Unset it").hasLineCount(1);
        assertThat(old.status()).isEqualTo(2);
        assertThat(old.err()).contains("older than Java 17", "JAVA_HOME").hasLineCount(1);
    }

    @Test
    void failsInTcsWordsThroughALinkAndThroughTheManualsScript() {
        Result result = namespace.run("""
                mkdir link script own; ln -s "$JQDISC_LAUNCHER" link/tc; ln -s "$JQDISC_LAUNCHER" own/jqdisc
                printf '#!/bin/sh\\nJQDISC_JAVA_OPTIONS=-Djqdisc.name=tc exec jqdisc "$@"\\n' > script/tc; chmod +x script/tc
                for tc in link/tc script/tc; do PATH=$PWD/own:$PATH $tc qdisc show dev none 2>&1 | head -n 1; done
                """);

        assertThat(result.out()).isEqualTo("Cannot find device \"none\"\n".repeat(2));
    }
}
