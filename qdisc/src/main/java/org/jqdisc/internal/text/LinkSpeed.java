package org.jqdisc.internal.text;

/** The speed of the device that a command names, looked up only if a word depends on it. */
public interface LinkSpeed {
    /** Throws an {@link IllegalArgumentException} for the user if the device has no known speed. */
    long bitsPerSecond();
}
