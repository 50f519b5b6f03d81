package org.jqdisc.kind;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.wire.Block.HEADER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Custom;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;

/** Strict priority: a band sends only while all bands with a lower number are empty. */
public final class Prio {
    private static final PriorityMap MAP = new PriorityMap(HEADER, 4);
    private static final Block EXTRAS = attribute(2);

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
                    "multiqueue", "", attribute(1).within(EXTRAS).presence())
            .notShown()
            .help("accepted for old scripts; the kernel ignores it");

    public static final Kind KIND = KindSpec.kernel("prio", "serves bands in strict order of priority", OPTIONS);

    private Prio() {}

    private static final class Irregular implements Custom {
        @Override
        public Values complete(Values values) {
            List<Long> map = new ArrayList<>(values.require(PRIOMAP));
            List<Long> usual = requireNonNull(values.schema().declared(PRIOMAP).defaultValue());
            map.addAll(usual.subList(map.size(), usual.size()));
            PriorityMap.checkWithin(map, values.require(BANDS));
            return values.with(PRIOMAP, List.copyOf(map));
        }

        @Override
        public void encode(Values values, Outgoing out) {
            MAP.write(values.require(PRIOMAP), out);
            out.include(EXTRAS);
        }

        @Override
        public Values decode(Values values, Incoming in) {
            return values.with(PRIOMAP, MAP.read(in));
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
