package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.HostCommand.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fetching a kernel with the real apt, from a mirror that is a directory of this test. */
class DownloadIT {
    @TempDir
    Path directory;

    @Test
    void aMirrorThatIsDownGivesAptsReasonAndARemedy() throws Exception {
        Result result = vmWithSources("deb file:" + directory + "/mirror bookworm main");

        assertThat(result.err()).contains("does not have a Release file", "Check the network");
        assertLeftNothing(result);
    }

    @Test
    void aMirrorThatDebianDidNotSignIsRefusedEvenIfTheHostTrustsIt() throws Exception {
        for (String suite : new String[] {"bookworm", "bookworm-backports", "trixie", "trixie-backports"}) {
            Path release = Files.createDirectories(directory.resolve("mirror/dists/" + suite));
            Files.writeString(release.resolve("Release"), "Origin: Debian\nCodename: " + suite + "\n");
        }

        Result result = vmWithSources("deb [trusted=yes] file:" + directory + "/mirror bookworm main");

        assertThat(result.err()).contains("is not signed");
        assertLeftNothing(result);
    }

    @Test
    void aHostWithoutDebianIsToldToNameAPath() throws Exception {
        Result result = vmWithSources("deb file:" + directory + "/mirror noble main");

        assertThat(result.err()).contains("names no mirror of Debian", "--kernel PATH");
        assertLeftNothing(result);
    }

    private void assertLeftNothing(Result result) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).doesNotContain("Exception");
        assertThat(directory.resolve("cache/kernels").toFile().list()).containsExactly(".6.1.lock");
        assertThat(directory.resolve("host")).isEmptyDirectory();
    }

    private Result vmWithSources(String sources) throws IOException, InterruptedException {
        Path list = Files.writeString(directory.resolve("sources.list"), sources + "\n");
        Path empty = Files.createDirectory(directory.resolve("host"));
        Path configuration = Files.writeString(directory.resolve("apt.conf"), """
                Dir::Etc::sourcelist "%s";
                Dir::Etc::sourceparts "%s";
                Dir::State::lists "%2$s";
                """.formatted(list, empty));
        ProcessBuilder command = HostCommand.jqdisc("vm", "--kernel", "6.1", "true");
        command.environment().put("JQDISC_CACHE", directory.resolve("cache").toString());
        command.environment().put("APT_CONFIG", configuration.toString());
        return run(command);
    }
}
