package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.internal.valuetype.Scalar;

/** Finds the options that a qdisc kept from before, although a request left them out. */
public final class RetainedOptions {
    /** The kernel rounds some values to its own steps, so a default may read back a little off. */
    private static final double ROUNDING = 0.01;

    private RetainedOptions() {}

    /** The words for each option that was not sent and is known not to be at its default. */
    public static List<String> words(KindOptions given, KindOptions now) {
        if (!given.kind().equals(now.kind())) {
            return List.of();
        }
        Schema schema = given.values().schema();
        Values sent = schema.complete(given.values());
        Values kept = schema.empty();
        for (DeclaredField<?> field : schema.fields()) {
            if (field.isSettable() && !sent.has(field)) {
                kept = keepUnlessDefault(field, now.values(), kept);
            }
        }
        return OptionWords.write(kept);
    }

    private static <T> Values keepUnlessDefault(DeclaredField<T> field, Values now, Values kept) {
        T value = now.get(field);
        return value == null || mayBeDefault(field, value) ? kept : kept.with(field, value);
    }

    private static <T> boolean mayBeDefault(DeclaredField<T> field, T value) {
        T usual = field.defaultValue();
        if (usual == null) {
            Display.Omit omit = field.display().omit();
            boolean zeroMeansOff = omit == Display.Omit.ZERO || omit == Display.Omit.ZERO_IN_TEXT;
            return !zeroMeansOff || field.unit().isZero(value);
        }
        if (field.unit() instanceof Scalar<T> scalar) {
            return Math.abs(scalar.toWire(value) - scalar.toWire(usual)) <= ROUNDING * Math.abs(scalar.toWire(usual));
        }
        return value.equals(usual);
    }
}
