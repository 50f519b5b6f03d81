package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.MASK;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Surroundings;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Rate;
import org.jspecify.annotations.Nullable;

/** What is irregular about {@link Cake}: words that set several options, in the order in which they are typed. */
final class CakeCode implements KindHooks {
    private static final Rate NO_LIMIT = Rate.ofBytesPerSecond(0);
    private static final AttributePath RAW = attribute(Cake.TCA_CAKE_RAW);
    private static final Slot TARGET = attribute(Cake.TCA_CAKE_TARGET).u32();
    private static final long TARGETS_PER_RTT = 20;

    @Override
    public @Nullable Values parse(Words words, Values values) {
        if (words.take("bandwidth")) {
            // tc prints "bandwidth unlimited", so people type it. To tc, a rate of zero is one left out.
            if (!words.peek().equals("unlimited")) {
                Values read = OptionWords.readValue(Cake.BANDWIDTH, words, values.with(Cake.AUTORATE, false));
                return NO_LIMIT.equals(read.get(Cake.BANDWIDTH)) ? read.with(Cake.BANDWIDTH, null) : read;
            }
        }
        if (words.take("unlimited")) {
            return values.with(Cake.BANDWIDTH, NO_LIMIT).with(Cake.AUTORATE, false);
        }
        if (words.take("raw")) {
            return values.with(Cake.RAW, true).with(Cake.ATM, Cake.Coding.NONE).with(Cake.OVERHEAD, 0L);
        }
        if (CakePresets.DISTANCES.keywords().contains(words.peek())) {
            return CakePresets.DISTANCES.read(words).applyTo(values);
        }
        if (CakePresets.ENCAPSULATIONS.keywords().contains(words.peek())) {
            return CakePresets.ENCAPSULATIONS.read(words).applyTo(values);
        }
        // The kernel has long done by itself what this word asked for.
        return words.take("via-ethernet") ? values : null;
    }

    @Override
    public Values complete(Values given) {
        Values values = given.has(Cake.BANDWIDTH) ? given.withDefault(Cake.AUTORATE, false) : given;
        long most = values.schema().declared(Cake.OVERHEAD).wireGreatest();
        if (values.get(Cake.OVERHEAD, 0L) > most) {
            throw new IllegalArgumentException(
                    "the overheads add up to " + values.get(Cake.OVERHEAD) + " bytes; use at most " + most);
        }
        return values.get(Cake.RAW, false)
                ? values.withDefault(Cake.ATM, Cake.Coding.NONE).withDefault(Cake.OVERHEAD, 0L)
                : values;
    }

    @Override
    public Values asInstalled(Values values, Values sent, Surroundings surroundings) {
        // With autorate, the kernel reports its estimate in place of the bandwidth that it was given.
        Values steady = values.get(Cake.AUTORATE, false) ? values.with(Cake.BANDWIDTH, null) : values;
        return sent.has(Cake.OVERHEAD) ? steady : steady.with(Cake.RAW, true);
    }

    @Override
    public void encode(Values values, OptionWriter out) {
        if (values.get(Cake.RAW, false)) {
            out.put(RAW.u32(), 0);
        }
        if (values.has(Cake.RTT)) {
            out.put(TARGET, Math.max(1, MICROSECONDS.toWire(values.require(Cake.RTT)) / TARGETS_PER_RTT));
        }
    }

    @Override
    public Values decode(Values values, OptionReader in) {
        return values.with(Cake.RAW, in.get(RAW) != null);
    }

    @Override
    public void print(Values values, Output out) {
        if (NO_LIMIT.equals(values.get(Cake.BANDWIDTH))) {
            out.word("bandwidth", "bandwidth {} ", "unlimited");
        }
        boolean goesWithoutSaying = values.get(Cake.RAW, false) && values.get(Cake.ATM) == Cake.Coding.NONE;
        (goesWithoutSaying ? values.with(Cake.ATM, null) : values).printAll(out);
        if (values.has(Cake.FWMARK)) {
            out.json("fwmark", MASK.word(values.require(Cake.FWMARK)));
        }
    }

    @Override
    public List<String> words(Values values) {
        boolean unlimited = NO_LIMIT.equals(values.get(Cake.BANDWIDTH));
        return OptionWords.write(unlimited ? values.with(Cake.BANDWIDTH, null).with(Cake.UNLIMITED, true) : values);
    }
}
