package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.HEADER;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.internal.frame.Custom;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;

/** The kernel's built-in default: {@link Prio} with three plain queues and nothing to set. */
public final class PfifoFast {
    private static final PriorityMap MAP = new PriorityMap(HEADER, 4);

    private static final Declaration OPTIONS = new Declaration(Layout.struct(20), new Irregular());

    public static final Field<Long> BANDS =
            OPTIONS.gauge("bands", NUMBER, HEADER.u32(0)).help("the number of bands");
    public static final Field<List<Long>> PRIOMAP = OPTIONS.gauge("priomap", PriorityMap.BANDS)
            .shown("priomap {}")
            .help("the band for each packet priority from 0 to 15");

    public static final Kind KIND =
            KindSpec.kernel("pfifo_fast", "three plain queues, served in order of priority", OPTIONS);

    private PfifoFast() {}

    private static final class Irregular implements Custom {
        @Override
        public Values decode(Values values, Incoming in) {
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
