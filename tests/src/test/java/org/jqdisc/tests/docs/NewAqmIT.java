package org.jqdisc.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/new-aqm.md in a copy of this checkout. */
@NeedsGuest
class NewAqmIT {
    private static final Path ROOT = HostCommand.LAUNCHER.getParent().getParent();
    private static final Pattern STEP = Pattern.compile("(?ms)^(?:`([^`\n]+)`:\n\n)?```(\\w+)\n(.*?)^```");

    @TempDir
    Path checkout;

    @Test
    void thePageLeadsToAVerifiedModuleThatControlsTcp() throws Exception {
        shell("tar -C \"$0\" --exclude=target --exclude=.git --exclude=./dist --exclude=./lab-results -c . | tar -x");
        StringBuilder printed = new StringBuilder();
        for (MatchResult step : STEP.matcher(Files.readString(ROOT.resolve("docs/new-aqm.md")))
                .results()
                .toList()) {
            switch (step.group(2)) {
                case "sh" -> printed.append(shell(step.group(3)));
                case "diff" -> insert(checkout.resolve(step.group(1)), step.group(3));
                default -> Files.writeString(checkout.resolve(step.group(1)), step.group(3));
            }
        }

        assertThat(printed)
                .containsSubsequence(
                        "ramp, paper against integers", "ramp, Java against C", "ramp, Java against Linux");
        Measures measures = ResultFiles.read(checkout.resolve("lab-results/ramp/results.json"))
                .runs()
                .get(0)
                .measures();
        assertThat(measures.qdiscCounters().get("signals")).isPositive();
        assertThat(measures.packets().marked()).isPositive();
    }

    /** Adds each line that starts with a plus after the line before it. */
    private static void insert(Path file, String diff) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        int previous = -1;
        for (String line : diff.lines().toList()) {
            if (line.startsWith("+")) {
                lines.add(++previous, line.substring(1));
            } else {
                assertThat(lines).as("%s", file).containsOnlyOnce(line.substring(1));
                previous = lines.indexOf(line.substring(1));
            }
        }
        Files.write(file, lines);
    }

    private String shell(String script) throws IOException, InterruptedException {
        Result result =
                HostCommand.run(new ProcessBuilder("sh", "-ec", script, ROOT.toString()).directory(checkout.toFile()));
        assertThat(result.status()).as("%s%s", result.out(), result.err()).isZero();
        return result.out();
    }
}
