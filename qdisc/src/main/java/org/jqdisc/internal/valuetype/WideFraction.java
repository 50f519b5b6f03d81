package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Decimals;
import org.jqdisc.unit.Probability;

/** A probability that the kernel reports as a share of the largest 64-bit number. */
public enum WideFraction implements Scalar<Probability> {
    Q64;

    @Override
    public String placeholder() {
        return "PROBABILITY";
    }

    @Override
    public Probability parse(String word) {
        return Probability.parse(word);
    }

    @Override
    public long toWire(Probability value) {
        return value.value() == 1 ? -1 : (long) Math.scalb(value.value(), Long.SIZE - 1) << 1;
    }

    @Override
    public Probability fromWire(long number) {
        return Probability.of(Math.scalb(2.0 * (number >>> 1) + (number & 1), -Long.SIZE));
    }

    @Override
    public String text(Probability value, Style style) {
        return Decimals.general(value.value());
    }

    @Override
    public Object json(Probability value) {
        return value.value();
    }
}
