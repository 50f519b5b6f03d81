package org.jqdisc.kmod.verify;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Ecn;
import org.jqdisc.model.Event;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Input;
import org.jqdisc.model.Verdict;

/** Keeps queues of its own from the verdicts in a trace, and holds what the kernel's shell told its core to them. */
final class ShellAudit implements Consumer<Event> {
    private static final List<Input> CARRIED = List.of(Input.LENGTH, Input.ECN, Input.FOOTPRINT, Input.CLASS);

    /** For each packet, the inputs that it should have when it departs. */
    private final List<Deque<Map<Input, Long>>> queues = List.of(new ArrayDeque<>(), new ArrayDeque<>());

    private final long[] bytes = new long[2];
    private long memory;
    private long selected;

    @Override
    public void accept(Event event) {
        if (event.hook() == Hook.RESET) {
            for (int queue = 0; queue < queues.size(); queue++) {
                while (!queues.get(queue).isEmpty()) {
                    take(queue);
                }
            }
        } else if (event.hook() == Hook.DEQUEUE) {
            expect(event, Input.QUEUE, selected);
            take(event.queue()).forEach((input, value) -> expect(event, input, value));
        }
        expectQueue(event, 0, Input.PACKETS_0, Input.BYTES_0, Input.HEAD_ARRIVED_AT_0);
        expectQueue(event, 1, Input.PACKETS_1, Input.BYTES_1, Input.HEAD_ARRIVED_AT_1);
        expect(event, Input.MEMORY, memory);
        if (event.hook() == Hook.ENQUEUE && event.verdict().keepsPacket()) {
            add(event);
        } else if (event.hook() == Hook.SELECT) {
            selected = event.result();
        } else if (event.hook() == Hook.TRIM && event.result() != Aqm.NO_QUEUE) {
            take((int) event.result());
        }
    }

    @SuppressWarnings("EnumOrdinal") // the ordinal is the field's value
    private void add(Event event) {
        Map<Input, Long> packet = new EnumMap<>(Input.class);
        CARRIED.forEach(input -> packet.put(input, event.offers(input) ? event.read(input) : 0));
        packet.put(Input.ARRIVED_AT, event.now());
        packet.put(Input.NOTE, event.placedNote());
        if (event.verdict() == Verdict.MARK) {
            packet.put(Input.ECN, (long) Ecn.CE.ordinal());
        }
        queues.get(event.placedQueue()).add(packet);
        count(event.placedQueue(), packet, 1);
    }

    private Map<Input, Long> take(int queue) {
        Map<Input, Long> packet = queues.get(queue).poll();
        if (packet == null) {
            throw new IllegalStateException("a packet leaves queue " + queue + ", which should be empty");
        }
        count(queue, packet, -1);
        return packet;
    }

    private void count(int queue, Map<Input, Long> packet, int sign) {
        bytes[queue] += sign * packet.getOrDefault(Input.LENGTH, 0L);
        memory += sign * packet.getOrDefault(Input.FOOTPRINT, 0L);
    }

    private void expectQueue(Event event, int queue, Input packets, Input backlog, Input headArrivedAt) {
        Map<Input, Long> head = queues.get(queue).peek();
        expect(event, packets, queues.get(queue).size());
        expect(event, backlog, bytes[queue]);
        expect(event, headArrivedAt, head == null ? 0 : head.getOrDefault(Input.ARRIVED_AT, 0L));
    }

    private static void expect(Event event, Input input, long value) {
        if (event.offers(input) && event.read(input) != value) {
            throw new IllegalStateException("the shell gives " + Mismatch.lowerCase(input) + " as " + event.read(input)
                    + ", and the events so far make it " + value);
        }
    }
}
