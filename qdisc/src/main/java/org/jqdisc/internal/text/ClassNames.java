package org.jqdisc.internal.text;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads tc's file of names for classes, in which each line is an id such as {@code 1:10} and a name. */
public final class ClassNames {
    /** The first of these that exists counts. */
    public static final List<String> USUAL_FILES = List.of("/etc/iproute2/tc_cls", "/usr/share/iproute2/tc_cls");

    private static final int MAX_BYTES = 1 << 22;

    private ClassNames() {}

    /** The names by the bits of their ids. */
    public static Map<Integer, String> read(String file, InputStream in) {
        Map<Integer, String> names = new HashMap<>();
        int number = 0;
        for (String line : TextFiles.read(file, in, MAX_BYTES).lines().toList()) {
            number++;
            List<String> words = Lexer.split(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#')));
            Integer id = words.size() < 2 ? null : idIn(words.get(0));
            if (id != null) {
                names.put(id, words.get(1));
            } else if (!words.isEmpty()) {
                throw new IllegalArgumentException(Printable.text(file) + ":" + number
                        + ": the line is not a class and its name; write it as in \"1:10 web\"");
            }
        }
        return names;
    }

    private static @Nullable Integer idIn(String word) {
        int colon = word.indexOf(':');
        try {
            if (colon < 0) {
                return word.startsWith("0x")
                        ? Integer.parseUnsignedInt(word.substring(2), 16)
                        : Integer.parseUnsignedInt(word);
            }
            int major = Integer.parseUnsignedInt(word.substring(0, colon), 16);
            int minor = colon + 1 == word.length() ? 0 : Integer.parseUnsignedInt(word.substring(colon + 1), 16);
            return (major | minor) >>> Short.SIZE == 0 ? major << Short.SIZE | minor : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
