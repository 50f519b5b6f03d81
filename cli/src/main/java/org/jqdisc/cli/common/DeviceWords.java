package org.jqdisc.cli.common;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import picocli.CommandLine.Parameters;

/** tc's {@code dev NAME}, any number of times. */
public final class DeviceWords {
    @Parameters(paramLabel = "dev NAME", description = "Only this device; may be repeated. Default: all.")
    List<String> words = new ArrayList<>();

    /** The names, or none for all devices. */
    public List<String> names() {
        return namesIn(words);
    }

    public static List<String> namesIn(List<String> words) {
        Words cursor = new Words(words);
        List<String> names = new ArrayList<>();
        while (cursor.hasNext()) {
            if (!cursor.take("dev")) {
                throw new IllegalArgumentException(
                        Printable.quote(cursor.peek()) + " is not understood here; name a device as \"dev NAME\"");
            }
            names.add(cursor.argument("a device's name"));
        }
        return names;
    }
}
