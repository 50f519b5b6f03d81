package org.jqdisc.tests.action;

class PoliceIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        // Debian's tc rounds times down to microseconds, so each burst lasts a whole number of them.
        String bytes = draw.shuffled(
                "rate " + draw.oneOf("250kbit", "500kbit", "1mbit"),
                "burst " + draw.between(1, 99) + "k",
                draw.maybe(Draw.join("mtu " + draw.between(1500, 9000), draw.maybe("peakrate 1mbit"))),
                draw.maybe("overhead " + draw.between(0, 99)),
                draw.maybe("mpu " + draw.between(0, 99)),
                draw.maybe("linklayer " + draw.oneOf("ethernet", "atm")));
        String packets =
                draw.shuffled("pkts_rate " + draw.oneOf("1000", "12500"), "pkts_burst " + draw.between(1, 999));
        String both = "conform-exceed "
                + draw.oneOf(
                        draw.plainVerdict() + "/" + draw.plainVerdict(),
                        draw.between(0, 3) + "/" + draw.between(-1, 4),
                        "jump 1 / " + draw.plainVerdict());
        String limit = draw.oneOf(bytes, bytes, packets, "mtu " + draw.between(1, 9000));
        return Draw.join("police", draw.shuffled(limit, draw.oneOf("", draw.plainVerdict(), both), draw.index()));
    }

    @Override
    String refusals() {
        return """
        police drop | police has no limit | police mtu 1400 drop
        police rate 1mbit | add "burst BYTES" | police rate 1mbit burst 10k
        police rate 500kbit burst 1k peakrate 1mbit | add "mtu BYTES" | police rate 500kbit burst 1k peakrate 1mbit mtu 1500
        police rate 1mbit burst 1k pkts_rate 1 pkts_burst 1 | chain two actions | police rate 1mbit burst 1k conform-exceed drop/pipe police pkts_rate 1 pkts_burst 1
        police mtu 1k conform-exceed drop/ | is not a choice | police mtu 1k conform-exceed drop/pipe
        police mtu 1k conform-exceed 10/drop | use -1 to 8 | police mtu 1k conform-exceed 0/drop
        """;
    }

    @Override
    String oddForms() {
        return """
        police rate 1mbit burst 10k drop index 40 action police rate 500kbit b 4000/16 pipe
        police index 41 rate 250kbit buffer 2k mtu 9000 overhead 4 mpu 64 linklayer atm conform-exceed drop/pipe
        police rate 500kbit burst 10k peakrate 1mbit mtu 1500/8 conform-exceed goto chain 2 / jump 1
        police mtu 1400 goto chain 4
        police mtu 1400 conform-exceed pipe/drop action drop
        police pkts_rate 1000 pkts_burst 200 conform-exceed continue
        """;
    }
}
