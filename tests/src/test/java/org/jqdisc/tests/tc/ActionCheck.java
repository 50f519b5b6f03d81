package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Result;

/** Compares one kind of action with tc's: the bytes sent, what is printed, and what save and plan make of it. */
final class ActionCheck {
    private static final int TCA_MATCHALL_ACT = 2;
    private static final int TCA_ACT_OPTIONS = 2;
    private static final int TABLE_BYTES = 1024;

    private ActionCheck() {}

    /** {@code actions} has one on each line, in the words after "action". */
    static void likeTc(Guest guest, String actions) throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>(List.of("qdisc add dev lo clsact"));
        actions.lines()
                .forEach(action ->
                        lines.add("filter add dev lo ingress pref " + lines.size() + " matchall action " + action));
        Files.write(guest.directory().resolve("tree"), lines);
        var wiretap = new Wiretap(guest);
        guest.sh(wiretap.tc("all") + " -batch tree");

        List<Message> theirs = wiretap.messages("all", Rtnl.RTM_NEWTFILTER);
        for (int i = 1; i < lines.size(); i++) {
            var request = (RuleRequest) FilterRequest.parse(lines.get(i).substring("filter add ".length()));
            Payload ours = FilterMessages.alteration(Verb.ADD, request, 1, ByteOrder.nativeOrder())
                    .payload();
            assertThat(ours.hex())
                    .as(lines.get(i))
                    .isEqualTo(withOurRounding(theirs.get(i - 1).payload(), ours));
        }
        for (String flags : List.of("", "-s -d")) {
            assertThat(listing(guest, "jqdisc " + flags)).isEqualTo(listing(guest, Wiretap.TC + " " + flags));
        }
        new ObjectMapper()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .readTree(listing(guest, "jqdisc -s -j"));

        String before = listing(guest, Wiretap.TC);
        // plan rightly warns of sizes that lo's packets of 64 kB do not fit in.
        assertThat(guest.run("jqdisc plan tree 2> /dev/null && jqdisc save dev lo > saved"))
                .isEqualTo(new Result(0, "", ""));
        guest.sh("tc qdisc delete dev lo clsact; jqdisc apply saved; jqdisc plan saved");
        assertThat(unnumbered(listing(guest, Wiretap.TC))).isEqualTo(unnumbered(before));
    }

    /** tc's request with our rate tables, once those are seen to differ only by {@link Profiles#ROUNDING}. */
    private static String withOurRounding(Payload theirs, Payload ours) {
        byte[] bytes = theirs.toByteArray();
        Payload options =
                theirs.attributes(Rtnl.HEADER_SIZE).find(Rtnl.TCA_OPTIONS).payload();
        for (Attribute action :
                options.attributes().find(TCA_MATCHALL_ACT).payload().attributes()) {
            for (Attribute option : action.payload()
                    .attributes()
                    .find(TCA_ACT_OPTIONS)
                    .payload()
                    .attributes()) {
                int at = option.payload().offsetIn(theirs);
                if (option.payload().size() == TABLE_BYTES
                        && at + TABLE_BYTES <= ours.size()
                        && Profiles.within(Profiles.TICK_ROUNDING)
                                .test(ours.slice(at, TABLE_BYTES), option.payload())) {
                    System.arraycopy(ours.toByteArray(), at, bytes, at, TABLE_BYTES);
                }
            }
        }
        return Payload.of(bytes, theirs.order()).hex();
    }

    /** Without the ages. tc 6.1 has no unit above Mb. */
    private static String listing(Guest guest, String program) {
        return guest.sh(program + " filter show dev lo ingress")
                .replace("4096Mb", "4Gb")
                .replaceAll(" (installed|used|firstused) \\d+ sec", "")
                .replaceAll("(?m) +$", "");
    }

    private static String unnumbered(String listing) {
        return listing.replaceAll("index \\d+|police 0x\\p{XDigit}+", "");
    }
}
