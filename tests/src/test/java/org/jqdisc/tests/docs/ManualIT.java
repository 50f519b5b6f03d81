package org.jqdisc.tests.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the manual tells people to type works as printed. */
class ManualIT {
    private static final Path ROOT =
            Path.of(System.getProperty("jqdisc.launcher")).getParent().getParent();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @Test
    void theReadmesProgramShapesADevice() throws IOException {
        try (Namespace namespace = Namespace.create()) {
            compile(
                    namespace.directory(),
                    "Shape",
                    matches("README.md", "(?s)```java\n(.*?)```").get(0));
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");

            assertThat(namespace.sh(java + " --enable-native-access=ALL-UNNAMED -cp '." + File.pathSeparator
                            + CLASS_PATH + "' Shape lo"))
                    .isEqualTo("tbf has dropped 0\n");
            assertThat(namespace.tc("qdisc show dev lo").out()).contains("rate 8Mbit burst 32Kb");
        }
    }

    @Test
    void theExamplesOfTheApiCompile(@TempDir Path directory) throws IOException {
        List<String> examples = matches("docs/api.md", "(?s)```java\n(.*?)```");

        compile(directory, "Examples", """
                import java.time.*; import java.util.*;
                import org.jqdisc.*; import org.jqdisc.kind.*; import org.jqdisc.unit.*;
                class Examples { void change() throws Exception { %s } void read(TrafficControl tc) throws Exception { %s } }
                """.formatted(examples.get(0), examples.get(1)));
    }

    @Test
    void theTreesOfThePagesDrawNoWarning() throws IOException {
        for (String page : List.of("filters", "router", "trees")) {
            List<String> lines = matches(
                    "docs/" + page + ".md", "(?m)^    (?:jqdisc )?((?:(?:qdisc|class|filter) add dev|action add) .*)$");
            try (Namespace namespace = Namespace.create()) {
                Files.write(namespace.directory().resolve("tree"), lines);
                namespace.sh("for name in eth0 eth1 eth2 shaper downlink; do ip link add $name type ifb; done");

                assertThat(namespace.run("jqdisc plan tree > /dev/null"))
                        .as(page)
                        .isEqualTo(new Result(3, "", ""));
            }
        }
    }

    /** The floods are heavier than the line, and come from behind the router and from beyond the modem. */
    @Test
    @NeedsGuest
    void theRouterPageShapesBothDirections() throws IOException {
        try (Guest guest = Guest.on("6.12").withLinks()) {
            String commands = matches("docs/router.md", "(?m)^    (.*)$").stream()
                    .map(line -> line.replace("jqdisc apply", "echo yes | jqdisc apply")
                            .replace("jqdisc watch", "flood; jqdisc > rows watch"))
                    .collect(Collectors.joining("\n"));
            guest.sh("""
                    flood() {
                        ip netns exec peer0 ping -q -f -l 60 -s 1400 10.0.2.2 > /dev/null &
                        ip netns exec peer2 ping -q -f -l 60 -s 1400 10.0.0.2 > /dev/null &
                    }
                    """ + commands);
            List<JsonNode> rows = new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(guest.sh("cat rows; rm /etc/jqdisc.tree"))
                    .readAll();

            for (String device : List.of("eth2", "downlink")) {
                List<JsonNode> cake = rows.stream()
                        .filter(row -> row.get("dev").asText().equals(device)
                                && row.get("kind").asText().equals("cake"))
                        .toList();
                assertThat(cake)
                        .as(device)
                        .hasSize(5)
                        .anyMatch(row -> row.get("packets_per_second").asDouble() > 0);
                assertThat(guest.sh("tc -s qdisc show dev " + device + " root"))
                        .contains("bandwidth 9Mbit")
                        .doesNotContain("overlimits 0 ");
            }
        }
    }

    @Test
    void theUnitsCommandsWorkWithTheirCapabilities() throws IOException {
        String apply = matches("examples/systemd/jqdisc-apply.service", "(?m)^ExecStart=jqdisc (.*)$")
                .get(0);
        String export = matches("examples/systemd/jqdisc-export.service", "(?m)^ExecStart=jqdisc (.*)$")
                .get(0);
        try (Namespace namespace = Namespace.create()) {
            String metrics = namespace.sh("""
                    echo 'qdisc add dev lo root pfifo' > tree
                    setpriv --no-new-privs --bounding-set -all,+net_admin "$JQDISC_LAUNCHER" %s
                    setpriv --no-new-privs --bounding-set -all "$JQDISC_LAUNCHER" %s 2> said &
                    timeout 100 sh -c 'until [ -s said ]; do sleep 0.1; done'
                    busybox wget -q -Y off -O - http://127.0.0.1:9747/metrics
                    """.formatted(apply.replace("/etc/jqdisc.tree", "tree"), export));

            assertThat(metrics).contains("kind=\"pfifo\"");
        }
    }

    @Test
    void theOptionReferenceIsWhatTheDeclarationsSay() {
        assertThat(ROOT.resolve("docs/options.md"))
                .as("the page that 'make reference' writes")
                .usingCharset(UTF_8)
                .hasContent(OptionReference.page());
    }

    @Test
    void everyLinkLeadsSomewhereAndEveryPageIsListed() throws IOException {
        List<String> pages = new ArrayList<>(List.of("README.md"));
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md"))
                    .forEach(file -> pages.add("docs/" + file.getFileName()));
        }
        List<Path> linked = new ArrayList<>(List.of(ROOT.resolve("README.md")));
        for (String page : pages) {
            for (String target : matches(page, "]\\((?!https?:)([^)#]+)[^)]*\\)")) {
                linked.add(ROOT.resolve(page).resolveSibling(target).normalize());
            }
        }

        assertThat(linked)
                .allMatch(Files::exists)
                .containsAll(pages.stream().map(ROOT::resolve).toList());
    }

    private static void compile(Path directory, String name, String source) throws IOException {
        Path file = Files.writeString(directory.resolve(name + ".java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", CLASS_PATH, file.toString()))
                .isZero();
    }

    private static List<String> matches(String file, String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(ROOT.resolve(file)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
