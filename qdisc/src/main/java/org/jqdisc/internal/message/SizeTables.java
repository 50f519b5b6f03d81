package org.jqdisc.internal.message;

import java.nio.ByteOrder;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.LinkLayer;
import org.jspecify.annotations.Nullable;

/** A {@link SizeTable} on the wire and in the output. */
public final class SizeTables {
    private static final int TCA_STAB_BASE = 1;
    private static final int TCA_STAB_DATA = 2;
    private static final int BASE_SIZE = 24;
    private static final int DEFAULT_MTU = 2047;
    private static final int DEFAULT_SLOTS = 512;
    private static final int MAX_ENTRY = 0xFFFF;

    private SizeTables() {}

    public static void print(SizeTable table, Output out) {
        out.openObject("stab");
        out.text("\n ");
        if (table.linkLayer() != LinkLayer.UNSPECIFIED) {
            out.value("linklayer", "linklayer {} ", Framing.LINK_LAYER, table.linkLayer());
        }
        printUnlessZero("overhead", table.overhead(), out);
        printUnlessZero("mpu", table.mpu(), out);
        printUnlessZero("mtu", table.mtu(), out);
        printUnlessZero("tsize", table.slots(), out);
        out.closeObject();
    }

    /** The table as the kernel reports it once it is installed. */
    public static @Nullable SizeTable asReported(SizeTable table) {
        var message = new PayloadWriter(ByteOrder.nativeOrder());
        write(table, message);
        return read(message.toPayload().attributes().iterator().next().payload());
    }

    /** The kernel adds the overhead itself, so only cells and a minimum size need entries. */
    static void write(SizeTable table, PayloadWriter message) {
        boolean hasEntries = table.linkLayer() == LinkLayer.ATM || table.mpu() != 0;
        int mtu = !hasEntries ? 0 : table.mtu() == 0 ? DEFAULT_MTU : table.mtu();
        int slots = !hasEntries ? 0 : table.slots() == 0 ? DEFAULT_SLOTS : table.slots();
        int cellLog = 0;
        while (hasEntries && mtu >> cellLog >= slots) {
            cellLog++;
        }
        int sizeLog = 0;
        while (onWire(table, (long) slots << cellLog) >> sizeLog > MAX_ENTRY) {
            sizeLog++;
        }
        int outer = message.begin(Rtnl.TCA_STAB);
        int base = message.begin(TCA_STAB_BASE);
        message.u8(cellLog)
                .u8(sizeLog)
                .u16(hasEntries ? 0xFFFF : 0)
                .u32(Integer.toUnsignedLong(table.overhead()))
                .u32(Framing.LINK_LAYER.toWire(table.linkLayer()))
                .u32(table.mpu())
                .u32(mtu)
                .u32(slots)
                .end(base);
        if (hasEntries) {
            int data = message.begin(TCA_STAB_DATA);
            for (long slot = 1; slot <= slots; slot++) {
                message.u16(onWire(table, slot << cellLog) >> sizeLog);
            }
            message.end(data);
        }
        message.end(outer);
    }

    static @Nullable SizeTable read(Payload nested) {
        Attribute attribute = nested.attributes().find(TCA_STAB_BASE);
        if (attribute == null || attribute.payload().size() < BASE_SIZE) {
            return null;
        }
        Payload base = attribute.payload();
        LinkLayer linkLayer = Framing.LINK_LAYER.fromWire(base.u32(8));
        return new SizeTable(
                linkLayer == null ? LinkLayer.UNSPECIFIED : linkLayer,
                base.s32(4),
                (int) Math.min(base.u32(12), Integer.MAX_VALUE),
                (int) Math.min(base.u32(16), Integer.MAX_VALUE),
                (int) Math.min(base.u32(20), SizeTable.MAX_SLOTS));
    }

    private static long onWire(SizeTable table, long bytes) {
        return Framing.onWire(bytes, table.mpu(), table.linkLayer());
    }

    private static void printUnlessZero(String name, long value, Output out) {
        if (value != 0) {
            out.value(name, name + " {} ", Count.SIGNED, value);
        }
    }
}
