package org.jqdisc.internal.listing;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.OptionalLong;
import org.jqdisc.Qdisc;
import org.jqdisc.TrafficClass;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.SizeTables;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.unit.Handle;

/** One entry of a listing. The caller opens the JSON object around it, and finishes it. */
public final class NodePrinter {
    private NodePrinter() {}

    public static void print(Qdisc listed, boolean withDevice, Output out) {
        var qdisc = (DumpedQdisc) listed;
        out.word("kind", "qdisc {}", qdisc.kind().name());
        out.word("handle", " {}", Integer.toHexString(qdisc.handle().major()) + ":");
        if (out.style().has(Style.Flag.RAW)) {
            out.text(Ticks.raw(qdisc.handle().bits()));
        }
        out.text(" ");
        if (withDevice) {
            printDevice(qdisc.device(), out);
        }
        if (!qdisc.parent().equals(Handle.NONE)) {
            printParent(qdisc.parent(), out);
        }
        if (qdisc.references() != 1) {
            out.value("refcnt", "refcnt {} ", NUMBER, qdisc.references());
        }
        if (qdisc.isOffloaded()) {
            printFlag("offloaded", out);
        }
        printBlock("ingress_block", qdisc.ingressBlock(), out);
        printBlock("egress_block", qdisc.egressBlock(), out);
        out.openObject("options");
        qdisc.options().print(out);
        out.closeObject();
        if (out.style().has(Style.Flag.DETAILS) && qdisc.sizeTable().isPresent()) {
            SizeTables.print(qdisc.sizeTable().get(), out);
        }
        if (out.style().has(Style.Flag.STATISTICS)) {
            qdisc.statistics().print(out);
        }
    }

    /** Where the user has named the qdisc, {@code minorsOnly} leaves its number out of each id. */
    public static void print(TrafficClass listed, boolean withDevice, boolean minorsOnly, Output out) {
        var found = (DumpedClass) listed;
        Handle id = minorsOnly ? Handle.of(0, found.handle().minor()) : found.handle();
        Handle parent = found.parent();
        out.word("class", "class {} ", found.kind().name());
        out.word(
                "handle",
                "{} ",
                found.handle().equals(Handle.NONE) ? "" : out.style().classId(id));
        if (withDevice) {
            printDevice(found.device(), out);
        }
        printParent(minorsOnly && !parent.equals(Handle.ROOT) ? Handle.of(0, parent.minor()) : parent, out);
        if (!found.leaf().equals(Handle.NONE)) {
            String major = Integer.toHexString(found.leaf().major());
            out.json("leaf", "0x" + major);
            out.text("leaf " + major + ": ");
        }
        found.options().print(out);
        if (out.style().has(Style.Flag.STATISTICS)) {
            out.openObject("stats");
            found.statistics().print(out);
            out.closeObject();
        }
    }

    public static void printDevice(String name, Output out) {
        String template = "dev {} ";
        if (out.style().has(Style.Flag.COLOR)) {
            template = "dev \033[1;36m{} \033[0m";
        }
        out.word("dev", template, name);
    }

    /** A word in text, and a member that is true in JSON. An empty name prints nothing. */
    public static void printFlag(String name, Output out) {
        if (!name.isEmpty()) {
            out.json(name, true);
            out.text(name + " ");
        }
    }

    private static void printParent(Handle parent, Output out) {
        if (parent.equals(Handle.ROOT)) {
            printFlag("root", out);
        } else {
            out.word("parent", "parent {} ", out.style().classId(parent));
        }
    }

    private static void printBlock(String name, OptionalLong block, Output out) {
        if (block.isPresent()) {
            out.value(name, name + " {} ", NUMBER, block.getAsLong());
        }
    }
}
