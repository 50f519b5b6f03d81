package org.jqdisc.tests;

import java.nio.file.Path;
import org.jqdisc.vm.Shell;

/** Runs a class of the tests in a guest, where the Java API meets another kernel. */
public final class JavaProgram {
    private JavaProgram() {}

    public static String command(Class<?> main) {
        return Path.of(System.getProperty("java.home"), "bin/java") + " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "
                + Shell.quote(System.getProperty("java.class.path")) + " " + main.getName();
    }
}
