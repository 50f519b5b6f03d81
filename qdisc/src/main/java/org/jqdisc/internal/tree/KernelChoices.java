package org.jqdisc.internal.tree;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jqdisc.Field;
import org.jqdisc.internal.frame.KindOptions;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.host.KernelClock;
import org.jqdisc.kind.Bfifo;
import org.jqdisc.kind.Cake;
import org.jqdisc.kind.Codel;
import org.jqdisc.kind.CurvyRed;
import org.jqdisc.kind.DrrClass;
import org.jqdisc.kind.Dualpi2;
import org.jqdisc.kind.Dualpi2x;
import org.jqdisc.kind.Ets;
import org.jqdisc.kind.Fq;
import org.jqdisc.kind.FqCodel;
import org.jqdisc.kind.FqPie;
import org.jqdisc.kind.GateEntry;
import org.jqdisc.kind.Gred;
import org.jqdisc.kind.Hhf;
import org.jqdisc.kind.Htb;
import org.jqdisc.kind.HtbClass;
import org.jqdisc.kind.Mqprio;
import org.jqdisc.kind.Netem;
import org.jqdisc.kind.Pfifo;
import org.jqdisc.kind.PfifoHeadDrop;
import org.jqdisc.kind.Pie;
import org.jqdisc.kind.Preemption;
import org.jqdisc.kind.QfqClass;
import org.jqdisc.kind.Sfb;
import org.jqdisc.kind.Sfq;
import org.jqdisc.kind.Taprio;
import org.jqdisc.kind.Tbf;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.unit.Size;

/** What the kernel makes of options where that depends on the device or on other options, and so is not declared. */
final class KernelChoices {
    private static final int ETHERNET = 1;
    private static final int PPP = 512;
    private static final int LOOPBACK = 772;
    private static final long PRIORITIES = 16;
    private static final long TRAFFIC_CLASSES = 16;
    private static final long USUAL_GRED_PRIORITY = 8;

    // Kernels before 6.7 have no bands in fq, so these cannot be its declared defaults.
    private static final List<Long> FQ_PRIOMAP =
            List.of(1L, 2L, 2L, 2L, 1L, 2L, 0L, 0L, 1L, 1L, 1L, 1L, 1L, 1L, 1L, 1L);
    private static final List<Long> FQ_WEIGHTS = List.of(9L << 16, 3L << 16, 1L << 16);

    private static final Set<Field<?>> ON_AT_ZERO =
            Set.of(Fq.MAXRATE, Fq.CE_THRESHOLD, Codel.CE_THRESHOLD, FqCodel.CE_THRESHOLD);
    private static final Set<Field<?>> UNREPORTED =
            Set.of(HtbClass.BURST_CELL, HtbClass.CBURST_CELL, Tbf.BURST_CELL, Tbf.MTU_CELL);

    private final long queueLength;
    private final long frame;

    KernelChoices(Link device) {
        int type = device.hardwareType();
        this.queueLength = device.txQueueLength();
        this.frame = device.mtu() + (type == ETHERNET || type == LOOPBACK ? 14L : type == PPP ? 4L : 0L);
    }

    /** Whether the kernel picks the option at random or by the clock when it is left out. */
    static boolean isArbitrary(Field<?> field) {
        return field == Netem.SEED;
    }

    /** Whether zero is a setting like any other, so that the option is off only where it was never given. */
    static boolean zeroIsOn(Field<?> field) {
        return ON_AT_ZERO.contains(field);
    }

    /** Whether the kernel never reports the field, or reports one value whatever was sent. */
    static boolean isUnreported(Field<?> field) {
        return UNREPORTED.contains(field);
    }

    /** {@code values} are those that were {@code sent}, with the declared defaults added. */
    Values ofQdisc(String kind, Values sent, Values values) {
        return switch (kind) {
            case "cake", "cake_mq" -> sent.has(Cake.OVERHEAD) ? values : values.with(Cake.RAW, true);
            case "pfifo" -> values.withDefault(Pfifo.LIMIT, queueLength);
            case "pfifo_head_drop" -> values.withDefault(PfifoHeadDrop.LIMIT, queueLength);
            case "bfifo" -> values.withDefault(Bfifo.LIMIT, Size.ofBytes(queueLength * frame));
            case "gred" ->
                values.has(Gred.VQ)
                        ? values.withDefault(Gred.PRIO, USUAL_GRED_PRIORITY)
                        : values.withDefault(Gred.LIMIT, Size.ofBytes(queueLength * frame));
            case "htb" -> values.withDefault(Htb.DIRECT_QLEN, queueLength);
            case "sfb" -> inJiffies(Sfb.REHASH, inJiffies(Sfb.DB, values)).withDefault(Sfb.LIMIT, queueLength);
            case "dualpi2", "dualpi2x", "curvy_red" -> ofDualQueue(kind, values);
            case "pie" -> inJiffies(Pie.TUPDATE, values);
            case "ets" -> ofEts(values);
            case "mqprio" -> forEachClass(Mqprio.FP, Preemption.EXPRESS, values);
            case "taprio" ->
                forEachClass(Taprio.FP, Preemption.EXPRESS, forEachClass(Taprio.MAX_SDU, 0L, values))
                        .withDefault(Taprio.CYCLE_TIME, cycleOf(values.get(Taprio.SCHED_ENTRY, List.of())));
            default -> ofFairQueue(kind, values);
        };
    }

    /** {@code qdisc} is the class's own; only a leaf of htb has a priority and a quantum. */
    Values ofClass(KindOptions qdisc, boolean isLeaf, Values values) {
        return switch (qdisc.kind().name()) {
            case "drr" -> values.withDefault(DrrClass.QUANTUM, Size.ofBytes(frame));
            case "qfq" -> values.withDefault(QfqClass.MAXPKT, frame);
            case "htb" -> {
                long share = values.require(HtbClass.RATE).bytesPerSecond()
                        / Math.max(1, qdisc.get(Htb.R2Q).orElse(10L));
                yield isLeaf
                        ? values.withDefault(HtbClass.QUANTUM, Math.max(1000, Math.min(200_000, share)))
                                .with(HtbClass.PRIO, Math.min(7, values.get(HtbClass.PRIO, 0L)))
                        : values.with(HtbClass.QUANTUM, null).with(HtbClass.PRIO, null);
            }
            default -> values;
        };
    }

    private Values ofDualQueue(String kind, Values values) {
        return switch (kind) {
            case "dualpi2" -> values.withDefault(Dualpi2.MEMLIMIT, memoryFor(values.get(Dualpi2.LIMIT, 0L)));
            case "dualpi2x" -> values.withDefault(Dualpi2x.MEMLIMIT, memoryFor(values.get(Dualpi2x.LIMIT, 0L)));
            default ->
                values.has(CurvyRed.STEP_THRESH_TIME)
                        ? values
                        : values.withDefault(CurvyRed.STEP_THRESH, Size.ofBytes(5 * frame));
        };
    }

    private Values ofFairQueue(String kind, Values values) {
        return switch (kind) {
            case "fq" ->
                inJiffies(Fq.REFILL_DELAY, values)
                        .withDefault(Fq.QUANTUM, Size.ofBytes(2 * frame))
                        .withDefault(Fq.INITIAL_QUANTUM, Size.ofBytes(10 * frame))
                        .withDefault(Fq.BANDS, (long) FQ_WEIGHTS.size())
                        .withDefault(Fq.PRIOMAP, FQ_PRIOMAP)
                        .withDefault(Fq.WEIGHTS, FQ_WEIGHTS);
            case "fq_codel" -> values.withDefault(FqCodel.QUANTUM, frame);
            case "fq_pie" -> inJiffies(FqPie.TUPDATE, values).withDefault(FqPie.QUANTUM, Size.ofBytes(frame));
            case "hhf" ->
                inJiffies(Hhf.RESET_TIMEOUT, inJiffies(Hhf.EVICT_TIMEOUT, values))
                        .withDefault(Hhf.QUANTUM, Size.ofBytes(frame));
            case "sfq" ->
                values.withDefault(Sfq.QUANTUM, Size.ofBytes(frame))
                        .with(Sfq.FLOWS, Math.min(values.get(Sfq.FLOWS, 0L), values.get(Sfq.DIVISOR, 0L)));
            default -> values;
        };
    }

    private static Values inJiffies(Field<Duration> field, Values values) {
        Duration time = values.get(field);
        try {
            long jiffy = KernelClock.jiffy().toNanos();
            // The tick's length is itself rounded, as at 300 Hz.
            long jiffies = time == null ? 0 : (long) Math.ceil(time.toNanos() / (jiffy + 1.0));
            return time == null ? values : values.with(field, Duration.ofNanos(jiffies * jiffy));
        } catch (NetlinkException unknownLength) {
            return values;
        }
    }

    private Size memoryFor(long packets) {
        return Size.ofBytes(Math.min(0xFFFFFFFFL, 2 * packets * frame));
    }

    private Values ofEts(Values values) {
        long bands = values.get(Ets.BANDS, 0L);
        return values.with(
                        Ets.QUANTA,
                        padded(values.get(Ets.QUANTA, List.of()), bands - values.get(Ets.STRICT, 0L), frame))
                .with(Ets.PRIOMAP, padded(values.get(Ets.PRIOMAP, List.of()), PRIORITIES, bands - 1));
    }

    /** The kernel has this setting for every class that there could be, given or not. */
    private static <T> Values forEachClass(Field<List<T>> field, T usual, Values values) {
        return values.with(field, padded(values.get(field, List.of()), TRAFFIC_CLASSES, usual));
    }

    private static <T> List<T> padded(List<T> given, long size, T filler) {
        List<T> all = new ArrayList<>(given);
        all.addAll(Collections.nCopies((int) Math.max(0, size - given.size()), filler));
        return List.copyOf(all);
    }

    private static Duration cycleOf(List<GateEntry> entries) {
        return entries.stream().map(GateEntry::interval).reduce(Duration.ZERO, Duration::plus);
    }
}
