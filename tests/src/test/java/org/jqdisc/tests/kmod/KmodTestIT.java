package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.kmod.KmodCommandIT.kmod;
import static org.jqdisc.tests.kmod.KmodCommandIT.planted;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.matrix.Cell;
import org.jqdisc.kmod.matrix.Matrix;
import org.jqdisc.kmod.matrix.Trial;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** {@code jqdisc kmod test}. */
@NeedsGuest
class KmodTestIT {
    @TempDir
    Path directory;

    @Test
    void eachFaultTurnsItsOwnRowRedAndTheRunGoesOn() throws Exception {
        List<String> progress = new ArrayList<>();
        var trial = new Trial(Algorithms.all(), 1, 5000, directory, KmodTestIT::withFault);
        var kernels = new Kernels(Cache.standard(), System.err::println);

        Matrix matrix = Matrix.run(
                trial,
                List.of("6.12"),
                kernels::resolve,
                Cache.standard(),
                Collections.synchronizedList(progress)::add);

        assertThat(matrix.table())
                .containsExactly(
                        "KIND       6.12",
                        "blue       FAILED",
                        "dualpi2    FAILED",
                        "dualpi2x   FAILED",
                        "curvy_red  FAILED",
                        "gsp        ok");
        assertThat(matrix.red())
                .map(Cell::complaint)
                .satisfiesExactly(
                        core -> assertThat(core).contains("\"Java against C\"", "vars.pmark is"),
                        warning -> assertThat(warning).contains("\"build\"", "never_used"),
                        crash -> assertThat(crash).contains("\"contract: overflow\"", "gave a warning"),
                        count -> assertThat(count).contains("\"contract: overflow\"", "expected 540 packets"));
        assertThat(directory.resolve("dualpi2x-6.12.log"))
                .content()
                .contains("ok     load", "WARNING:", "[sch_dualpi2x]");
        assertThat(directory.toFile().list()).hasSize(4);
        assertThat(progress)
                .as("one boot, and one more after each failure in the guest")
                .filteredOn(line -> line.startsWith("Booting"))
                .hasSize(4);
    }

    @Test
    void aKernelThatCannotBeReadFailsTheCommandButNotTheNextKernel() throws Exception {
        Path broken = directory.resolve("<a> & \"b\"\u0001");
        // An image with no modules beside it.
        Files.copy(
                Guest.kernel("6.1").image(),
                Files.createDirectories(broken.resolve("boot")).resolve("vmlinuz-x"));
        Path junit = directory.resolve("results.xml");
        Path logs = directory.resolve("logs");

        Result result = kmod(
                "test",
                "gsp",
                "--kernel",
                broken,
                "--kernel",
                "6.1",
                "--events",
                5000,
                "--junit",
                junit,
                "--logs",
                logs);

        assertThat(result.status()).as(result.err()).isEqualTo(2);
        assertThat(result.out()).containsPattern("\ngsp +FAILED +ok\n$");
        assertThat(result.err()).contains("Its log is " + logs);
        Document report =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(junit.toFile());
        var path = XPathFactory.newInstance().newXPath();
        assertThat(path.evaluate("//testsuite[testcase/failure]/@name", report)).endsWith("<a> & \"b\"?");
        assertThat(path.evaluate("/testsuites/@failures", report)).isEqualTo("1");
        assertThat(path.evaluate("/testsuites/@tests", report)).isEqualTo(path.evaluate("count(//testcase)", report));
        assertThat(path.evaluate("//testcase[@name='Java against the kernel']/system-out", report))
                .contains("events agree");
    }

    private static SourceTree withFault(SourceTree tree) {
        if (tree.files().containsKey("sch_blue.c")) {
            return planted(tree, "blue_core.h", "v->pmark + p->inc", "v->pmark + p->inc + 1");
        }
        if (tree.files().containsKey("sch_dualpi2.c")) {
            return planted(tree, "sch_dualpi2.c", "MODULE_LICENSE", "static int never_used;\nMODULE_LICENSE");
        }
        String drop = "qdisc_drop(skb, sch, to_free)";
        if (tree.files().containsKey("sch_dualpi2x.c")) {
            return planted(tree, "sch_dualpi2x.c", drop, "({ WARN_ON(1); " + drop + "; })");
        }
        if (tree.files().containsKey("sch_curvy_red.c")) {
            return planted(tree, "sch_curvy_red.c", drop, "({ qdisc_qstats_drop(sch); " + drop + "; })");
        }
        return tree;
    }
}
