package org.jqdisc.kind;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.Options;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** What is irregular about {@link Gred}: a request is for the table or for one queue, and a reply holds them all. */
final class GredCode implements KindHooks {
    private static final long USUAL_PRIORITY = 8;
    private static final int ECN_BIT = 1;
    private static final int HARDDROP_BIT = 2;

    private static final Slot TABLE_LIMIT = attribute(Gred.TCA_GRED_LIMIT).u32();
    private static final Size NOTHING = Size.ofBytes(0);

    @Override
    public Values complete(Values values) {
        if (isTable(values)) {
            checkTable(values);
            return values;
        }
        if (!values.has(Gred.VQ)) {
            throw new IllegalArgumentException("there is nothing to set; add \"setup vqs NUMBER default NUMBER\","
                    + " or \"vq NUMBER\" and its options");
        }
        if (values.require(Gred.LIMIT).bytes() == 0) {
            throw new IllegalArgumentException("limit: a virtual queue cannot be empty; use at least 1b");
        }
        long span =
                2 * values.require(Gred.MIN).bytes() + values.require(Gred.MAX).bytes();
        long usualBurst = span / (3 * values.require(Gred.AVPKT).bytes());
        return values.with(Gred.BURST, values.get(Gred.BURST, 0L) != 0 ? values.require(Gred.BURST) : usualBurst)
                .withDefault(Gred.BANDWIDTH, RedSettings.USUAL_BANDWIDTH)
                .withDefault(Gred.PROBABILITY, Probability.of(0.02));
    }

    @Override
    public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
        return values.has(Gred.VQ)
                ? values.withDefault(Gred.PRIO, USUAL_PRIORITY)
                : values.withDefault(Gred.LIMIT, Size.ofBytes(DeviceDefault.QUEUE_OF_FRAMES.in(surroundings)));
    }

    @Override
    public void encode(Values values, OptionWriter out) {
        long flags =
                (values.get(Gred.ECN, false) ? ECN_BIT : 0) | (values.get(Gred.HARDDROP, false) ? HARDDROP_BIT : 0);
        long limit = values.get(Gred.LIMIT, NOTHING).bytes();
        if (isTable(values)) {
            out.put(Gred.TABLE.u8(9), flags);
            if (limit != 0) {
                out.put(TABLE_LIMIT, limit);
            }
            return;
        }
        out.put(Gred.QUEUE.u32(0), limit);
        curve().settings(values, values.require(Gred.BANDWIDTH))
                .write(Gred.QUEUE, 40, attribute(Gred.TCA_GRED_STAB), out);
        out.put(Gred.inEntry(Gred.TCA_GRED_VQ_DP).u32(), values.require(Gred.VQ));
        out.put(Gred.inEntry(Gred.TCA_GRED_VQ_FLAGS).u32(), flags);
    }

    @Override
    public Values decode(Values values, OptionReader in) {
        if (in.get(Gred.TABLE) == null) {
            return withLimitAndFlags(
                    values,
                    in.get(Gred.QUEUE.u32(0)),
                    in.get(Gred.inEntry(Gred.TCA_GRED_VQ_FLAGS).u32()));
        }
        Values table = values.schema()
                .empty()
                .with(Gred.VQS, values.get(Gred.VQS))
                .with(Gred.DEFAULT, values.get(Gred.DEFAULT))
                .with(Gred.GRIO, values.get(Gred.GRIO))
                .with(Gred.VIRTUAL_QUEUES, readQueues(values.schema(), in));
        return withLimitAndFlags(table, in.get(TABLE_LIMIT), in.get(Gred.TABLE.u8(9)));
    }

    @Override
    public void print(Values values, Output out) {
        values.print(out, Gred.VQS, Gred.DEFAULT, Gred.GRIO, Gred.VQ, Gred.PRIO, Gred.LIMIT, Gred.MIN, Gred.MAX);
        if (values.has(Gred.ECN)) {
            values.print(out, Gred.ECN, Gred.HARDDROP);
            // tc lists red's other flags too, which the kernel refuses here.
            out.json("adaptive", false);
            out.json("nodrop", false);
        }
        values.print(out, Gred.EWMA, Gred.PROBABILITY, Gred.SCELL_LOG);
        if (out.style().has(Style.Flag.STATISTICS)) {
            values.print(out, Gred.QAVE, Gred.BACKLOG, Gred.FORCED_DROP, Gred.PROB_DROP, Gred.PDROP, Gred.OTHER);
            values.print(out, Gred.FORCED_MARK, Gred.PROB_MARK, Gred.PACKETS_IN, Gred.BYTES_IN);
        }
        if (values.has(Gred.VIRTUAL_QUEUES)) {
            out.openArray("vqs");
            for (Options queue : values.require(Gred.VIRTUAL_QUEUES)) {
                out.openObject(null);
                print(((KindOptions) queue).values(), out);
                out.closeObject();
            }
            out.closeArray();
        }
    }

    @Override
    public List<String> words(Values values) {
        if (isTable(values)) {
            return OptionWords.write(values.with(Gred.SETUP, true));
        }
        return OptionWords.write(curve().withUnreported(values, Gred.SCELL_LOG, Gred.BANDWIDTH));
    }

    @Override
    public boolean isAmendment(Values values) {
        return values.has(Gred.VQ);
    }

    @Override
    public List<Values> amendments(Values reported) {
        List<Values> curves = new ArrayList<>();
        for (Options queue : reported.get(Gred.VIRTUAL_QUEUES, List.of())) {
            curves.add(((KindOptions) queue).values());
        }
        return curves;
    }

    private static RedFields curve() {
        return new RedFields(Gred.MIN, Gred.MAX, Gred.AVPKT, Gred.BURST, Gred.PROBABILITY, Gred.EWMA);
    }

    private static boolean isTable(Values values) {
        return values.has(Gred.SETUP) || values.has(Gred.VQS) || values.has(Gred.DEFAULT) || values.has(Gred.GRIO);
    }

    private static void checkTable(Values values) {
        for (Option<?> option : List.of(
                Gred.VQ, Gred.PRIO, Gred.MIN, Gred.MAX, Gred.AVPKT, Gred.BURST, Gred.BANDWIDTH, Gred.PROBABILITY)) {
            if (values.has(option)) {
                throw new IllegalArgumentException(
                        option.name() + " is for one virtual queue, not for setup; give it in a change of its own");
            }
        }
        long queues = values.require(Gred.VQS);
        if (values.require(Gred.DEFAULT) >= queues) {
            throw new IllegalArgumentException("default names no virtual queue; use 0 to " + (queues - 1));
        }
    }

    private static Values withLimitAndFlags(Values values, @Nullable Long limit, @Nullable Long flags) {
        Values limited = values.with(Gred.LIMIT, limit == null ? null : Size.ofBytes(limit));
        return flags == null
                ? limited
                : limited.with(Gred.ECN, (flags & ECN_BIT) != 0).with(Gred.HARDDROP, (flags & HARDDROP_BIT) != 0);
    }

    /** Gathers each queue's share of the reply's three arrays into the shape of a request for it, and reads that. */
    private static List<Options> readQueues(Schema schema, OptionReader in) {
        Payload structs = in.get(Gred.QUEUE);
        Payload probabilities = in.get(Gred.PROBABILITIES);
        List<Options> queues = new ArrayList<>();
        for (int i = 0; structs != null && i < structs.size() / Gred.QUEUE_SIZE; i++) {
            Payload struct = structs.slice(i * Gred.QUEUE_SIZE, Gred.QUEUE_SIZE);
            if (struct.u32(12) >= Gred.MAX_QUEUES) {
                continue;
            }
            PayloadWriter single = new PayloadWriter(structs.order());
            append(Gred.QUEUE, struct, single);
            if (probabilities != null && probabilities.size() >= (i + 1) * Integer.BYTES) {
                append(Gred.PROBABILITIES, probabilities.slice(i * Integer.BYTES, Integer.BYTES), single);
            }
            int entries = single.begin(Gred.ENTRIES.type());
            for (Payload entry : in.peekAll(Gred.ENTRY)) {
                Long number = new OptionReader(Layout.attributes(), entry)
                        .get(attribute(Gred.TCA_GRED_VQ_DP).u32());
                if (number != null && number == struct.u32(12)) {
                    append(Gred.ENTRY, entry, single);
                }
            }
            queues.add(((KindSpec) Gred.KIND)
                    .options()
                    .holding(schema.decode(single.end(entries).toPayload())));
        }
        return List.copyOf(queues);
    }

    private static void append(AttributePath block, Payload content, PayloadWriter writer) {
        int mark = writer.begin(block.type());
        writer.bytes(content).end(mark);
    }
}
