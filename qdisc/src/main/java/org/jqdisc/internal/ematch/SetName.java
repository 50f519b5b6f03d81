package org.jqdisc.internal.ematch;

import org.jqdisc.internal.valuetype.DeviceName;
import org.jspecify.annotations.Nullable;

/**
 * One of ipset's sets.
 *
 * @param name null for a reported set until it has been looked up
 * @param index invalid for a typed set until then
 */
public record SetName(@Nullable String name, int index) {
    /** A lookup of devices that also fills in the missing half of each set. */
    public interface Lookup<E extends Exception> extends DeviceName.Lookup<E> {
        SetName complete(SetName set) throws E;
    }
}
