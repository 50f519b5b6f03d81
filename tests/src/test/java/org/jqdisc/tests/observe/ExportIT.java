package org.jqdisc.tests.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.DebianPackage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The metrics, as Debian's promtool and Prometheus see them. */
class ExportIT {
    private static final List<String> LEAVES = """
            blue limit 9k
            cake
            choke limit 400 bandwidth 1mbit
            codel
            curvy_red
            dualpi2
            dualpi2x
            fq
            fq_codel
            fq_pie
            gsp
            hhf
            netem
            pie
            red limit 400k avpkt 1000
            sfb
            sfq
            """.lines().toList();

    private static final List<String> EXPECTED = """
            jqdisc_class_sent_packets_total.device="d0",handle="1:7",kind="htb",parent="root". 3
            jqdisc_qdisc_sent_packets_total.*kind="dualpi2x",parent="1:7". 3
            jqdisc_dualpi2x_delay_seconds_count.*queue="classic". 3
            jqdisc_curvy_red_delay_seconds_bucket.*queue="l4s",le=".Inf". 0
            jqdisc_cake_sent_bytes_total.*index="2"
            jqdisc_qdisc_drops_total.*kind="clsact"
            jqdisc_blue_pmark_ratio
            jqdisc_hfsc_class_work_total
            jqdisc_gsp_mode.*state="[a-z]+". 1
            """.lines().toList();

    private static Path programs;

    @BeforeAll
    static void fetchPrometheus() {
        programs = DebianPackage.unpacked("prometheus", Cache.standard(), System.err::println)
                .resolve("usr/bin");
    }

    @Test
    @NeedsGuest
    void everyKindsMetricsFollowTheNamingRules() throws IOException {
        try (Guest guest = Guest.on("6.12");
                Namespace host = Namespace.create()) {
            List<String> tree =
                    new ArrayList<>(List.of("add dev d0 root handle 1: htb default 7", "add dev d0 clsact"));
            for (int i = 1; i <= LEAVES.size(); i++) {
                tree.add("class add dev d0 parent 1: classid 1:" + i + " htb rate 1mbit");
                tree.add("add dev d0 parent 1:" + i + " " + LEAVES.get(i - 1));
            }
            tree.addAll(List.of(
                    "add dev d1 root handle 1: hfsc", "class add dev d1 parent 1: classid 1:1 hfsc sc rate 1mbit",
                    "add dev d1 parent 1:1 handle 2: drr", "class add dev d1 parent 2: classid 2:1 drr",
                    "add dev d1 parent 2:1 handle 3: qfq", "class add dev d1 parent 3: classid 3:1 qfq"));
            Files.write(guest.directory().resolve("tree"), tree);
            String metrics = guest.sh("""
                    echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6
                    ip link add d0 up type dummy; ip link add d1 type dummy; ip address add 10.9.0.1/24 dev d0
                    jqdisc -batch tree; ping -q -c 3 -l 3 -W 0.01 10.9.0.2 > /dev/null || true
                    jqdisc export
                    """);
            Files.writeString(host.directory().resolve("metrics"), metrics);

            assertThat(host.run(promtool() + " check metrics < metrics")).isEqualTo(new Result(0, "", ""));
            assertThat(EXPECTED)
                    .allMatch(regex -> Pattern.compile(regex).matcher(metrics).find());
        }
    }

    @Test
    void prometheusScrapesItOnLoopback() throws IOException {
        try (Namespace namespace = Namespace.create()) {
            String answer = namespace.sh("PATH=" + programs + ":" + promtool().getParent() + ":$PATH" + """

                    ip link add 'a"\\b' type veth peer name v1; tc qdisc add dev 'a"\\b' root handle 1: pfifo
                    "$JQDISC_LAUNCHER" export --listen 2> said &
                    echo "scrape_configs: [{job_name: j, scrape_interval: 1s, static_configs: [{targets: ['127.0.0.1:9747']}]}]" > config
                    prometheus --config.file=config --storage.tsdb.path=data --web.listen-address=127.0.0.1:9090 2> log &
                    for try in $(seq 200); do
                        promtool query instant -o json http://127.0.0.1:9090 'jqdisc_qdisc_drops_total{kind="pfifo"}' > answer 2> /dev/null || true
                        grep -q pfifo answer && break
                        sleep 0.5
                    done
                    cat answer
                    """);
            JsonNode series = new ObjectMapper().readTree(answer).get(0);

            assertThat(series.at("/metric/device").asText()).isEqualTo("a\"\\b");
            assertThat(series.at("/value/1").asText()).isEqualTo("0");
            assertThat(namespace.sh("cat said")).isEqualTo("jqdisc: serving http://127.0.0.1:9747/metrics\n");
            assertThat(namespace.sh("ss -Hltn 'sport = 9747'"))
                    .hasLineCount(1)
                    .containsPattern("127\\.0\\.0\\.1]?:9747");
            Result second = namespace.run("\"$JQDISC_LAUNCHER\" export --listen 9747");
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).hasLineCount(1).contains("cannot listen on 127.0.0.1:9747");
        }
    }

    @Test
    void aFileIsReplacedWholeOrNotAtAll() {
        try (Namespace namespace = Namespace.create()) {
            assertThat(namespace.sh(
                            "mkdir out; jqdisc export dev lo -o out/m.prom; ls -A out; grep -c '^jqdisc' out/m.prom"))
                    .isEqualTo("m.prom\n7\n");
            namespace.sh("ln -s out/m.prom link");
            for (String unfit : List.of("missing/m.prom", "out/m.prom/below", "link")) {
                assertThat(namespace.jqdisc("export -o " + unfit).err())
                        .hasLineCount(1)
                        .contains("cannot write");
            }
            assertThat(namespace.jqdisc("export --listen 70000").status()).isEqualTo(1);
        }
    }

    /** Debian 13 has it in a package of its own. */
    private Path promtool() {
        Path beside = Path.of(programs + "/promtool");
        return Files.exists(beside)
                ? beside
                : DebianPackage.unpacked("promtool", Cache.standard(), System.err::println)
                        .resolve("usr/bin/promtool");
    }
}
