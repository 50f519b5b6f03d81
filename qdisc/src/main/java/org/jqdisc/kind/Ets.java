package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Custom;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Series;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;

/** Enhanced Transmission Selection (IEEE 802.1Qaz): strict bands first, then bands that take turns. */
public final class Ets {
    private static final Block QUANTUM_LIST = Block.nest(3);
    private static final Block BAND_LIST = Block.nest(5);
    private static final int QUANTUM = 4;
    private static final int BAND = 6;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().sentInOrder(1, 2, 3, 5), new Irregular());

    public static final Option<Long> BANDS = OPTIONS.option(
                    "bands", DECIMAL, attribute(1).u8())
            .upTo("16")
            .help("the number of bands; by default as many as strict and quanta describe");
    public static final Option<Long> STRICT = OPTIONS.option(
                    "strict", DECIMAL, attribute(2).u8())
            .upTo("16")
            .byDefault("0")
            .help("how many of the first bands have strict priority");
    public static final Option<List<Long>> QUANTA = OPTIONS.option(
                    "quanta", Series.of(DECIMAL, "BYTES", 0xFF).between(1, 0xFFFFFFFFL))
            .help("what each of the other bands may send in one turn; by default the device's largest frame");
    public static final Option<List<Long>> PRIOMAP = OPTIONS.option("priomap", PriorityMap.BANDS)
            .help("the band for each packet priority from 0 to 15; those left out get the last band");

    public static final Kind KIND = KindSpec.kernel("ets", "serves strict bands, then bands that take turns", OPTIONS)
            .withClasses(EtsClass.OPTIONS);

    private Ets() {}

    private static final class Irregular implements Custom {
        @Override
        public Values complete(Values values) {
            long strict = values.get(STRICT, 0L);
            long described = strict + values.get(QUANTA, List.of()).size();
            long bands = values.get(BANDS, 0L) == 0 ? described : values.require(BANDS);
            if (bands == 0) {
                throw new IllegalArgumentException("there are no bands; add \"bands\", \"strict\" or \"quanta\"");
            }
            if (described > bands) {
                throw new IllegalArgumentException("strict and quanta describe " + described + " bands, but bands is "
                        + bands + "; raise it, or leave it out");
            }
            PriorityMap.checkWithin(values.get(PRIOMAP, List.of()), bands);
            return values.with(BANDS, bands).with(STRICT, strict == 0 ? null : strict);
        }

        @Override
        public void encode(Values values, Outgoing out) {
            for (long quantum : values.get(QUANTA, List.of())) {
                out.put(attribute(QUANTUM).within(QUANTUM_LIST).u32(), quantum);
            }
            for (long band : values.get(PRIOMAP, List.of())) {
                out.put(attribute(BAND).within(BAND_LIST).u8(), band);
            }
        }

        @Override
        public Values decode(Values values, Incoming in) {
            return values.with(
                            QUANTA,
                            in.getAll(attribute(QUANTUM).within(QUANTUM_LIST).u32()))
                    .with(PRIOMAP, in.getAll(attribute(BAND).within(BAND_LIST).u8()));
        }
    }
}
