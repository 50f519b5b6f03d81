package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Style;
import org.jspecify.annotations.Nullable;

/** The number that {@code ip route ... realm} gives a route, or its name in iproute2's file of them. */
enum Realms implements Scalar<Long> {
    REALM;

    private static final long MAX_REALM = 255;
    private static final int MAX_FILE_BYTES = 1 << 20;

    @Override
    public String placeholder() {
        return "REALM";
    }

    @Override
    public Long parse(String word) {
        if (new Words(List.of(word)).nextIsNumber()) {
            return Numbers.parse("realm", NUMBER, MAX_REALM, word);
        }
        for (Map.Entry<Long, String> realm : Names.BY_NUMBER.entrySet()) {
            if (realm.getValue().equals(word)) {
                return realm.getKey();
            }
        }
        throw new IllegalArgumentException(
                Printable.quote(word) + " is not a realm; use 0 to 255, or name it in /etc/iproute2/rt_realms");
    }

    @Override
    public long toWire(Long realm) {
        return realm;
    }

    @Override
    public @Nullable Long fromWire(long number) {
        return number > MAX_REALM ? null : number;
    }

    @Override
    public String text(Long realm, Style style) {
        return Printable.text(Names.BY_NUMBER.getOrDefault(realm, word(realm)));
    }

    @Override
    public Object json(Long realm) {
        return text(realm, Style.PLAIN);
    }

    /** Read when the first name is needed. */
    private static final class Names {
        static final Map<Long, String> BY_NUMBER = read();

        private static Map<Long, String> read() {
            Map<Long, String> names = new HashMap<>(Map.of(0L, "unknown"));
            Path own = Path.of("/etc/iproute2/rt_realms");
            Path file = Files.exists(own) ? own : Path.of("/usr/share/iproute2/rt_realms");
            try {
                for (String line : TextFiles.read(file, MAX_FILE_BYTES).split("\n", -1)) {
                    var words = new StringTokenizer(line);
                    if (words.countTokens() >= 2 && !line.strip().startsWith("#")) {
                        names.put(Numbers.parse("realm", NUMBER, MAX_REALM, words.nextToken()), words.nextToken());
                    }
                }
            } catch (IllegalArgumentException missingOrMalformed) {
                // As in tc, the names before the fault count, and the other realms have their numbers.
            }
            return names;
        }
    }
}
