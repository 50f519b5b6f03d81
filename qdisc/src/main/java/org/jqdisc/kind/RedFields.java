package org.jqdisc.kind;

import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.unit.Probability;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** The fields in which a kind that counts bytes keeps its {@link RedSettings}. */
record RedFields(
        Option<Size> min,
        Option<Size> max,
        Option<Size> averagePacket,
        Option<Long> burst,
        Option<Probability> probability,
        Field<Long> weightShift) {
    RedSettings settings(Values values, Rate bandwidth) {
        return new RedSettings(
                values.require(min).bytes(),
                values.require(max).bytes(),
                values.require(probability).value(),
                values.require(averagePacket).bytes(),
                values.require(burst),
                bandwidth);
    }

    /** Adds to reported values what the kernel does not report, so that they can be sent again. */
    Values withUnreported(Values values) {
        RedSettings settings = behind(values, null);
        return settings == null ? values : with(settings, values);
    }

    /** The same for a kind with an idle table. */
    Values withUnreported(Values values, Field<Long> cellShift, Option<Rate> bandwidth) {
        RedSettings settings = behind(values, values.get(cellShift));
        return settings == null ? values : with(settings, values).withDefault(bandwidth, settings.bandwidth());
    }

    private @Nullable RedSettings behind(Values values, @Nullable Long cellShift) {
        if (!values.has(weightShift) || !values.has(probability)) {
            return null;
        }
        return RedSettings.behind(
                values.require(min).bytes(),
                values.require(max).bytes(),
                false,
                values.require(probability).value(),
                values.require(weightShift),
                cellShift);
    }

    private Values with(RedSettings settings, Values values) {
        return values.withDefault(averagePacket, Size.ofBytes(settings.averagePacket()))
                .withDefault(burst, settings.burst());
    }
}
