package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What mqprio and taprio share: a struct that gives priorities to classes and classes to queues. */
final class TrafficClasses {
    static final int MAX = 16;
    static final int STRUCT_SIZE = 82;

    static final Series<Long> MAP =
            Series.of(DECIMAL, "CLASS", PriorityMap.PRIORITIES).between(0, 0xFF);
    static final Series<QueueRange> QUEUES = Series.of(new Ranges(), "COUNT@OFFSET", MAX);
    static final Choice<Preemption> PREEMPTION =
            Choice.of(Preemption.EXPRESS, "E", 1).or(Preemption.PREEMPTIBLE, "P", 2);

    private static final int COUNTS = 18;
    private static final int OFFSETS = 50;
    private static final int TC_ENTRY_INDEX = 1;

    private final AttributePath struct;
    private final PriorityMap map;
    private final int entryType;

    /** {@code entryType} is the attribute that is repeated with the further settings of each class. */
    TrafficClasses(AttributePath struct, int entryType) {
        this.struct = struct;
        this.map = new PriorityMap(struct, 1);
        this.entryType = entryType;
    }

    static void checkQueues(List<QueueRange> queues, long classes) {
        if (queues.size() > classes) {
            throw new IllegalArgumentException("queues has " + queues.size() + " ranges, but num_tc is " + classes
                    + "; give one range for each class");
        }
    }

    /** The kernel has this setting for every class that there could be, given or not. */
    static <T> Values forEachClass(Field<List<T>> field, T usual, Values values) {
        return values.with(field, Series.padded(values.get(field, List.of()), MAX, usual));
    }

    void write(List<Long> priorities, List<QueueRange> queues, OptionWriter out) {
        map.write(priorities, out);
        for (int i = 0; i < queues.size(); i++) {
            out.put(struct.u16(COUNTS + i * Short.BYTES), queues.get(i).count());
            out.put(struct.u16(OFFSETS + i * Short.BYTES), queues.get(i).offset());
        }
    }

    /** Starts the attribute for one class's further settings. */
    AttributePath newEntry(int index, OptionWriter out) {
        AttributePath entry = AttributePath.nest(entryType);
        out.put(attribute(TC_ENTRY_INDEX).within(entry).u32(), index);
        return entry;
    }

    @Nullable
    List<Long> readMap(OptionReader in) {
        return map.read(in);
    }

    @Nullable
    List<QueueRange> readQueues(OptionReader in) {
        Payload bytes = in.get(struct);
        if (bytes == null || bytes.size() < STRUCT_SIZE || bytes.u8(0) == 0) {
            return null;
        }
        List<QueueRange> queues = new ArrayList<>();
        for (int i = 0; i < Math.min(bytes.u8(0), MAX); i++) {
            queues.add(new QueueRange(bytes.u16(COUNTS + i * Short.BYTES), bytes.u16(OFFSETS + i * Short.BYTES)));
        }
        return List.copyOf(queues);
    }

    /** One further setting of every class. The kernel lists the classes in order. */
    @Nullable
    <T> List<T> readEntries(int setting, Scalar<T> unit, OptionReader in) {
        in.getAll(
                attribute(TC_ENTRY_INDEX).within(AttributePath.nest(entryType)).u32());
        return Series.fromWire(
                unit,
                in.getAll(
                        attribute(setting).within(AttributePath.nest(entryType)).u32()));
    }

    private static final class Ranges implements Scalar<QueueRange> {
        @Override
        public String placeholder() {
            return "COUNT@OFFSET";
        }

        @Override
        public QueueRange parse(String word) {
            int at = word.indexOf('@');
            try {
                return new QueueRange(
                        Integer.parseInt(word.substring(0, Math.max(at, 0))), Integer.parseInt(word.substring(at + 1)));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not a range of queues; use COUNT@OFFSET, such as 2@0", e);
            }
        }

        @Override
        public long toWire(QueueRange range) {
            return (long) range.count() << Short.SIZE | range.offset();
        }

        @Override
        public QueueRange fromWire(long number) {
            return new QueueRange((int) (number >> Short.SIZE) & 0xFFFF, (int) number & 0xFFFF);
        }
    }
}
