package org.jqdisc.kmod.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredReceiptsTest {
    /** What release 0.1.0 wrote as it installed blue, and what its "uninstall --dry-run" then said. Never edit them. */
    private static final Path RELEASED = Path.of("src/test/resources/receipts-0.1.0");

    @ParameterizedTest
    @ValueSource(strings = {"plain", "dkms"})
    void allThatTheFirstReleaseInstalledIsKnownAndRemoved(String delivery) throws IOException {
        Path file = RELEASED.resolve(delivery + ".receipt");
        List<String> lines = Files.readAllLines(file);
        List<String> steps = Files.readAllLines(RELEASED.resolve(delivery + ".steps"));

        Receipt receipt = Receipt.read(file);

        assertThat(receipt.items()).map(Receipt.Item::toString).isEqualTo(lines.subList(1, lines.size()));
        assertThat(receipt.hasModule()).isTrue();
        assertThat(Removal.of(receipt))
                .map(Step::description)
                .as("the steps between unloading the module and removing the receipt")
                .isEqualTo(steps.subList(1, steps.size() - 1));
    }
}
