package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.jqdisc.Options;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.kind.Gred;
import org.jqdisc.kind.Tbf;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.unit.Size;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What drawn options on an idle device cannot show about the kinds without classes. */
@NeedsGuest
class ClasslessIT {
    /** Each is tuned to count something when a burst meets a link that has stopped. */
    private static final List<String> LOADED = List.of(
            "cake memlimit 20kb",
            "cake besteffort",
            "cake diffserv8",
            "cake diffserv4",
            "choke limit 30 min 3 max 9 bandwidth 1mbit",
            "codel limit 20",
            "fq_codel limit 20 drop_batch 1",
            "fq limit 50 flow_limit 10",
            "fq_pie limit 20",
            "hhf limit 20",
            "pie limit 20",
            "sfb limit 50 max 12",
            "sfq redflowlimit 20000 min 300 max 900 avpkt 100 probability 0.5",
            "gred setup vqs 2 default 1");

    /** Debian's tc knows no bands in fq, and some figures move with the clock. */
    private static final String INCOMPARABLE =
            "bands 3 priomap [ \\d]+weights [ \\d]+| band\\d_pkts \\d+|\n band\\d_drops \\d+| fastpath \\d+|  prob \\S+ delay \\S+| (blue_timer|drop_next) \\S+";

    private static Guest guest;
    private static Wiretap wiretap;
    private static int recordings;

    @BeforeAll
    static void open() throws Exception {
        guest = Guest.on("6.12");
        wiretap = new Wiretap(guest);
        guest.sh("ip link add spare type dummy");
    }

    @AfterAll
    static void close() {
        guest.close();
    }

    @Test
    void statisticsUnderLoadArePrintedAsTcDoes() throws IOException {
        write("links", "link add dN up type dummy\naddress add 10.9.N.1/24 dev dN");
        // One packet costs the shaper hours of credit, so the queues below it stand still.
        write("qdiscs", """
                qdisc add dev dN root handle 1: cbs idleslope 1 sendslope -100000000 locredit -100000000
                qdisc add dev dN parent 1:1 handle 2: KIND""");
        write("list", "qdisc show dev dN\nclass show dev dN");
        guest.sh("""
                echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
                ip -batch links
                jqdisc -batch qdiscs
                jqdisc change dev d%d parent 1:1 handle 2: gred vq 1 limit 3000 min 300 max 1000 avpkt 100
                bash -c 'for n in {0..%<d}; do for port in 1 2 3; do
                    exec 3>/dev/udp/10.9.$n.2/$port
                    for i in {1..14}; do printf %%200s >&3 || :; done
                done; done'
                """.formatted(LOADED.size() - 1));

        String ours = guest.sh("jqdisc -s -d -batch list");
        assertThat(ours).contains("class cake", "class fq_codel", "class sfq", "Dropped packets", "flows_plimit");
        assertSame(comparable(ours), comparable(guest.sh(Wiretap.TC + " -s -d -batch list")));

        write("list", "qdisc show dev dN");
        assertSame(json("jqdisc"), json(Wiretap.TC));
    }

    @Test
    void theWordsOfGredAndOfItsVirtualQueuesRecreateIt() {
        guest.sh("""
                jqdisc replace dev spare root handle 1: gred setup vqs 8 default 2 grio limit 1mb
                jqdisc change dev spare root gred vq 2 prio 3 limit 60kb min 15k max 25k avpkt 1500 burst 64 ecn
                jqdisc change dev spare root gred vq 5 prio 1 limit 90kb min 9k max 45k avpkt 576 bandwidth 1gbit
                """);
        String before = guest.sh("tc -d qdisc show dev spare");
        Options table = installed();
        guest.sh("jqdisc del dev spare root; jqdisc add dev spare root handle 1: " + table);
        for (Options queue : table.get(Gred.VIRTUAL_QUEUES).orElseThrow()) {
            guest.sh("jqdisc change dev spare root " + queue);
        }
        assertThat(guest.sh("tc -d qdisc show dev spare; jqdisc del dev spare root"))
                .contains("vq 2 prio 3 limit 60Kb min 15Kb max 25Kb ecn ewma", "vq 5 prio 1 limit 90Kb")
                .isEqualTo(before);
    }

    @Test
    void theBurstOfTbfReadsBackAsTyped() {
        guest.sh("jqdisc replace dev spare root tbf rate 220kbit latency 50ms burst 1540");
        assertThat(installed().get(Tbf.BURST)).contains(Size.ofBytes(1540));
        assertThat(guest.sh("jqdisc show dev spare; jqdisc del dev spare root"))
                .contains("rate 220Kbit burst 1540b lat 50ms");
    }

    @Test
    void replacingNetemSaysWhatSurvived() {
        guest.sh("jqdisc replace dev spare root netem corrupt 5% rate 1mbit loss 1%");
        Result replaced = guest.jqdisc("replace dev spare root netem delay 10ms");
        guest.sh("jqdisc del dev spare root");
        assertThat(replaced.status()).isZero();
        assertThat(replaced.err()).contains("corrupt 5% rate 1Mbit").doesNotContain("loss", "seed");
    }

    private static Options installed() {
        String recording = "r" + recordings++;
        int index = Integer.parseInt(
                guest.sh(wiretap.tc(recording) + " qdisc show >/dev/null; cat /sys/class/net/spare/ifindex")
                        .strip());
        return wiretap.messages(recording, Rtnl.RTM_NEWQDISC).stream()
                .map(message -> new DumpedQdisc("", message.payload()))
                .filter(qdisc -> qdisc.deviceIndex() == index)
                .findFirst()
                .orElseThrow()
                .options();
    }

    private static <T> void assertSame(List<T> ours, List<T> theirs) {
        assertThat(IntStream.range(0, Math.min(ours.size(), theirs.size()))
                        .filter(i -> !ours.get(i).equals(theirs.get(i)))
                        .mapToObj(i -> "\nours " + ours.get(i) + "\ntc's " + theirs.get(i))
                        .limit(10))
                .isEmpty();
        assertThat(ours).hasSameSizeAs(theirs);
    }

    private static List<String> comparable(String listing) {
        return listing.replaceAll(INCOMPARABLE, "").lines().toList();
    }

    private static List<JsonNode> json(String program) throws IOException {
        String listing = guest.sh(program + " -s -j -batch list")
                .replaceAll(
                        "\"(bands|band\\d_\\w+|fastpath|throttled_flows|prob|delay|drop_next)\":[^,}]+,|,\"band\\d_drops\":\\d+",
                        "")
                .replaceAll("\"(priomap|weights) \":\\[[^]]*],", "");
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues("[" + String.join(",", listing.lines().toList()) + "]")
                .readAll();
    }

    /** Writes a batch file with these lines for each loaded device. */
    private static void write(String file, String lines) throws IOException {
        Files.write(
                guest.directory().resolve(file),
                IntStream.range(0, LOADED.size())
                        .mapToObj(i -> lines.replace("KIND", LOADED.get(i)).replace("N", Integer.toString(i)))
                        .toList());
    }
}
