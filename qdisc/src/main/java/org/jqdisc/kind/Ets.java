package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Enhanced Transmission Selection (IEEE 802.1Qaz): strict bands first, then bands that take turns. */
public final class Ets {
    private static final int TCA_ETS_NBANDS = 1;
    private static final int TCA_ETS_NSTRICT = 2;
    private static final int TCA_ETS_QUANTA = 3;
    private static final int TCA_ETS_PRIOMAP = 5;

    private static final AttributePath QUANTUM_LIST = AttributePath.nest(TCA_ETS_QUANTA);
    private static final AttributePath BAND_LIST = AttributePath.nest(TCA_ETS_PRIOMAP);
    private static final int TCA_ETS_QUANTA_BAND = 4;
    private static final int TCA_ETS_PRIOMAP_BAND = 6;

    private static final Declaration OPTIONS = new Declaration(
            Layout.strictAttributes().sentInOrder(TCA_ETS_NBANDS, TCA_ETS_NSTRICT, TCA_ETS_QUANTA, TCA_ETS_PRIOMAP),
            new Irregular());

    public static final Option<Long> BANDS = OPTIONS.option(
                    "bands", DECIMAL, attribute(TCA_ETS_NBANDS).u8())
            .upTo("16")
            .help("the number of bands; by default as many as strict and quanta describe");
    public static final Option<Long> STRICT = OPTIONS.option(
                    "strict", DECIMAL, attribute(TCA_ETS_NSTRICT).u8())
            .upTo("16")
            .byDefault("0")
            .help("how many of the first bands have strict priority");
    public static final Option<List<Long>> QUANTA = OPTIONS.option(
                    "quanta", Series.of(DECIMAL, "BYTES", 0xFF).between(1, 0xFFFFFFFFL))
            .carriedIn(QUANTUM_LIST)
            .help("what each of the other bands may send in one turn; by default the device's largest frame");
    public static final Option<List<Long>> PRIOMAP = OPTIONS.option("priomap", PriorityMap.BANDS)
            .carriedIn(BAND_LIST)
            .help("the band for each packet priority from 0 to 15; those left out get the last band");

    public static final Kind KIND = KindSpec.kernel("ets", "serves strict bands, then bands that take turns", OPTIONS)
            .withClasses(EtsClass.OPTIONS)
            .with(FIXED_CLASSES, OUTLIVES_CHILD);

    private Ets() {}

    private static final class Irregular implements KindHooks {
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
        public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
            long bands = values.get(BANDS, 0L);
            return values.with(
                            QUANTA,
                            Series.padded(
                                    values.get(QUANTA, List.of()),
                                    bands - values.get(STRICT, 0L),
                                    surroundings.frame()))
                    .with(PRIOMAP, Series.padded(values.get(PRIOMAP, List.of()), PriorityMap.PRIORITIES, bands - 1));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            for (long quantum : values.get(QUANTA, List.of())) {
                out.put(attribute(TCA_ETS_QUANTA_BAND).within(QUANTUM_LIST).u32(), quantum);
            }
            for (long band : values.get(PRIOMAP, List.of())) {
                out.put(attribute(TCA_ETS_PRIOMAP_BAND).within(BAND_LIST).u8(), band);
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            return values.with(
                            QUANTA,
                            in.getAll(attribute(TCA_ETS_QUANTA_BAND)
                                    .within(QUANTUM_LIST)
                                    .u32()))
                    .with(
                            PRIOMAP,
                            in.getAll(attribute(TCA_ETS_PRIOMAP_BAND)
                                    .within(BAND_LIST)
                                    .u8()));
        }

        @Override
        public @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
            return PriorityMap.fateOfPacketsFor(classId, qdisc.require(BANDS));
        }
    }
}
