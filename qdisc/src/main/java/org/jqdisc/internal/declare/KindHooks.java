package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The code that an irregular qdisc, filter or action adds to its declaration. Each step does nothing unless it is
 * overridden. What the user got wrong is an {@link IllegalArgumentException}; the caller adds the kind's name.
 */
public interface KindHooks {
    KindHooks NONE = new KindHooks() {};

    /** Has the first look at each keyword. Returns null, having taken no word, to leave it to the declaration. */
    default @Nullable Values parse(Words words, Values values) {
        return null;
    }

    /** Checks the rules that span options, and fills in values that derive from others, before encoding. */
    default Values complete(Values values) {
        return values;
    }

    /** Writes what has no slot, after the declaration has written what has one. */
    default void encode(Values values, OptionWriter out) {}

    /** Reads what has no slot, after the declaration has read what has one. It never throws on odd bytes. */
    default Values decode(Values values, OptionReader in) {
        return values;
    }

    default void print(Values values, Output out) {
        values.printAll(out);
    }

    /** The words that parse back to these values. */
    default List<String> words(Values values) {
        return OptionWords.write(values);
    }

    /**
     * Adds what the kernel derives from other options or from the device, to values that have their declared defaults.
     *
     * @param sent what the request itself held
     */
    default Values asInstalled(Values values, Values sent, Surroundings surroundings) {
        return values;
    }

    /** Whether these options are a change that completes a qdisc, rather than one that replaces its settings. */
    default boolean isAmendment(Values values) {
        return false;
    }

    /** The changes that a qdisc with these reported values needs after it is created, in the kernel's order. */
    default List<Values> amendments(Values reported) {
        return List.of();
    }

    /** Whether an option that the kernel does not report would make a difference to a qdisc with these values. */
    default boolean isInEffect(Field<?> unreported, Values values) {
        return true;
    }

    /** The changes that let traffic pass through a qdisc that is made again without knowing its unreported options. */
    default List<Values> amendmentsIfUnknown(Values reported) {
        return List.of();
    }

    /** What these values would do to traffic that is unlikely to be meant, each with its remedy. */
    default List<String> pitfalls(Values values, Placement placement) {
        return List.of();
    }

    /** For a kind with classes: what becomes of packets that a filter sends to this one, or null if it takes them. */
    default @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
        return null;
    }
}
