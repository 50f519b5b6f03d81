package org.jqdisc.kmod.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jqdisc.internal.wire.AttributePath.HEADER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.OutputDirectory;
import org.jqdisc.model.blue.BlueModel;
import org.jqdisc.model.blue.BluePaper;
import org.jqdisc.vm.HostProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTreeTest {
    private static final SourceTree ALL = SourceTree.of(Algorithms.all());

    @TempDir
    Path directory;

    @Test
    void isTheSameInAnyLocale() {
        Locale usual = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG", "de-DE")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(SourceTree.of(Algorithms.all())).isEqualTo(ALL);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void everyKindOfOursIsRegistered() {
        assertThat(Kind.all())
                .filteredOn(kind -> ((KindSpec) kind).origin() == KindSpec.Origin.JQDISC)
                .containsExactlyInAnyOrderElementsOf(
                        Algorithms.all().stream().map(Algorithm::kind).toList());
    }

    @Test
    void everyFileIsLicensedAndTidy() {
        ALL.files()
                .forEach((name, text) -> assertThat(text)
                        .as(name)
                        .containsPattern("^[#/*]+ SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause")
                        .doesNotContain(" \n", "\t\n", "\n\n\n")
                        .endsWith("\n"));
    }

    @Test
    void aKindCarriesOnlyWhatItUses() {
        assertThat(ALL.files().get("sch_blue.c"))
                .doesNotContain("hrtimer", "tcf_", "skb_gso_segment", "aqm_skb_cb", "trace");
    }

    @Test
    void anOptionAndAStatisticNeedOnlyTheirDeclaration() {
        var options = new Declaration(Layout.strictAttributes());
        options.option("extra-depth", Count.NUMBER, attribute(7).u32())
                .from("3")
                .upTo("70000")
                .byDefault("9")
                .help("a test");
        var statistics = new Declaration(Layout.struct(32));
        statistics.counter("few", HEADER.u32(0)).help("one");
        statistics.counter("bin_0", HEADER.u64(8)).help("first");
        statistics.counter("bin_1", HEADER.u64(16)).help("second");

        var files = tree(KindSpec.own("blue", "a test", options).withStatistics(statistics))
                .files();

        assertThat(files.get("blue_options.h"))
                .contains(
                        "TCA_BLUE_EXTRA_DEPTH = 7,",
                        "\t__u32\tfew;\n\t__u8\tpad4[4];\n\t__u64\tbin[2];\n\t__u8\tpad24[8];\n};");
        assertThat(files.get("sch_blue.c"))
                .contains(
                        ".min = 3,\n\t.max = 70000,",
                        "\"extra-depth must be 3 to 70000\"",
                        ".extra_depth\t= 9,",
                        "nla_get_u32(tb[TCA_BLUE_EXTRA_DEPTH])",
                        "nla_put_u32(skb, TCA_BLUE_EXTRA_DEPTH, opt->extra_depth)");
    }

    @Test
    void refusesAnOptionThatTheShellCannotCarry() {
        var options = new Declaration(Layout.strictAttributes());
        options.flag("on", "off", attribute(1).presence()).help("a test");

        assertThatThrownBy(() -> tree(KindSpec.own("blue", "a test", options)))
                .hasMessage("blue: on must be one integer in an attribute of its own");
    }

    @Test
    void kbuildGoesByWhatTheHeadersHave() throws IOException {
        ALL.writeTo(directory);
        header("linux/hrtimer.h", "void hrtimer_setup_sleeper(void);");
        assertThat(probe()).contains("sch_blue.o", "sch_gsp.o").doesNotContain("-DHAVE");

        header("linux/hrtimer.h", "void hrtimer_setup(void);");
        header("net/sch_generic.h", "u16 pkt_segs;");

        assertThat(probe())
                .contains("sch_blue.o", "-DHAVE_HRTIMER_SETUP", "-DHAVE_PKT_SEGS")
                .doesNotContain("-DHAVE_QDISC_QLEN_INC");
    }

    @Test
    void kbuildLeavesOutOnlyAKindThatTheKernelWasBuiltWith() throws IOException {
        ALL.writeTo(directory);
        header("uapi/linux/pkt_sched.h", "#define TCA_DUALPI2_MAX 1");

        assertThat(probe()).contains("sch_dualpi2.o");
        for (String value : List.of("m", "y")) {
            assertThat(probe("CONFIG_NET_SCH_DUALPI2=" + value))
                    .contains("sch_dualpi2x.o")
                    .doesNotContain("sch_dualpi2.o");
        }
    }

    @Test
    void replacesItsOwnFilesButNotTheUsers() throws IOException {
        Path makefile = Files.writeString(directory.resolve("Makefile"), "mine");
        assertThatThrownBy(() -> OutputDirectory.write(ALL, directory)).hasMessageContaining("did not write it");
        assertThat(directory.toFile().list()).containsExactly("Makefile");
        assertThat(makefile).hasContent("mine");

        Files.delete(makefile);
        OutputDirectory.write(ALL.with("aqm.h", "old"), directory);
        OutputDirectory.write(ALL, directory);

        assertThat(directory.resolve("aqm.h")).hasContent(ALL.files().get("aqm.h"));
    }

    private static SourceTree tree(KindSpec kind) {
        return SourceTree.of(List.of(Algorithm.of(kind, BlueModel::new, BluePaper::new)));
    }

    private void header(String name, String text) throws IOException {
        Path file = directory.resolve("linux/include").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private String probe() {
        return probe("CONFIG_NET_SCHED=y");
    }

    private String probe(String option) {
        return HostProgram.find("make", "make")
                .run(
                        directory,
                        "-sf",
                        "Kbuild",
                        "srctree=linux",
                        option,
                        "--eval=show: ; @echo $(ccflags-y) $(obj-m)",
                        "show");
    }
}
