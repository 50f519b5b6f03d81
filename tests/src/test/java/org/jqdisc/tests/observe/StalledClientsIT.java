package org.jqdisc.tests.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Properties;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Slow;
import org.jqdisc.tests.observe.StalledClients.Manner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Clients that stall hold up no scrape, and cannot exhaust an exporter that has little memory. */
@Slow
class StalledClientsIT {
    private static final int CLIENTS = 1000;
    private static final int MANY_FILES = 4096;
    private static final int HEAP_MEGABYTES = 96;

    /** The classes make an answer of over a megabyte, far more than a socket takes. */
    private static final String EXPORTER = """
            ip link add v0 type veth peer name v1; tc qdisc add dev v0 root handle 1: htb
            seq 1500 | sed 's/.*/class add dev v0 parent 1: classid 1:& htb rate 1mbit/' | tc -batch -
            JQDISC_JAVA_OPTIONS='-Xmx%dm -XX:MaxDirectMemorySize=16m -XX:+ExitOnOutOfMemoryError' \\
                prlimit --nofile=%d "$JQDISC_LAUNCHER" export dev v0 --listen 2> said &
            timeout 100 sh -c 'until [ -s said ]; do sleep 0.1; done'
            """;

    @ParameterizedTest
    @EnumSource(names = "NEVER_READS_IN_TURN", mode = EnumSource.Mode.EXCLUDE)
    void aThousandHoldUpNobodyAndAreTimedOut(Manner manner) throws IOException {
        Properties seen = scrapeAmong(manner, CLIENTS, MANY_FILES, true);

        assertThat(number(seen, "open")).as("connections after the scrape").isGreaterThanOrEqualTo(CLIENTS);
        assertThat(number(seen, "threads")).isLessThan(CLIENTS / 10);
        assertThat(number(seen, "left")).as("connections in the end").isZero();
    }

    @Test
    void unreadAnswersDoNotPileUp() throws IOException {
        int clients = 120;

        Properties seen = scrapeAmong(Manner.NEVER_READS_IN_TURN, clients, MANY_FILES, false);

        assertThat(clients * number(seen, "bytes")).as("all answers together").isGreaterThan(HEAP_MEGABYTES << 20);
    }

    @Test
    void moreClientsThanDescriptorsDoNotShutOutAScrape() throws IOException {
        int files = 512;

        Properties seen = scrapeAmong(Manner.SILENT, CLIENTS, files, false);

        assertThat(number(seen, "open")).isBetween(files / 2L - 10, files / 2L + 10);
    }

    private static Properties scrapeAmong(Manner manner, int clients, int files, boolean untilClosed)
            throws IOException {
        try (Namespace namespace = Namespace.create()) {
            String printed = namespace.sh(EXPORTER.formatted(HEAP_MEGABYTES, files)
                    + "'%s/bin/java' -cp '%s' %s $! %s %d %b"
                            .formatted(
                                    System.getProperty("java.home"),
                                    Path.of("target/test-classes").toAbsolutePath(),
                                    StalledClients.class.getName(),
                                    manner,
                                    clients,
                                    untilClosed));
            var seen = new Properties();
            seen.load(new StringReader(printed));
            System.out.println(clients + " " + manner + ": " + seen);

            assertThat(seen).containsEntry("whole", "true");
            assertThat(namespace.sh("cat said")).as("standard error").hasLineCount(1);
            return seen;
        }
    }

    private static long number(Properties seen, String key) {
        return Long.parseLong(seen.getProperty(key));
    }
}
