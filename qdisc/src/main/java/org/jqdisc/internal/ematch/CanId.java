package org.jqdisc.internal.ematch;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Matches a CAN frame whose identifier is any of a list. Each entry is a {@code struct can_filter}. */
record CanId(List<Entry> entries) implements Ematch {
    private static final int ENTRY_BYTES = 8;
    private static final long CAN_EFF_FLAG = 0x80000000L;
    private static final long CAN_EFF_MASK = 0x1FFFFFFF;
    private static final long CAN_SFF_MASK = 0x7FF;

    /** More might not fit the page in which the kernel lists a filter. */
    private static final int MAX_ENTRIES = 400;

    /** The standard frame format and the extended one. */
    private static final List<String> FORMATS = List.of("sff", "eff");

    /** The numbers are without the flag that tells the formats apart. */
    record Entry(boolean extended, long id, long mask) {
        String format() {
            return FORMATS.get(extended ? 1 : 0);
        }

        /** With only these bits of the numbers. */
        String text(long shown) {
            return format() + " " + hex(id & shown) + (mask == allBits(extended) ? "" : ":" + hex(mask & shown));
        }

        private static String hex(long number) {
            return "0x" + Long.toHexString(number).toUpperCase(Locale.ROOT);
        }
    }

    static CanId parse(Arguments arguments) {
        List<Entry> entries = new ArrayList<>();
        do {
            boolean extended = arguments.oneOf(FORMATS) == 1;
            String word = arguments.next("the identifier").text();
            int colon = word.indexOf(':');
            long id = Numbers.parse(
                    "identifier", HEXADECIMAL, CAN_EFF_FLAG - 1, colon < 0 ? word : word.substring(0, colon));
            long mask = colon < 0
                    ? allBits(extended)
                    : Numbers.parse("mask", HEXADECIMAL, Numbers.MAX_U32, word.substring(colon + 1));
            entries.add(new Entry(extended, id, mask & ~CAN_EFF_FLAG));
        } while (arguments.hasNext());
        Numbers.within("number of identifiers", entries.size(), 1, MAX_ENTRIES);
        return new CanId(List.copyOf(entries));
    }

    static @Nullable CanId decode(Payload data) {
        List<Entry> entries = new ArrayList<>();
        for (int at = 0; at + ENTRY_BYTES <= data.size(); at += ENTRY_BYTES) {
            long id = data.u32(at);
            entries.add(new Entry(id >= CAN_EFF_FLAG, id & ~CAN_EFF_FLAG, data.u32(at + 4) & ~CAN_EFF_FLAG));
        }
        return entries.isEmpty() || entries.size() > MAX_ENTRIES ? null : new CanId(List.copyOf(entries));
    }

    @Override
    public EmatchKind kind() {
        return EmatchKind.CANID;
    }

    @Override
    public void encode(PayloadWriter out) {
        for (Entry entry : entries) {
            out.u32(entry.id | (entry.extended ? CAN_EFF_FLAG : 0)).u32(entry.mask | CAN_EFF_FLAG);
        }
    }

    @Override
    public String text() {
        return list(false);
    }

    @Override
    public String typed() {
        return list(true);
    }

    @Override
    public void printJson(Output out) {
        out.openArray("ids");
        for (Entry entry : entries) {
            out.openObject(null);
            out.json("format", entry.format());
            out.json("id", entry.id);
            out.json("mask", entry.mask);
            out.closeObject();
        }
        out.closeArray();
    }

    /** The kernel moves the extended identifiers to the front. */
    @Override
    public CanId asReported() {
        List<Entry> sorted = new ArrayList<>();
        int extended = 0;
        for (Entry entry : entries) {
            sorted.add(entry.extended ? extended++ : sorted.size(), entry);
        }
        return new CanId(List.copyOf(sorted));
    }

    /** tc does not show the bits beyond an identifier's width. */
    private String list(boolean whole) {
        List<String> texts = new ArrayList<>();
        for (Entry entry : entries) {
            texts.add(entry.text(whole ? Numbers.MAX_U32 : allBits(entry.extended)));
        }
        return String.join(" ", texts);
    }

    private static long allBits(boolean extended) {
        return extended ? CAN_EFF_MASK : CAN_SFF_MASK;
    }
}
