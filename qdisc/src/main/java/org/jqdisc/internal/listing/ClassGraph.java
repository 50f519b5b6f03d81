package org.jqdisc.internal.listing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.TrafficClass;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.statistics.CommonStatistics;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.unit.Handle;

/** The classes of one device drawn as a tree: {@code -graph}. */
public final class ClassGraph {
    private final Map<Handle, List<DumpedClass>> children = new HashMap<>();
    private final Output out;

    private ClassGraph(Output out) {
        this.out = out;
    }

    /** A class whose parent is no class, as with prio's bands, starts a tree of its own. */
    public static void print(List<TrafficClass> listed, Output out) {
        List<DumpedClass> classes = new ArrayList<>();
        Set<Handle> ids = new HashSet<>();
        for (TrafficClass found : listed) {
            classes.add((DumpedClass) found);
            ids.add(found.handle());
        }
        var graph = new ClassGraph(out);
        List<DumpedClass> tops = new ArrayList<>();
        for (DumpedClass found : classes) {
            if (ids.contains(found.parent()) && !found.parent().equals(found.handle())) {
                graph.children.putIfAbsent(found.parent(), new ArrayList<>());
                graph.childrenOf(found.parent()).add(found);
            } else {
                tops.add(found);
            }
        }
        Collections.reverse(tops);
        graph.printSiblings(tops, "");
    }

    private void printSiblings(List<DumpedClass> siblings, String indent) {
        for (int i = 0; i < siblings.size(); i++) {
            DumpedClass found = siblings.get(i);
            boolean last = i == siblings.size() - 1;
            String below = indent + (last ? "     " : "|    ");
            // Taking them out ends a circle, which a listing that changed as it was read may hold.
            List<DumpedClass> own = childrenOf(found.handle());
            children.remove(found.handle());
            String kind = Printable.text(found.kind().name());
            out.text(indent + "+---(" + found.handle() + ") " + kind + " ");
            found.options().print(out);
            if (out.style().has(Style.Flag.STATISTICS)) {
                String stem = below + (own.isEmpty() ? " " : "|");
                int label = kind.length() + found.handle().toString().length();
                out.text("\n");
                CommonStatistics.print(found.statistics().common(), stem + " ".repeat(Math.max(0, label - 2)), out);
                out.text(last && own.isEmpty() ? "" : "\n" + stem);
            }
            out.finish();
            printSiblings(own, below);
            if (last) {
                out.blankLine(indent);
            }
        }
    }

    private List<DumpedClass> childrenOf(Handle id) {
        return children.getOrDefault(id, List.of());
    }
}
