package org.jqdisc.internal.classifier.flower;

/** A number to look for in a packet, with the bits of it that count. */
record Masked(long value, long mask) {}
