package org.jqdisc.cli.tree;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shell that restores the earlier tree if this process is killed outright. It holds the tree, and waits on a pipe that
 * closes however this process ends.
 */
final class RollbackProcess implements AutoCloseable {
    static final String RESTORE = "--restore";

    private static final Path SETSID = Path.of("/usr/bin/setsid");
    private static final String SCRIPT = """
            trap '' HUP INT TERM
            exec 3<"$1"
            rm -f "$1"
            shift
            read -r dismissed || exec "$@" <&3
            """;

    private final OutputStream pipe;

    private RollbackProcess(OutputStream pipe) {
        this.pipe = pipe;
    }

    /** Where jqdisc was not started by its launcher, there is no command to run, and so no guardian. */
    static RollbackProcess start(String savedTree, @Nullable String namespace) throws IOException {
        String launcher = System.getProperty("jqdisc.launcher");
        if (launcher == null) {
            return new RollbackProcess(OutputStream.nullOutputStream());
        }
        Path file = Files.writeString(Files.createTempFile("jqdisc-", ".tree"), savedTree);
        List<String> command = new ArrayList<>(Files.isExecutable(SETSID) ? List.of(SETSID.toString()) : List.of());
        command.addAll(
                List.of("/bin/sh", "-c", SCRIPT, "jqdisc-guardian", file.toString(), launcher, "apply", RESTORE));
        command.addAll(namespace == null ? List.of("-") : List.of("--netns=" + namespace, "-"));
        return new RollbackProcess(new ProcessBuilder(command)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start()
                .getOutputStream());
    }

    /** Says that the trees are as they should be. */
    void dismiss() {
        try {
            pipe.write('\n');
            pipe.flush();
        } catch (IOException alreadyGone) {
            // Then it restores nothing either.
        }
    }

    @Override
    public void close() {
        try {
            pipe.close();
        } catch (IOException alreadyGone) {
            // There is nobody left to tell.
        }
    }
}
