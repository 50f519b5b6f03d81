package org.jqdisc.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;

/** The terminal that this process's standard output or error may be. */
public final class Screen {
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
