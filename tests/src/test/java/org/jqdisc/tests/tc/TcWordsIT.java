package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Sandbox;
import org.jqdisc.tests.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Under the name tc, a refusal starts with the line that the real tc prints, and ends with its status. */
class TcWordsIT {
    private static final String LINK = "mkdir ours && ln -s \"$(command -v jqdisc)\" ours/tc\n";
    private static final String DEVICES = "ip link add d0 numtxqueues 1 type veth peer name d1 numtxqueues 1\n";
    private static final int MUTATIONS_OF_A_KIND = Integer.getInteger("jqdisc.mutations", 12);
    private static final Set<String> COMMON = Set.of(
            "htb",
            "tbf",
            "netem",
            "prio",
            "hfsc",
            "sfq",
            "fq",
            "fq_codel",
            "cake",
            "red",
            "u32",
            "fw",
            "flower",
            "police",
            "mirred");
    private static final List<String> BAD_WORDS = List.of("bogus", "7zz", "q:r");
    private static final String FILTER = "filter add dev d0 parent 1: protocol ip prio 1 ";
    private static final List<String> FILTERS = List.of(
            "flower ip_proto tcp dst_ip 10.0.0.0/8 dst_port 80 classid 1:1",
            "flower src_mac 02:00:00:00:00:01 ip_tos 0x10/0xf0 ip_ttl 4 skip_hw classid 1:1",
            "flower ip_proto udp src_ip 10.1.2.3 src_port 53 ct_mark 1 enc_key_id 7");
    private static final List<String> ACTIONS = List.of(
            "police rate 1mbit burst 10k mtu 2k peakrate 2mbit drop",
            "police rate 1mbit burst 10k overhead 4 conform-exceed drop/ok index 3",
            "police pkts_rate 1000 pkts_burst 100",
            "mirred egress redirect dev d1",
            "mirred ingress mirror index 4 dev d1",
            "skbedit mark 3 priority 1:1",
            "connmark zone 2 pipe",
            "ctinfo dscp 0xfc000000 0x01000000 zone 3",
            "vlan push id 7 priority 2 protocol 802.1q",
            "csum ip4h tcp index 2",
            "nat egress 10.0.0.1/32 192.0.2.1",
            "pedit ex munge ip ttl set 9",
            "sample rate 100 group 2 trunc 64",
            "gact drop index 5");

    private final Random random = new Random(Long.getLong("jqdisc.seed", 1));

    private record Mutant(String kind, String command) {}

    static List<Transcript> transcripts() throws IOException {
        return Transcript.load(TcWordsIT.class, "as-tc.txt");
    }

    @ParameterizedTest
    @MethodSource
    void transcripts(Transcript transcript) {
        try (Namespace namespace = Namespace.create()) {
            transcript.check(namespace, DEVICES + LINK + "PATH=$PWD/ours:$PATH");
        }
    }

    /** Counts the commands that tc refuses by their words, which needs no support in the kernel. */
    @Test
    void mistakesAreWordedAsTcWordsThem() throws IOException {
        List<Mutant> mutants = mutants();
        Map<Boolean, int[]> equalAndAll = new TreeMap<>(Map.of(true, new int[2], false, new int[2]));
        StringBuilder differences = new StringBuilder();
        try (Namespace namespace = Namespace.create()) {
            namespace.sh(DEVICES + LINK);
            List<String> theirs = answers(namespace, "TC_LIB_DIR=$tables " + Wiretap.TC, mutants);
            List<String> ours = answers(namespace, "ours/tc", mutants);
            assertThat(ours).allMatch(answer -> answer.matches("(0|1|2|255) .*"), "has one of tc's statuses");
            for (int i = 0; i < mutants.size(); i++) {
                if (isAboutWords(theirs.get(i))) {
                    int[] tally = equalAndAll.get(COMMON.contains(mutants.get(i).kind()));
                    tally[1]++;
                    if (theirs.get(i).equals(ours.get(i))) {
                        tally[0]++;
                    } else {
                        differences.append("%s%n    tc:   %s%n    ours: %s%n"
                                .formatted(mutants.get(i), theirs.get(i), ours.get(i)));
                    }
                }
            }
        }
        int[] common = equalAndAll.get(true);
        int[] others = equalAndAll.get(false);
        System.out.printf(
                "%sAs tc: %d of %d for the common kinds, %d of %d for the others%n",
                differences, common[0], common[1], others[0], others[1]);
        assertThat(common[1]).isGreaterThan(COMMON.size() * MUTATIONS_OF_A_KIND / 2);
        assertThat(100 * common[0] / common[1]).as("%s", differences).isGreaterThanOrEqualTo(93);
        assertThat(100 * others[0] / others[1]).as("%s", differences).isGreaterThanOrEqualTo(80);
    }

    private static boolean isAboutWords(String answer) {
        return answer.startsWith("1 ") || answer.startsWith("255 ");
    }

    /** The status and the first line of errors for each command. */
    private static List<String> answers(Sandbox sandbox, String tc, List<Mutant> mutants) throws IOException {
        Files.write(
                sandbox.directory().resolve("commands"),
                mutants.stream().map(Mutant::command).toList());
        String script = """
                tables=$(echo /usr/lib/*-linux-gnu/tc)
                while read -r command; do
                    %s $command >/dev/null 2>errors; status=$?
                    IFS= read -r line <errors; printf '%%s %%s\\n' $status "$line"
                done <commands""";
        List<String> answers = sandbox.run(script.formatted(tc)).out().lines().toList();
        assertThat(answers).hasSameSizeAs(mutants);
        return answers;
    }

    private List<Mutant> mutants() {
        Map<String, List<String>> sound = new TreeMap<>();
        for (DrawnCommands.Drawn drawn : DrawnCommands.nodes()) {
            if (Kinds.named(drawn.options().kind().name()).origin() == KindSpec.Origin.KERNEL) {
                sound.computeIfAbsent(drawn.options().kind().name(), kind -> new ArrayList<>())
                        .add(drawn.command());
            }
        }
        for (String command : DrawnCommands.filters()) {
            Lexer.split(command).stream()
                    .filter(Set.of("u32", "fw", "matchall", "basic")::contains)
                    .findFirst()
                    .ifPresent(found -> sound.computeIfAbsent(found, kind -> new ArrayList<>())
                            .add(command));
        }
        FILTERS.forEach(words -> sound.computeIfAbsent(Lexer.split(words).get(0), kind -> new ArrayList<>())
                .add(FILTER + words));
        ACTIONS.forEach(words -> sound.computeIfAbsent(Lexer.split(words).get(0), kind -> new ArrayList<>())
                .add(FILTER + "u32 match u32 0 0 action " + words));
        List<Mutant> mutants = new ArrayList<>();
        sound.forEach((kind, commands) -> {
            for (int i = 0; i < MUTATIONS_OF_A_KIND * (COMMON.contains(kind) ? 3 : 1); i++) {
                mutants.add(new Mutant(kind, mutate(commands.get(random.nextInt(commands.size())), kind)));
            }
        });
        return mutants;
    }

    /** Makes one mistake, three times in four among the kind's own words. The first word stays, since ours may be left out. */
    private String mutate(String command, String kind) {
        List<String> words = new ArrayList<>(Lexer.split(command));
        int first = random.nextInt(4) == 0 ? 1 : Math.min(words.indexOf(kind) + 1, words.size() - 1);
        int at = random.nextInt(first, words.size());
        String bad = BAD_WORDS.get(random.nextInt(BAD_WORDS.size()));
        switch (random.nextInt(6)) {
            case 0 -> words.remove(at);
            case 1 -> words.subList(at, words.size()).clear();
            case 2 -> words.add(at, bad);
            case 3 -> words.subList(at, Math.min(at + 2, words.size())).clear();
            default -> words.set(at, bad);
        }
        return String.join(" ", words);
    }
}
