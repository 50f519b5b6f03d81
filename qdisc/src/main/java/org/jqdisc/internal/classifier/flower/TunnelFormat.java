package org.jqdisc.internal.classifier.flower;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.valuetype.Numbers;

/** The parts of each tunnel's options, in the order in which they are typed and their attributes are numbered from 1. */
enum TunnelFormat {
    GENEVE(
            "CLASS:TYPE:DATA",
            "0102:80:0000002a",
            TunnelPart.hexadecimal("class", 2, 4),
            TunnelPart.hexadecimal("type", 1, 2),
            TunnelPart.bytes("data")),
    /** The kernel keeps the group's id, and the flags "do not learn" and "policy applied". */
    VXLAN("GBP", "100", TunnelPart.decimal("gbp", 4, 0x48FFFF)),
    ERSPAN(
            "VERSION:INDEX:DIRECTION:HWID",
            "1:7:0:0 or 2:0:1:3",
            TunnelPart.decimal("ver", 1, 0xFF),
            TunnelPart.decimal("index", 4, Numbers.MAX_U32),
            TunnelPart.decimal("dir", 1, 1),
            TunnelPart.decimal("hwid", 1, 0x3F)),
    GTP("TYPE:QFI", "01:09", TunnelPart.hexadecimal("pdu_type", 1, 2), TunnelPart.hexadecimal("qfi", 1, 2)),
    PFCP("TYPE:SEID", "01:2a", TunnelPart.hexadecimal("type", 1, 2), TunnelPart.hexadecimal("seid", 8, 1));

    private static final int GENEVE_DATA = 2;
    private static final int GENEVE_WORD_BYTES = 4;
    private static final int MAX_OPTIONS_BYTES = 255;

    final String placeholder;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    final List<TunnelPart> parts;

    private final String example;

    TunnelFormat(String placeholder, String example, TunnelPart... parts) {
        this.placeholder = placeholder;
        this.example = example;
        this.parts = List.of(parts);
    }

    /** The constants are in the order of TCA_FLOWER_KEY_ENC_OPTS_GENEVE and its siblings, which count from 1. */
    @SuppressWarnings("EnumOrdinal")
    int attributeType() {
        return ordinal() + 1;
    }

    ByteOrder order(ByteOrder ofHost) {
        return this == VXLAN ? ofHost : ByteOrder.BIG_ENDIAN;
    }

    /** The mask for a key without one. ERSPAN's version is no mask, but says which other parts there are. */
    List<String> fullMask(List<String> key) {
        List<String> mask = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            mask.add(this == ERSPAN && i == 0 ? key.get(0) : parts.get(i).fullMask(key.get(i)));
        }
        return List.copyOf(mask);
    }

    /** A key or its mask as the kernel lists it. It fills what is left out with ones. */
    List<String> asStored(List<String> given, List<String> key) {
        List<String> ones = fullMask(key);
        List<String> stored = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            stored.add(isUsed(i, key) ? parts.get(i).asStored((given.get(i).isEmpty() ? ones : given).get(i)) : "0");
        }
        return List.copyOf(stored);
    }

    /** Refuses what the kernel would, and what it would misread. */
    void check(List<TunnelOptions.Entry> entries) {
        int bytes = 0;
        for (TunnelOptions.Entry entry : entries) {
            for (int i = 0; i < parts.size(); i++) {
                if (entry.key().get(i).isEmpty() && isUsed(i, entry.key()) && !(this == PFCP && i > 0)) {
                    throw malformed("the " + parts.get(i).name() + " is missing");
                }
            }
            if (this == ERSPAN) {
                checkVersion(entry.key().get(0), entry.mask().get(0));
            } else if (this == GENEVE) {
                bytes += GENEVE_WORD_BYTES
                        + dataBytes(entry.key().get(GENEVE_DATA), entry.mask().get(GENEVE_DATA));
            }
        }
        if (this != GENEVE && entries.size() > 1) {
            throw malformed("only Geneve has several options");
        }
        if (bytes > MAX_OPTIONS_BYTES) {
            throw new IllegalArgumentException("the options take " + bytes + " bytes, and the kernel holds "
                    + MAX_OPTIONS_BYTES + "; leave some out");
        }
    }

    IllegalArgumentException malformed(String cause) {
        return new IllegalArgumentException(cause + "; use " + placeholder + ", such as " + example);
    }

    /** ERSPAN has an index in version 1, and the parts after it in version 2. */
    private boolean isUsed(int part, List<String> key) {
        return this != ERSPAN || part == 0 || key.get(0).equals(part == 1 ? "1" : "2");
    }

    private void checkVersion(String ofKey, String ofMask) {
        if (!ofKey.equals("1") && !ofKey.equals("2")) {
            throw malformed("there is no version " + ofKey);
        }
        if (!ofKey.equals(ofMask.isEmpty() ? "1" : ofMask)) {
            throw new IllegalArgumentException("a mask repeats the version; begin it with \"" + ofKey + ":\"");
        }
    }

    private static int dataBytes(String data, String mask) {
        int bytes = data.length() / 2;
        if (bytes % GENEVE_WORD_BYTES != 0) {
            throw new IllegalArgumentException(
                    "the data has " + data.length() + " digits; use a multiple of " + 2 * GENEVE_WORD_BYTES);
        }
        if (!mask.isEmpty() && mask.length() != data.length()) {
            throw new IllegalArgumentException(
                    "the data and its mask differ in length; give the mask " + data.length() + " digits");
        }
        return bytes;
    }
}
