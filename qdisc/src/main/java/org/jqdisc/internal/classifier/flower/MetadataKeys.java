package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;

/** The keys for what the kernel has found out about a packet: in a bridge, and by tracking its connection. */
final class MetadataKeys {
    private static final int TCA_FLOWER_KEY_CT_STATE = 91;
    private static final int TCA_FLOWER_KEY_CT_STATE_MASK = 92;
    private static final int TCA_FLOWER_KEY_CT_ZONE = 93;
    private static final int TCA_FLOWER_KEY_CT_ZONE_MASK = 94;
    private static final int TCA_FLOWER_KEY_CT_MARK = 95;
    private static final int TCA_FLOWER_KEY_CT_MARK_MASK = 96;
    private static final int TCA_FLOWER_KEY_CT_LABELS = 97;
    private static final int TCA_FLOWER_KEY_CT_LABELS_MASK = 98;
    private static final int TCA_FLOWER_L2_MISS = 106;

    private MetadataKeys() {}

    static List<Field<?>> declare(Declaration options) {
        var label = new ConnectionLabel(attribute(TCA_FLOWER_KEY_CT_LABELS), attribute(TCA_FLOWER_KEY_CT_LABELS_MASK));
        return List.of(
                options.option("l2_miss", DECIMAL, attribute(TCA_FLOWER_L2_MISS).u8())
                        .upTo("1")
                        .help("1 if a bridge did not know where the frame's destination is"),
                options.option(
                                "ct[_state]",
                                ConnectionState.UNIT,
                                KeyCodecs.number(
                                        attribute(TCA_FLOWER_KEY_CT_STATE).u16(),
                                        attribute(TCA_FLOWER_KEY_CT_STATE_MASK).u16(),
                                        ConnectionState.ALL_BITS,
                                        true))
                        .help("the connection's states after the action ct: trk, new, est, rel, inv and rpl"),
                options.option(
                                "ct_z[one]",
                                MaskedNumber.ZONE,
                                MaskedNumber.ZONE.in(
                                        attribute(TCA_FLOWER_KEY_CT_ZONE).u16(),
                                        attribute(TCA_FLOWER_KEY_CT_ZONE_MASK).u16()))
                        .help("the connection's zone"),
                options.option(
                                "ct_m[ark]",
                                MaskedNumber.MARK,
                                MaskedNumber.MARK.in(
                                        attribute(TCA_FLOWER_KEY_CT_MARK).u32(),
                                        attribute(TCA_FLOWER_KEY_CT_MARK_MASK).u32()))
                        .help("the connection's mark"),
                options.option("ct_l[abel]", label, label).help("the connection's label, of up to 16 bytes"));
    }
}
