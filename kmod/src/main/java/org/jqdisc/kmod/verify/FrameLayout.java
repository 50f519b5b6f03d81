package org.jqdisc.kmod.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Input;
import org.jqdisc.model.Options;

/**
 * Where each thing is in a frame: the 64-bit words that describe one event and the state after it. A trace carries the
 * words that differ from the frame before, each as a 16-bit index and a value, and last the hook.
 */
@SuppressWarnings("EnumOrdinal") // the ordinals are the values in C
record FrameLayout(List<String> optionNames, List<State.Member> members) {
    static final int ENTRY_BYTES = Short.BYTES + Long.BYTES;

    static final int HOOK = 0;
    static final int RESULT = 1;
    static final int PLACED_QUEUE = 2;
    static final int PLACED_NOTE = 3;
    static final int GENERATOR = 4;
    static final int INPUTS = 5;
    static final int OPTIONS = INPUTS + Input.values().length;

    /** In place of a hook: a new qdisc. */
    static final int CREATE = Hook.values().length;

    /** In place of a hook: the core's counters have jumped to where they are about to wrap. */
    static final int AGE = CREATE + 1;

    private static final int HAS = 1;
    private static final int GIVEN = 2;

    static FrameLayout of(Algorithm algorithm) {
        return new FrameLayout(
                COption.of(algorithm.kind()).stream().map(COption::name).toList(),
                State.membersOf(algorithm.newModel()));
    }

    static int wordOf(Input input) {
        return INPUTS + input.ordinal();
    }

    /** The second of an option's two words, after its value. */
    static long flags(Options options, String name) {
        return (options.has(name) ? HAS : 0) | (options.given(name) ? GIVEN : 0);
    }

    /** The options as {@code check} left them. */
    int checkedOptions() {
        return OPTIONS + 2 * optionNames.size();
    }

    int state() {
        return checkedOptions() + 2 * optionNames.size();
    }

    /** The size of each member in C. */
    int sizes() {
        return state() + members.size();
    }

    int length() {
        return sizes() + members.size();
    }

    Options options(long[] frame) {
        var options = new Options(optionNames);
        int word = OPTIONS;
        for (String name : optionNames) {
            options.restore(name, frame[word], (frame[word + 1] & HAS) != 0, (frame[word + 1] & GIVEN) != 0);
            word += 2;
        }
        return options;
    }

    /** The indices by their names in C. */
    Map<String, Integer> words() {
        Map<String, Integer> words = new LinkedHashMap<>();
        words.put("HOOK", HOOK);
        words.put("RESULT", RESULT);
        words.put("PLACED_QUEUE", PLACED_QUEUE);
        words.put("PLACED_NOTE", PLACED_NOTE);
        words.put("GENERATOR", GENERATOR);
        for (Input input : Input.values()) {
            words.put(input.name(), wordOf(input));
        }
        words.put("OPTIONS", OPTIONS);
        words.put("CHECKED_OPTIONS", checkedOptions());
        words.put("STATE", state());
        words.put("SIZES", sizes());
        words.put("END", length());
        return words;
    }
}
