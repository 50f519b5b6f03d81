package org.jqdisc.lab.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.vm.FileTrees;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredScenariosTest {
    /** The first release's own scenarios, which users have copied, each beside what it read there. Never edit them. */
    private static final Path RELEASED = Path.of("src/test/resources/scenarios-0.1.0");

    static List<Path> files() throws IOException {
        return FileTrees.list(RELEASED, "*.yaml");
    }

    @ParameterizedTest
    @MethodSource("files")
    void aScenarioMeansWhatItMeantToTheFirstRelease(Path file) throws IOException {
        Path expansion = Path.of(file.toString().replace(".yaml", ".txt"));

        String read = Expansion.of(Scenario.load(file.toString(), Overrides.NONE));

        assertThat(read.lines()).as("%s", file).containsExactlyElementsOf(Files.readAllLines(expansion));
    }
}
