package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.message.DumpedClass;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Message;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Installs drawn options on a real kernel, each case on a device of its own. They read back, jqdisc prints them as tc
 * does, and the words for what was read back install the same again.
 */
@NeedsGuest
class InstalledOptionsIT {
    private static final int DEVICES = 64;
    private static final int FIRST_INDEX = 100;

    /** Larger values have the kernel allocate more than a small guest has. */
    private static final long LARGEST = 1 << 20;

    /** The kernel keeps some values in steps of its own. */
    private static final double ROUNDING = 0.001;

    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static Guest guest;
    private static Wiretap wiretap;
    private static int recordings;

    @BeforeAll
    static void open() throws Exception {
        guest = Guest.on("6.12");
        wiretap = new Wiretap(guest);
        write(
                "links",
                IntStream.range(0, DEVICES)
                        .mapToObj(i -> "link add d" + i + " index " + (FIRST_INDEX + i) + " numtxqueues 8 type dummy"));
        guest.sh("ip -batch links");
    }

    @AfterAll
    static void close() {
        guest.close();
    }

    static Stream<Profile> profiles() {
        return Profiles.all().stream().filter(profile -> profile.inGuest);
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void drawnOptions(Profile profile) throws IOException {
        var source = new Cases(profile, profile.refusedByGuest, LARGEST);
        List<Cases.Case> cases =
                source.draw(Math.min(3, DEVICES / (source.options().size() + 1)));
        Map<Integer, String> typed = new TreeMap<>();
        IntStream.range(0, cases.size()).forEach(i -> typed.put(i, cases.get(i).words()));
        try {
            Result installed = install(profile, typed);
            Map<Integer, KindOptions> read = readBack(profile, cases.size());
            read.keySet()
                    .removeIf(
                            i -> installed.err().contains(":" + (profile.setup.size() * cases.size() + i + 1) + "\n"));
            Set<String> untried = new HashSet<>(source.options());
            read.keySet().forEach(i -> untried.removeAll(cases.get(i).options()));
            assertThat(read).as(installed.err()).isNotEmpty();
            assertThat(untried)
                    .as("never accepted by the kernel:\n%s", installed.err())
                    .isEmpty();
            assertReadBack(profile, typed, read);
            if (profile.knownToTc) {
                assertPrintedAsTcDoes(profile, read.keySet());
            }
            assertWordsInstallTheSame(profile, read);
        } finally {
            clear(typed.keySet());
        }
    }

    private static Result install(Profile profile, Map<Integer, String> cases) throws IOException {
        Stream<String> setup = cases.keySet().stream()
                .flatMap(i -> profile.setup.stream().map(qdisc -> "qdisc add dev d" + i + " " + qdisc));
        write(
                "install",
                Stream.concat(setup, cases.keySet().stream().map(i -> profile.command("d" + i, cases.get(i)))));
        return guest.jqdisc("-force -batch install");
    }

    private static void clear(Set<Integer> devices) throws IOException {
        write(
                "clear",
                devices.stream()
                        .flatMap(i -> Stream.of("root", "parent ffff:fff1")
                                .map(place -> "delete if_present dev d" + i + " " + place)));
        guest.sh("jqdisc -batch clear");
    }

    /** Decodes the very bytes that tc was sent. */
    private static Map<Integer, KindOptions> readBack(Profile profile, int devices) throws IOException {
        String recording = "r" + recordings++;
        writeListing(profile, IntStream.range(0, devices).boxed().toList());
        guest.sh(wiretap.tc(recording) + " -batch list >/dev/null");
        Map<Integer, KindOptions> read = new TreeMap<>();
        for (Message message : wiretap.messages(recording, profile.isClass ? Rtnl.RTM_NEWTCLASS : Rtnl.RTM_NEWQDISC)) {
            DumpedNode node =
                    profile.isClass ? new DumpedClass("", message.payload()) : new DumpedQdisc("", message.payload());
            boolean ours =
                    profile.isClass ? node.handle().minor() == 1 : node.handle().major() != 0;
            if (ours && node.kind().equals(profile.kind)) {
                read.put(node.deviceIndex() - FIRST_INDEX, node.options());
            }
        }
        return read;
    }

    private static void assertReadBack(Profile profile, Map<Integer, String> typed, Map<Integer, KindOptions> read) {
        List<String> problems = new ArrayList<>();
        read.forEach((i, options) -> {
            KindOptions given = Cases.parse(profile, typed.get(i));
            for (DeclaredField<?> field : given.values().schema().fields()) {
                if (!profile.notReadBack.contains(field.name()) && !readsBack(field, given, options)) {
                    problems.add("\n" + field + " of '" + typed.get(i) + "' reads back as " + options.get(field));
                }
            }
        });
        assertThat(problems.stream().limit(8)).isEmpty();
    }

    private static <T> boolean readsBack(DeclaredField<T> field, KindOptions given, KindOptions read) {
        T sent = given.values().get(field);
        T got = read.values().get(field);
        if (sent == null || sent.equals(got)) {
            return true;
        }
        if (got == null) {
            return field.unit().isZero(sent);
        }
        return field.unit() instanceof Scalar<T> scalar
                && Math.abs(scalar.toWire(sent) - scalar.toWire(got)) <= ROUNDING * Math.abs(scalar.toWire(sent));
    }

    private static void assertPrintedAsTcDoes(Profile profile, Set<Integer> devices) throws IOException {
        writeListing(profile, List.copyOf(devices));
        for (String flags : List.of("", "-s -d")) {
            List<String> ours = profile.comparable(guest.sh("jqdisc " + flags + " -batch list"))
                    .lines()
                    .toList();
            List<String> theirs = profile.comparable(guest.sh(Wiretap.TC + " " + flags + " -batch list"))
                    .lines()
                    .toList();
            for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
                assertThat(ours.get(i)).as("text with '%s'", flags).isEqualTo(theirs.get(i));
            }
            assertThat(ours).hasSameSizeAs(theirs);
        }
        List<JsonNode> ours = entries(profile, guest.sh("jqdisc -s -d -j -batch list"));
        if (profile.tcPrintsJson) {
            List<JsonNode> theirs = entries(profile, guest.sh(Wiretap.TC + " -s -d -j -batch list"));
            assertThat(ours).hasSameSizeAs(theirs);
            Comparator<JsonNode> byValue =
                    (a, b) -> a.equals(b) || (a.isNumber() && a.asDouble() == b.asDouble()) ? 0 : 1;
            for (int i = 0; i < ours.size(); i++) {
                assertThat(ours.get(i).equals(byValue, theirs.get(i)))
                        .as("\nours %s\ntc's %s", ours.get(i), theirs.get(i))
                        .isTrue();
            }
        }
    }

    private static void assertWordsInstallTheSame(Profile profile, Map<Integer, KindOptions> read) throws IOException {
        Map<Integer, String> words = new TreeMap<>();
        read.forEach((i, options) -> words.put(i, String.join(" ", options.words())));
        clear(read.keySet());
        install(profile, words).orFail("installing " + words);
        Map<Integer, KindOptions> again = readBack(profile, DEVICES);
        words.forEach((i, before) -> assertThat(String.join(" ", again.get(i).words()))
                .as("installed again")
                .isEqualTo(before));
    }

    private static List<JsonNode> entries(Profile profile, String lines) throws IOException {
        List<JsonNode> entries = new ArrayList<>();
        for (String line : lines.lines().toList()) {
            JsonNode listing = JSON.readTree(line);
            for (String key : profile.jsonKeysThatDiffer) {
                while (listing.findParent(key) instanceof ObjectNode parent) {
                    parent.remove(key);
                }
            }
            listing.forEach(entries::add);
        }
        return entries;
    }

    private static void writeListing(Profile profile, List<Integer> devices) throws IOException {
        write("list", profile.isClass ? devices.stream().map(i -> "class show dev d" + i) : Stream.of("qdisc show"));
    }

    private static void write(String file, Stream<String> lines) throws IOException {
        Files.write(guest.directory().resolve(file), lines.toList());
    }
}
