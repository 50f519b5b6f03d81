package org.jqdisc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.netlink.DeviceNames;

/** Recovers the bytes that Java loses from an argument that is not UTF-8, as a device's name need not be. */
final class RawArguments {
    private static final char LOST = '\ufffd';

    private RawArguments() {}

    static List<String> restore(String[] decoded) {
        List<String> words = new ArrayList<>(List.of(decoded));
        for (int i = 0; i < decoded.length; i++) {
            if (decoded[i].indexOf(LOST) >= 0) {
                List<byte[]> raw = commandLine();
                int at = raw.size() - decoded.length + i;
                words.set(i, at < 0 ? decoded[i] : DeviceNames.spell(raw.get(at)));
            }
        }
        return words;
    }

    /** The JVM's own arguments, and then ours. */
    private static List<byte[]> commandLine() {
        byte[] all;
        try {
            all = Files.readAllBytes(Path.of("/proc/self/cmdline"));
        } catch (IOException noProc) {
            return List.of();
        }
        List<byte[]> words = new ArrayList<>();
        int start = 0;
        for (int end = 0; end < all.length; end++) {
            if (all[end] == 0) {
                words.add(Arrays.copyOfRange(all, start, end));
                start = end + 1;
            }
        }
        return words;
    }
}
