package org.jqdisc.internal.classifier.u32;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/**
 * The struct that says what a u32 filter compares.
 *
 * @param terminal whether a match ends the search, as it does where there is a class or an action
 */
record Selector(List<FilterMatch> matches, boolean terminal, NextHeader next, HashKey hash) {
    private static final int MAX_MATCHES = 128;
    private static final int HEADER_SIZE = 16;
    private static final int KEY_SIZE = 16;
    private static final int TC_U32_TERMINAL = 1;

    // struct tc_u32_sel, and the first tc_u32_key after it.
    private static final Slot FLAGS = HEADER.u8(0);
    private static final Slot OFFSHIFT = HEADER.u8(1);
    private static final Slot NKEYS = HEADER.u8(2);
    private static final Slot OFFMASK = HEADER.u16(4).inNetworkOrder();
    private static final Slot OFF = HEADER.u16(6);
    private static final Slot OFFOFF = HEADER.u16(8).asSigned();
    private static final Slot HOFF = HEADER.u16(10).asSigned();
    private static final Slot HMASK = HEADER.u32(12).inNetworkOrder();
    private static final Slot KEY_MASK = HEADER.u32(16).inNetworkOrder();
    private static final Slot KEY_VAL = HEADER.u32(20).inNetworkOrder();
    private static final Slot KEY_OFF = HEADER.u32(24).asSigned();
    private static final Slot KEY_OFFMASK = HEADER.u32(28).asSigned();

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
        var in = new OptionReader(Layout.struct(HEADER_SIZE), bytes);
        List<FilterMatch> matches = new ArrayList<>();
        int keys = Math.min(number(NKEYS, in), (bytes.size() - HEADER_SIZE) / KEY_SIZE);
        for (int i = 0; i < keys; i++) {
            matches.add(new FilterMatch(
                    number(KEY_OFF.inElement(i, KEY_SIZE), in) & -Integer.BYTES,
                    number(KEY_VAL.inElement(i, KEY_SIZE), in),
                    number(KEY_MASK.inElement(i, KEY_SIZE), in),
                    number(KEY_OFFMASK.inElement(i, KEY_SIZE), in) != 0));
        }
        int flags = number(FLAGS, in);
        var next = new NextHeader(
                flags & NextHeader.FLAGS,
                number(OFF, in),
                number(OFFOFF, in),
                number(OFFMASK, in),
                number(OFFSHIFT, in));
        var hash = new HashKey(Integer.toUnsignedLong(number(HMASK, in)), number(HOFF, in));
        return new Selector(List.copyOf(matches), (flags & TC_U32_TERMINAL) != 0, next, hash);
    }

    Payload encode(ByteOrder order) {
        var out = new OptionWriter(Layout.struct(HEADER_SIZE), order);
        out.put(FLAGS, next.flags() | (terminal ? TC_U32_TERMINAL : 0));
        out.put(OFFSHIFT, next.shift());
        out.put(NKEYS, matches.size());
        out.put(OFFMASK, next.mask());
        out.put(OFF, next.plus());
        out.put(OFFOFF, next.at());
        out.put(HOFF, hash.at());
        out.put(HMASK, hash.mask());
        for (int i = 0; i < matches.size(); i++) {
            FilterMatch match = matches.get(i);
            out.put(KEY_OFFMASK.inElement(i, KEY_SIZE), match.fromNextHeader() ? -1 : 0);
            out.put(KEY_OFF.inElement(i, KEY_SIZE), match.offset());
            out.put(KEY_VAL.inElement(i, KEY_SIZE), Integer.toUnsignedLong(match.value()));
            out.put(KEY_MASK.inElement(i, KEY_SIZE), Integer.toUnsignedLong(match.mask()));
        }
        return requireNonNull(out.toPayload());
    }

    private static int number(Slot slot, OptionReader in) {
        return requireNonNull(in.get(slot)).intValue();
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
