package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.LinkSpeed;
import org.jqdisc.internal.text.Words;
import org.jqdisc.unit.Rate;
import org.jspecify.annotations.Nullable;

/** Rates, carried as bytes per second. */
public enum RateUnit implements Scalar<Rate> {
    RATE;

    private static final List<String> DECIMAL = List.of("bit", "Kbit", "Mbit", "Gbit", "Tbit");
    private static final List<String> BINARY = List.of("bit", "Kibit", "Mibit", "Gibit", "Tibit");

    @Override
    public String placeholder() {
        return "RATE";
    }

    @Override
    public Rate parse(String word) {
        return Rate.parse(word);
    }

    /** A percentage is a share of the device's speed. */
    @Override
    public Rate read(Words words) {
        String word = words.argument(placeholder());
        LinkSpeed speed = words.linkSpeed();
        if (speed == null || !word.endsWith("%")) {
            return parse(word);
        }
        return Rate.ofBitsPerSecond(Math.round(Fraction.PERCENT.parse(word).value() * speed.bitsPerSecond()));
    }

    @Override
    public long toWire(Rate value) {
        return value.bytesPerSecond();
    }

    @Override
    public @Nullable Rate fromWire(long number) {
        return number < 0 || number > Rate.MAX.bytesPerSecond() ? null : Rate.ofBytesPerSecond(number);
    }

    /** tc moves to the next unit when that is exact or still leaves four digits. */
    @Override
    public String text(Rate value, Style style) {
        boolean binary = style.has(Style.Flag.IEC);
        List<String> names = binary ? BINARY : DECIMAL;
        long step = binary ? 1024 : 1000;
        long amount = value.bitsPerSecond();
        int unit = 0;
        while (unit < names.size() - 1 && amount >= step && (amount % step == 0 || amount / step >= 1000)) {
            amount /= step;
            unit++;
        }
        return amount + names.get(unit);
    }
}
