package org.jqdisc.tests.action;

class BpfActionIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String program = "'4,40 0 0 12,21 0 1 " + draw.between(0, 0xFFFF) + ",6 0 0 " + draw.between(0, 0xFFFFFFFFL)
                + ",6 0 0 0'";
        return Draw.join("bpf", draw.maybe("run"), draw.oneOf("bytecode", "bc"), program, draw.ending());
    }

    @Override
    String refusals() {
        return """
        bpf drop | "bytecode PROGRAM" | bpf bytecode '1,6 0 0 0' drop
        """;
    }
}
