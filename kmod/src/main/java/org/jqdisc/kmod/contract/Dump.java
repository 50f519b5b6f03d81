package org.jqdisc.kmod.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;

/** Every qdisc of a guest at one moment. */
public final class Dump {
    private final List<DumpedQdisc> qdiscs = new ArrayList<>();
    private final Map<String, Counts> counts = new TreeMap<>();

    /** From the lines that {@code raw.c} prints. */
    Dump(String lines) {
        for (String line : lines.lines().toList()) {
            String[] words = line.split(" ", 2);
            Payload message = Requests.payload(words[1]);
            var qdisc = new DumpedQdisc(words[0], message);
            qdiscs.add(qdisc);
            // Default qdiscs all have the handle 0, and differ in their parent.
            Handle name = qdisc.handle().equals(Handle.NONE) ? qdisc.parent() : qdisc.handle();
            counts.put(qdisc.device() + " " + name, Counts.of(qdisc, message));
        }
    }

    /** The counts of a qdisc that is named by its device and handle, as in {@code "d0 1:"}. */
    public Counts get(String key) {
        Counts found = counts.get(key);
        Breach.require(found != null, "a qdisc " + key, counts.keySet());
        return Objects.requireNonNull(found);
    }

    public Counts leaf(Tree tree) {
        return get(tree.leaf());
    }

    /** From the root down. */
    List<Counts> levels(Tree tree) {
        return tree.levels().stream().map(this::get).toList();
    }

    List<DumpedQdisc> on(String device) {
        return qdiscs.stream().filter(qdisc -> qdisc.device().equals(device)).toList();
    }

    long queued() {
        return counts.values().stream().mapToLong(Counts::queued).sum();
    }
}
