package org.jqdisc.internal.filter;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/**
 * The struct that says what a u32 filter compares.
 *
 * @param terminal whether a match ends the search, as it does where there is a class or an action
 */
record Selector(List<FilterMatch> matches, boolean terminal, NextHeader next, HashKey hash) {
    private static final int MAX_MATCHES = 128;
    private static final int HEADER_SIZE = 16;
    private static final int MATCH_SIZE = 16;
    private static final int TERMINAL = 1;

    /** Joins the matches that look at the same word, as tc does. */
    static List<FilterMatch> merge(List<FilterMatch> earlier, List<FilterMatch> more) {
        List<FilterMatch> merged = new ArrayList<>(earlier);
        for (FilterMatch match : more) {
            int at = 0;
            while (at < merged.size() && !isSameWord(merged.get(at), match)) {
                at++;
            }
            if (at == merged.size()) {
                merged.add(match);
            } else {
                merged.set(at, both(merged.get(at), match));
            }
        }
        if (merged.size() > MAX_MATCHES) {
            throw new IllegalArgumentException("a filter compares at most " + MAX_MATCHES + " words; split it up");
        }
        return List.copyOf(merged);
    }

    /** Reads as much as is there. Whoever needs to know that nothing was lost encodes the result again. */
    static @Nullable Selector decode(Payload bytes) {
        if (bytes.size() < HEADER_SIZE) {
            return null;
        }
        ByteOrder order = bytes.order();
        List<FilterMatch> matches = new ArrayList<>();
        int end = Math.min(bytes.size(), HEADER_SIZE + bytes.u8(2) * MATCH_SIZE);
        for (int at = HEADER_SIZE; at + MATCH_SIZE <= end; at += MATCH_SIZE) {
            matches.add(new FilterMatch(
                    bytes.s32(at + 8) & -Integer.BYTES,
                    Numbers.network32(bytes.s32(at + 4), order),
                    Numbers.network32(bytes.s32(at), order),
                    bytes.s32(at + 12) != 0));
        }
        int flags = bytes.u8(0);
        var next = new NextHeader(
                flags & NextHeader.FLAGS,
                bytes.u16(6),
                (short) bytes.u16(8),
                Numbers.network16(bytes.u16(4), order),
                bytes.u8(1));
        var hash = new HashKey(Integer.toUnsignedLong(Numbers.network32(bytes.s32(12), order)), (short) bytes.u16(10));
        return new Selector(List.copyOf(matches), (flags & TERMINAL) != 0, next, hash);
    }

    Payload encode(PayloadWriter out) {
        ByteOrder order = out.order();
        out.u8(next.flags() | (terminal ? TERMINAL : 0))
                .u8(next.shift())
                .u8(matches.size())
                .u8(0);
        out.u16(Numbers.network16(next.mask(), order)).u16(next.plus()).u16(next.at());
        out.u16(hash.at()).u32(Numbers.network32((int) hash.mask(), order));
        for (FilterMatch match : matches) {
            out.u32(Numbers.network32(match.mask(), order)).u32(Numbers.network32(match.value(), order));
            out.u32(match.offset()).u32(match.fromNextHeader() ? -1 : 0);
        }
        return out.toPayload();
    }

    private static boolean isSameWord(FilterMatch one, FilterMatch other) {
        return one.offset() == other.offset() && one.fromNextHeader() == other.fromNextHeader();
    }

    private static FilterMatch both(FilterMatch one, FilterMatch other) {
        if (((one.value() ^ other.value()) & one.mask() & other.mask()) != 0) {
            throw new IllegalArgumentException("two matches want different bits at offset " + one.offset()
                    + ", so no packet would pass both; for either one, add two filters");
        }
        return new FilterMatch(
                one.offset(), one.value() | other.value(), one.mask() | other.mask(), one.fromNextHeader());
    }
}
