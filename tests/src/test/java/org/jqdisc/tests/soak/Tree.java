package org.jqdisc.tests.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Feature;
import org.jqdisc.tests.soak.Plan.Label;

/**
 * Plans the operations on one device: perhaps a shaper 1:, perhaps a parent 2:, and our kinds as the leaves. It assumes
 * that each request succeeds. After one that did not, some are refused until the tree is built anew.
 */
final class Tree {
    private static final int SHAPER = 1;
    private static final int PARENT = 2;
    private static final List<String> RATES = List.of("200kbit", "1mbit", "4mbit", "20mbit");
    private static final List<String> LIMITS = List.of("1", "2", "20", "3000", "100000");
    private static final List<String> EXTRAS = List.of("", "", "", "estimator 1s 8s ");
    private static final List<String> ROOT_EXTRAS = List.of("", "", "", "stab overhead 24 linklayer atm ");

    /** A classful qdisc, with the major number of its handle. */
    private record Level(Classful kind, int major, String place) {
        Label label(String verb) {
            return new Label(verb + " a parent or class", kind.toString());
        }
    }

    /** A place for a leaf, whose handle alternates between two so that a replacement is a new qdisc. */
    private static final class Slot {
        private final String place;
        private final String owner;
        private int major;
        private Algorithm kind;

        Slot(String place, String owner, int major) {
            this.place = place;
            this.owner = owner;
            this.major = major;
        }

        Label label(String operation) {
            return new Label(operation, kind.name());
        }

        String address() {
            return place + " handle " + major + ": ";
        }
    }

    private final Device device;
    private final Plan plan;
    private final Random random;
    private final List<Level> levels = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();

    Tree(Device device, Plan plan, Random random) {
        this.device = device;
        this.plan = plan;
        this.random = random;
    }

    /** Deletes the root with whatever it holds. */
    void clear() {
        if (!levels.isEmpty() || slots.stream().anyMatch(slot -> slot.kind != null)) {
            plan.tc("qdisc delete", device, "root", new Label("delete a whole tree", ""));
        }
        levels.clear();
        slots.clear();
    }

    void rebuild() {
        clear();
        Classful parent = any(List.of(Classful.values()));
        if (device == Device.MULTI && random.nextInt(3) == 0) {
            addLevel(Classful.MQ, PARENT);
        } else if (parent != Classful.MQ && random.nextInt(6) > 0) {
            Classful shaper = any(Classful.SHAPERS);
            if (shaper != parent && random.nextInt(4) > 0) {
                addLevel(shaper, SHAPER);
            }
            addLevel(parent, PARENT);
        }
        if (levels.isEmpty()) {
            slots.add(new Slot("root", "root", 3));
        } else {
            for (int minor = 1; minor <= lowest().kind.classes(); minor++) {
                slots.add(new Slot("parent 2:" + minor, lowest().kind.toString(), 2 * minor + 1));
            }
        }
        slots.forEach(slot -> create("add", slot));
    }

    void change() {
        onLeaf(slot -> {
            String options = random.nextBoolean() ? any(slot.kind.examples()) : "limit " + any(LIMITS);
            plan.tc("qdisc change", device, slot.address() + slot.kind + " " + options, slot.label("change"));
        });
    }

    void replace() {
        onLeaf(slot -> {
            slot.major += slot.major % 2 == 1 ? 1 : -1;
            create("replace", slot);
        });
    }

    void delete() {
        onLeaf(this::delete);
    }

    void deleteEvery(Algorithm kind) {
        slots.stream().filter(slot -> slot.kind == kind).forEach(this::delete);
    }

    /** Puts a filter on a leaf that takes them. */
    void filter() {
        onLeaf(slot -> {
            if (slot.kind.newModel().features().contains(Feature.CLASSES)) {
                String verdict =
                        any(List.of("classid " + slot.major + ":" + random.nextInt(5), "action drop", "action trap"));
                String filter = "parent " + slot.major + ": u32 match u8 " + random.nextInt(4) + " 3 at 1 " + verdict;
                plan.tc("filter add", device, filter, slot.label("add a filter"));
            }
        });
    }

    /** Takes the second class away from under its leaf, and adds it again. */
    void renewClass() {
        if (slots.size() > 1 && lowest().kind.hasOwnClasses()) {
            plan.tc("class delete", device, "classid 2:2", lowest().label("delete"));
            setClass("add", lowest(), 2, any(RATES));
            slots.get(1).kind = null;
        }
    }

    void bounceLink() {
        if (!device.staysUp()) {
            plan.link(device, false);
            plan.link(device, true);
        }
    }

    void slowDown() {
        setRates(any(RATES));
    }

    /** Lets the queues run empty quickly, and makes up for a "link up" that found no memory. */
    void open() {
        setRates("1gbit");
        plan.link(device, true);
    }

    private void setRates(String rate) {
        for (Level level : levels) {
            if (!Classful.SHAPERS.contains(level.kind)) {
                continue;
            }
            if (level.kind.hasOwnClasses()) {
                setClasses("change", level, rate);
            } else {
                setQdisc("change", level, "", rate);
            }
        }
    }

    private void addLevel(Classful kind, int major) {
        var level = new Level(kind, major, levels.isEmpty() ? "root" : "parent 1:1");
        String rate = any(RATES);
        setQdisc("add", level, levels.isEmpty() && kind != Classful.MQ ? any(ROOT_EXTRAS) : "", rate);
        if (kind.hasOwnClasses()) {
            setClasses("add", level, rate);
        }
        levels.add(level);
    }

    private void setQdisc(String verb, Level level, String extras, String rate) {
        String qdisc = level.place + " handle " + level.major + ": " + extras + level.kind.qdiscAt(rate);
        plan.tc("qdisc " + verb, device, qdisc, level.label(verb));
    }

    private void setClasses(String verb, Level level, String rate) {
        for (int minor = 1; minor <= (level.major == SHAPER ? 1 : level.kind.classes()); minor++) {
            setClass(verb, level, minor, rate);
        }
    }

    private void setClass(String verb, Level level, int minor, String rate) {
        String address = "parent " + level.major + ": classid " + level.major + ":" + minor + " ";
        plan.tc("class " + verb, device, address + level.kind.classAt(rate, device), level.label(verb));
    }

    /** If the slot that it draws is empty, this fills it instead. */
    private void onLeaf(Consumer<Slot> operation) {
        Slot slot = any(slots);
        if (slot.kind == null) {
            create("add", slot);
        } else {
            operation.accept(slot);
        }
    }

    private void create(String verb, Slot slot) {
        slot.kind = any(Algorithms.all());
        String qdisc = slot.address() + any(EXTRAS) + slot.kind + " " + any(slot.kind.examples());
        plan.tc("qdisc " + verb, device, qdisc, slot.label(verb), new Label("add or replace, by parent", slot.owner));
    }

    private void delete(Slot slot) {
        plan.tc("qdisc delete", device, slot.place, slot.label("delete"));
        slot.kind = null;
    }

    private Level lowest() {
        return levels.get(levels.size() - 1);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
