package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rate of the host's time stamp counter, which a guest in real time reads as its own. */
final class HostClock {
    private static final Pattern BOGOMIPS = Pattern.compile("(?m)^bogomips\\s*: (\\d+\\.\\d+)$");

    /** Linux on x86 derives this figure from the counter: two for each MHz. */
    private static final int KHZ_PER_BOGOMIPS = 500;

    private HostClock() {}

    /** Nothing if the rate is unknown or varies. */
    static OptionalLong kilohertz() {
        try {
            return kilohertz(Files.readString(Path.of("/proc/cpuinfo"), ISO_8859_1));
        } catch (IOException noProc) {
            return OptionalLong.empty();
        }
    }

    static OptionalLong kilohertz(String cpuInfo) {
        Matcher figure = BOGOMIPS.matcher(cpuInfo);
        return cpuInfo.contains(" constant_tsc") && figure.find()
                ? OptionalLong.of(Math.round(Double.parseDouble(figure.group(1)) * KHZ_PER_BOGOMIPS))
                : OptionalLong.empty();
    }
}
