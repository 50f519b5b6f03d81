package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** Computes a packet's checksums anew, as is needed after pedit has changed its headers. */
final class Csum {
    private static final AttributePath TCA_CSUM_PARMS = AttributePath.struct(1, 24);
    private static final AttributePath TCA_CSUM_TM = attribute(2);
    private static final int TCA_CSUM_PAD = 3;

    private static final int TCA_CSUM_UPDATE_FLAG_IPV4HDR = 1;
    private static final int TCA_CSUM_UPDATE_FLAG_ICMP = 2;
    private static final int TCA_CSUM_UPDATE_FLAG_IGMP = 4;
    private static final int TCA_CSUM_UPDATE_FLAG_TCP = 8;
    private static final int TCA_CSUM_UPDATE_FLAG_UDP = 16;
    private static final int TCA_CSUM_UPDATE_FLAG_UDPLITE = 32;
    private static final int TCA_CSUM_UPDATE_FLAG_SCTP = 64;
    private static final Slot FLAGS = TCA_CSUM_PARMS.u32(20);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_CSUM_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_CSUM_PARMS, TCA_CSUM_TM, OPTIONS);

    static {
        OPTIONS.keywords(
                        "iph",
                        Choice.flag("i[ph]", "").or(true, "ip4[h]", 1).or(true, "ipv[4h]", 1),
                        FLAGS.bits(TCA_CSUM_UPDATE_FLAG_IPV4HDR))
                .help("the checksum of the IPv4 header");
        OPTIONS.flag("ic[mp]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_ICMP)).help("that of ICMP or ICMPv6");
        OPTIONS.flag("ig[mp]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_IGMP)).help("that of IGMP");
        OPTIONS.flag("t[cp]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_TCP)).help("that of TCP");
        OPTIONS.flag("u[dp]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_UDP)).help("that of UDP");
        OPTIONS.flag("udpl[ite]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_UDPLITE)).help("that of UDP-Lite");
        OPTIONS.flag("s[ctp]", "", FLAGS.bits(TCA_CSUM_UPDATE_FLAG_SCTP)).help("that of SCTP");
    }

    static final ActionSpec KIND = ActionSpec.of(
            "csum", "csum iph|icmp|igmp|tcp|udp|udplite|sctp... [VERDICT]", OPTIONS, COMMON, Verdict.PASS);

    private Csum() {}

    private static final class Irregular implements ActionHooks {
        /** These words between two checksums mean nothing. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            return words.take("a[nd]") || words.take("o[r]") || words.take("+") ? values : null;
        }

        @Override
        public void check(Values values) {
            if (words(values).isEmpty()) {
                throw new IllegalArgumentException(
                        "csum has no checksum to compute; add iph, icmp, igmp, tcp, udp, udplite or sctp");
            }
        }

        @Override
        public void print(Action action, Output out) {
            List<String> sums = words(action.values());
            out.word("kind", "{} ", action.kind());
            out.word("csum", "({}) action ", sums.isEmpty() ? "?empty" : String.join(", ", sums));
            action.verdict().print(out);
            action.printUsers("\t", out);
        }
    }
}
