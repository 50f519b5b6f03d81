package org.jqdisc.tests.action;

class CsumIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String sums = draw.several(
                5,
                draw.oneOf(" ", " and ", " or ", " + "),
                () -> draw.oneOf("iph", "ip4h", "ipv4h", "icmp", "igmp", "tcp", "udp", "udplite", "sctp"));
        return Draw.join("csum", sums, draw.ending());
    }

    @Override
    String refusals() {
        return """
        csum pipe | add iph, icmp | csum iph pipe
        """;
    }

    @Override
    String oddForms() {
        return """
        csum ip
        csum i t u pipe
        """;
    }
}
