package org.jqdisc.tests.action;

class GateIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String options = draw.shuffled(
                draw.maybe("priority " + draw.between(-1, 7)),
                draw.maybe("base-time " + draw.between(0, 999) + draw.oneOf("", "ns", "ms", "s")),
                draw.maybe("cycle-time " + draw.between(0, 999) + "s"),
                draw.maybe("cycle-time-ext " + draw.between(0, 999) + "us"),
                draw.maybe("clockid " + draw.oneOf("TAI", "CLOCK_REALTIME", "monotonic", "BOOTTIME")),
                draw.maybe("flags " + draw.u32()),
                draw.index(),
                draw.several(4, " ", () -> entry(draw)));
        return Draw.join("gate", options, draw.maybe(draw.verdict()));
    }

    @Override
    String refusals() {
        return """
        gate base-time 1s | add "sched-entry open TIME" | gate base-time 1s sched-entry open 1s
        gate sched-entry open 5s | several entries | gate sched-entry open 4s sched-entry open 1s
        gate sched-entry ajar 1s | use open | gate sched-entry close 1s
        gate clockid SUNDIAL sched-entry open 1s | use TAI | gate clockid TAI sched-entry open 1s
        """;
    }

    @Override
    String oddForms() {
        return "gate sched-entry open 1s 3";
    }

    /** Each lasts long enough for its timer not to keep a guest busy. */
    private static String entry(Draw draw) {
        String length = draw.oneOf(draw.between(500, 4000) + "ms", draw.number(500_000_000, 0xFFFFFFFFL));
        String limit = draw.oneOf("-1", draw.number(0, 99_999), draw.between(1, 99) + "kb");
        // tc 7.1 reads an uninitialised limit if other words follow a priority that has none.
        return Draw.join(
                "sched-entry",
                draw.oneOf("open", "close", "OPEN"),
                length,
                draw.maybe(Draw.join("" + draw.between(-1, 7), limit)));
    }
}
