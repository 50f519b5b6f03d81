package org.jqdisc.tests.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Slow;
import org.jqdisc.tests.tree.RandomTrees.Repertoire;
import org.junit.jupiter.api.Test;

/**
 * For random pairs of trees, apply is refused, hung up on, killed and stopped at each of its steps in turn. Debian's tc must then
 * see the old tree or the new one, whichever was reported. {@code -Djqdisc.pairs=N} draws more.
 */
@Slow
class InterruptedStepsIT {
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final int PAIRS = Integer.getInteger("jqdisc.pairs", 1);

    private static final int REFUSAL = 0;
    private static final int SIGHUP = 1;
    private static final int SIGKILL = 9;
    private static final int SIGSTOP = 19;

    /** The pipe stays open until the process that rolls back has ended too. */
    private static final String APPLY =
            "rm -f hit steps; { FAULT_STEP=%d FAULT_SIGNAL=%d LD_PRELOAD=$PWD/fault.so JQDISC_JAVA_OPTIONS=-Djqdisc.lease=%d \"$JQDISC_LAUNCHER\" apply b > /dev/null; echo \"status $?\"; } 2>&1 | cat";

    @Test
    void everyRunEndsInTheOldTreeOrTheNew() throws IOException {
        var random = new Random(SEED);
        int runs = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            try (var namespace = Namespace.create()) {
                long shape = random.nextLong();
                Files.write(
                        namespace.directory().resolve("a"),
                        RandomTrees.draw(Repertoire.COMMON, 0, shape, random.nextLong()));
                Files.write(
                        namespace.directory().resolve("b"),
                        RandomTrees.draw(
                                Repertoire.COMMON, 0, pair % 2 == 0 ? shape : random.nextLong(), random.nextLong()));
                Files.write(namespace.directory().resolve("links"), RandomTrees.links(0));
                Faults.install(namespace);
                runs += interruptEachStep(namespace);
            }
        }
        System.out.println("InterruptedStepsIT: " + runs + " runs over " + PAIRS + " pairs of trees");
        assertThat(runs).isPositive();
    }

    private static int interruptEachStep(Namespace namespace) {
        namespace.sh("ip -batch links; jqdisc apply a");
        String before = seen(namespace);
        int steps = Integer.parseInt(namespace
                .sh(APPLY.formatted(0, 0, 10) + " > /dev/null; touch steps; wc -l < steps")
                .strip());
        String after = seen(namespace);
        for (int step = 1; step <= steps; step++) {
            for (int fault : List.of(REFUSAL, SIGHUP, SIGKILL, SIGSTOP)) {
                namespace.sh("jqdisc apply a");
                String said = namespace.sh(APPLY.formatted(step, fault, fault == SIGSTOP ? 2 : 10)
                        + (fault == SIGSTOP ? "" : "; test -e hit"));
                boolean restored = said.contains("The earlier tree is in place.");
                assertThat(seen(namespace))
                        .as("fault %d at step %d:%n%s", fault, step, said)
                        .isEqualTo(restored ? before : after);
                assertThat(said).doesNotContain(restored ? "status 0" : "status 137");
            }
        }
        return 4 * steps;
    }

    private static String seen(Namespace namespace) {
        String listing = namespace.sh(
                "printf '%s\\n' 'qdisc show' 'class show dev d0' 'filter show dev d0' 'filter show dev d0 ingress' | tc -d -batch -");
        return listing.replaceAll("index \\d+|(fh|ht) 8\\p{XDigit}{2}", "")
                .replaceAll("\n\\s+", " ")
                .lines()
                .sorted()
                .collect(Collectors.joining("\n"));
    }
}
