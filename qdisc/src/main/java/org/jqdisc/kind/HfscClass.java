package org.jqdisc.kind;

import static org.jqdisc.internal.declare.Display.Omit.ZERO;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.Objects;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Rate;
import org.jspecify.annotations.Nullable;

/** A class of {@link Hfsc}. */
public final class HfscClass {
    private static final int TCA_HFSC_RSC = 1;
    private static final int TCA_HFSC_FSC = 2;
    private static final int TCA_HFSC_USC = 3;

    private static final AttributePath REAL_TIME = AttributePath.struct(TCA_HFSC_RSC, 12);
    private static final AttributePath LINK_SHARE = AttributePath.struct(TCA_HFSC_FSC, 12);
    private static final AttributePath UPPER_LIMIT = AttributePath.struct(TCA_HFSC_USC, 12);

    static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());

    public static final Option<ServiceCurve> RT = OPTIONS.option("r[t]", CurveUnit.CURVE)
            .carriedIn(REAL_TIME)
            .help("what a leaf is sure of: [[m1 RATE] d TIME] m2 RATE, or [[umax BYTES] dmax TIME] rate RATE");
    public static final Option<ServiceCurve> LS = OPTIONS.option("l[s]", CurveUnit.CURVE)
            .carriedIn(LINK_SHARE)
            .help("the class's share of what its parent gets");
    private static final Option<ServiceCurve> SC =
            OPTIONS.option("s[c]", CurveUnit.CURVE).help("one curve for both rt and ls");
    public static final Option<ServiceCurve> UL = OPTIONS.option("u[l]", CurveUnit.CURVE)
            .carriedIn(UPPER_LIMIT)
            .help("the most that the class may get by sharing");

    static final Declaration STATISTICS = new Declaration(Layout.struct(24));

    public static final Field<Long> PERIOD = STATISTICS
            .counter("period", HEADER.u32(16))
            .shown(" period {} ")
            .help("times that the class has started to queue");
    public static final Field<Long> WORK = STATISTICS
            .counter("work", HEADER.u64(0))
            .shown("work {} bytes ")
            .omit(ZERO)
            .help("bytes sent");
    public static final Field<Long> RTWORK = STATISTICS
            .counter("rtwork", HEADER.u64(8))
            .shown("rtwork {} bytes ")
            .omit(ZERO)
            .help("bytes sent under the rt curve");
    public static final Field<Long> LEVEL = STATISTICS
            .gauge("level", NUMBER, HEADER.u32(20))
            .shown(" level {} \n")
            .help("0 for a leaf, and one more for each class above");

    private HfscClass() {}

    private static final class Irregular implements KindHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take("s[c]")) {
                return null;
            }
            ServiceCurve both = OptionWords.readValue(SC, words, values).require(SC);
            return values.with(RT, both).with(LS, both);
        }

        @Override
        public Values complete(Values values) {
            if (values.has(UL) && !values.has(LS)) {
                throw new IllegalArgumentException("ul limits only what ls gives; add \"ls CURVE\" or \"sc CURVE\"");
            }
            if (!values.has(RT) && !values.has(LS)) {
                throw new IllegalArgumentException("the class has no curve; add one, such as \"sc rate 10mbit\"");
            }
            return values;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            write(values.get(RT), REAL_TIME, out);
            write(values.get(LS), LINK_SHARE, out);
            write(values.get(UL), UPPER_LIMIT, out);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            return values.with(RT, read(REAL_TIME, in))
                    .with(LS, read(LINK_SHARE, in))
                    .with(UL, read(UPPER_LIMIT, in));
        }

        @Override
        public void print(Values values, Output out) {
            if (Objects.equals(values.get(RT), values.get(LS))) {
                printCurve("sc", values.get(RT), out);
            } else {
                printCurve("rt", values.get(RT), out);
                printCurve("ls", values.get(LS), out);
            }
            printCurve("ul", values.get(UL), out);
        }

        private static void write(@Nullable ServiceCurve curve, AttributePath block, OptionWriter out) {
            if (curve != null) {
                out.put(block.u32(0), curve.m1().bytesPerSecond());
                out.put(block.u32(4), Time.MICROSECONDS.toWire(curve.d()));
                out.put(block.u32(8), curve.m2().bytesPerSecond());
            }
        }

        private static @Nullable ServiceCurve read(AttributePath block, OptionReader in) {
            Payload bytes = in.get(block);
            if (bytes == null || bytes.size() < 3 * Integer.BYTES) {
                return null;
            }
            return new ServiceCurve(
                    Rate.ofBytesPerSecond(bytes.u32(0)),
                    Time.MICROSECONDS.fromWire(bytes.u32(4)),
                    Rate.ofBytesPerSecond(bytes.u32(8)));
        }

        private static void printCurve(String name, @Nullable ServiceCurve curve, Output out) {
            if (curve != null) {
                out.openObject(name);
                out.text(name + " ");
                out.value("m1", "m1 {} ", RateUnit.RATE, curve.m1());
                out.value("d", "d {} ", Time.MICROSECONDS, curve.d());
                out.value("m2", "m2 {} ", RateUnit.RATE, curve.m2());
                out.closeObject();
            }
        }
    }
}
