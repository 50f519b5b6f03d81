package org.jqdisc.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.netlink.Jiffy;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/** Two constants of the running kernel's timers, each read when it is first needed. Threads may race to read one. */
public final class KernelClock {
    private static final long HIGH_RESOLUTION = 1_000_000_000;

    private static volatile long timerFrequency;
    private static volatile @Nullable Duration jiffy;

    private KernelClock() {}

    /** For a test that must not depend on its machine: high-resolution timers, and a tick of this length. */
    public static void assume(Duration tick) {
        timerFrequency = HIGH_RESOLUTION;
        jiffy = tick;
    }

    /** How often the timers can fire in a second. A shaper's burst must last from one to the next. */
    public static long timerFrequency() {
        if (timerFrequency == 0) {
            timerFrequency = readTimerFrequency();
        }
        return timerFrequency;
    }

    /** The tick to which the kernel rounds some settings up. */
    public static Duration jiffy() throws NetlinkException {
        Duration length = jiffy;
        if (length == null) {
            length = Jiffy.length();
            jiffy = length;
        }
        return length;
    }

    /** Nearly every kernel has high-resolution timers, so assume them where the kernel cannot be asked. */
    private static long readTimerFrequency() {
        try (InputStream in = new FileInputStream("/proc/net/psched")) {
            List<String> numbers = Lexer.split(new String(in.readAllBytes(), US_ASCII));
            return numbers.size() < 4 ? HIGH_RESOLUTION : Math.max(1, Long.parseLong(numbers.get(3), 16));
        } catch (IOException | NumberFormatException e) {
            return HIGH_RESOLUTION;
        }
    }
}
