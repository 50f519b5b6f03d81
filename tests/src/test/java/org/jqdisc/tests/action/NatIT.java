package org.jqdisc.tests.action;

class NatIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        // tc 6.1 takes a prefix of length 0 for one of length 32.
        String all = Draw.tcIsRecent() ? draw.oneOf("any", "default") : "10/8";
        String old = draw.oneOf(draw.ipv4(), draw.ipv4() + "/" + draw.between(1, 32), all);
        return Draw.join("nat", draw.oneOf("ingress", "egress"), old, draw.ipv4(), draw.ending());
    }

    @Override
    String refusals() {
        return """
        nat 192.0.2.1 198.51.100.1 | use "nat ingress|egress NETWORK ADDRESS" | nat egress 192.0.2.1 198.51.100.1
        nat egress 192.0.2.0/24 | add an address | nat egress 192.0.2.0/24 198.51.100.0
        """;
    }

    @Override
    String oddForms() {
        return """
        nat i 10/8 11.0.0.0/8
        """;
    }
}
