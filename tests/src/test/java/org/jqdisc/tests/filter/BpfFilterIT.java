package org.jqdisc.tests.filter;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** eBPF programs from object files and from the BPF file system, on a real kernel. */
@NeedsGuest
class BpfFilterIT {
    private static final int TC_ACT_SHOT = 2;
    private static final String ADD = "jqdisc filter add dev d0 egress bpf ";

    /** The guest's tests share their mounts, so each has a BPF file system of its own. */
    private static final String PINS = "/tmp/pins-" + ProcessHandle.current().pid();

    private TestLink link;
    private Guest guest;

    @BeforeEach
    void open() throws Exception {
        link = new TestLink();
        guest = link.guest;
        writeObject(0x10001);
        guest.sh("mkdir -p PINS; mount -t bpf bpf PINS; ./make pin PINS/second 3 0x10002; ./make pin PINS/drop 3 2"
                .replace("PINS", PINS));
    }

    @AfterEach
    void close() {
        guest.sh("umount " + PINS);
        link.close();
    }

    @Test
    void programsClassifyAndDropPackets() throws IOException {
        String replace = "jqdisc filter replace dev d0 parent 1: pref 1 handle 1 bpf ";
        guest.sh(replace + "obj shaper.o");
        link.send(1, 2, 9);
        link.listsAsTcDoes("parent 1:");
        guest.sh(replace + "pinned " + PINS + "/second");
        link.send(2, 2, 9);
        link.listsAsTcDoes("parent 1:");
        assertThat(link.packets()).containsExactly(1L, 2L, 0L, 0L);

        for (String dropper :
                List.of("obj shaper.o sec tc/drop", "obj shaper.o program drop", "fd " + PINS + "/drop")) {
            guest.sh(ADD + dropper + " da");
            link.send(3, 2, 9);
            link.listsAsTcDoes("egress");
            guest.sh("jqdisc filter del dev d0 egress");
        }
        assertThat(link.packets()).containsExactly(1L, 2L, 0L, 0L);
        link.send(1, 2, 9);
        assertThat(link.packets()).containsExactly(1L, 3L, 0L, 0L);
        JsonNode options = new ObjectMapper()
                .readTree(guest.sh("jqdisc -j filter show dev d0"))
                .findValue("options");
        assertThat(options.get("bpf_name").asText()).isEqualTo("second:[*fsobj]");
        assertThat(options.get("prog").get("tag").asText()).hasSize(16);
    }

    @Test
    void applyRecognisesItsProgramsAndSaveAdmitsThatItCannotKeepThem() throws IOException {
        link.describe("""
                filter add dev d0 parent 1: pref 1 bpf object-file shaper.o
                filter add dev d0 egress pref 1 bpf object-pinned %s/drop direct-action
                filter add dev d0 ingress pref 1 u32 match u32 0 0 action bpf object-file shaper.o section tc/drop
                """.formatted(PINS));
        guest.sh("jqdisc apply tree");
        String listed = guest.sh("tc filter show dev d0");
        assertThat(guest.run("jqdisc plan tree && jqdisc apply tree")).isEqualTo(new Result(0, "", ""));
        assertThat(guest.sh("tc filter show dev d0")).isEqualTo(listed);

        Result saved = guest.run("jqdisc save dev d0");
        assertThat(saved.err()).contains("not saved: filter dev d0 parent 1:", "not saved: filter dev d0 egress");

        writeObject(0x10003);
        assertThat(guest.run("jqdisc plan tree").out())
                .contains("parent 1:", "ingress")
                .doesNotContain("egress");
        assertThat(guest.run("jqdisc apply tree").err()).contains("add --force");
        guest.sh("jqdisc apply --force tree; jqdisc plan tree");
        guest.sh("rm PINS/drop; ./make pin PINS/drop 3 0".replace("PINS", PINS));
        assertThat(guest.run("jqdisc plan tree").out()).contains("egress").doesNotContain("shaper.o");
        guest.sh("jqdisc apply --force tree; jqdisc plan tree");
        link.send(2, 2, 9);
        assertThat(link.packets()).containsExactly(0L, 0L, 2L, 0L);
    }

    /** The estimator has apply remember the lines of the whole qdisc. */
    @Test
    void aRememberedLineDoesNotHideThatItsFileHasChanged() throws IOException {
        link.describe("""
                action add action bpf object-file "my shaper.o" section tc/drop index 5
                filter add dev d0 ingress pref 1 u32 match u32 0 0 action bpf index 5
                filter add dev d0 ingress pref 2 u32 match u32 0 0 action bpf index 5
                filter add dev d0 egress pref 1 estimator 2s 8s matchall action pass
                """);
        guest.sh("ln -s shaper.o 'my shaper.o'; jqdisc apply tree; jqdisc plan tree");

        writeObject(0x10003);

        assertThat(guest.run("jqdisc plan tree").out()).contains("+ filter add dev d0 ingress pref 1");
        assertThat(guest.run("jqdisc apply tree").err()).contains("add --force");
    }

    @Test
    void anApplyWhoseProgramIsRefusedIsRolledBack() throws IOException {
        link.describe("""
                filter add dev d0 egress pref 1 bpf object-file shaper.o
                filter add dev d0 egress pref 2 bpf object-file shaper.o section faulty
                """);
        assertThat(guest.run("jqdisc plan tree").out()).contains("section faulty");
        assertThat(guest.run("jqdisc apply tree").err()).contains("the verifier says", "earlier tree");
        assertThat(guest.sh("tc filter show dev d0 egress")).isEmpty();
    }

    /** A program lives while anything holds it open, and the process that loaded these is still running. */
    @Test
    void noDescriptorIsLeftOpen() throws IOException {
        Files.writeString(
                guest.directory().resolve("many"),
                ("filter add dev d0 egress pref 1 bpf obj shaper.o\n"
                                + "filter add dev d0 egress pref 1 bpf pinned " + PINS + "/drop\n"
                                + "filter add dev d0 egress pref 1 protocol arp bpf obj shaper.o\n")
                        .repeat(20));
        guest.run("jqdisc -force -batch many; jqdisc filter show dev d0 egress");
        assertThat(guest.sh("tc filter show dev d0 egress | grep -c handle").strip())
                .isEqualTo("40");
        assertThat(guest.run("ls -l /proc/[0-9]*/fd /proc/[0-9]*/task/*/fd").out())
                .contains("socket:")
                .doesNotContain("anon_inode:bpf");
    }

    @Test
    void eachRefusalHasARemedyThatWorks() {
        String object = ADD + "obj shaper.o";
        link.refuses(ADD + "da", 2, "add \"object-file FILE\"", ADD + "da object-file shaper.o");
        link.refuses(ADD + "obj other.o", 1, "there is no such file; check the path", object);
        link.refuses(ADD + "obj qdiscs", 1, "not an object file", object);
        link.refuses(object + " sec tc", 1, "name one of: classifier, tc/drop, faulty", object + " sec tc/drop");
        link.refuses(object + " program x", 1, "name one of: sort, drop, faulty", object + " program sort");
        link.refuses(object + " sec faulty", 1, "the verifier says \"R0 !read_ok\"", object);
        assertThat(guest.run(object + " sec faulty verbose").err()).contains("(95) exit");
        link.refuses(ADD + "pinned shaper.o", 1, "use \"object-file\"", object);
        String pinned = ADD + "pinned " + PINS + "/new";
        link.refuses(pinned, 1, "pin the program first", "./make pin " + PINS + "/new 3 0; " + pinned);
        guest.sh("./make pin " + PINS + "/action 4 0");
        link.refuses(ADD + "pinned " + PINS + "/action", 1, "loaded as \"classifier\"", pinned);
    }

    private void writeObject(int classId) throws IOException {
        new ObjectFile()
                .returning(classId, "classifier", "sort")
                .returning(TC_ACT_SHOT, "tc/drop", "drop")
                .faulty("faulty")
                .writeTo(guest.directory().resolve("shaper.o"));
    }
}
