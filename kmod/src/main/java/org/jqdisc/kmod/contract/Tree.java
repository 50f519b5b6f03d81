package org.jqdisc.kmod.contract;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Feature;

/**
 * The qdiscs of one device: a {@link Gate} 1:, a {@link Parent} 2: and one of our kinds, the leaf 3:. With no parent the
 * leaf is the root, and the device itself is the gate.
 *
 * @param index the device's
 */
public record Tree(Algorithm kind, Parent parent, int index) {
    /** gsp has no such options: it signals only while it holds a queue. */
    public static final Map<String, String> SIGNAL_ALL = Map.of(
            "blue", "limit 1mb init 1 inc 0 dec 0 ecn",
            "dualpi2", "any_ect step_thresh 0us overflow",
            "dualpi2x", "any_ect step_thresh 0us overflow step_floor 0",
            "curvy_red", "any_ect step_thresh 0us overflow");

    public String device() {
        return kind.name().substring(0, Math.min(kind.name().length(), 8)) + "." + parent;
    }

    public boolean isRoot() {
        return parent == Parent.NONE;
    }

    /** netem keeps the queue itself, and gives its child one packet at a time. */
    public boolean leafQueues() {
        return parent != Parent.NETEM;
    }

    public boolean has(Feature feature) {
        return kind.newModel().features().contains(feature);
    }

    /** Options with which a kind of {@link #SIGNAL_ALL} marks every packet that it can, however short the queue. */
    public String signalAll() {
        return Objects.requireNonNull(SIGNAL_ALL.get(kind.name()));
    }

    public String plainOptions() {
        return kind.examples().get(0);
    }

    /** Where the leaf is, in tc's words. */
    String place() {
        return "dev " + device() + (isRoot() ? " root" : " parent 2:1");
    }

    /** The leaf's key in a {@link Dump}. */
    String leaf() {
        return device() + " 3:";
    }

    /** The keys of all its qdiscs, from the root down. */
    List<String> levels() {
        return isRoot() ? List.of(leaf()) : List.of(device() + " 1:", device() + " 2:", leaf());
    }

    @Override
    public String toString() {
        return kind + " under " + parent;
    }
}
