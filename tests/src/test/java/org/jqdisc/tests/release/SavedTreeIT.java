package org.jqdisc.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.junit.jupiter.api.Test;

/**
 * Release 0.1.0 saved the tree, which has every filter, every action and every kind of Linux 6.12. The listing is what
 * Debian's tc showed once that release had applied it. Never edit either.
 */
@NeedsGuest
class SavedTreeIT {
    private static final String DEVICES = """
            for i in 0 1 6 7; do echo "link add d$i type dummy"; done | ip -batch -
            for i in 2 3 4 5; do echo "link add d$i numtxqueues 4 type veth peer name p$i"; done | ip -batch -
            """;

    /** Less what the kernel chooses: default qdiscs, and the numbers of actions. */
    private static final String LISTING = """
            tc -d -batch - <<END | sed -E '/^qdisc [a-z_]+ 0:|^\\s*(index .*)?$/d; s/ refcnt [0-9]+//; s/\\s+$//'
            qdisc show
            class show dev d0
            class show dev d1
            filter show dev d0
            filter show dev d0 parent 1:1
            filter show dev d1
            filter show dev d1 ingress
            filter show block 7
            filter show block 8
            filter show block 21
            END
            """;

    @Test
    void aTreeThatTheFirstReleaseSavedIsInstalledWhole() throws IOException {
        String saved = Resources.text(getClass(), "every-kind-0.1.0.tree");
        String listed = Resources.text(getClass(), "every-kind-0.1.0.tc");
        try (Guest guest = Guest.on("6.12")) {
            Files.writeString(guest.directory().resolve("saved"), saved);

            guest.sh(DEVICES + "jqdisc apply saved");

            assertThat(inAnyTc(guest.sh(LISTING)))
                    .as("what tc shows")
                    .containsExactlyInAnyOrderElementsOf(inAnyTc(listed));
            assertThat(guest.sh("jqdisc save dev d0 dev d1 dev d2 dev d3 dev d4 dev d5 dev d6 dev d7")
                            .lines())
                    .as("what is saved again, which has options that tc does not show")
                    .containsExactlyInAnyOrderElementsOf(saved.lines().toList());
            guest.sh("jqdisc plan saved");
        }
    }

    /** The listing is tc 6.1's. A later tc knows more options, rounds two bursts less, and has other stars and spaces. */
    private static List<String> inAnyTc(String listing) {
        return listing.replaceAll(" seed \\d+| bands 3 priomap( \\d+){16} weights( \\d+){3}", "")
                .replaceAll("(?m)^ *(max-sdu|fp:?) .*\n", "")
                .replace("burst 3999b", "burst 4000b")
                .replace("burst 1045000b", "burst 1Mb")
                .replace("Mirror to device *", "Mirror to blockid 7")
                .replace("*flowid", "flowid")
                .replace("/1 mpu", "/1mpu")
                .lines()
                .toList();
    }
}
