package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.cli.Tools;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What the packages hold beside the program. */
class ContentsIT {
    @AutoClose
    private static Workplace here;

    @BeforeAll
    static void unpack() throws Exception {
        here = new Workplace();
        here.sh("dpkg-deb --raw-extract \"$1\" .", Packages.get().deb());
    }

    @Test
    void theManPageHasTheHelpAndEveryOptionOfEveryTool() throws Exception {
        String page = rendered("man1/jqdisc.1");
        var terminal = new Terminal(InputStream.nullInputStream(), System.out, System.err);

        for (String topic : List.of("", "qdisc", "class", "filter", "monitor")) {
            assertThat(page).contains(oneLine(here.sh("\"$1\"/bin/jqdisc help " + topic, Packages.CHECKOUT)));
        }
        Tools.commandLine(terminal).getSubcommands().values().forEach(tool -> assertDescribed(tool, page));
    }

    private static void assertDescribed(CommandLine tool, String page) {
        var spec = tool.getCommandSpec();
        assertThat(page).contains("Usage: " + spec.qualifiedName()).doesNotContain("${");
        spec.options().stream()
                .filter(option -> !option.hidden() && !option.usageHelp())
                .forEach(option -> assertThat(page).contains(option.longestName(), oneLine(option.description()[0])));
        tool.getSubcommands().values().forEach(inner -> assertDescribed(inner, page));
    }

    @Test
    void thePageOfKindsHasEveryKindsHelpWordForWord() throws Exception {
        String page = rendered("man7/jqdisc-kinds.7");

        assertThat(Kinds.all()).allSatisfy(kind -> assertThat(page).contains(oneLine(Usage.of(kind))));
    }

    @Test
    void bashCompletesWithTheInstalledFile() throws Exception {
        String script = """
                . usr/share/bash-completion/completions/jqdisc
                COMP_LINE="jqdisc add dev lo root blue fre" COMP_POINT=99
                _jqdisc usr/bin/jqdisc; echo "${COMPREPLY[@]}"
                """;

        assertThat(here.sh("JQDISC_JAVA_OPTIONS=-Xshare:auto bash -c '" + script + "'"))
                .isEqualTo("freeze\n");
    }

    @Test
    void theCopyrightFileNamesEveryLibraryAndNoOther() throws Exception {
        List<String> patterns = Files.readAllLines(here.resolve("usr/share/doc/jqdisc/copyright")).stream()
                .filter(line -> line.startsWith("Files: */"))
                .flatMap(line -> Stream.of(line.split(" ")).skip(1))
                .toList();
        List<String> libraries = here.sh("find usr -name '*.so' -o -name '*.jar' ! -name 'jqdisc*'")
                .lines()
                .toList();

        assertThat(libraries).allMatch(file -> patterns.stream().anyMatch(pattern -> covers(pattern, file)));
        assertThat(patterns)
                .isNotEmpty()
                .allMatch(pattern -> libraries.stream().anyMatch(file -> covers(pattern, file)));
    }

    @Test
    void theControlFilesAreFilledIn() throws Exception {
        assertThat(here.sh("md5sum --quiet --check DEBIAN/md5sums; cat DEBIAN/control"))
                .doesNotContainPattern("@[A-Z]+@");
    }

    private static boolean covers(String pattern, String file) {
        return FileSystems.getDefault()
                .getPathMatcher("glob:" + pattern.replace("*", "**"))
                .matches(Path.of(file));
    }

    /** On lines so long that none is broken inside a word. */
    private static String rendered(String page) throws Exception {
        Result result = here.run("zcat usr/share/man/" + page + ".gz | groff -k -man -ww -rLL=500n -Tutf8 -P-cbou");
        assertThat(result.err()).isEmpty();
        return oneLine(result.orFail(page));
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
