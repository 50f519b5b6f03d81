package org.jqdisc.vm;

import java.util.List;
import java.util.stream.Collectors;

/** Puts text into a POSIX shell script so that it stays text. */
public final class Shell {
    private Shell() {}

    public static String quote(String word) {
        if (word.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("an argument cannot hold a NUL character");
        }
        return "'" + word.replace("'", "'\\''") + "'";
    }

    public static String quote(List<String> words) {
        return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
    }
}
