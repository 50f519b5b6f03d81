package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** Copies the mark of a packet's connection to the packet, which lets filters at the ingress go by it. */
final class Connmark {
    private static final AttributePath TCA_CONNMARK_PARMS = AttributePath.struct(1, 24);
    private static final AttributePath TCA_CONNMARK_TM = attribute(2);
    private static final int TCA_CONNMARK_PAD = 3;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_CONNMARK_PAD), ActionHooks.REGULAR);
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_CONNMARK_PARMS, TCA_CONNMARK_TM, OPTIONS);

    static {
        OPTIONS.option("z[one]", DECIMAL, TCA_CONNMARK_PARMS.u16(20))
                .sentByDefault("0")
                .shown("zone {}")
                .help("the conntrack zone in which to look the connection up");
    }

    static final ActionSpec KIND =
            ActionSpec.of("connmark", "connmark [zone N] [VERDICT]", OPTIONS, COMMON, Verdict.PIPE);

    private Connmark() {}
}
