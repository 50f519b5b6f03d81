package org.jqdisc.tests.action;

class VlanIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String tag = draw.shuffled(
                "id " + draw.number(0, 4094),
                draw.maybe("protocol " + draw.oneOf("802.1Q", "802.1ad", "0x8100")),
                draw.maybe("priority " + draw.number(0, 7)));
        String header = draw.shuffled("dst_mac " + draw.mac(), "src_mac " + draw.mac());
        return Draw.join(
                "vlan",
                draw.oneOf("pop", "pop_eth", "push " + tag, "modify " + tag, "push_eth " + header),
                draw.ending());
    }

    @Override
    String refusals() {
        return """
        vlan id 5 | add pop | vlan push id 5
        vlan push | add "id NUMBER" | vlan push id 1
        vlan pop id 5 | leave that out | vlan pop
        vlan push id 4095 | use 0 to 4094 | vlan push id 4094
        vlan push id 5 protocol ip | use 802.1Q or 802.1ad | vlan push id 5 protocol 802.1ad
        vlan pop push id 5 | put "action vlan" before "push" | vlan pop action vlan push id 5
        """;
    }

    @Override
    String oddForms() {
        return """
        vlan pu i 5 pri 3 pr 802.1q
        """;
    }
}
