package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jspecify.annotations.Nullable;

/** Adds, changes or removes an MPLS label. */
final class Mpls {
    private static final AttributePath TCA_MPLS_TM = attribute(1);
    private static final AttributePath TCA_MPLS_PARMS = AttributePath.struct(2, 24);
    private static final int TCA_MPLS_PAD = 3;
    private static final AttributePath TCA_MPLS_PROTO = attribute(4);
    private static final AttributePath TCA_MPLS_LABEL = attribute(5);
    private static final AttributePath TCA_MPLS_TC = attribute(6);
    private static final AttributePath TCA_MPLS_TTL = attribute(7);
    private static final AttributePath TCA_MPLS_BOS = attribute(8);

    private static final long ETH_P_MPLS_UC = 0x8847;
    private static final long ETH_P_MPLS_MC = 0x8848;

    /** That of the sysctl net.mpls.default_ttl, unless it has been changed. */
    private static final long USUAL_TTL = 255;

    private static final Declaration OPTIONS = new Declaration(
            Layout.strictAttributes()
                    .sentInOrder(
                            TCA_MPLS_PARMS.type(),
                            TCA_MPLS_LABEL.type(),
                            TCA_MPLS_PROTO.type(),
                            TCA_MPLS_TC.type(),
                            TCA_MPLS_TTL.type())
                    .ignoring(TCA_MPLS_PAD),
            new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_MPLS_PARMS, TCA_MPLS_TM, OPTIONS);

    private static final Operation OPERATION = new Operation(
            "mpls",
            OPTIONS.keywords(
                            "mpls_action",
                            Choice.of("pop", "p[op]", 1)
                                    .or("push", "pu[sh]", 2)
                                    .or("modify", "m[odify]", 3)
                                    .or("dec_ttl", "d[ec_ttl]", 4)
                                    .or("mac_push", "ma[c_push]", 5),
                            TCA_MPLS_PARMS.u32(20))
                    .shown(" {}")
                    .help(
                            "remove, add or change the outer label, lower its TTL, or add one before the Ethernet header"));
    private static final DeclaredField<Long> PROTOCOL = OPTIONS.option(
                    "pr[otocol]", EtherTypes.UNIT, TCA_MPLS_PROTO.u16().inNetworkOrder())
            .shown(" protocol {}")
            .help("what the packet is afterwards; for a push, mpls_uc (the default) or mpls_mc");
    private static final DeclaredField<Long> LABEL = OPTIONS.option("l[abel]", NUMBER, TCA_MPLS_LABEL.u32())
            .upTo("1048575")
            .shown(" label {}")
            .help("the label");
    private static final DeclaredField<Long> TRAFFIC_CLASS = OPTIONS.option("t[c]", NUMBER, TCA_MPLS_TC.u8())
            .upTo("7")
            .shown(" tc {}")
            .help("the traffic class");
    private static final DeclaredField<Long> BOTTOM = OPTIONS.option("b[os]", NUMBER, TCA_MPLS_BOS.u8())
            .upTo("1")
            .shown(" bos {}")
            .help("1 if it is the bottom of the stack");
    private static final DeclaredField<Long> TTL = OPTIONS.option("tt[l]", NUMBER, TCA_MPLS_TTL.u8())
            .from("1")
            .shown(" ttl {}")
            .help("the time to live; for a push, 255 by default");

    static {
        OPERATION.allows(PROTOCOL, "push", "mac_push", "pop");
        OPERATION.allows(LABEL, "push", "mac_push", "modify");
        OPERATION.allows(TRAFFIC_CLASS, "push", "mac_push", "modify");
        OPERATION.allows(BOTTOM, "push", "mac_push", "modify");
        OPERATION.allows(TTL, "push", "mac_push", "modify");
        OPERATION.needs(PROTOCOL, "pop");
        OPERATION.needs(LABEL, "push", "mac_push");
    }

    static final ActionSpec KIND = ActionSpec.of("mpls", """
    mpls push|mac_push label N [protocol mpls_uc|mpls_mc] [tc N] [ttl N] [bos 0|1] [VERDICT]
    mpls modify [label N] [tc N] [ttl N] [bos 0|1] [VERDICT]
    mpls pop protocol PROTOCOL [VERDICT], mpls dec_ttl [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Mpls() {}

    private static final class Irregular implements ActionHooks {
        /** With an index alone, tc sends the verdict 0. */
        @Override
        public Values take(Words words, Values none) {
            return words.peek().equals("index")
                    ? none.with(COMMON.verdict, Verdict.PASS)
                    : OptionWords.read(words, none);
        }

        @Override
        public @Nullable Values parse(Words words, Values values) {
            OPERATION.refuseSecond(words, values);
            return null;
        }

        @Override
        public void check(Values values) {
            OPERATION.check(values);
            long protocol = values.get(PROTOCOL, ETH_P_MPLS_UC);
            if (pushes(values) && protocol != ETH_P_MPLS_UC && protocol != ETH_P_MPLS_MC) {
                throw new IllegalArgumentException("mpls: a packet with a label is not "
                        + EtherTypes.UNIT.word(protocol) + "; use mpls_uc or mpls_mc");
            }
        }

        /** The kernel reports a protocol even where there is no use for one. */
        @Override
        public Values decode(Values values, OptionReader in) {
            return OPERATION.isAnyOf(values, "modify", "dec_ttl") ? values.with(PROTOCOL, null) : values;
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            return pushes(values) ? values.withDefault(PROTOCOL, ETH_P_MPLS_UC).withDefault(TTL, USUAL_TTL) : values;
        }

        private static boolean pushes(Values values) {
            return OPERATION.isAnyOf(values, "push", "mac_push");
        }
    }
}
