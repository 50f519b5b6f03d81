package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.JavaProgram;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.OnBothKernels;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;

/** Filters on a real kernel: what either program installs, both list alike, and a listing can recreate it. */
@NeedsGuest
class FiltersIT {
    private static final ObjectMapper STRICT = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    private static final ObjectMapper LAST_KEY_WINS = new ObjectMapper();

    private static final String TREE = """
            for device in d0 d1 d2; do
                ip link add $device type dummy
            done
            tc -batch - <<END
            qdisc add dev d0 root handle 1: htb
            class add dev d0 parent 1: classid 1:1 htb rate 1mbit
            class add dev d0 parent 1:1 classid 1:10 htb rate 1mbit
            class add dev d0 parent 1:1 classid 1:20 htb rate 1mbit
            qdisc add dev d0 clsact
            qdisc add dev d1 ingress_block 22 clsact
            END
            """;

    /** Hash tables, and one priority in several places, where the kernel lists each u32 table under all of them. */
    private static final String TANGLED = """
            filter add dev d0 parent 1: prio 500 handle 2: protocol ip u32 divisor 256
            filter add dev d0 parent 1: prio 500 handle 3: protocol ip u32 divisor 1
            filter add dev d0 parent 1: prio 500 protocol ip u32 ht 2:7b: match ip src 1.2.0.123 link 3:
            filter add dev d0 parent 1: prio 500 protocol ip u32 ht 3: match ip dport 22 0xffff flowid 1:10
            filter add dev d0 parent 1: prio 501 protocol ip u32 match ip src 1.2.0.0/16 hashkey mask ff at 12 link 2:
            filter add dev d0 ingress prio 600 protocol ip u32 match ip dport 1 0xffff action drop
            filter add dev d0 egress prio 600 protocol ip u32 match ip dport 2 0xffff action skbedit queue_mapping 0
            filter add dev d0 egress prio 600 chain 5 protocol ip u32 match ip dport 3 0xffff action drop
            filter add dev d0 parent 1: prio 700 protocol ip u32
            filter add dev d0 parent 1: prio 701 handle 1 fw flowid 1:10
            filter add dev d0 parent 1: prio 701 handle 0x100 fw flowid 1:20
            filter add dev d0 parent 1: prio 702 basic flowid 1:10
            filter add dev d0 parent 1: prio 702 basic flowid 1:20
            filter add block 22 prio 1 matchall action mirred egress mirror dev d2
            """;

    @OnBothKernels
    void bothProgramsInstallAndListAlike(Guest byJqdisc) throws IOException {
        try (var byTc = Guest.on(byJqdisc.series())) {
            install(byTc, Wiretap.TC, commands());
            install(byJqdisc, "jqdisc", commands());
            assertSameLines(list(byJqdisc, Wiretap.TC), list(byTc, Wiretap.TC));
            for (String flags : List.of("", " -s")) {
                assertSameLines(comparable(list(byTc, "jqdisc" + flags)), comparable(list(byTc, Wiretap.TC + flags)));
            }
            for (String listing : list(byTc, "jqdisc -s -j").lines().toList()) {
                STRICT.readTree(listing);
            }
            deleteFw(byTc);
            assertSameJson(list(byTc, "jqdisc -s -j"), list(byTc, Wiretap.TC + " -s -j"));
        }
    }

    @Test
    void aListingRecreatesItsFiltersOrSaysThatItCannot() throws IOException {
        try (var original = Guest.on("6.12");
                var copy = Guest.on("6.12")) {
            install(original, "tc", commands());
            String before = unnumbered(list(original, "tc"));
            original.sh("""
                    ip link add gone type dummy
                    tc -batch - <<END
                    qdisc add dev d2 clsact
                    filter add dev d2 ingress prio 1 protocol ip flower dst_ip 192.0.2.1 action drop
                    filter add dev d2 ingress prio 2 u32 match u32 0 0 police rate 1mbit burst 10k drop
                    filter add dev d2 ingress prio 3 matchall action csum ip4h
                    filter add dev d2 ingress prio 4 matchall action pass random determ drop 2
                    filter add dev d2 ingress prio 5 matchall action drop cookie abcd
                    filter add dev d2 ingress prio 6 matchall action mirred egress mirror dev gone
                    filter add dev d2 ingress prio 7 u32 match ip6 icmp_code 1 0xff flowid 1:1
                    filter add dev d2 ingress prio 8 basic match "cmp(u8 at 0 eq 1)" action drop
                    END
                    ip link del gone""");
            STRICT.readTree(original.sh("jqdisc -s -j filter show dev d2 ingress"));

            String saved = original.sh(JavaProgram.command(FilterSaver.class) + " d0 d1 d2");

            assertThat(saved.lines().filter(line -> line.startsWith("#")).map(line -> line.replaceAll("\\D", "")))
                    .containsExactly("6", "7");
            assertThat(unnumbered(list(original, "tc")))
                    .as("added again through the API")
                    .isEqualTo(before);
            install(
                    copy,
                    "tc",
                    Stream.concat(Stream.of("qdisc add dev d2 clsact"), saved.lines())
                            .toList());
            assertThat(unnumbered(list(copy, "tc"))).as("added again by tc").isEqualTo(before);
        }
    }

    /** The u32 filter to change compares nothing: Debian's 6.12 logs a false overflow when it copies any other. */
    @Test
    void filtersAreChangedFetchedAndDeleted() {
        try (var guest = Guest.on("6.12")) {
            guest.sh(TREE + """
                    jqdisc filter add dev d0 root prio 1 u32 match ip dst 192.0.2.1 flowid 1:10
                    jqdisc filter add dev d0 parent 1: prio 1 u32 match ip6 dst ::/0 flowid 1:10
                    jqdisc filter change dev d0 parent 1: prio 1 handle 800::801 u32 flowid 1:20
                    jqdisc filter replace dev d0 parent 1: prio 2 handle 5 fw flowid 1:10
                    jqdisc filter replace dev d0 parent 1: prio 2 handle 5 fw flowid 1:20
                    tc filter add dev d0 ingress prio 3 protocol ip flower dst_ip 192.0.2.1 action drop""");
            String get = "filter get dev d0 parent 1: protocol all prio 1 handle 800::801 u32";
            assertThat(comparable(guest.sh("jqdisc " + get)))
                    .contains("flowid 1:20")
                    .isEqualTo(comparable(guest.sh("tc " + get)));
            assertThat(guest.sh("jqdisc filter show dev d0 parent 1: prio 2 protocol all chain 0"))
                    .isEqualTo("filter fw \nfilter fw handle 0x5 classid 1:20 \n");
            assertThat(guest.sh("jqdisc -j filter show dev d0 parent 1: prio 2"))
                    .contains("\"options\":{\"fw\":{\"mark\":\"0x5\",\"mask\":\"0xffffffff\"},\"classid\":\"1:20\"}");
            assertThat(guest.jqdisc(
                                    "filter replace dev d0 parent 1: prio 1 handle 800::801 u32 match ip dst 192.0.2.9 flowid 1:10")
                            .err())
                    .contains("warning: the kernel kept the filter's old matches");
            assertThat(guest.sh("jqdisc filter show dev d0 ingress")).contains("pref 3 flower chain 0 handle 0x1");

            guest.sh("""
                    jqdisc filter del dev d0 ingress prio 3 handle 1 flower dst_ip 192.0.2.1 action drop
                    jqdisc filter del dev d0 parent 1: prio 1 handle 800::800 u32
                    jqdisc filter del dev d0 parent 1: prio 2
                    jqdisc filter del if_present dev d0 parent 1: prio 2
                    jqdisc filter del if_present dev d0 egress prio 2
                    jqdisc filter del if_present dev d2 ingress""");
            assertThat(guest.sh("tc filter show dev d0 ingress; tc filter show dev d0"))
                    .contains("800::801")
                    .doesNotContain("800::800", "fw", "flower");
            assertThat(guest.sh("jqdisc filter del dev d0 parent 1:; tc filter show dev d0"))
                    .isEmpty();
        }
    }

    @Test
    void refusalsNameCauseAndRemedy() {
        try (var guest = Guest.on("6.12")) {
            guest.sh(TREE + "jqdisc filter add dev d0 parent 1: protocol ip prio 1 handle 1 matchall flowid 1:10");
            Map.of(
                            "add dev d2 ingress matchall action drop", "first run \"jqdisc qdisc add dev d2 clsact\"",
                            "add dev d2 matchall action drop", "only its default qdisc",
                            "add dev d0 parent 2: matchall action drop", "d0 has no qdisc 2:",
                            "add dev d0 parent 1: protocol ipv6 prio 1 matchall flowid 1:10",
                                    "matchall filters for protocol ip,",
                            "add dev d0 parent 1: protocol ip prio 1 u32 match u32 0 0", "holds matchall filters",
                            "add dev d0 parent 1: protocol ip prio 1 handle 1 matchall flowid 1:10", "exists already",
                            "add dev d1 ingress matchall action drop", "use the block index",
                            "show block 5", "there is no block 5",
                            "del dev d0 parent 1: prio 9", "there is no such filter",
                            "get dev d0 parent 1: prio 1 handle 2 matchall", "there is no such filter")
                    .forEach((command, explanation) -> {
                        Result result = guest.jqdisc("filter " + command);
                        assertThat(result.err())
                                .as(command)
                                .contains(explanation)
                                .hasLineCount(1);
                        assertThat(result.status()).as(command).isEqualTo(2);
                    });
            Result typo = guest.jqdisc("filter add dev d0 ingress matchall action mirred egress redirect dev d22");
            assertThat(typo.err()).contains("cannot find device \"d22\"; did you mean \"d2\"?");
            assertThat(guest.sh("tc filter show dev d0 ingress")).isEmpty();
            guest.sh("jqdisc filter add dev d0 egress prio 1 fw");
            assertThat(guest.jqdisc("filter show dev d0 egress").err()).contains("an fw filter that has no handle");
        }
    }

    private static List<String> commands() {
        return Stream.concat(TANGLED.lines(), new FilterCases("d0", "d2").draw(60).stream())
                .toList();
    }

    private static void install(Guest guest, String program, List<String> commands) throws IOException {
        Files.write(guest.directory().resolve("install"), commands);
        Files.write(
                guest.directory().resolve("list"),
                Stream.concat(
                                FilterCases.PLACES.stream().map(place -> "dev d0 " + place),
                                Stream.of("dev d1 ingress", "dev d0", "block 22"))
                        .map(place -> "filter show " + place)
                        .toList());
        // A request that has to load an action's module starts over, and so uses up a number for a u32 table.
        guest.sh("modprobe -a act_gact act_mirred act_skbedit; " + TREE + program + " -batch install");
    }

    /** tc 6.1 writes them into its JSON as text. */
    private static void deleteFw(Guest guest) throws IOException {
        Files.write(
                guest.directory().resolve("delete"),
                commands().stream()
                        .filter(command -> command.contains(" fw "))
                        .map(command -> command.replaceAll("^filter \\w+ (.*) handle .*", "filter delete $1"))
                        .distinct()
                        .toList());
        guest.sh("jqdisc -batch delete");
    }

    private static String list(Guest guest, String program) {
        return guest.sh(program + " -batch list");
    }

    /** Without the ages, and without the star that tc 6.1 puts before the wrong flowids. */
    private static String comparable(String listing) {
        String timeless = listing.replaceAll(" (installed|used|firstused) \\d+ sec", "");
        return Wiretap.TC.equals("tc") ? timeless.replace("*flowid", "flowid") : timeless;
    }

    /** The lines in order of text, without the numbers that the kernel chooses. */
    private static String unnumbered(String listing) {
        return Stream.of(listing.replaceAll("index \\d+", "index")
                        .replaceAll("(fh|ht) 8\\w\\w\\b", "$1 root")
                        .split("(?m)^filter "))
                .sorted()
                .collect(Collectors.joining());
    }

    private static void assertSameLines(String ours, String theirs) {
        List<String> actual = ours.lines().toList();
        List<String> expected = theirs.lines().toList();
        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            assertThat(actual.get(i)).as("line %d", i + 1).isEqualTo(expected.get(i));
        }
        assertThat(actual).hasSameSizeAs(expected);
    }

    private static void assertSameJson(String ours, String theirs) throws IOException {
        // tc leaves these two words of its text in its JSON.
        List<String> expected = theirs.replace("\"    offset \",", "")
                .replace("\" eat \"", "\"eat\":true")
                .lines()
                .toList();
        List<String> actual = ours.lines().toList();
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            JsonNode entries = STRICT.readTree(actual.get(i));
            JsonNode tcs = LAST_KEY_WINS.readTree(expected.get(i));
            assertThat(entries).hasSameSizeAs(tcs);
            for (int entry = 0; entry < entries.size(); entry++) {
                assertThat(withoutAges(entries.get(entry))).isEqualTo(withoutAges(tcs.get(entry)));
            }
        }
    }

    private static JsonNode withoutAges(JsonNode entry) {
        for (String key : List.of("installed", "last_used", "first_used", "matches")) {
            while (entry.findParent(key) instanceof ObjectNode parent) {
                parent.remove(key);
            }
        }
        return entry;
    }
}
