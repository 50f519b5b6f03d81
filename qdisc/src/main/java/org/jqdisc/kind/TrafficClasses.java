package org.jqdisc.kind;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Scalar;
import org.jqdisc.internal.measure.Series;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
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
    private static final int ENTRY_INDEX = 1;

    private final Block struct;
    private final PriorityMap map;
    private final int entryType;

    /** {@code entryType} is the attribute that is repeated with the further settings of each class. */
    TrafficClasses(Block struct, int entryType) {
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

    void write(List<Long> priorities, List<QueueRange> queues, Outgoing out) {
        map.write(priorities, out);
        for (int i = 0; i < queues.size(); i++) {
            out.put(struct.u16(COUNTS + i * Short.BYTES), queues.get(i).count());
            out.put(struct.u16(OFFSETS + i * Short.BYTES), queues.get(i).offset());
        }
    }

    /** Starts the attribute for one class's further settings. */
    Block newEntry(int index, Outgoing out) {
        Block entry = Block.nest(entryType);
        out.put(attribute(ENTRY_INDEX).within(entry).u32(), index);
        return entry;
    }

    @Nullable
    List<Long> readMap(Incoming in) {
        return map.read(in);
    }

    @Nullable
    List<QueueRange> readQueues(Incoming in) {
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
    <T> List<T> readEntries(int setting, Scalar<T> unit, Incoming in) {
        return Series.fromWire(
                unit, in.getAll(attribute(setting).within(Block.nest(entryType)).u32()));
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
                        Words.quote(word) + " is not a range of queues; use COUNT@OFFSET, such as 2@0", e);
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
