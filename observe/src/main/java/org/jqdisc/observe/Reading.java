package org.jqdisc.observe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/**
 * One of a kind's own statistics, as a number in base units.
 *
 * @param name the field's name, ending in the unit where it has one
 * @param index the place in a list, such as cake's tin, or -1
 * @param number a {@code Long} if it is a whole number, which for a counter is unsigned
 * @param state the word for a value that is no number, whose number is then 1
 */
record Reading(
        DeclaredField<?> field,
        String name,
        int index,
        Number number,
        @Nullable String state) {
    private static final String HISTOGRAM = "_histogram";

    /** Histograms are left to those who know their bins. */
    static List<Reading> of(Values values) {
        List<Reading> readings = new ArrayList<>();
        for (DeclaredField<?> field : values.schema().fields()) {
            Object value = values.get(field);
            if (value instanceof List<?> list && !field.name().endsWith(HISTOGRAM)) {
                for (int i = 0; i < list.size(); i++) {
                    readings.add(of(field, i, list.get(i)));
                }
            } else if (value != null && !(value instanceof List)) {
                readings.add(of(field, -1, value));
            }
        }
        return readings;
    }

    static double unsigned(long number) {
        return number < 0 ? number + 0x1p64 : (double) number;
    }

    double value() {
        return field.isCounter() && number instanceof Long whole ? unsigned(whole) : number.doubleValue();
    }

    /** Tells it from the other readings of its node. */
    String key() {
        return index < 0 ? name : name + "." + index;
    }

    private static Reading of(DeclaredField<?> field, int index, Object value) {
        if (value instanceof Duration time) {
            return inUnit(field, "_seconds", index, time.toNanos() / 1e9);
        }
        if (value instanceof Size size) {
            return inUnit(field, "_bytes", index, size.bytes());
        }
        if (value instanceof Rate rate) {
            return inUnit(field, "_bytes_per_second", index, rate.bytesPerSecond());
        }
        if (value instanceof Probability probability) {
            return inUnit(field, "_ratio", index, probability.value());
        }
        if (value instanceof Boolean truth) {
            return inUnit(field, "", index, truth ? 1L : 0L);
        }
        if (value instanceof Number number) {
            return inUnit(field, field.unit() == Count.BYTES ? "_bytes" : "", index, number);
        }
        return new Reading(field, plainName(field), index, 1L, value.toString().toLowerCase(Locale.ROOT));
    }

    private static Reading inUnit(DeclaredField<?> field, String unit, int index, Number number) {
        String name = plainName(field);
        return new Reading(field, name.endsWith(unit) ? name : name + unit, index, number, null);
    }

    private static String plainName(DeclaredField<?> field) {
        String name = field.name().toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
        return name.endsWith("_us") ? name.substring(0, name.length() - "_us".length()) : name;
    }
}
