package org.jqdisc.kind;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.IGNORED;
import static org.jqdisc.internal.declare.KindTrait.FIXED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Strict priority: a band sends only while all bands with a lower number are empty. */
public final class Prio {
    private static final int TCA_PRIO_MQ = 1;

    private static final PriorityMap MAP = new PriorityMap(HEADER, 4);
    private static final AttributePath EXTRAS = attribute(Rtnl.TCA_OPTIONS);

    private static final Declaration OPTIONS = new Declaration(Layout.structThenAttributes(20), new Irregular());

    public static final Option<Long> BANDS = OPTIONS.option("bands", DECIMAL, HEADER.u32(0))
            .upTo("2147483647")
            .sentByDefault("3")
            .help("the number of bands, each of which is a class; the kernel takes 2 to 16");
    public static final Option<List<Long>> PRIOMAP = OPTIONS.option("priomap", PriorityMap.BANDS)
            .sentByDefault("1 2 2 2 1 2 0 0 1 1 1 1 1 1 1 1")
            .shown("priomap {}")
            .help("the band for each packet priority from 0 to 15; those left out keep their default");
    public static final Option<Boolean> MULTIQUEUE = OPTIONS.flag(
                    "multiqueue", "", attribute(TCA_PRIO_MQ).within(EXTRAS).presence())
            .notShown()
            .quirks(IGNORED)
            .help("accepted for old scripts; the kernel ignores it");

    public static final Kind KIND = KindSpec.kernel("prio", "serves bands in strict order of priority", OPTIONS)
            .with(FIXED_CLASSES, OUTLIVES_CHILD);

    private Prio() {}

    private static final class Irregular implements KindHooks {
        @Override
        public Values complete(Values values) {
            List<Long> map = new ArrayList<>(values.require(PRIOMAP));
            List<Long> usual = requireNonNull(values.schema().declared(PRIOMAP).defaultValue());
            map.addAll(usual.subList(map.size(), usual.size()));
            PriorityMap.checkWithin(map, values.require(BANDS));
            return values.with(PRIOMAP, List.copyOf(map));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            MAP.write(values.require(PRIOMAP), out);
            out.include(EXTRAS);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            return values.with(PRIOMAP, MAP.read(in));
        }

        @Override
        public @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
            return PriorityMap.fateOfPacketsFor(classId, qdisc.require(BANDS));
        }

        @Override
        public void print(Values values, Output out) {
            values.printAll(out);
            if (values.has(PRIOMAP)) {
                out.json("multiqueue", values.get(MULTIQUEUE, false));
            }
        }
    }
}
