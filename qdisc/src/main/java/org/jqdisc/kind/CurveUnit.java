package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;

import java.time.Duration;
import java.util.List;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.unit.Rate;

/** A {@link ServiceCurve} in words: by its slopes, or by the delay that a unit of work may suffer. */
enum CurveUnit implements Unit<ServiceCurve> {
    CURVE;

    private static final long MAX_FIELD = 0xFFFFFFFFL;
    private static final long MICROSECONDS_PER_SECOND = 1_000_000;
    private static final Rate NO_RATE = Rate.ofBytesPerSecond(0);

    @Override
    public String placeholder() {
        return "CURVE";
    }

    @Override
    public ServiceCurve read(Words words) {
        if (List.of("m", "m1", "d", "m2").contains(words.peek())) {
            Rate first = words.take("m[1]") ? RateUnit.RATE.read(words) : NO_RATE;
            Duration length = words.take("d") ? Time.MICROSECONDS.read(words) : Duration.ZERO;
            return new ServiceCurve(first, length, lastingRate("m[2]", words));
        }
        long work = words.take("u[max]") ? SIZE.read(words).bytes() : 0;
        long delay = words.take("d[max]") ? Time.MICROSECONDS.toWire(Time.MICROSECONDS.read(words)) : 0;
        return sendingWithin(work, delay, lastingRate("r[ate]", words));
    }

    @Override
    public ServiceCurve checked(ServiceCurve curve) {
        long fastest = Math.max(curve.m1().bytesPerSecond(), curve.m2().bytesPerSecond());
        if (fastest == 0) {
            throw new IllegalArgumentException("the curve never sends; give it a rate above 0");
        }
        if (fastest > MAX_FIELD) {
            throw new IllegalArgumentException("the curve reaches " + Rate.ofBytesPerSecond(fastest)
                    + ", which is out of range; use at most 34359Mbit");
        }
        long length = Time.MICROSECONDS.toWire(curve.d());
        if (length < 0 || length > MAX_FIELD) {
            throw new IllegalArgumentException(
                    "the first slope lasts " + Times.exact(curve.d()) + ", which is out of range; use 0s to 4294s");
        }
        return curve;
    }

    @Override
    public List<String> write(ServiceCurve curve) {
        return List.of(
                "m1",
                curve.m1().toString(),
                "d",
                Times.exact(curve.d()),
                "m2",
                curve.m2().toString());
    }

    private static Rate lastingRate(String keyword, Words words) {
        if (!words.take(keyword)) {
            throw new IllegalArgumentException("the curve is incomplete; use \"[[m1 RATE] d TIME] m2 RATE\" or "
                    + "\"[[umax BYTES] dmax TIME] rate RATE\"");
        }
        return RateUnit.RATE.read(words);
    }

    /** The curve that has sent {@code bytes} after {@code micros}: by a fast start, or else by a late one. */
    private static ServiceCurve sendingWithin(long bytes, long micros, Rate rate) {
        if (bytes > MAX_FIELD) {
            throw new IllegalArgumentException("umax is out of range; use at most " + MAX_FIELD + "b");
        }
        if (micros == 0 && bytes != 0) {
            throw new IllegalArgumentException("umax needs a time in which to send it; add \"dmax TIME\" after it");
        }
        long scaled = bytes * MICROSECONDS_PER_SECOND;
        long needed = bytes == 0 ? 0 : (scaled - 1) / micros + 1;
        if (needed > rate.bytesPerSecond()) {
            return new ServiceCurve(Rate.ofBytesPerSecond(needed), Time.MICROSECONDS.fromWire(micros), rate);
        }
        long sending = bytes == 0 ? 0 : scaled / rate.bytesPerSecond();
        return new ServiceCurve(NO_RATE, Time.MICROSECONDS.fromWire(micros - sending), rate);
    }
}
