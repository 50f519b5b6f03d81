package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.CONFIGURES_DEVICE;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** Earliest TxTime First: sends each packet at the time that its socket asked for. */
public final class Etf {
    private static final int TCA_ETF_PARMS = 1;

    private static final AttributePath PARAMETERS = AttributePath.struct(TCA_ETF_PARMS, 12);

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());

    public static final Option<ClockId> CLOCKID = OPTIONS.option("c[lockid]", ClockId.UNIT, PARAMETERS.u32(4))
            .required()
            .help("the clock that sockets give their times by; the kernel accepts only TAI");
    public static final Option<Long> DELTA = OPTIONS.option("del[ta]", NUMBER, PARAMETERS.u32(0))
            .upTo("2147483647")
            .sentByDefault("0")
            .help("how long before its time a packet goes to the device, in nanoseconds");
    public static final Option<Boolean> OFFLOAD =
            OPTIONS.flag("o[ffload]", "", PARAMETERS.u32(8).bits(2)).help("have the device's hardware keep the time");
    public static final Option<Boolean> DEADLINE_MODE = OPTIONS.flag(
                    "d[eadline_mode]", "", PARAMETERS.u32(8).bits(1))
            .help("take each time as the latest, and send as soon as possible");
    public static final Option<Boolean> SKIP_SOCK_CHECK = OPTIONS.flag(
                    "skip_sock_check", "", PARAMETERS.u32(8).bits(4))
            .help("accept packets whose socket has not set SO_TXTIME");

    public static final Kind KIND = KindSpec.kernel("etf", "sends each packet at the time that it carries", OPTIONS)
            .with(CONFIGURES_DEVICE);

    private Etf() {}

    private static final class Irregular implements KindHooks {
        @Override
        public void print(Values values, Output out) {
            values.print(out, CLOCKID, DELTA);
            for (Option<Boolean> flag : List.of(OFFLOAD, DEADLINE_MODE, SKIP_SOCK_CHECK)) {
                Boolean on = values.get(flag);
                if (on != null) {
                    out.separate();
                    out.word(flag.name(), flag.name() + " {}", on ? "on" : "off");
                }
            }
        }
    }
}
