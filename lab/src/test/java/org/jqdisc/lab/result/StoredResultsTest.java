package org.jqdisc.lab.result;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.lab.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredResultsTest {
    /** As the first release wrote it. Never write it anew: users have such files. */
    private static final Path SAMPLE = Path.of("src/test/resources/results-format-1.json");

    /** What "lab run" wrote at commit f0e35e6. Never write it anew either. */
    private static final String RELEASED = "results-0.1.0.json";

    private final Results sample = ResultFiles.read(SAMPLE);

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"results-format-1.json", RELEASED})
    void everyFieldOfFormatOneIsStillReadAndWritten(String name) throws IOException {
        var json = new ObjectMapper();
        Path file = SAMPLE.resolveSibling(name);

        assertHoldsAllOf(json.readTree(ResultFiles.toJson(ResultFiles.read(file))), json.readTree(file.toFile()));
    }

    /** Writing it back would not show two fields that have changed places. */
    @Test
    void theFieldsOfFormatOneKeepTheirMeanings() {
        Run run = ResultFiles.read(SAMPLE.resolveSibling(RELEASED)).runs().get(0);
        Measures measures = run.measures();
        Measures.Group web = measures.groups().get(1);

        assertThat(run)
                .extracting(Run::index, Run::label, Run::qdisc, Run::repeat)
                .containsExactly(0, "blue", "blue limit 20kb ecn", 1);
        assertThat(run.setup())
                .extracting(Run.Setup::kernel, Run.Setup::link, Run.Setup::warmupS, Run.Setup::durationS)
                .containsExactly("6.12.122+deb12-amd64", "4Mbit", 0.5, 2.0);
        assertThat(measures)
                .extracting(Measures::utilisation, Measures::fairness, Measures::guestCpu, Measures::drops)
                .containsExactly(1.0003, 0.99995, 0.010252, new Measures.Drops(3, 6));
        assertThat(measures.packets())
                .extracting(Packets::arrived, Packets::lost, Packets::marked)
                .containsExactly(512L, 9L, 64L);
        assertThat(measures.qdiscCounters()).containsEntry("overlimits", 70L);
        assertThat(measures.qdiscMeans()).containsEntry("pmark", 0.15083);
        assertThat(web.goodputMbit()).isEqualTo(0.12467);
        assertThat(web.transfers()).isEqualTo(new Measures.Transfers(4, 129.33, 314.19));
        assertThat(web.packets().delay())
                .extracting(Packets.Delay::meanMs, Packets.Delay::p95Ms, Packets.Delay::p99Ms, Packets.Delay::maxMs)
                .containsExactly(23.361, 34.688, 36.224, 36.266);
        assertThat(measures.series().measured().get(0).values()).startsWith(21.348, 20.864);
        assertThat(measures.series().qdisc().get(1).values()).startsWith(0.025, 0.0575);
    }

    @Test
    void theTableHasALineForEachGroup() {
        assertThat(Table.of(sample).text()).startsWith("""
                rtt   qdisc        link   fair  starved  ratio  overflow  flows        goodput  delay   p95   p99  loss  marks  transfer
                                      %           flows                %                Mbit/s     ms    ms    ms     %      %        ms
                5ms   <b>blue</b>   100   1.00        0   13.1         0  <i>bulk</i>     3.68   17.3  31.3  37.4     0   14.3         -
                                                                          web            0.141   17.6  27.2  28.9  14.9      0      63.0
                """).hasLineCount(10);
    }

    @Test
    void fieldsOfALaterReleaseAndOtherEncodingsDoNoHarm() throws IOException {
        String later = Files.readString(SAMPLE).replace("\"repeat\":", "\"novelty\":[1],\"repeat\":");

        assertThat(ResultFiles.read(Files.writeString(directory.resolve("later.json"), later, UTF_16)))
                .isEqualTo(sample);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format":1      | "format":2           | use a newer jqdisc
            "format":1      | "version":1          | no format version
            "label":        | "name":              | runs.0.label
            "utilisation":  | "x":                 | runs.0.measures.utilisation
            "measures":     | "x":                 | runs.0
            "planned_runs": | planned              | not JSON
            """)
    void aDamagedFileIsRefusedWithTheCause(String right, String wrong, String cause) throws IOException {
        Path file = Files.writeString(
                directory.resolve("bad.json"), Files.readString(SAMPLE).replace(right, wrong));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> ResultFiles.read(file))
                .withMessageContaining(cause);
    }

    @Test
    void partsMergeInAnyOrderAndMayOverlap() {
        Path early = write("results-1.json", sample.with(sample.runs().subList(0, 3)));
        Path late = write("results-2.json", sample.with(sample.runs().subList(2, 4)));

        assertThat(Merge.of(List.of(late, early))).isEqualTo(sample);
        assertThat(Merge.filesAt(List.of(directory))).containsExactly(early, late);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "scenario":"sample" | "scenario":"other" | is of the scenario
            limit 20kb          | limit 30kb         | with other settings
            {"rtt":             | {"delay":          | sweep different variables
            """)
    void resultsOfOtherExperimentsDoNotMerge(String ours, String theirs, String cause) throws IOException {
        Path other = Files.writeString(
                directory.resolve("other.json"), Files.readString(SAMPLE).replace(ours, theirs));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Merge.of(List.of(SAMPLE, other)))
                .withMessageContaining(cause);
    }

    private Path write(String name, Results results) {
        ResultFiles.write(directory.resolve(name), results);
        return directory.resolve(name);
    }

    private static void assertHoldsAllOf(JsonNode written, JsonNode stored) {
        if (stored.isObject()) {
            stored.properties().forEach(field -> assertHoldsAllOf(written.path(field.getKey()), field.getValue()));
        } else if (stored.isArray()) {
            assertThat(written).hasSameSizeAs(stored);
            for (int i = 0; i < stored.size(); i++) {
                assertHoldsAllOf(written.get(i), stored.get(i));
            }
        } else {
            assertThat(written).isEqualTo(stored);
        }
    }
}
