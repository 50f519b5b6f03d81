package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** Sends copies of packets, chosen at random, to programs that listen on the kernel's psample channel. */
final class Sample {
    private static final AttributePath TCA_SAMPLE_TM = attribute(1);
    private static final AttributePath TCA_SAMPLE_PARMS = AttributePath.struct(2, 20);
    private static final AttributePath TCA_SAMPLE_RATE = attribute(3);
    private static final AttributePath TCA_SAMPLE_TRUNC_SIZE = attribute(4);
    private static final AttributePath TCA_SAMPLE_PSAMPLE_GROUP = attribute(5);
    private static final int TCA_SAMPLE_PAD = 6;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_SAMPLE_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_SAMPLE_PARMS, TCA_SAMPLE_TM, OPTIONS);

    private static final Option<Long> RATE = OPTIONS.option("r[ate]", DECIMAL, TCA_SAMPLE_RATE.u32())
            .from("1")
            .shown("rate 1/{} ")
            .help("one packet in this many is copied");
    private static final Option<Long> GROUP = OPTIONS.option("g[roup]", DECIMAL, TCA_SAMPLE_PSAMPLE_GROUP.u32())
            .shown("group {}")
            .help("the number by which listeners tell these samples from others");

    static {
        OPTIONS.option("t[runc]", DECIMAL, TCA_SAMPLE_TRUNC_SIZE.u32())
                .shown(" trunc_size {}")
                .json("trunc_size")
                .help("copy at most this many bytes of each");
    }

    static final ActionSpec KIND =
            ActionSpec.of("sample", "sample rate N group N [trunc BYTES] [VERDICT]", OPTIONS, COMMON, Verdict.PIPE);

    private Sample() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public void check(Values values) {
            if (!values.has(COMMON.index) && !(values.has(RATE) && values.has(GROUP))) {
                throw new IllegalArgumentException(
                        "sample is incomplete; add \"" + (values.has(RATE) ? "group" : "rate") + " NUMBER\"");
            }
        }
    }
}
