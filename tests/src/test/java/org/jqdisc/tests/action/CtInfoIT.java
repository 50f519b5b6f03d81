package org.jqdisc.tests.action;

class CtInfoIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        long mask = 0x3FL << draw.between(0, 26);
        String dscp =
                Draw.join("dscp 0x" + Long.toHexString(mask), draw.maybe("" + (draw.between(0, 0xFFFFFFFFL) & ~mask)));
        return Draw.join(
                "ctinfo",
                draw.maybe(dscp),
                draw.maybe(Draw.join("cpmark", draw.maybe(draw.u32()))),
                draw.maybe("zone " + draw.between(0, 0xFFFF)),
                draw.ending());
    }

    @Override
    String refusals() {
        return """
        ctinfo dscp 0xff000000 | such as 0xfc000000 | ctinfo dscp 0xfc000000
        ctinfo dscp 0xfc000000 0x04000000 | use bits within 0x3ffffff | ctinfo dscp 0xfc000000 0x01000000
        """;
    }

    @Override
    String oddForms() {
        return """
        ctinfo dscp 0 1 cpmark 0
        """;
    }
}
