package org.jqdisc.tests.action;

class MirredIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        boolean mirrors = draw.maybe("mirror").equals("mirror");
        String target = Draw.tcIsRecent() ? draw.oneOf("dev lo", "blockid " + draw.number(1, 99)) : "dev lo";
        return Draw.join(
                "mirred",
                draw.oneOf("egress", "ingress"),
                draw.shuffled(mirrors ? "mirror" : "redirect", draw.index()),
                target,
                mirrors ? draw.maybe(draw.verdict()) : "");
    }

    @Override
    String refusals() {
        return """
        mirred egress dev lo | mirror|redirect dev DEVICE | mirred egress mirror dev lo
        mirred redirect dev lo | egress|ingress | mirred egress redirect dev lo
        mirred ingress redirect index 1 | dev DEVICE | mirred ingress redirect index 901 dev lo
        """;
    }

    @Override
    String oddForms() {
        return """
        mirred egress redirect dev lo drop
        mirred e m d lo pass index 900
        """;
    }
}
