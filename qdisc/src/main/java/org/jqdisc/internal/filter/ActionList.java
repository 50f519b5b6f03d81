package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.NUMBER;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.measure.Unit;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** A filter's actions, in words, on the wire and in the output. */
enum ActionList implements Unit<List<Action>> {
    ACTIONS;

    private static final String KEYWORD = "action";

    @Override
    public String placeholder() {
        return "ACTION";
    }

    /** As in tc, the keyword may be left out between two actions. */
    @Override
    public List<Action> read(Words words) {
        List<Action> actions = new ArrayList<>();
        do {
            actions.add(Action.take(words));
        } while (words.take(KEYWORD) || Action.startsWith(words.peek()));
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

    /** Each action is an attribute whose type is its place in the order, from 1. */
    static Payload encode(List<Action> actions, PayloadWriter list) {
        for (int i = 0; i < actions.size(); i++) {
            int mark = list.begin(i + 1);
            actions.get(i).encode(list);
            list.end(mark);
        }
        return list.toPayload();
    }

    static List<Action> decode(Payload list) {
        List<Action> actions = new ArrayList<>();
        for (Attribute entry : list.attributes()) {
            actions.add(Action.decode(entry.payload()));
        }
        return List.copyOf(actions);
    }

    static void print(List<Action> actions, Output out) {
        if (actions.isEmpty()) {
            return;
        }
        out.openArray("actions");
        long order = 1;
        for (Action action : actions) {
            out.openObject(null);
            out.value("order", "\n\taction order {}: ", NUMBER, order++);
            action.print(out);
            out.closeObject();
        }
        out.closeArray();
    }
}
