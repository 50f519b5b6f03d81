package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.assertj.core.api.SoftAssertions;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.Sandbox;

/** Compares filters and their actions with tc's: the bytes sent, what is printed, and what save and plan make of them. */
public final class FilterCheck {
    private static final String ADD = "filter add ";
    private static final int LOOPBACK = 1;

    private final List<String> commands = new ArrayList<>();
    private BinaryOperator<Payload> request = (theirs, ours) -> theirs;
    private UnaryOperator<String> listing = text -> text;

    private FilterCheck(List<String> filters) {
        for (String filter : filters) {
            commands.add(ADD + "dev lo ingress pref " + (commands.size() + 1) + " " + filter.strip());
        }
    }

    /** Each filter is the words after its place and priority, such as {@code protocol ip flower ip_proto tcp}. */
    public static FilterCheck ofFilters(List<String> filters) {
        return new FilterCheck(filters);
    }

    /** Each action is the words after "action". */
    public static FilterCheck ofActions(List<String> actions) {
        return new FilterCheck(
                actions.stream().map(action -> "matchall action " + action).toList());
    }

    /** Mends tc's request, given ours too, where that is known to differ, as by bytes that tc leaves uninitialised. */
    public FilterCheck mendingRequests(BinaryOperator<Payload> theirsAndOurs) {
        request = theirsAndOurs;
        return this;
    }

    /** Mends both listings, where an older tc prints something else than the current one does. */
    public FilterCheck mendingListings(UnaryOperator<String> both) {
        listing = both;
        return this;
    }

    /** This needs no guest, since tc sends a request whether or not the kernel has the kind. */
    public void sendsWhatTcSends() throws IOException, InterruptedException {
        try (var namespace = Namespace.create()) {
            compareRequests(namespace, record(namespace, "-force"));
        }
    }

    public void isSentPrintedAndSavedAsInTc(Guest guest) throws IOException, InterruptedException {
        Result installed = record(guest, "");
        assertThat(installed.status()).as(installed.err()).isZero();
        compareRequests(guest, installed);
        for (String flags : List.of("", "-s -d")) {
            assertSameEntries(listing(guest, "jqdisc " + flags), listing(guest, Wiretap.TC + " " + flags));
        }
        new ObjectMapper()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .readTree(guest.sh("jqdisc -s -j filter show dev lo ingress"));

        String before = listing(guest, Wiretap.TC);
        Result planned = guest.run("jqdisc plan tree");
        assertThat(planned.out()).isEmpty();
        assertThat(planned.status()).as(planned.err()).isZero();
        assertThat(guest.run("jqdisc save dev lo > saved")).isEqualTo(new Result(0, "", ""));
        guest.sh("tc qdisc delete dev lo clsact; jqdisc apply saved; jqdisc plan saved");
        assertSameEntries(unnumbered(listing(guest, Wiretap.TC)), unnumbered(before));
    }

    private Result record(Sandbox sandbox, String flags) throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>(List.of("qdisc add dev lo clsact"));
        lines.addAll(commands);
        Files.write(sandbox.directory().resolve("tree"), lines);
        return sandbox.run(new Wiretap(sandbox).tc("all") + " " + flags + " -batch tree");
    }

    private void compareRequests(Sandbox sandbox, Result run) throws IOException, InterruptedException {
        List<Message> theirs = new Wiretap(sandbox).messages("all", Rtnl.RTM_NEWTFILTER);
        assertThat(theirs.size()).as("requests that tc sent%n%s", run.err()).isEqualTo(commands.size());
        var softly = new SoftAssertions();
        for (int i = 0; i < commands.size() && softly.errorsCollected().size() < 10; i++) {
            var wanted = (RuleRequest) FilterRequest.parse(commands.get(i).substring(ADD.length()));
            Payload ours = FilterMessages.alteration(Verb.ADD, wanted, LOOPBACK, ByteOrder.nativeOrder())
                    .payload();
            softly.assertThat(ours.hex())
                    .as(commands.get(i))
                    .isEqualTo(request.apply(theirs.get(i).payload(), ours).hex());
        }
        softly.assertAll();
    }

    private static void assertSameEntries(String actual, String expected) {
        String[] ours = actual.split("(?m)^(?=filter )", -1);
        String[] theirs = expected.split("(?m)^(?=filter )", -1);
        var softly = new SoftAssertions();
        for (int i = 0;
                i < Math.min(ours.length, theirs.length)
                        && softly.errorsCollected().size() < 10;
                i++) {
            softly.assertThat(ours[i]).isEqualTo(theirs[i]);
        }
        softly.assertThat(ours.length).as("entries").isEqualTo(theirs.length);
        softly.assertAll();
    }

    /** Without the ages. */
    private String listing(Guest guest, String program) {
        return listing.apply(guest.sh(program + " filter show dev lo ingress")
                .replaceAll(" (installed|used|firstused) \\d+ sec", "")
                .replaceAll("(?m) +$", ""));
    }

    private static String unnumbered(String listing) {
        return listing.replaceAll("index \\d+|police 0x\\p{XDigit}+", "");
    }
}
