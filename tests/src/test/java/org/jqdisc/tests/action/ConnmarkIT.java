package org.jqdisc.tests.action;

class ConnmarkIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        return Draw.join("connmark", draw.maybe("zone " + draw.between(0, 0xFFFF)), draw.ending());
    }

    @Override
    String refusals() {
        return """
        connmark zone 65536 | use 0 to 65535 | connmark zone 65535 drop
        """;
    }

    @Override
    String oddForms() {
        return """
        connmark z 7 goto chain 3 index 90 action connmark continue
        """;
    }
}
