package org.jqdisc.tests.fuzz;

import static org.jqdisc.tests.fuzz.ScriptedKernel.put;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Frame;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.tests.fuzz.ReplyTarget.Reader;
import org.jqdisc.tests.tc.DrawnCommands.Drawn;
import org.jqdisc.unit.Handle;

/** The seeds of {@link ReplyTarget}, in one byte order: what a kernel might send about every kind. */
final class Replies {
    private static final List<Long> FILLINGS = List.of(0L, 3L, -1L, Long.MIN_VALUE, Long.MAX_VALUE);
    private static final int TYPES = 26;
    private static final int OWN_STATISTICS = 4;
    private static final int CAPPED_WITH_DETAILS = 0x300;

    private final ByteOrder order;
    private final List<byte[]> seeds = new ArrayList<>();

    Replies(ByteOrder order) {
        this.order = order;
    }

    /** Every other seed is of a big-endian kernel. */
    static Stream<byte[]> seeds() {
        List<byte[]> little = new Replies(ByteOrder.LITTLE_ENDIAN).all();
        List<byte[]> big = new Replies(ByteOrder.BIG_ENDIAN).all();
        return IntStream.range(0, little.size()).mapToObj(at -> (at % 2 == 0 ? little : big).get(at));
    }

    /** A qdisc at the root of d0, or its class 1:1. */
    private Message node(String kind, boolean isClass, Consumer<PayloadWriter> attributes) {
        PayloadWriter message = Rtnl.header(order, ScriptedKernel.D0, Handle.of(1, isClass ? 1 : 0), Handle.ROOT, 1);
        attributes.accept(put(message, Rtnl.TCA_KIND, name -> name.string(kind)));
        return new Message(isClass ? Rtnl.RTM_NEWTCLASS : Rtnl.RTM_NEWQDISC, 0, message.toPayload());
    }

    Message qdiscWithFilters() {
        return node("drr", false, none -> {});
    }

    /** Chain 0 of that qdisc. */
    Message chain() {
        return new Message(
                Rtnl.RTM_NEWCHAIN,
                0,
                Rtnl.header(order, ScriptedKernel.D0, Handle.NONE, Handle.of(1, 0), 0)
                        .toPayload());
    }

    byte[] datagram(Message... messages) {
        var datagram = new PayloadWriter(order);
        Stream.of(messages).forEach(message -> datagram.bytes(new Frame(0, message).encode()));
        return datagram.toPayload().toByteArray();
    }

    private List<byte[]> all() {
        for (Drawn drawn : Commands.NODES) {
            KindOptions options = drawn.options();
            Message node = node(
                    options.kind().name(),
                    options.isClass(),
                    message -> options.encode(order).writeTo(message, Rtnl.TCA_OPTIONS));
            addNode(options.kind(), node, Reader.SAVE);
        }
        for (KindSpec kind : Kinds.all()) {
            for (long filling : FILLINGS) {
                addNode(kind, filled(kind, false, filling), Reader.SAVE, Reader.EXPORT, Reader.WATCH);
                addNode(kind, filled(kind, true, filling), Reader.GRAPH, Reader.EXPORT);
            }
        }
        Commands.filters().forEach(this::addFilter);
        addRefusals();
        add(
                List.of(Reader.MONITOR),
                ScriptedKernel.link(ScriptedKernel.D0, "new", order),
                node("pfifo", false, none -> {}));
        return seeds;
    }

    private void addNode(KindSpec kind, Message node, Reader... tools) {
        boolean isClass = node.type() == Rtnl.RTM_NEWTCLASS;
        Message[] messages =
                isClass ? new Message[] {node(kind.name(), false, none -> {}), node} : new Message[] {node};
        add(List.of(isClass ? Reader.CLASSES : Reader.QDISCS), messages);
        add(List.of(tools), messages);
    }

    private void addFilter(String command) {
        var host = new ScriptedHost(order, new byte[0]);
        host.run(command);
        Payload sent = host.alterations.get(0).payload();
        Payload heading = new PayloadWriter(order)
                .bytes(sent.slice(0, Rtnl.HANDLE_OFFSET))
                .u32(0)
                .bytes(sent.slice(Rtnl.PARENT_OFFSET))
                .toPayload();
        Payload numbered = new PayloadWriter(order)
                .bytes(sent.slice(0, Rtnl.HANDLE_OFFSET))
                .u32(0x80000800L)
                .bytes(sent.slice(Rtnl.PARENT_OFFSET))
                .toPayload();
        add(
                List.of(Reader.FILTERS, Reader.SAVE, Reader.MONITOR),
                qdiscWithFilters(),
                chain(),
                new Message(Rtnl.RTM_NEWTFILTER, 0, heading),
                new Message(Rtnl.RTM_NEWTFILTER, 0, numbered));
    }

    private void addRefusals() {
        for (int errno : List.of(0, Errno.EPERM, Errno.ENOENT, Errno.EBUSY, Errno.EEXIST, Errno.EINVAL)) {
            PayloadWriter verdict = new PayloadWriter(order).u32(-errno).bytes(new byte[Message.HEADER_BYTES]);
            put(verdict, 1, text -> text.string("no such kind of module"));
            put(verdict, 2, offset -> offset.u32(36));
            add(
                    List.of(Reader.values()),
                    node("netem", false, none -> {}),
                    new Message(ScriptedKernel.ERROR, CAPPED_WITH_DETAILS, verdict.toPayload()));
        }
    }

    /** Every field of the options and statistics has this value, as far as it fits. */
    Message filled(KindSpec kind, boolean isClass, long filling) {
        Schema options = isClass ? kind.classSchema() : kind.qdiscSchema();
        Schema statistics = isClass ? kind.classStatisticsSchema() : kind.statisticsSchema();
        return node(kind.name(), isClass, message -> {
            if (options != null) {
                fill(options, filling).writeTo(message, Rtnl.TCA_OPTIONS);
            }
            put(message, Rtnl.TCA_STATS2, all -> {
                if (kind.name().equals("cake") && !isClass) {
                    put(
                            all,
                            OWN_STATISTICS,
                            own -> put(fillAll(own, filling), 10, tins -> put(tins, 1, tin -> fillAll(tin, filling))));
                } else {
                    fill(statistics, filling).writeTo(all, OWN_STATISTICS);
                }
                for (int type : List.of(1, 8, 2, 3, 5, 7)) {
                    put(all, type, common -> common.u64(filling).u64(filling).u64(filling));
                }
            });
            put(
                    message,
                    Rtnl.TCA_STAB,
                    table ->
                            put(table, 1, base -> base.u64(filling).u64(filling).u64(filling)));
        });
    }

    private OptionWriter fill(Schema schema, long filling) {
        var out = new OptionWriter(schema.layout(), order);
        out.include(AttributePath.HEADER);
        schema.fields().stream()
                .flatMap(field -> Stream.of(
                        field.constraints().slot(), field.constraints().wideSlot()))
                .filter(Objects::nonNull)
                .forEach(slot -> out.put(
                        slot,
                        slot.width() == Long.BYTES
                                ? filling
                                : filling == -1
                                        ? slot.greatest()
                                        : Math.max(slot.least(), Math.min(slot.greatest(), filling))));
        return out;
    }

    /** For statistics that a kind's own code reads: attributes of every type. */
    private static PayloadWriter fillAll(PayloadWriter writer, long filling) {
        IntStream.range(1, TYPES)
                .filter(type -> type != 10)
                .forEach(type -> put(writer, type, value -> value.u64(filling)));
        return writer;
    }

    private void add(List<Reader> readers, Message... messages) {
        byte[] datagram = datagram(messages);
        int flags = ReplyTarget.ALL_FLAGS | (order == ByteOrder.BIG_ENDIAN ? ReplyTarget.BIG_ENDIAN : 0);
        for (Reader reader : readers) {
            seeds.add(new PayloadWriter(order)
                    .u8(reader.ordinal())
                    .u8(flags)
                    .bytes(datagram)
                    .toPayload()
                    .toByteArray());
        }
    }
}
