package org.jqdisc.lab.bench;

/**
 * What one qdisc did with one stream of packets.
 *
 * @param instructions spent on a packet, on average
 * @param marked the share of the packets that left marked
 * @param lost the share that did not leave
 * @param queue the packets that an arrival found, on average
 */
public record Reading(double instructions, double marked, double lost, double queue) {}
