package org.jqdisc.tests.action;

class SampleIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        long most = 0xFFFFFFFFL;
        return Draw.join(
                "sample",
                draw.shuffled(
                        "rate " + draw.between(1, most),
                        "group " + draw.between(0, most),
                        draw.maybe("trunc " + draw.between(0, most))),
                draw.ending());
    }

    @Override
    String refusals() {
        return """
        sample rate 10 | add "group NUMBER" | sample rate 10 group 1
        sample group 1 | add "rate NUMBER" | sample group 1 rate 10
        sample rate 0 group 1 | use 1 to | sample rate 1 group 1
        """;
    }
}
