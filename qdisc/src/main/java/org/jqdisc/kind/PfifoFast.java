package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.BUILT_IN;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;

/** The kernel's built-in default: {@link Prio} with three plain queues and nothing to set. */
public final class PfifoFast {
    private static final PriorityMap MAP = new PriorityMap(HEADER, 4);

    private static final Declaration OPTIONS = new Declaration(Layout.struct(20), new Irregular());

    public static final Field<Long> BANDS =
            OPTIONS.gauge("bands", NUMBER, HEADER.u32(0)).help("the number of bands");
    public static final Field<List<Long>> PRIOMAP = OPTIONS.gauge("priomap", PriorityMap.BANDS)
            .shown("priomap {}")
            .help("the band for each packet priority from 0 to 15");

    public static final Kind KIND = KindSpec.kernel(
                    "pfifo_fast", "three plain queues, served in order of priority", OPTIONS)
            .with(BUILT_IN);

    private PfifoFast() {}

    private static final class Irregular implements KindHooks {
        @Override
        public Values decode(Values values, OptionReader in) {
            return values.with(PRIOMAP, MAP.read(in));
        }

        @Override
        public void print(Values values, Output out) {
            values.printAll(out);
            if (values.has(PRIOMAP)) {
                out.json("multiqueue", false);
            }
        }
    }
}
