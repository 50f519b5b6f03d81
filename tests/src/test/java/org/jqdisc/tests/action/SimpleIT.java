package org.jqdisc.tests.action;

class SimpleIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        return Draw.join("simple sdata", draw.oneOf(draw.hex(draw.between(1, 15)), "'two words'", "é"), draw.ending());
    }

    @Override
    String refusals() {
        return """
        simple drop | add "sdata TEXT" | simple sdata seen drop
        simple sdata 12345678901234567890123456789012 | use at most 31 | simple sdata 1234567890123456789012345678901
        """;
    }
}
