package org.jqdisc.tests.action;

import static org.assertj.core.api.Assertions.assertThat;

import org.jqdisc.FilterAction;
import org.junit.jupiter.api.Test;

class CtIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String zone = draw.maybe("zone " + draw.u16());
        String mark = draw.maybe("mark " + draw.u32() + draw.maybe("/" + draw.u32()));
        String labels =
                draw.maybe("label " + draw.hex(draw.between(1, 16)) + draw.maybe("/" + draw.hex(draw.between(1, 16))));
        String helper = Draw.tcIsRecent() ? draw.oneOf("", "", "helper ipv4-tcp-ftp", "helper ipv6-udp-tftp") : "";
        String addresses =
                draw.oneOf(draw.ipv4() + draw.maybe("-" + draw.ipv4()), draw.ipv6() + draw.maybe("-" + draw.ipv6()));
        String ports = draw.maybe("port " + draw.between(1, 999) + draw.maybe("-" + draw.between(1000, 0xFFFF)));
        // tc sends these in the order typed, and needs a word after an address.
        String nat = draw.maybe(Draw.join("nat", draw.oneOf("src", "dst"), "addr", addresses, ports));
        String commit = Draw.join(draw.maybe("force"), zone, mark, labels, helper, nat, "commit");
        return Draw.join(
                "ct",
                draw.index(),
                draw.oneOf(commit, commit, commit, "clear", Draw.join(zone, draw.maybe("nat"))),
                draw.verdict());
    }

    @Override
    String refusals() {
        return """
        ct clear commit | leave out commit | ct clear
        ct nat src addr 192.0.2.1 pipe | add "commit" | ct commit nat src addr 192.0.2.1 pipe
        ct commit nat pipe | use "nat src|dst addr ADDRESS" | ct commit nat dst addr 192.0.2.1 pipe
        ct commit nat src addr 192.0.2.1 nat dst addr 192.0.2.2 | keep nat src or nat dst | ct commit nat dst addr 192.0.2.2 pipe
        ct commit nat src addr 192.0.2.1-2001:db8::1 | use one version | ct commit nat src addr 192.0.2.1-192.0.2.9 pipe
        ct commit label 123 | two hexadecimal digits for each | ct commit label 0123
        """;
    }

    @Override
    String oddForms() {
        return """
        ct
        ct zone 3 clear
        ct commit mark 5/0 label 01/00
        """;
    }

    @Test
    void theOrderOfOptionsDoesNotMatter() {
        assertThat(FilterAction.parse("ct nat src addr 192.0.2.1 port 5 mark 1 commit zone 2 drop index 4"))
                .isEqualTo(FilterAction.parse("ct index 4 commit zone 2 mark 1 nat src addr 192.0.2.1 port 5 drop"));
    }
}
