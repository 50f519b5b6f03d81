package org.jqdisc.tests.filter;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws filters for {@link FilterCheck}. Options come in the order in which jqdisc sends them, as tc keeps theirs. */
final class DrawnFilters {
    private static final String[] FLOW_KEYS = """
            src dst proto proto-src proto-dst iif priority mark nfct nfct-src nfct-dst nfct-proto-src nfct-proto-dst
            rt-classid sk-uid sk-gid vlan-tag rxhash""".split("\\s+");

    private final Dice dice = new Dice();
    private final DrawnExpressions expressions = new DrawnExpressions(dice);

    /** This many of each kind. */
    List<String> draw(int count) {
        return Stream.<Supplier<String>>of(this::basic, this::cgroup, this::flow, this::route, this::bpf, this::policed)
                .flatMap(kind -> Stream.generate(kind).limit(count))
                .map(filter -> dice.maybe("protocol " + dice.oneOf("ip ", "ipv6 ", "all ")) + filter)
                .toList();
    }

    /** tc cannot read an expression that ends the command. */
    private String basic() {
        return dice.maybe(handle()) + "basic match " + expressions.next() + classId() + dice.maybe(effect());
    }

    private String cgroup() {
        return handle() + "cgroup" + dice.oneOf("", effect(), " match " + expressions.next() + effect());
    }

    private String flow() {
        boolean hashes = dice.below(2) == 0;
        String keys = hashes
                ? "hash keys " + dice.several(4, ",", () -> dice.oneOf(FLOW_KEYS))
                : dice.maybe("map ") + "key " + dice.oneOf(FLOW_KEYS);
        return "handle " + dice.number(1, 1L << 32) + " flow " + keys
                + dice.maybe(dice.several(4, "", () -> dice.oneOf(" and ", " or ", " xor ") + dice.bits(32)))
                + dice.rarely(" rshift " + dice.bits(5))
                + dice.rarely(" addend " + dice.maybe("-") + dice.bits(32))
                + dice.maybe(" divisor " + dice.bits(10))
                + dice.maybe(" baseclass " + dice.oneOf("1:10", ":7", "ffff:1"))
                + (hashes ? dice.maybe(" perturb " + dice.bits(6)) : "")
                + dice.oneOf("", effect(), " match " + expressions.next() + effect());
    }

    private String route() {
        return "route" + dice.maybe(" from " + dice.bits(8))
                + dice.maybe(" to " + dice.number(1, 256))
                + dice.rarely(" order " + dice.bits(7))
                + classId()
                + dice.maybe(effect());
    }

    /** The program compares two bytes of the packet. */
    private String bpf() {
        return dice.maybe("handle " + dice.number(1, 1000) + " ") + "bpf " + dice.rarely("run ")
                + dice.oneOf("bytecode", "bc") + " '4,40 0 0 " + dice.below(60) + ",21 0 1 " + dice.below(65_536)
                + ",6 0 0 4294967295,6 0 0 0" + dice.rarely(",") + "'"
                + dice.rarely(dice.oneOf(" da", " direct-action"))
                + dice.rarely(" skip_hw")
                + dice.maybe(classId())
                + dice.maybe(effect());
    }

    private String policed() {
        return dice.oneOf(handle().replace(":", "") + "fw", "u32 match ip dport " + dice.bits(16) + " 0xffff")
                + dice.maybe(classId())
                + dice.rarely(" indev lo")
                + police();
    }

    private String effect() {
        return dice.oneOf(" action drop", " action skbedit mark " + dice.bits(32) + " pipe action pass", police());
    }

    /** Debian's tc rounds times down to microseconds, so each burst lasts a whole number of them. */
    private String police() {
        return " police rate " + dice.oneOf("1mbit", "500kbit") + " burst " + dice.oneOf("10k", "20k")
                + dice.maybe(" mtu 9000")
                + dice.oneOf("", " drop", " continue", " conform-exceed drop/pipe");
    }

    private String handle() {
        return "handle " + dice.number(1, 1000) + dice.rarely(":") + " ";
    }

    private String classId() {
        return dice.oneOf(" flowid", " classid") + dice.oneOf(" 1:10", " :20");
    }
}
