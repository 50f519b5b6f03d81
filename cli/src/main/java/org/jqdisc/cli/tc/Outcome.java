package org.jqdisc.cli.tc;

/**
 * How one command ended.
 *
 * @param endsBatch whether a batch stops here with this status, even under {@code -force}
 */
record Outcome(int status, boolean endsBatch) {}
