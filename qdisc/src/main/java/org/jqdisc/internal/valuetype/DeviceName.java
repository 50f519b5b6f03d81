package org.jqdisc.internal.valuetype;

import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * A device that an option names. A user gives its name and the kernel mostly its index, so one has to be looked up.
 *
 * @param name null until it has been looked up, and for a device that has gone
 * @param index 0 until it has been looked up, and for a device that has gone
 */
public record DeviceName(@Nullable String name, int index) {
    public static final Scalar<DeviceName> UNIT = new InWords();

    /** Fills in the half that is missing. */
    public interface Lookup<E extends Exception> {
        DeviceName complete(DeviceName device) throws E;
    }

    /** A unit whose values name devices, directly or in a message that they hold. */
    public interface Holder<T> extends Unit<T> {
        <E extends Exception> T withDevices(T value, Lookup<E> lookup) throws E;
    }

    private static final class InWords implements Scalar<DeviceName>, Holder<DeviceName> {
        @Override
        public String placeholder() {
            return "WORD";
        }

        @Override
        public DeviceName parse(String word) {
            return new DeviceName(word, 0);
        }

        @Override
        public long toWire(DeviceName device) {
            return Integer.toUnsignedLong(device.index);
        }

        @Override
        public DeviceName fromWire(long number) {
            return new DeviceName(null, (int) number);
        }

        @Override
        public String word(DeviceName device) {
            return device.name == null ? "*" : device.name;
        }

        @Override
        public String text(DeviceName device, Style style) {
            return Printable.text(word(device));
        }

        @Override
        public Object json(DeviceName device) {
            return word(device);
        }

        @Override
        public boolean isZero(DeviceName device) {
            return false;
        }

        @Override
        public <E extends Exception> DeviceName withDevices(DeviceName device, Lookup<E> lookup) throws E {
            return lookup.complete(device);
        }
    }
}
