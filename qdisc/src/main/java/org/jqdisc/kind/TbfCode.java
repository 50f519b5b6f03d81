package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.FullFrames;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.ratetable.TokenBucket;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** What is irregular about {@link Tbf}: the kernel takes sizes but reports times, and knows no latency. */
final class TbfCode implements KindHooks {
    private static final Size NOTHING = Size.ofBytes(0);
    private static final long MAX_U32 = 0xFFFFFFFFL;
    private static final double MICROS_PER_SECOND = 1e6;
    private static final double TICKS_PER_MICRO = Ticks.PER_SECOND / MICROS_PER_SECOND;
    private static final Slot BURST_BYTES = attribute(Tbf.TCA_TBF_BURST).u32();
    private static final Slot MTU_BYTES = attribute(Tbf.TCA_TBF_PBURST).u32();

    @Override
    public Values complete(Values values) {
        boolean hasLimit = values.get(Tbf.LIMIT, NOTHING).bytes() != 0;
        boolean hasLatency = !values.get(Tbf.LATENCY, Duration.ZERO).isZero();
        if (hasLimit == hasLatency) {
            throw new IllegalArgumentException(
                    hasLimit
                            ? "limit and latency both set the size of the queue; give only one"
                            : "the queue has no size; add \"limit BYTES\" or \"latency TIME\"");
        }
        if (peakRate(values) != null && values.get(Tbf.MTU, NOTHING).bytes() == 0) {
            throw new IllegalArgumentException("peakrate needs a bucket of its own; add \"mtu BYTES\"");
        }
        return hasLimit ? values : values.with(Tbf.LIMIT, limitFor(values.require(Tbf.LATENCY), values));
    }

    @Override
    public void encode(Values values, OptionWriter out) {
        Rate rate = values.require(Tbf.RATE);
        Size burst = values.require(Tbf.BURST);
        if (burst.bytes() <= MAX_U32) {
            out.put(BURST_BYTES, burst.bytes());
            rate = narrowed(rate);
        }
        Tbf.SUSTAINED.write(rate, "burst", burst, accounting(values, Tbf.BURST_CELL), out);
        Rate peak = peakRate(values);
        if (peak != null) {
            Size mtu = values.require(Tbf.MTU);
            out.put(MTU_BYTES, mtu.bytes());
            Tbf.PEAK.write(narrowed(peak), "mtu", mtu, accounting(values, Tbf.MTU_CELL), out);
        }
    }

    @Override
    public Values decode(Values values, OptionReader in) {
        Rate peak = peakRate(values);
        return values.with(
                        Tbf.BURST, size(in.get(BURST_BYTES), values.get(Tbf.BURST_TICKS), values.get(Tbf.RATE), values))
                .with(Tbf.PEAKRATE, peak)
                .with(Tbf.MTU, size(in.get(MTU_BYTES), values.get(Tbf.MTU_TICKS), peak, values));
    }

    @Override
    public List<String> pitfalls(Values values, Placement placement) {
        List<String> pitfalls = new ArrayList<>(0);
        for (Option<Size> size :
                peakRate(values) == null ? List.of(Tbf.BURST, Tbf.LIMIT) : List.of(Tbf.BURST, Tbf.MTU, Tbf.LIMIT)) {
            pitfalls.addAll(FullFrames.pitfalls(size, values, placement.frame(), "is dropped"));
        }
        return pitfalls;
    }

    @Override
    public void print(Values values, Output out) {
        Rate rate = values.get(Tbf.RATE);
        if (rate == null || rate.bytesPerSecond() == 0 || !values.has(Tbf.MTU_TICKS)) {
            values.print(out, Tbf.RATE, Tbf.LIMIT);
            return;
        }
        boolean details = out.style().has(Style.Flag.DETAILS);
        values.print(out, Tbf.RATE);
        printBucket("burst", Tbf.BURST, Tbf.BURST_TICKS, values, out);
        double latency = wait(rate, Tbf.BURST_TICKS, values);
        Rate peak = peakRate(values);
        if (peak != null) {
            values.print(out, Tbf.PEAKRATE);
            printBucket(details ? "mtu" : "minburst", Tbf.MTU, Tbf.MTU_TICKS, values, out);
            latency = Math.max(latency, wait(peak, Tbf.MTU_TICKS, values));
        }
        if (latency >= 0) {
            out.value("lat", "lat {} ", MICROSECONDS, MICROSECONDS.fromWire((long) latency));
        }
        if (latency < 0 || out.style().has(Style.Flag.RAW)) {
            values.print(out, Tbf.LIMIT);
        }
        values.print(out, Tbf.OVERHEAD);
        if (details || values.get(Tbf.LINKLAYER) == LinkLayer.ATM) {
            values.print(out, Tbf.LINKLAYER);
        }
    }

    /** Shows the bucket as tc does: with the overhead and framing that the kernel added. */
    private static void printBucket(String name, Option<Size> bucket, Field<Long> depth, Values values, Output out) {
        long ticks = values.require(depth);
        Size size = Size.ofBytes(accounting(values, Tbf.BURST_CELL)
                .onWire(values.get(bucket, NOTHING).bytes()));
        if (out.style().has(Style.Flag.DETAILS)) {
            // The kernel keeps no table, so its cell is always one byte.
            out.word(name, name + " {} ", SIZE.text(size, out.style()) + "/1");
            out.value(depth == Tbf.BURST_TICKS ? "mpu" : null, "mpu {} ", SIZE, values.get(Tbf.MPU, NOTHING));
        } else {
            out.value(name, name + " {} ", SIZE, size);
        }
        if (out.style().has(Style.Flag.RAW)) {
            out.text(Ticks.raw(ticks) + " ");
            out.json(depth.name(), Long.toHexString(ticks));
        }
    }

    /** The microseconds that a full queue takes to drain, after a full bucket has been spent. */
    private static double wait(Rate rate, Field<Long> depth, Values values) {
        double seconds = (double) values.get(Tbf.LIMIT, NOTHING).bytes() / rate.bytesPerSecond();
        return MICROS_PER_SECOND * seconds - values.require(depth) / TICKS_PER_MICRO;
    }

    private static Size limitFor(Duration latency, Values values) {
        double limit = sentWithin(latency, values.require(Tbf.RATE), values.require(Tbf.BURST));
        Rate peak = peakRate(values);
        if (peak != null) {
            limit = Math.min(limit, sentWithin(latency, peak, values.require(Tbf.MTU)));
        }
        if ((long) limit > MAX_U32) {
            throw new IllegalArgumentException("latency " + MICROSECONDS.word(latency)
                    + " needs a queue of 4Gb or more; lower latency, rate or burst");
        }
        return Size.ofBytes((long) limit);
    }

    private static double sentWithin(Duration time, Rate rate, Size bucket) {
        return rate.bytesPerSecond() * (double) MICROSECONDS.toWire(time) / MICROS_PER_SECOND + bucket.bytes();
    }

    private static @Nullable Size size(@Nullable Long bytes, @Nullable Long ticks, @Nullable Rate rate, Values values) {
        if (bytes != null) {
            return Size.ofBytes(bytes);
        }
        if (ticks == null || rate == null || rate.bytesPerSecond() == 0) {
            return null;
        }
        return new SendingTime(rate, accounting(values, Tbf.BURST_CELL)).sizeThatTakes(ticks);
    }

    private static @Nullable Rate peakRate(Values values) {
        Rate peak = values.get(Tbf.PEAKRATE);
        return peak == null || peak.bytesPerSecond() == 0 ? null : peak;
    }

    /** Beside a size in bytes the kernel ignores the ticks, which tc works out from the 32-bit rate. */
    private static Rate narrowed(Rate rate) {
        return Rate.ofBytesPerSecond(Math.min(rate.bytesPerSecond(), MAX_U32));
    }

    private static TokenBucket.Accounting accounting(Values values, Option<Long> cell) {
        return new TokenBucket.Accounting(
                values.get(Tbf.OVERHEAD, 0L),
                values.get(Tbf.MPU, NOTHING).bytes(),
                values.get(Tbf.MTU, NOTHING).bytes(),
                values.get(cell),
                values.get(Tbf.LINKLAYER, LinkLayer.ETHERNET));
    }
}
