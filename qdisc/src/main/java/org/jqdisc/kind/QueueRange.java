package org.jqdisc.kind;

/**
 * The transmit queues of one traffic class of {@link Mqprio} or {@link Taprio}.
 *
 * @param count how many there are
 * @param offset the number of the first, counted from 0
 */
public record QueueRange(int count, int offset) {
    private static final int MAX = 0xFFFF;

    /** Checks that both numbers are from 0 to 65535. */
    public QueueRange {
        if (count < 0 || count > MAX || offset < 0 || offset > MAX) {
            throw new IllegalArgumentException(count + "@" + offset + " is out of range; use numbers up to " + MAX);
        }
    }

    /** Returns tc's notation, {@code COUNT@OFFSET}. */
    @Override
    public String toString() {
        return count + "@" + offset;
    }
}
