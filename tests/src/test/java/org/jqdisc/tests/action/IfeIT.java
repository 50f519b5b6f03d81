package org.jqdisc.tests.action;

class IfeIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String metadata = draw.several(
                3,
                " ",
                () -> draw.oneOf(
                        "allow " + draw.oneOf("mark", "prio", "tcindex"),
                        "use mark " + draw.number(1, 0xFFFFFFFFL),
                        "use prio " + draw.number(1, 99),
                        "use tcindex " + draw.number(1, 0xFFFF)));
        String options = draw.shuffled(
                draw.maybe(metadata),
                draw.maybe("dst " + draw.mac()),
                draw.maybe("src " + draw.mac()),
                draw.maybe("type " + draw.u16()));
        return Draw.join("ife", draw.oneOf("encode " + options, "encode " + options, "decode"), draw.ending());
    }

    @Override
    String refusals() {
        return """
        ife allow mark | add encode | ife encode allow mark
        ife encode allow colour | use mark | ife encode allow prio
        ife encode use tcindex 65536 | use 0 to 65535 | ife encode use tcindex 65535
        """;
    }

    /** The first loads all the modules for metadata, so that each decode lists the same ones. */
    @Override
    String oddForms() {
        return """
        ife encode dst 00:00:00:00:00:00 allow mark allow prio allow tcindex
        ife encode use mark 5 use mark 0 allow prio use prio 0
        ife decode allow mark type 5
        """;
    }
}
