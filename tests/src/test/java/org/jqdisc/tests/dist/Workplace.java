package org.jqdisc.tests.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.FileTrees;

/** A directory on the host, away from the checkout, in which a test runs scripts. */
final class Workplace implements AutoCloseable {
    static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

    /** Goes before a command that a user who is not root is to run, with {@code home} as their home. */
    static final String AS_USER = (AS_ROOT ? "setpriv --reuid 65534 --regid 65534 --clear-groups " : "")
            + "env -u JQDISC_CACHE -u XDG_CACHE_HOME HOME=\"$PWD/home\" ";

    private final Path directory;

    Workplace() throws IOException {
        directory = Files.createTempDirectory("jqdisc-dist-").toRealPath();
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path home = Files.createDirectory(directory.resolve("home"));
        if (AS_ROOT) {
            Files.setAttribute(home, "unix:uid", 65534);
        }
    }

    Path resolve(String name) {
        return directory.resolve(name);
    }

    /** Runs a script that stops at the first failure, with these files as {@code $1} and so on. */
    Result run(String script, Path... files) throws IOException, InterruptedException {
        var command = new ProcessBuilder("sh", "-ec", script, "sh").directory(directory.toFile());
        for (Path file : files) {
            command.command().add(file.toString());
        }
        command.environment().keySet().removeAll(List.of("MAKEFLAGS", "MFLAGS", "MAKELEVEL"));
        return HostCommand.run(command);
    }

    String sh(String script, Path... files) throws IOException, InterruptedException {
        return run(script, files).orFail(script);
    }

    @Override
    public void close() throws IOException {
        new ProcessBuilder("chmod", "-R", "u+w", directory.toString())
                .start()
                .onExit()
                .join();
        FileTrees.delete(directory);
    }
}
