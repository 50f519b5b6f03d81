package org.jqdisc.tests.action;

class GactIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String random =
                Draw.join("random", draw.oneOf("netrand", "determ"), draw.plainVerdict(), "" + draw.between(0, 10_000));
        return Draw.join(draw.maybe("gact"), draw.verdict(), draw.maybe(random), draw.index());
    }

    @Override
    String refusals() {
        return """
        drop random sometimes pass 2 | use netrand | drop random netrand pass 2
        drop random determ pass 10001 | use 0 to 10000 | drop random determ pass 10000
        drop random determ pass | add NUMBER after "pass" | drop random determ pass 2
        goto 3 | use "goto chain NUMBER" | goto chain 3
        """;
    }

    @Override
    String oddForms() {
        return """
        pass random d drop 0
        ok ra n c 7 action drop
        """;
    }
}
