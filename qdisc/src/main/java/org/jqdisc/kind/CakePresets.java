package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Time.MICROSECONDS;

import java.util.Locale;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Choice;
import org.jspecify.annotations.Nullable;

/** The words that stand for settings of {@link Cake}. The kernel sees only the settings. */
final class CakePresets {
    enum Distance {
        DATACENTRE(100),
        LAN(1_000),
        METRO(10_000),
        REGIONAL(30_000),
        INTERNET(100_000),
        OCEANIC(300_000),
        SATELLITE(1_000_000),
        INTERPLANETARY(1_000_000_000);

        private final long micros;

        Distance(long micros) {
            this.micros = micros;
        }

        Values applyTo(Values values) {
            return values.with(Cake.RTT, MICROSECONDS.fromWire(micros));
        }
    }

    enum Encapsulation {
        CONSERVATIVE(48, Cake.Coding.ATM, 0),
        ETHERNET(38, null, 84),
        ETHER_VLAN(4, null, 0),
        DOCSIS(18, Cake.Coding.NONE, 64),
        PPPOE_PTM(30, Cake.Coding.PTM, 0),
        BRIDGED_PTM(22, Cake.Coding.PTM, 0),
        PPPOA_VCMUX(10, Cake.Coding.ATM, 0),
        PPPOA_LLC(14, Cake.Coding.ATM, 0),
        PPPOE_VCMUX(32, Cake.Coding.ATM, 0),
        PPPOE_LLCSNAP(40, Cake.Coding.ATM, 0),
        BRIDGED_VCMUX(24, Cake.Coding.ATM, 0),
        BRIDGED_LLCSNAP(32, Cake.Coding.ATM, 0),
        IPOA_VCMUX(8, Cake.Coding.ATM, 0),
        IPOA_LLCSNAP(16, Cake.Coding.ATM, 0);

        private final long overhead;
        private final Cake.@Nullable Coding coding;
        private final long mpu;

        Encapsulation(long overhead, Cake.@Nullable Coding coding, long mpu) {
            this.overhead = overhead;
            this.coding = coding;
            this.mpu = mpu;
        }

        /** Headers add up, except that the conservative guess stands for all of them. */
        Values applyTo(Values values) {
            long before = this == CONSERVATIVE ? 0 : values.get(Cake.OVERHEAD, 0L);
            Values applied = values.with(Cake.OVERHEAD, before + overhead);
            applied = coding == null ? applied : applied.with(Cake.ATM, coding);
            return mpu == 0 ? applied : applied.with(Cake.MPU, mpu);
        }
    }

    static final Choice<Distance> DISTANCES = byName(Distance.values());
    static final Choice<Encapsulation> ENCAPSULATIONS = byName(Encapsulation.values());

    private CakePresets() {}

    private static <T extends Enum<T>> Choice<T> byName(T[] presets) {
        Choice<T> choice = Choice.of(presets[0], keyword(presets[0]), 0);
        for (int i = 1; i < presets.length; i++) {
            choice = choice.or(presets[i], keyword(presets[i]), i);
        }
        return choice;
    }

    private static String keyword(Enum<?> preset) {
        return preset.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
