package org.jqdisc.tests.action;

class MplsIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String label = "label " + draw.number(4, 0xFFFFF);
        String fields = draw.shuffled(
                draw.maybe("tc " + draw.number(0, 7)),
                draw.maybe("ttl " + draw.number(1, 255)),
                draw.maybe("bos " + draw.number(0, 1)));
        String push = Draw.join(
                draw.oneOf("push", "mac_push"),
                draw.shuffled(label, fields, draw.maybe("protocol " + draw.oneOf("mpls_uc", "mpls_mc"))));
        String pop = "pop protocol " + draw.oneOf("ip", "ipv6", "mpls_uc", "teb", "0x1234");
        return Draw.join(
                "mpls",
                draw.oneOf(push, push, pop, "dec_ttl", Draw.join("modify", fields, draw.maybe(label))),
                draw.ending());
    }

    @Override
    String refusals() {
        return """
        mpls pipe | add pop | mpls dec_ttl pipe
        mpls pop | add "protocol | mpls pop protocol ip
        mpls push ttl 5 | add "label NUMBER" | mpls push ttl 5 label 20
        mpls dec_ttl ttl 5 | use push or mac_push or modify | mpls modify ttl 5
        mpls push label 20 protocol ip | use mpls_uc or mpls_mc | mpls push label 20 protocol mpls_mc
        mpls dec_ttl modify tc 1 | put "action mpls" before "modify" | mpls dec_ttl action mpls modify tc 1
        """;
    }

    @Override
    String oddForms() {
        return """
        mpls mod l 20 t 1 tt 9
        """;
    }
}
