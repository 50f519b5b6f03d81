package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Fraction.PERCENT;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Probability;
import org.jspecify.annotations.Nullable;

/** What is irregular about {@link Netem}: keywords of two words, and options that depend on each other. */
final class NetemCode implements KindHooks {
    private static final Probability NEVER = Probability.of(0);
    private static final Probability ALWAYS = Probability.of(1);
    private static final AttributePath DELAY_TABLE = attribute(Netem.TCA_NETEM_DELAY_DIST);
    private static final AttributePath SLOT_TABLE = attribute(Netem.TCA_NETEM_SLOT_DIST);

    @Override
    public @Nullable Values parse(Words words, Values values) {
        if (words.take("lo[ss]") || words.take("dr[op]")) {
            return parseLoss(words, values);
        }
        if (words.take("sl[ot]")) {
            Option<?> first = words.take("distribution") ? Netem.SLOT_DISTRIBUTION : Netem.SLOT_MIN;
            return OptionWords.readValue(first, words, values);
        }
        if (words.take("g[ap]")) {
            // Typed, zero asks for the default. Reported, it means that nothing is reordered.
            Values read = OptionWords.readValue(Netem.GAP, words, values);
            return isSet(read, Netem.GAP) ? read : read.with(Netem.GAP, null);
        }
        return null;
    }

    @Override
    public Values complete(Values given) {
        Values values = withoutLeftovers(given);
        if (values.has(Netem.DISTRIBUTION) && !(isSet(values, Netem.DELAY) && isSet(values, Netem.JITTER))) {
            throw new IllegalArgumentException("distribution shapes the jitter of a delay; add \"delay TIME JITTER\"");
        }
        return completeSlots(completeLoss(completeReordering(values)));
    }

    @Override
    public void encode(Values values, OptionWriter out) {
        if (values.has(Netem.REORDER_CORRELATION) || values.has(Netem.CORRUPT_CORRELATION)) {
            out.include(Netem.CORRELATIONS);
        }
        Probability whenBad = values.get(Netem.LOSS_WHEN_BAD);
        if (whenBad != null) {
            out.put(deliveryWhenBad(), PERCENT.toWire(ALWAYS) - PERCENT.toWire(whenBad));
        }
        putTable(values.get(Netem.DISTRIBUTION), DELAY_TABLE, out);
        putTable(values.get(Netem.SLOT_DISTRIBUTION), SLOT_TABLE, out);
    }

    @Override
    public Values decode(Values values, OptionReader in) {
        Long delivery = in.get(deliveryWhenBad());
        Values read = delivery == null
                ? values
                : values.with(Netem.LOSS_WHEN_BAD, PERCENT.fromWire(PERCENT.toWire(ALWAYS) - delivery));
        return isSet(values, Netem.SLOT_JITTER)
                ? read.with(Netem.SLOT_MIN, null).with(Netem.SLOT_MAX, null)
                : read.with(Netem.SLOT_DELAY, null).with(Netem.SLOT_JITTER, null);
    }

    @Override
    public void print(Values values, Output out) {
        NetemOutput.print(values, out);
    }

    @Override
    public List<String> words(Values given) {
        Values values = withoutLeftovers(given);
        List<String> words = new ArrayList<>(
                OptionWords.write(values.with(Netem.SLOT_PACKETS, null).with(Netem.SLOT_BYTES, null)));
        if (values.has(Netem.SLOT_JITTER)) {
            // The kernel does not report its table.
            values = values.withDefault(Netem.SLOT_DISTRIBUTION, Distributions.UNIFORM);
        }
        for (Option<?> option :
                List.of(Netem.SLOT_DISTRIBUTION, Netem.SLOT_PACKETS, Netem.SLOT_BYTES, Netem.LOSS_P13, Netem.LOSS_P)) {
            if (values.has(option)) {
                words.addAll(Lexer.split(option.name()));
                words.addAll(OptionWords.valueWords(option, values));
            }
        }
        return words;
    }

    @Override
    public boolean isInEffect(Field<?> table, Values values) {
        return table == Netem.DISTRIBUTION
                ? isSet(values, Netem.JITTER)
                : isSet(values, Netem.SLOT_MAX) || isSet(values, Netem.SLOT_MIN) || isSet(values, Netem.SLOT_JITTER);
    }

    /** Whether the option has a value other than zero. */
    static <T> boolean isSet(Values values, Option<T> option) {
        T value = values.get(option);
        return value != null && !values.schema().declared(option).unit().isZero(value);
    }

    private static Values parseLoss(Words words, Values values) {
        if (words.take("state")) {
            return OptionWords.readValue(Netem.LOSS_P13, words, values);
        }
        if (words.take("gemodel")) {
            return OptionWords.readValue(Netem.LOSS_P, words, values);
        }
        if (!words.take("random") && words.hasNext() && !words.nextIsNumber()) {
            throw new IllegalArgumentException("loss: " + Printable.quote(words.peek())
                    + " is no model; use a percentage, random, state or gemodel");
        }
        return OptionWords.readValue(Netem.LOSS, words, values);
    }

    /** A change resets gap and loss but keeps reorder and ecn, which then do nothing and could not be typed. */
    private static Values withoutLeftovers(Values values) {
        if (!values.has(Netem.GAP) || !values.has(Netem.LOSS)) {
            return values;
        }
        boolean reordersNothing = !isSet(values, Netem.GAP) && isSet(values, Netem.REORDER);
        Values kept = reordersNothing ? values.with(Netem.REORDER, NEVER) : values;
        return lossModels(values) == 0 ? kept.with(Netem.ECN, null) : kept;
    }

    private static Values completeReordering(Values values) {
        if (!isSet(values, Netem.REORDER)) {
            if (isSet(values, Netem.GAP)) {
                throw new IllegalArgumentException("gap only applies to reordering; add \"reorder PERCENT\"");
            }
            return values;
        }
        if (!isSet(values, Netem.DELAY)) {
            throw new IllegalArgumentException("packets are reordered by skipping the delay; add \"delay TIME\"");
        }
        return values.withDefault(Netem.GAP, 1L);
    }

    private static Values completeLoss(Values values) {
        if (lossModels(values) > 1) {
            throw new IllegalArgumentException("loss is given by more than one model; keep one");
        }
        if (lossModels(values) == 0 && isSet(values, Netem.ECN)) {
            throw new IllegalArgumentException("ecn marks packets in place of a loss; add \"loss PERCENT\"");
        }
        if (values.has(Netem.LOSS_P13)) {
            return values.withDefault(Netem.LOSS_P31, complement(values.require(Netem.LOSS_P13)))
                    .withDefault(Netem.LOSS_P23, ALWAYS);
        }
        return values.has(Netem.LOSS_P)
                ? values.withDefault(Netem.LOSS_R, complement(values.require(Netem.LOSS_P)))
                : values;
    }

    private static Values completeSlots(Values values) {
        Duration least = values.get(Netem.SLOT_MIN);
        if (values.has(Netem.SLOT_DISTRIBUTION) && !(values.has(Netem.SLOT_DELAY) && values.has(Netem.SLOT_JITTER))) {
            throw new IllegalArgumentException("slot distribution needs two times; add DELAY JITTER after its name");
        }
        if (least == null) {
            if (!values.has(Netem.SLOT_JITTER) && (values.has(Netem.SLOT_PACKETS) || values.has(Netem.SLOT_BYTES))) {
                throw new IllegalArgumentException("packets and bytes limit a slot; add \"slot TIME\" before them");
            }
            return values;
        }
        if (values.get(Netem.SLOT_MAX, least).compareTo(least) < 0) {
            throw new IllegalArgumentException("slot: the second time is less than the first; swap them");
        }
        return values.withDefault(Netem.SLOT_MAX, least);
    }

    private static int lossModels(Values values) {
        return (isSet(values, Netem.LOSS) ? 1 : 0)
                + (values.has(Netem.LOSS_P13) ? 1 : 0)
                + (values.has(Netem.LOSS_P) ? 1 : 0);
    }

    private static Probability complement(Probability chance) {
        return PERCENT.toWire(chance) == PERCENT.toWire(ALWAYS) ? NEVER : Probability.of(1 - chance.value());
    }

    /** The kernel takes h, where the user gives 1-h. */
    private static Slot deliveryWhenBad() {
        return Netem.TWO_STATES.u32(8);
    }

    private static void putTable(@Nullable String distribution, AttributePath block, OptionWriter out) {
        if (distribution != null) {
            PayloadWriter table = out.newWriter();
            for (short entry : Distributions.table(distribution)) {
                table.u16(Short.toUnsignedInt(entry));
            }
            out.put(block, table.toPayload());
        }
    }
}
