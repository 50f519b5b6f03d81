package org.jqdisc.tests.action;

class TunnelKeyIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        String ends = draw.oneOf(
                Draw.join("src_ip", draw.ipv4(), "dst_ip", draw.ipv4()),
                Draw.join("src_ip", draw.ipv6(), "dst_ip", draw.ipv6()));
        String geneve =
                draw.several(3, ",", () -> draw.hex(2) + ":" + draw.hex(1) + ":" + draw.hex(4 * draw.between(1, 4)));
        String erspan = draw.between(1, 2) + ":" + draw.u32() + ":" + draw.between(0, 1) + ":" + draw.number(0, 63);
        // tc sends these in the order typed.
        String set = Draw.join(
                "set",
                ends,
                draw.maybe("id " + draw.between(0, 0xFFFFFFFFL)),
                draw.maybe("dst_port " + draw.between(0, 0xFFFF)),
                draw.oneOf("", "geneve_opts " + geneve, "vxlan_opts " + draw.u32(), "erspan_opts " + erspan),
                draw.maybe("tos " + draw.number(0, 255)),
                draw.maybe("ttl " + draw.number(0, 255)),
                draw.oneOf("", "csum", "nocsum"),
                Draw.tcIsRecent() ? draw.maybe("nofrag") : "");
        return Draw.join("tunnel_key", draw.oneOf(set, set, set, "unset"), draw.ending());
    }

    @Override
    String refusals() {
        return """
        tunnel_key set src_ip 300.0.2.1 | such as 192.0.2.1 | tunnel_key set src_ip 192.0.2.1 dst_ip 192.0.2.3
        tunnel_key id 1 | add set | tunnel_key unset
        tunnel_key set src_ip 192.0.2.1 | add "dst_ip ADDRESS" | tunnel_key set src_ip 192.0.2.1 dst_ip 192.0.2.2
        tunnel_key set src_ip 192.0.2.1 dst_ip ::1 | use one version | tunnel_key set src_ip ::2 dst_ip ::1
        tunnel_key set src_ip ::2 dst_ip ::/64 | give a single one | tunnel_key set src_ip ::2 dst_ip ::3
        tunnel_key set src_ip ::2 dst_ip ::1 geneve_opts 1:2:03 | such as 0102:80:00880022 | tunnel_key set src_ip ::2 dst_ip ::1 geneve_opts 0102:80:00880022
        tunnel_key set src_ip ::2 dst_ip ::1 erspan_opts 2:0 | 2:0:DIR:HWID | tunnel_key set src_ip ::2 dst_ip ::1 erspan_opts 2:0:1:7
        tunnel_key set src_ip ::2 dst_ip ::1 vxlan_opts 1 erspan_opts 1:2 | leave one of them out | tunnel_key set src_ip ::2 dst_ip ::1 erspan_opts 1:2
        """;
    }

    @Override
    String oddForms() {
        return """
        tunnel_key unset id 5
        tunnel_key src_ip 0.0.0.0 dst_ip 192.0.2.2 tos fc set
        """;
    }
}
