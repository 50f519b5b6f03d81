package org.jqdisc.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;

/** The terminal that this process's standard output or error may be. */
public final class Screen {
    // Places in /proc/self/stat, counted from after the name.
    private static final int OWN_GROUP = 2;
    private static final int FOREGROUND_GROUP = 5;

    private static final Path INPUT = Path.of("/proc/self/fd/0");
    private static final Path OUTPUT = Path.of("/proc/self/fd/1");
    private static final Path ERRORS = Path.of("/proc/self/fd/2");
    private static final int USUAL_LINES = 24;

    private Screen() {}

    public static boolean isOutput() {
        return isTerminal(device(OUTPUT));
    }

    public static boolean showsErrors() {
        return isTerminal(device(ERRORS));
    }

    /** Whether standard input is this process's terminal, and another job is in the foreground there. */
    public static boolean isInputOfAnotherJob() {
        String status = KernelFiles.read(Path.of("/proc/self/stat"));
        List<String> fields = Lexer.split(status.substring(status.lastIndexOf(')') + 1));
        return isTerminal(device(INPUT))
                && fields.size() > FOREGROUND_GROUP
                && !fields.get(FOREGROUND_GROUP).equals("-1")
                && !fields.get(FOREGROUND_GROUP).equals(fields.get(OWN_GROUP));
    }

    public static int lines() {
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File(isOutput() ? device(OUTPUT) : "/dev/null"))
                    .start();
            int lines = Integer.parseInt(
                    new Words(Lexer.split(new String(stty.getInputStream().readAllBytes(), UTF_8))).peek());
            return lines > 0 ? lines : USUAL_LINES;
        } catch (IOException | NumberFormatException e) {
            return USUAL_LINES;
        }
    }

    private static boolean isTerminal(String device) {
        return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
    }

    private static String device(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException e) {
            return "";
        }
    }
}
