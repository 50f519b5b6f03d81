package org.jqdisc.tests.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws the tree of a device that has four queues. The choices are few, so that two trees often have much in common. */
final class RandomTrees {
    /** A kind with what it requires, then options that it may have. */
    private static final List<String> LEAVES = """
            pfifo, limit 7
            bfifo, limit 9000
            pfifo_head_drop, limit 7
            pfifo_fast
            blue limit 50kb, ecn, freeze 5ms, threshold off
            cake, bandwidth 10mbit, besteffort, nat, overhead 18, rtt 30ms, ack-filter, memlimit 1mb
            choke limit 400 bandwidth 10mbit, ecn, min 20 max 90
            codel, target 3ms, ecn, limit 77, ce_threshold 2ms
            curvy_red, limit 500
            dualpi2, target 20ms, limit 500, any_ect
            dualpi2x, target 20ms, profile draft00
            fq, quantum 3000, maxrate 1mbit, nopacing, buckets 64, flow_limit 50, ce_threshold 0
            fq_codel, flows 64, quantum 300, noecn, interval 50ms, ce_threshold 1ms
            fq_pie, target 10ms, ecn, quantum 300
            gsp, ecn, threshold 4ms, steer rate 100mbit min_util 99% max_delay 30ms
            hhf, quantum 300, limit 50
            netem, delay 10ms, loss 1%, corrupt 5%, rate 1mbit, duplicate 0%
            pie, tupdate 30ms, ecn, bytemode
            red limit 400k avpkt 1000, ecn, min 30k max 90k, bandwidth 100mbit
            sfb, limit 50, target 10
            sfq, perturb 10, quantum 3000, divisor 64, headdrop
            skbprio, limit 9
            tbf rate 3mbit burst 5000 latency 20ms, overhead 8, peakrate 9mbit mtu 1600
            """.lines().toList();

    private final Random random;
    private final String device;
    private final List<String> lines = new ArrayList<>();
    private int handles;

    private RandomTrees(Random random, String device) {
        this.random = random;
        this.device = device;
    }

    /** Two trees drawn with the same {@code shape} have the same kinds, and differ by chance in their options. */
    static List<String> draw(String device, long shape, long details) {
        var trees = new RandomTrees(new Random(shape), device);
        Random options = new Random(details);
        trees.addQdisc("root", 0, options);
        trees.addIngress(options);
        return trees.lines;
    }

    /** Every leaf by itself, with each option by chance. */
    static List<String> leaves(long details) {
        Random options = new Random(details);
        return LEAVES.stream().map(leaf -> withOptions(leaf, options)).toList();
    }

    private void addQdisc(String place, int depth, Random options) {
        int major = ++handles;
        String start = "qdisc add dev " + device + " " + place + " handle " + major + ": ";
        switch (depth > 1 ? -1 : random.nextInt(depth == 0 ? 8 : 14)) {
            case 0, 1 ->
                addClassful(
                        start + withOptions("htb, default 2, r2q 5", options),
                        "htb rate 2mbit, ceil 9mbit, prio 1, burst 5000",
                        depth,
                        options);
            case 2 ->
                addClassful(
                        start + withOptions("hfsc, default 2", options),
                        "hfsc sc rate 2mbit, ul rate 9mbit",
                        depth,
                        options);
            case 3 -> addClassful(start + "drr", "drr, quantum 500", depth, options);
            case 4 -> addClassful(start + "qfq", "qfq, weight 3, maxpkt 1024", depth, options);
            case 5 -> addBanded(start + withOptions("prio, bands 4", options), depth, options);
            case 6 -> addBanded(start + withOptions("ets bands 3, strict 1, quanta 700", options), depth, options);
            case 7 -> addBanded(start + (depth == 0 ? "mq" : "prio"), depth, options);
            default -> lines.add(start + withOptions(LEAVES.get(random.nextInt(LEAVES.size())), options));
        }
    }

    private void addClassful(String qdisc, String classes, int depth, Random options) {
        int major = handles;
        lines.add(qdisc);
        for (int minor = 1; minor <= 2; minor++) {
            String id = major + ":" + minor;
            lines.add("class add dev " + device + " parent " + major + ": classid " + id + " "
                    + withOptions(classes, options));
            addChild(id, depth, options);
            if (options.nextBoolean()) {
                String rule = minor == 1 ? "u32 match ip dport " + options.nextInt(22, 24) + " 0xffff" : "handle 7 fw";
                lines.add("filter add dev " + device + " parent " + major + ": protocol ip pref " + minor + " " + rule
                        + " flowid " + id);
            }
        }
    }

    private void addBanded(String qdisc, int depth, Random options) {
        int major = handles;
        lines.add(qdisc);
        addChild(major + ":1", depth, options);
        addChild(major + ":3", depth, options);
    }

    private void addChild(String parent, int depth, Random options) {
        int before = lines.size();
        addQdisc("parent " + parent, depth + 1, options);
        if (options.nextInt(5) == 0) {
            lines.subList(before, lines.size()).clear();
        }
    }

    private void addIngress(Random options) {
        if (random.nextBoolean()) {
            lines.add("qdisc add dev " + device + " " + (random.nextBoolean() ? "ingress" : "clsact"));
            String action = List.of("drop", "skbedit mark 3", "mirred egress redirect dev lo")
                    .get(options.nextInt(3));
            lines.add("filter add dev " + device + " ingress matchall action " + action);
        }
    }

    private static String withOptions(String choices, Random options) {
        String[] parts = choices.split(",");
        StringBuilder words = new StringBuilder(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            words.append(options.nextBoolean() ? parts[i] : "");
        }
        return words.toString();
    }
}
