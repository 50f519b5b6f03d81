package org.jqdisc.tests.kmod;

import java.util.List;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Feature;

/**
 * The qdiscs of one device: a {@link Gate} 1:, a {@link Parent} 2: and one of our kinds, the leaf 3:. With no parent the
 * leaf is the root, and the device itself is the gate.
 *
 * @param index the device's
 */
record Tree(Algorithm kind, Parent parent, int index) {
    String device() {
        return kind.name().substring(0, Math.min(kind.name().length(), 8)) + "." + parent;
    }

    boolean isRoot() {
        return parent == Parent.NONE;
    }

    /** netem keeps the queue itself, and gives its child one packet at a time. */
    boolean leafQueues() {
        return parent != Parent.NETEM;
    }

    boolean has(Feature feature) {
        return kind.newModel().features().contains(feature);
    }

    String plainOptions() {
        return kind.examples().get(0);
    }

    /** Where the leaf is, in tc's words. */
    String place() {
        return "dev " + device() + (isRoot() ? " root" : " parent 2:1");
    }

    /** The leaf's key in {@link Rig#counts}. */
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
