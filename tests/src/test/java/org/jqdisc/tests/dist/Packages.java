package org.jqdisc.tests.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.vm.FileTrees;

/** What {@code make dist} makes of the build under test. */
public record Packages(Path tarball, Path deb) {
    public static final Path CHECKOUT = HostCommand.LAUNCHER.getParent().getParent();

    /** Runs the Debian package's jqdisc as a user who has no home, and so cannot make a class archive. */
    public static final String SHOW_AS_NOBODY =
            "cd /; setpriv --reuid 65534 --regid 65534 --clear-groups env -i PATH=/usr/bin:/bin " + ClassLog.ON
                    + "jqdisc show dev lo";

    private static Packages packed;

    /** Packs them once for each JVM. */
    public static synchronized Packages get() throws IOException, InterruptedException {
        if (packed == null) {
            Path directory = Files.createTempDirectory(CHECKOUT.resolve("tests/target"), "dist");
            HostCommand.run(new ProcessBuilder(CHECKOUT + "/scripts/dist", directory.toString()))
                    .orFail("scripts/dist");
            packed = new Packages(
                    FileTrees.list(directory, "jqdisc-*.tar.gz").get(0),
                    FileTrees.list(directory, "jqdisc_*.deb").get(0));
        }
        return packed;
    }
}
