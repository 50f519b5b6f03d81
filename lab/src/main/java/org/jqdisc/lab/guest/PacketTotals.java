package org.jqdisc.lab.guest;

import static org.jqdisc.lab.guest.Figures.milliseconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.lab.result.Packets;

/** Adds up classes of packets. */
final class PacketTotals {
    private PacketTotals() {}

    static Packets of(List<Recording.PacketClass> classes) {
        long arrived = 0;
        long departed = 0;
        long marked = 0;
        long delaySum = 0;
        long delayMax = 0;
        Map<Long, Long> histogram = new TreeMap<>();
        for (Recording.PacketClass packets : classes) {
            arrived += packets.arrived();
            departed += packets.tally().departed();
            marked += packets.tally().marked();
            delaySum += packets.tally().delaySumNs();
            delayMax = Math.max(delayMax, packets.tally().delayMaxNs());
            packets.histogram().forEach(bucket -> histogram.merge(bucket.get(0), bucket.get(1), Long::sum));
        }
        if (departed == 0) {
            return new Packets(arrived, arrived, 0, null);
        }
        List<Double> percentiles = percentiles(histogram, departed, delayMax);
        var delay = new Packets.Delay(
                milliseconds((double) delaySum / departed),
                percentiles.get(95),
                percentiles.get(99),
                milliseconds((double) delayMax),
                percentiles);
        return new Packets(arrived, arrived - departed, marked, delay);
    }

    /** By nearest rank: the least delay that the given share of the packets did not exceed. */
    private static List<Double> percentiles(Map<Long, Long> histogram, long total, long max) {
        List<Double> percentiles = new ArrayList<>();
        long seen = 0;
        for (var bucket : histogram.entrySet()) {
            seen += bucket.getValue();
            while (percentiles.size() < 100 && 100 * seen >= percentiles.size() * total) {
                percentiles.add(milliseconds((double) Math.min(bucket.getKey(), max)));
            }
        }
        percentiles.add(milliseconds((double) max));
        return percentiles;
    }
}
