package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.CONFIGURES_DEVICE;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** The Credit Based Shaper of IEEE 802.1Q, which spaces out the packets of a reserved stream. */
public final class Cbs {
    private static final int TCA_CBS_PARMS = 1;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_CBS_PARMS, 20);

    private static final Declaration OPTIONS = new Declaration(Layout.attributes());

    public static final Option<Long> HICREDIT = OPTIONS.option(
                    "h[icredit]", SIGNED, PARAMETERS.u32(4).asSigned())
            .sentByDefault("0")
            .help("the most credit that can be saved up, in bytes");
    public static final Option<Long> LOCREDIT = OPTIONS.option(
                    "l[ocredit]", SIGNED, PARAMETERS.u32(8).asSigned())
            .sentByDefault("0")
            .help("the least that the credit falls to, in bytes; usually negative");
    public static final Option<Long> SENDSLOPE = OPTIONS.option(
                    "s[endslope]", SIGNED, PARAMETERS.u32(16).asSigned())
            .sentByDefault("0")
            .help("the change in credit while sending, in kbit/s: idleslope less the link's rate");
    public static final Option<Long> IDLESLOPE = OPTIONS.option(
                    "i[dleslope]", SIGNED, PARAMETERS.u32(12).asSigned())
            .sentByDefault("0")
            .help("the gain in credit while waiting, in kbit/s: the reserved rate");
    public static final Option<Long> OFFLOAD = OPTIONS.option("o[ffload]", NUMBER, PARAMETERS.u8(0))
            .upTo("1")
            .sentByDefault("0")
            .help("1 to have the device's hardware do the shaping");

    public static final Kind KIND = KindSpec.kernel(
                    "cbs", "spaces out a stream by the credit rules of IEEE 802.1Q", OPTIONS)
            .with(CONFIGURES_DEVICE);

    private Cbs() {}
}
