package org.jqdisc.tests.action;

class SkbModIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String destination = "set dmac " + draw.mac();
        String sets = draw.shuffled(
                draw.oneOf(destination, "set etype " + draw.number(1, 0xFFFF)),
                draw.maybe("set smac " + draw.mac()),
                draw.maybe(destination));
        return Draw.join("skbmod", draw.oneOf(sets, sets, "swap mac", "ecn"), draw.ending());
    }

    @Override
    String refusals() {
        return """
        skbmod swap | "swap mac" | skbmod swap mac
        skbmod set smac 00:44:55:44:55 | such as 02:00:5e:10:00:01 | skbmod set smac 02:00:5e:10:00:01
        """;
    }

    @Override
    String oddForms() {
        return """
        skbmod dmac 1:2:3:4:5:6 etype 0 index 0x384
        skbmod set etype 7 swap mac
        skbmod swap mac ecn
        """;
    }
}
