package org.jqdisc.tests.filter;

import static org.assertj.core.api.Assertions.assertThat;

import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;

/** Extended matches, flow, route and the old clause {@code police} steer real packets. */
@NeedsGuest
class SortingIT {
    private static final String ADD = "jqdisc filter add dev d0 parent 1: ";

    @Test
    void eachKindSendsPacketsWhereItSays() throws Exception {
        try (var link = new TestLink()) {
            link.describe("""
                    filter add dev d0 parent 1: pref 1 basic match 'ipset(bulk dst) and not cmp(u16 at 22 eq 7)' flowid 1:1
                    filter add dev d0 parent 1: pref 2 route to 5 flowid 1:2
                    filter add dev d0 parent 1: pref 3 handle 1 flow map key proto-dst addend -7 baseclass :3 \\
                        match 'meta(dev eq "d0") and (u32(u8 2 0xff at 19) or nbyte("\\x0b" at 19))'
                    filter add dev d0 parent 1: pref 4 route fromif lo to 6 order 3 flowid 1:2
                    filter add dev d0 egress pref 1 u32 match ip dport 9 0xffff police mtu 20 drop
                    filter add dev d0 egress pref 2 estimator 1s 8s basic police avrate 1gbit drop
                    """);
            link.guest.sh("""
                    ./make set other 192.0.2.9
                    ./make set bulk 192.0.2.2
                    ip route add 192.0.2.5 dev d0 realm 5
                    jqdisc apply tree
                    jqdisc plan tree""");
            link.send(1, 2, 8);
            link.send(2, 5, 8);
            link.send(3, 2, 7);
            link.send(4, 11, 8);
            link.send(5, 2, 9);
            link.send(6, 12, 8);
            assertThat(link.packets()).containsExactly(1L, 2L, 3L, 4L);
            link.listsAsTcDoes("parent 1:");

            Result saved = link.guest.run("jqdisc save dev d0");
            assertThat(saved.out()).contains("ipset(\"bulk\" dst)", "pref 4 route fromif lo to 6 order 3");
            assertThat(saved.err()).contains("not saved: filter dev d0 egress protocol all pref 2 basic");
        }
    }

    @Test
    void eachRefusalHasARemedyThatWorks() throws Exception {
        try (var link = new TestLink()) {
            String inSet = ADD + "basic match 'ipset(late src,dst)' flowid 1:1";
            link.refuses(inSet, 1, "no set \"late\"; make it first", "./make set late 192.0.2.2; " + inSet);
            link.refuses(ADD + "cgroup", 2, "add \"handle 1\"", ADD + "handle 1 cgroup");
            link.refuses(ADD + "flow hash keys src", 2, "add \"handle 1\"", ADD + "handle 1 flow hash keys src");
            String flow = ADD + "handle 1 flow ";
            link.refuses(flow + "divisor 4", 2, "\"hash keys src,dst\"", flow + "hash keys src,dst divisor 4");
            link.refuses(flow + "key src perturb 5", 2, "use \"hash\"", flow + "hash key src perturb 5");

            link.guest.sh(ADD + "pref 9 route fromif d0 flowid 1:1; jqdisc filter del dev d0 pref 9 route fromif d0");
            assertThat(link.guest.sh("tc filter show dev d0 pref 9")).doesNotContain("fromif");
        }
    }
}
