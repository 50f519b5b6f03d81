package org.jqdisc.tests.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.tc.Wiretap;

/** A guest whose device d0 has clsact, and htb with the classes 1:1 to 1:4. Its scripts can run {@code ./make}. */
final class TestLink implements AutoCloseable {
    private static byte[] maker;

    final Guest guest = Guest.on("6.12");

    TestLink() throws IOException, InterruptedException {
        Files.write(guest.directory().resolve("make"), maker(guest.directory()));
        Files.writeString(guest.directory().resolve("qdiscs"), """
                qdisc add dev d0 root handle 1: htb
                class add dev d0 parent 1: classid 1:1 htb rate 1gbit burst 1m cburst 1m quantum 1514
                class add dev d0 parent 1: classid 1:2 htb rate 1gbit burst 1m cburst 1m quantum 1514
                class add dev d0 parent 1: classid 1:3 htb rate 1gbit burst 1m cburst 1m quantum 1514
                class add dev d0 parent 1: classid 1:4 htb rate 1gbit burst 1m cburst 1m quantum 1514
                qdisc add dev d0 clsact
                """);
        guest.sh("""
                chmod +x make
                ip link add d0 type dummy
                ip link set d0 addrgenmode none
                ip link set d0 up
                ip address add 192.0.2.1/24 dev d0
                jqdisc -batch qdiscs""");
    }

    /** Sends UDP packets to this host of 192.0.2.0/24. */
    void send(int count, int host, int port) {
        guest.sh("bash -c 'for i in {1..%d}; do echo >/dev/udp/192.0.2.%d/%d || :; done' 2>/dev/null"
                .formatted(count, host, port));
    }

    /** What each class has sent. */
    List<Long> packets() throws IOException {
        Long[] packets = new Long[4];
        for (JsonNode found : new ObjectMapper().readTree(guest.sh("jqdisc -s -j class show dev d0"))) {
            packets[Integer.parseInt(found.get("handle").asText().substring(2)) - 1] =
                    found.findValue("packets").asLong();
        }
        return List.of(packets);
    }

    /** Writes the file {@code tree}, with the qdiscs and these filters. */
    void describe(String filters) throws IOException {
        Files.writeString(
                guest.directory().resolve("tree"),
                Files.readString(guest.directory().resolve("qdiscs")) + filters);
    }

    /** The first command fails with this status and these words, and after the remedy the second succeeds. */
    void refuses(String command, int status, String words, String remedied) {
        Result refused = guest.run(command);
        assertThat(refused.err()).as(command).contains(words).hasLineCount(1);
        assertThat(refused.status()).as(command).isEqualTo(status);
        guest.sh(remedied);
    }

    void listsAsTcDoes(String place) {
        for (String flags : List.of("", " -d")) {
            String show = flags + " filter show dev d0 " + place;
            assertThat(guest.sh("jqdisc" + show).replaceAll("(?m) +$", ""))
                    .isEqualTo(guest.sh(Wiretap.TC + show).replaceAll("(?m) +$", ""));
        }
    }

    @Override
    public void close() {
        guest.close();
    }

    private static synchronized byte[] maker(Path scratch) throws IOException, InterruptedException {
        if (maker == null) {
            try (InputStream source = TestLink.class.getResourceAsStream("make.c")) {
                Files.copy(source, scratch.resolve("make.c"));
            }
            Process compiler = new ProcessBuilder("cc", "-o", "built", "make.c")
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(compiler.getInputStream().readAllBytes(), UTF_8);
            assertThat(compiler.waitFor()).as(said).isZero();
            maker = Files.readAllBytes(scratch.resolve("built"));
        }
        return maker;
    }
}
