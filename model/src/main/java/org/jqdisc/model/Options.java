package org.jqdisc.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A qdisc's options in their wire units: the twin of C's {@code struct KIND_options}. An option is named as its member
 * there is, which is its attribute's C name in lower case.
 */
public final class Options {
    private final Map<String, Long> values = new HashMap<>();
    private final Set<String> present = new HashSet<>();
    private final Set<String> given = new HashSet<>();

    /** Options of these names, of which none has a value yet. */
    public Options(Collection<String> names) {
        names.forEach(name -> values.put(name, 0L));
    }

    /** The value, which is 0 if there never was one. In C, {@code opt->name}. */
    public long get(String name) {
        Long value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("no option is named " + name);
        }
        return value;
    }

    public boolean isOn(String name) {
        return get(name) != 0;
    }

    /** Whether there is a value, which a dump then shows. In C, {@code opt->has.name}. */
    public boolean has(String name) {
        get(name);
        return present.contains(name);
    }

    /** Whether the request in hand names the option. In C, {@code opt->given.name}. */
    public boolean given(String name) {
        get(name);
        return given.contains(name);
    }

    /** In C, {@code opt->name = value; opt->has.name = true}. */
    public void set(String name, long value) {
        restore(name, value, true, given(name));
    }

    /** In C, {@code opt->has.name = false}. */
    public void unset(String name) {
        restore(name, get(name), false, given(name));
    }

    /** Sets all that is known of an option. */
    public void restore(String name, long value, boolean has, boolean isGiven) {
        get(name);
        values.put(name, value);
        include(present, name, has);
        include(given, name, isGiven);
    }

    Options copy() {
        var copy = new Options(values.keySet());
        values.forEach((name, value) -> copy.restore(name, value, has(name), given(name)));
        return copy;
    }

    /** A copy with the values of a new request merged in. */
    public Options merge(Map<String, Long> request) {
        var merged = new Options(values.keySet());
        values.forEach((name, value) -> merged.restore(name, value, has(name), false));
        request.forEach((name, value) -> merged.restore(name, value, true, true));
        return merged;
    }

    private static void include(Set<String> names, String name, boolean included) {
        if (included) {
            names.add(name);
        } else {
            names.remove(name);
        }
    }

    @Override
    public String toString() {
        return present.stream()
                .sorted()
                .map(name -> name + "=" + Long.toUnsignedString(get(name)))
                .collect(Collectors.joining(" "));
    }
}
