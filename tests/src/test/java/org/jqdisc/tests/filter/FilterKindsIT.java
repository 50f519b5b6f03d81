package org.jqdisc.tests.filter;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.tc.FilterCheck;
import org.jqdisc.tests.tc.RateTables;
import org.junit.jupiter.api.Test;

/** Holds basic, cgroup, flow, route, bpf and the old clause {@code police} to tc. */
class FilterKindsIT {
    private static final String CHOSEN = """
            handle 1: cgroup
            handle 1 flow map key dst addend -192.168.0.0 divisor 256
            handle 1 flow map key src addend 2001:db8::1:2
            handle 2 flow m k proto-s a 0xff o 1 x 1 r 0 ad 0 d 0 b 1:1
            handle 3 flow hash keys nfct-src divisor 1024 perturb 30
            route order 0
            route to 0 classid 1:1
            handle 0x00010302 route from 1 to 2 classid 1:1
            basic match cmp(u8 at 9 eq 6) and ( not meta(nf_mark eq 1) or nbyte(ab at 0) ) flowid 1:1
            basic match 'cmp(u8 at 0 eq 1)' 'or(cmp(u8 at 1 eq 1))and(((cmp(u8 at 2 eq -2))))' flowid 1:1
            basic match 'canid(sff 1 eff 2 sff 3:7 eff 1fffffff)' flowid 1:1
            bpf bytecode 1,6+0+0+1
            u32 match u32 0 0 flowid :1 police rate 2.0mbit mtu 9000 burst 20k drop index 77""";

    @Test
    void sendWhatTcSends() throws Exception {
        check(150).sendsWhatTcSends();
    }

    @Test
    @NeedsGuest
    void arePrintedAndSavedAsInTc() throws Exception {
        try (var guest = Guest.on("6.12")) {
            check(15).isSentPrintedAndSavedAsInTc(guest);
        }
    }

    private static FilterCheck check(int ofEachKind) {
        List<String> filters = new ArrayList<>(CHOSEN.lines().toList());
        filters.addAll(new DrawnFilters().draw(ofEachKind));
        return FilterCheck.ofFilters(filters)
                .mendingRequests(RateTables::withOurRounding)
                .mendingListings(FilterKindsIT::mended);
    }

    private static String mended(String listing) {
        return listing
                // tc 6.1 has no unit above Mb, and stars the classes of u32 that are terminal instead of the others.
                .replace("4096Mb", "4Gb")
                .replace("*flowid", "flowid")
                // tc reads the name of realm 0 only once it has printed another realm.
                .replace("cosmos", "unknown");
    }
}
