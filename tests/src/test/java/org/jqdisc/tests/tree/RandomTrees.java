package org.jqdisc.tests.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws the trees of a device that has four queues, and of its ifb. The choices are few, so that two trees often have much in common. */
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

    /** Settings that the kernel does not report, so that only apply knows them. */
    private static final List<String> UNREPORTED = List.of(
            "netem delay 9ms 2ms, distribution pareto, loss 1%",
            "estimator 500ms 4s pfifo, limit 7", "plug, limit 9000");

    /** What any host's kernel has. */
    private static final List<String> COMMON =
            LEAVES.stream().filter(leaf -> leaf.matches("(.fifo|tbf)\\b.*")).toList();

    /** Which kinds there are to draw from. */
    enum Repertoire {
        COMMON,
        REPORTED,
        ALL
    }

    private final Repertoire repertoire;
    private final Random random;
    private final String device;
    private final List<String> lines = new ArrayList<>();
    private int handles;

    private RandomTrees(Repertoire repertoire, Random random, String device) {
        this.repertoire = repertoire;
        this.random = random;
        this.device = device;
    }

    /** Two trees drawn with the same {@code shape} have the same kinds, and differ by chance in their options. */
    static List<String> draw(Repertoire repertoire, int number, long shape, long details) {
        var trees = new RandomTrees(repertoire, new Random(shape), "d" + number);
        Random options = new Random(details);
        trees.addQdisc("root", 0, options);
        trees.addIngress(number, options);
        return trees.lines;
    }

    /** The commands for "ip -batch" that make the devices of this number. */
    static List<String> links(int number) {
        return List.of(
                "link add d%d numtxqueues 4 type veth peer name p%1$d".formatted(number),
                "link add i%d type ifb".formatted(number));
    }

    /** Every leaf by itself, with each option by chance. */
    static List<String> leaves(long details) {
        Random options = new Random(details);
        return LEAVES.stream().map(leaf -> withOptions(leaf, options)).toList();
    }

    private void addQdisc(String place, int depth, Random options) {
        int major = ++handles;
        String start = "qdisc add dev " + device + " " + place + " handle " + major + ": ";
        int choice = depth > 1 ? -1 : random.nextInt(depth == 0 ? 8 : 14);
        switch (repertoire != Repertoire.COMMON ? choice : depth == 0 ? 0 : -1) {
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
            default -> {
                List<String> leaves = repertoire == Repertoire.COMMON
                        ? COMMON
                        : repertoire == Repertoire.ALL && random.nextBoolean() ? UNREPORTED : LEAVES;
                lines.add(start + withOptions(leaves.get(random.nextInt(leaves.size())), options));
            }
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
            if (options.nextBoolean() && (minor == 1 || repertoire != Repertoire.COMMON)) {
                String rule = minor == 1 ? "u32 match ip dport " + options.nextInt(22, 24) + " 0xffff" : "handle 7 fw";
                lines.add("filter add dev " + device + " parent " + major + ": protocol ip pref " + minor + " " + rule
                        + " flowid " + id);
            }
        }
        String start = "filter add dev " + device + " parent " + major + ": protocol ip ";
        switch (random.nextInt(3)) {
            case 0 -> addMixedHandles(start + "pref 4 ", major, options);
            case 1 -> addHashTable(start, major, options);
            default -> {}
        }
    }

    /** Filters that overlap, so that their order matters. */
    private void addMixedHandles(String start, int major, Random options) {
        List<String> handles = new ArrayList<>(List.of("", "", "handle ::5 ", "handle ::900 "));
        List<String> rules = new ArrayList<>(List.of(
                "ip dst 10.0.0.0/8 flowid %d:1", "ip dst 10.1.0.0/16 flowid %d:2", "ip dport 53 0xffff flowid %d:2"));
        Collections.shuffle(handles, random);
        Collections.shuffle(rules, options);
        for (int i = 0; i < rules.size(); i++) {
            lines.add(start + handles.get(i) + "u32 match " + rules.get(i).formatted(major));
        }
    }

    /** As scripts write it, with or without priorities, and with the number that the kernel gives the first table. */
    private void addHashTable(String place, int major, Random options) {
        String start = place + (random.nextBoolean() ? "pref 5 " : "");
        lines.add(start + "handle 2: u32 divisor " + (options.nextBoolean() ? 16 : 256));
        List<String> entries = new ArrayList<>(List.of(
                "ht 2:5: match ip dst 10.0.0.5 flowid %d:1",
                "ht 2:5: match u32 0 0 flowid %d:2", "ht 2:1: match ip dst 10.0.0.1 flowid %d:2"));
        Collections.shuffle(entries, options);
        entries.forEach(entry -> lines.add(start + "u32 " + entry.formatted(major)));
        lines.add(start + "u32 " + (random.nextBoolean() ? "ht 800:: " : "")
                + "match ip dst 10.0.0.0/24 hashkey mask 0xf at 16 link 2:");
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

    private void addIngress(int number, Random options) {
        String ifb = "i" + number;
        lines.add(
                random.nextBoolean()
                        ? "qdisc add dev " + ifb + " root handle 1: "
                                + withOptions(COMMON.get(random.nextInt(COMMON.size())), options)
                        : "qdisc add dev " + ifb + " root handle 1: htb");
        if (random.nextInt(4) == 0) {
            return;
        }
        String block = random.nextBoolean() ? Integer.toString(2 * number + 1 + options.nextInt(2)) : "";
        String sharing = block.isEmpty() ? " " : " ingress_block " + block + " ";
        lines.add("qdisc add dev " + device + sharing + (random.nextBoolean() ? "ingress" : "clsact"));
        if (!block.isEmpty() && options.nextBoolean()) {
            lines.add("qdisc add dev " + ifb + sharing + "ingress");
        }
        String start = "filter add " + (block.isEmpty() ? "dev " + device + " ingress" : "block " + block);
        String redirect = "mirred egress redirect dev " + ifb;
        if (repertoire == Repertoire.COMMON) {
            lines.add(start + " u32 match ip dport " + options.nextInt(22, 24) + " 0xffff action " + redirect);
            return;
        }
        lines.add(start + " matchall action "
                + List.of("drop", "skbedit mark 3", redirect).get(options.nextInt(3)));
        String police = "police rate " + options.nextInt(1, 3) + "mbit burst 64k drop"
                + (options.nextBoolean() ? " index " + (900 + number) : "");
        for (int port = random.nextBoolean() ? 1 : 3; port <= 2; port++) {
            lines.add(start + " pref " + port + " u32 match ip dport " + port + " 0xffff action " + police);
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
