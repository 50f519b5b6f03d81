package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterAction;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Culprit;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** A filter's actions, in words, on the wire and in the output. */
public final class ActionList
        implements Repeatable<List<Action>>, DeviceName.Holder<List<Action>>, Codec<List<Action>> {
    private static final int TCA_ACT_MAX_PRIO = 32;

    private static final String KEYWORD = "action";

    private final AttributePath path;

    public ActionList(AttributePath path) {
        this.path = path;
    }

    @Override
    public String placeholder() {
        return "ACTION";
    }

    @Override
    public List<Action> read(Words words) {
        return take(words, true);
    }

    /** As in tc, the keyword may be left out between two actions. */
    public static List<Action> take(Words words, boolean ofFilter) {
        List<Action> actions = new ArrayList<>();
        do {
            actions.add(Action.take(words, ofFilter));
        } while (words.take(KEYWORD) || Actions.startsAnAction(words.peek()));
        return actions;
    }

    /** Checks how many actions a request names that is about nothing else. */
    public static <T> List<T> atLeastOne(List<T> actions) {
        if (actions.isEmpty() || actions.size() > TCA_ACT_MAX_PRIO) {
            throw new IllegalArgumentException(
                    "there are " + actions.size() + " actions; give 1 to " + TCA_ACT_MAX_PRIO + " at a time");
        }
        return actions;
    }

    @Override
    public List<String> write(List<Action> actions) {
        List<String> words = new ArrayList<>();
        for (Action action : actions) {
            if (!words.isEmpty()) {
                words.add(KEYWORD);
            }
            words.addAll(action.words());
        }
        return words;
    }

    @Override
    public List<Action> checked(List<Action> actions) {
        if (actions.size() > TCA_ACT_MAX_PRIO) {
            throw new IllegalArgumentException(
                    "there are " + actions.size() + " actions; a filter runs at most " + TCA_ACT_MAX_PRIO);
        }
        return List.copyOf(actions);
    }

    @Override
    public List<Action> join(List<Action> earlier, List<Action> more) {
        List<Action> all = new ArrayList<>(earlier);
        all.addAll(more);
        return checked(all);
    }

    @Override
    public boolean holdsMessages() {
        return true;
    }

    @Override
    public <E extends Exception> List<Action> withDevices(List<Action> actions, DeviceName.Lookup<E> lookup) throws E {
        List<Action> found = new ArrayList<>();
        for (Action action : actions) {
            found.add(action.withDevices(lookup));
        }
        return List.copyOf(found);
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(path);
    }

    @Override
    public void write(List<Action> actions, Values all, OptionWriter out) {
        PayloadWriter list = out.newWriter();
        encode(actions, list);
        out.put(path, list.toPayload());
    }

    @Override
    public @Nullable List<Action> read(OptionReader in, Values earlier) {
        Payload list = in.get(path);
        return list == null ? null : decode(list, true);
    }

    /** Each action is an attribute whose type is its place in the order, from 1. */
    public static void encode(List<Action> actions, PayloadWriter list) {
        for (int i = 0; i < actions.size(); i++) {
            int mark = list.begin(i + 1);
            actions.get(i).encode(list);
            list.end(mark);
        }
    }

    public static List<Action> decode(Payload list, boolean ofFilter) {
        List<Action> actions = new ArrayList<>();
        for (Attribute entry : list.attributes()) {
            actions.add(Action.decode(entry.payload(), ofFilter));
        }
        return List.copyOf(actions);
    }

    @Override
    public @Nullable String innerOptionAt(Culprit culprit, OptionReader sent) {
        for (Attribute entry : requireNonNull(sent.get(path)).attributes()) {
            var envelope = new OptionReader(Layout.attributes(), entry.payload());
            Payload options = envelope.get(Action.TCA_ACT_OPTIONS);
            if (options != null && culprit.isIn(options)) {
                return Action.decode(entry.payload(), true).values().schema().optionAt(culprit, options);
            }
        }
        return null;
    }

    /** Prints a filter's actions, and ends their last line. */
    public static void print(List<Action> actions, Output out) {
        if (!actions.isEmpty()) {
            print(actions, 1, true, out);
            out.text("\n");
        }
    }

    /** Prints actions that stand by themselves, numbered from {@code first}. */
    public static void printAlone(List<? extends FilterAction> actions, long first, Output out) {
        print(actions, first, false, out);
    }

    private static void print(List<? extends FilterAction> actions, long first, boolean ofFilter, Output out) {
        out.openArray("actions");
        for (int i = 0; i < actions.size(); i++) {
            out.openObject(null);
            out.value("order", (i == 0 ? "" : "\n") + "\n\taction order {}: ", NUMBER, first + i);
            ((Action) actions.get(i)).print(ofFilter, out);
            out.closeObject();
        }
        out.closeArray();
    }
}
