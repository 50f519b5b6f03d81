package org.jqdisc.tests.action;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.jqdisc.FilterAction;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.tc.FilterCheck;
import org.jqdisc.tests.tc.Wiretap;
import org.junit.jupiter.api.Test;

/** On a real kernel, every kind of action is printed as by tc, and comes back from save and apply. */
@NeedsGuest
class InstalledActionsIT {
    private static final int DRAWS = Integer.getInteger("jqdisc.draws", 8);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<ActionCases> KINDS = List.of(
            new GactIT(),
            new MirredIT(),
            new SkbEditIT(),
            new PoliceIT(),
            new ConnmarkIT(),
            new BpfActionIT(),
            new CsumIT(),
            new CtIT(),
            new CtInfoIT(),
            new GateIT(),
            new IfeIT(),
            new MplsIT(),
            new NatIT(),
            new PeditIT(),
            new SampleIT(),
            new SimpleIT(),
            new SkbModIT(),
            new TunnelKeyIT(),
            new VlanIT());

    /** tc 6.1 has text in the JSON of two of these, and a wrong prefix length in that of nat. */
    private static final List<String> FAULTY_IN_OLD_JSON = List.of("simple", "skbmod", "nat");

    @Test
    void everyKindHasCases() {
        assertThat(KINDS.stream().map(ActionCases::kind)).containsExactlyElementsOf(Actions.declaredNames());
    }

    @Test
    void eachIsSentPrintedAndSavedAsInTc() throws Exception {
        try (Guest guest = Guest.on("6.12")) {
            // The kernel leaves a matchall filter out of a long listing where one datagram ends.
            FilterCheck.ofFilters(KINDS.stream()
                            .flatMap(kind -> kind.commands(DRAWS).stream())
                            .map(action -> "handle 1 fw action " + action)
                            .toList())
                    .mendingRequests(KnownDifferences::inRequest)
                    .mendingListings(KnownDifferences::inListing)
                    .isSentPrintedAndSavedAsInTc(guest);
            compareJson(guest);
        }
    }

    @Test
    void aKindAndAnIndexBindAFilterToThatAction() throws Exception {
        try (Guest guest = Guest.on("6.12")) {
            List<String> lines = new ArrayList<>(List.of("qdisc add dev lo clsact"));
            for (ActionCases kind : KINDS) {
                Action action = ((Action) FilterAction.parse(kind.draw(new Draw()))).withIndex(7);
                for (String words :
                        List.of("'" + String.join("' '", action.words()) + "'", action.kind() + " index 7")) {
                    lines.add("filter add dev lo ingress pref " + lines.size() + " handle 1 fw action " + words);
                }
            }
            Files.write(guest.directory().resolve("tree"), lines);
            guest.sh("jqdisc apply tree; jqdisc plan tree; tc qdisc delete dev lo clsact; jqdisc -batch tree");

            assertThat(JSON.readTree(guest.sh("jqdisc -j filter show dev lo ingress"))
                            .findValues("bind"))
                    .hasSize(2 * KINDS.size())
                    .allMatch(filters -> filters.asInt() == 2);
        }
    }

    @Test
    void theExamplesOfTheManualWorkAsPrinted() throws IOException {
        String page = Files.readString(Path.of("../docs/actions.md"));
        try (Guest guest = Guest.on("6.12")) {
            Files.write(
                    guest.directory().resolve("examples"),
                    Pattern.compile("(?m)^    (?:\\$ )?jqdisc (.*)$")
                            .matcher(page)
                            .results()
                            .map(found -> found.group(1))
                            .toList());
            String printed = guest.sh(
                    "for name in eth0 ifb0 vxlan0; do ip link add $name type dummy; done; jqdisc -batch examples");

            assertThat(printed).contains("random type");
            assertThat(page).contains(printed.replaceAll("(?m) +$", "").strip().indent(4));
        }
    }

    private static void compareJson(Guest guest) throws IOException {
        List<String> kinds = Actions.declaredNames();
        kinds.removeIf(kind -> !Draw.tcIsRecent() && FAULTY_IN_OLD_JSON.contains(kind));
        Files.write(
                guest.directory().resolve("lists"),
                kinds.stream().map(kind -> "action list action " + kind).toList());
        List<JsonNode> theirs = actions(guest.sh(Wiretap.TC + " -j -batch lists"));
        List<JsonNode> ours = actions(guest.sh("jqdisc -j -batch lists"));

        assertThat(ours.size()).isGreaterThan(DRAWS * kinds.size()).isEqualTo(theirs.size());
        var softly = new SoftAssertions();
        for (int i = 0; i < ours.size(); i++) {
            softly.assertThat(hasAllOf(theirs.get(i), ours.get(i)))
                    .as("%s%nhas all of%n%s", ours.get(i), theirs.get(i))
                    .isTrue();
        }
        softly.assertAll();
    }

    private static List<JsonNode> actions(String documents) throws IOException {
        List<JsonNode> all = new ArrayList<>();
        for (JsonNode document :
                JSON.readValues(JSON.createParser(documents), JsonNode.class).readAll()) {
            document.findValues("actions").forEach(batch -> batch.forEach(all::add));
        }
        return all;
    }

    /** Ours has more keys, such as a kind where tc has none. */
    private static boolean hasAllOf(JsonNode theirs, JsonNode ours) {
        if (theirs.isObject()) {
            return theirs.properties().stream().allMatch(one -> hasAllOf(one.getValue(), ours.path(one.getKey())));
        }
        return theirs.isArray()
                ? theirs.size() == ours.size()
                        && IntStream.range(0, theirs.size()).allMatch(i -> hasAllOf(theirs.get(i), ours.path(i)))
                : theirs.equals(ours);
    }
}
