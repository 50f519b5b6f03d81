package org.jqdisc.tree;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jqdisc.TrafficControlException;

/**
 * The places at which an apply has set something that the kernel does not report. A rollback cannot see that in a listing.
 * Each entry is a line that is added to the snapshot before the step is taken.
 */
final class Journal {
    static final String SET = "# set:\t";

    private final Map<String, Set<String>> namesByPlace = new HashMap<>();
    private final Consumer<String> copy;

    Journal(Consumer<String> copy) {
        this.copy = copy;
    }

    /** A request to the kernel. */
    interface Step {
        void take() throws TrafficControlException;
    }

    /** Reads the entries among a snapshot's lines. The last for each place counts. */
    static Journal read(String snapshot, String prefix, Consumer<String> copy) {
        var journal = new Journal(copy);
        for (String line :
                snapshot.lines().filter(line -> line.startsWith(prefix)).toList()) {
            List<String> fields = List.of(line.substring(prefix.length()).split("\t", -1));
            journal.namesByPlace.put(fields.get(0), new LinkedHashSet<>(fields.subList(1, fields.size())));
        }
        return journal;
    }

    static String line(String prefix, String place, Set<String> names) {
        return prefix + place + names.stream().map(name -> "\t" + name).collect(Collectors.joining());
    }

    static String placeOf(NodeKey key) {
        return TreeWriter.join(List.of(
                key.device(), key.isClass() ? "class" : "qdisc", key.id().toString()));
    }

    Set<String> namesSet(NodeKey key) {
        return namesByPlace.isEmpty() ? Set.of() : namesSet(placeOf(key));
    }

    Set<String> namesSet(String place) {
        return namesByPlace.getOrDefault(place, Set.of());
    }

    /** Takes a step that sets these names at this place. If the kernel refuses it, it has set none. */
    void during(Supplier<String> place, Set<String> names, Step step) throws TrafficControlException {
        if (names.isEmpty()) {
            step.take();
            return;
        }
        Set<String> before = namesSet(place.get());
        Set<String> all = new LinkedHashSet<>(before);
        all.addAll(names);
        note(place.get(), all);
        try {
            step.take();
        } catch (TrafficControlException e) {
            if (e.reason() != TrafficControlException.Reason.UNREACHABLE) {
                note(place.get(), before);
            }
            throw e;
        }
    }

    private void note(String place, Set<String> names) {
        namesByPlace.put(place, names);
        copy.accept(line(SET, place, names));
    }
}
