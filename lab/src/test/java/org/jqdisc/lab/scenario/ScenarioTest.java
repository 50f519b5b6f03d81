package org.jqdisc.lab.scenario;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jqdisc.unit.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioTest {
    static final String SMALLEST = """
            rate: 40mbit
            rtt: 20ms
            qdiscs: [pie]
            flows:
              bulk: {cc: cubic}
            """;

    static Scenario parse(String yaml) {
        return Scenario.parse("s.yaml", yaml, Overrides.NONE);
    }

    @Test
    void fillsInDefaults() {
        Scenario scenario = parse(SMALLEST);

        var cubic = new Traffic.Tcp("cubic", false, 0, Duration.ZERO, Duration.ZERO);
        var experiment = new Experiment(
                new Link(List.of(new Link.Step(Duration.ZERO, Rate.parse("40mbit"))), false),
                List.of(new FlowGroup("bulk", cubic, 1, ofMillis(20), Duration.ZERO, Duration.ZERO, ofSeconds(20))),
                ofSeconds(5),
                ofSeconds(20),
                ofMillis(100),
                Map.of());
        assertThat(scenario.title()).isEqualTo("s");
        assertThat(scenario.points()).containsExactly(new Point(0, "pie", List.of("pie"), Map.of(), 1, experiment));
    }

    @Test
    void runsEveryCombinationWithEveryQdisc() {
        Scenario scenario = parse("""
                rate: 8mbit
                repeats: 2
                sweep: {rtt: [10ms, 50ms], n: [1, 3]}
                qdiscs: {fifo: bfifo limit $(rate * rtt), pie: pie}
                flows: {bulk: {cc: reno, count: $(2 * n)}}
                """);

        assertThat(scenario.points()).hasSize(16);
        Point point = scenario.points().get(13);
        assertThat(point.values()).containsExactly(Map.entry("rtt", "50ms"), Map.entry("n", "3"));
        assertThat(point.qdisc()).containsExactly("bfifo", "limit", "50000b");
        assertThat(point.repeat()).isEqualTo(2);
        assertThat(point.experiment().flowCount()).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({
        "$(rate * 30ms), 150000b",
        "$(rate * 30ms / 1514b), 100",
        "$(rate * 5%), 2Mbit",
        "$(rtt + 2 * 1ms - 1000us), 21ms",
        "$(8 - 2 - 1), 5",
        "$(8 / 2 / 2), 2",
        "$(rtt / 8ms), 2.5",
        "a$rtt-b, a20ms-b"
    })
    void calculatesWithUnits(String text, String expected) {
        String expanded = new Variables(Map.of("rate", "40mbit", "rtt", "20ms")).expand(text);

        assertThat(expanded).isEqualTo(expected);
    }

    @Test
    void aRateMayChangeOverTime() {
        Link link = parse(SMALLEST.replace("40mbit", "{10s: 8mbit, 0s: 16mbit}"))
                .points()
                .get(0)
                .experiment()
                .link();

        assertThat(link.capacity(9_000_000_000L, 12_000_000_000L)).isEqualTo(2e6 + 2 * 1e6);
    }

    @Test
    void theCommandLineStandsInForAFile() {
        var words = new Overrides(
                Map.of("rate", "40mbit", "rtt", "20ms"),
                List.of("pie"),
                List.of("cubic:4", "reno:ecn", "dctcp", "udp:1mbit:ect1", "cubic"),
                List.of(),
                List.of());

        assertThat(Scenario.of(words).points()).isEqualTo(parse("""
                rate: 40mbit
                rtt: 20ms
                qdiscs: [pie]
                flows:
                  cubic: {cc: cubic, count: 4}
                  reno-ecn: {cc: reno, ecn: true}
                  dctcp: {cc: dctcp, ecn: true}
                  udp: {udp: 1mbit, ecn: ect1}
                  cubic-5: {cc: cubic}
                """).points());
    }

    @Test
    void theCommandLineNarrowsAGrid() {
        var narrowed =
                new Overrides(Map.of("rtt", "5ms"), List.of(), List.of(), List.of("sessions=2,3"), List.of("red"));

        List<Point> points = Scenario.load("blue-vs-red", narrowed).points();

        assertThat(points).extracting(Point::label).containsExactly("red", "red");
        assertThat(points).extracting(point -> point.experiment().flowCount()).containsExactly(2, 3);
        assertThat(points.get(0).experiment().groups().get(0).rtt()).isEqualTo(ofMillis(5));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true"})
    void readsFilesAsWindowsSavesThem(Charset charset, boolean mark, @TempDir Path directory) throws IOException {
        String yaml = SMALLEST + "title: Größe\n";
        Path file = directory.resolve("s.yaml");
        Files.writeString(file, (mark ? "\uFEFF" : "") + yaml.replace("\n", "\r\n"), charset);

        assertThat(Scenario.load(file.toString(), Overrides.NONE)).isEqualTo(parse(yaml));
    }

    @Test
    void noBreakSpacesAreSpacesAndAnEmptyTitleIsNone() {
        assertThat(parse(SMALLEST.replace(' ', '\u00a0') + "title:")).isEqualTo(parse(SMALLEST));
    }

    @ParameterizedTest
    @MethodSource("org.jqdisc.lab.scenario.BuiltInScenarios#names")
    void builtInScenariosAreSoundAndDescribed(String name) {
        Scenario scenario = Scenario.load(name, Overrides.NONE);

        assertThat(scenario.title()).isNotEqualTo(name).isEqualTo(BuiltInScenarios.title(name));
        assertThat(scenario.description()).isNotBlank();
    }

    @Test
    void theManualsExampleIsSound() throws IOException {
        String example = Files.readString(Path.of("../docs/lab.md")).split("```(yaml)?")[1];

        assertThat(parse(example).points()).hasSize(8);
    }
}
