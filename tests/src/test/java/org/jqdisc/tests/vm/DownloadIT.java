package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.HostCommand.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jqdisc.tests.HostCommand;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fetching a kernel from a stand-in for apt, which serves an image without modules, and headers that build nothing. */
class DownloadIT {
    @TempDir
    Path directory;

    private Kernel real;
    private Path cache;

    @BeforeEach
    void packTheImage() throws Exception {
        real = new Kernels(Cache.standard(), System.err::println).resolve("6.1");
        cache = directory.resolve("cache");
        program("apt-cache", "printf '%s\\n' linux-image-" + real + " linux-headers-" + real + " 'Depends: make'");
        String pack = """
                set -e
                mkdir -p -m 755 tree/DEBIAN tree/boot "tree/lib/modules/$1" "tree/usr/src/linux-headers-$1"
                : >"tree/usr/src/linux-headers-$1/Makefile"
                cp "$0" tree/boot
                printf 'Package: image\\nVersion: 1\\nArchitecture: all\\n' >tree/DEBIAN/control
                dpkg-deb -Znone --build tree image.deb
                """;
        run(new ProcessBuilder("sh", "-c", pack, real.image().toString(), real.release()).directory(directory.toFile()))
                .orFail(pack);
    }

    @Test
    void aKilledDownloadLeavesNothingThatTheNextOneTrusts() throws Exception {
        program("apt-get", "head -c 99999 \"${0%/*}/image.deb\" >image.deb; : >\"${0%/*}/stalled\"; exec sleep 600");
        Process jqdisc = vm().start();
        while (!Files.exists(directory.resolve("stalled"))) {
            assertThat(jqdisc.isAlive()).isTrue();
            Thread.sleep(20);
        }
        List<ProcessHandle> apt = jqdisc.descendants().toList();
        jqdisc.destroyForcibly().waitFor();
        apt.forEach(ProcessHandle::destroyForcibly);
        assertThat(cache.resolve("kernels/6.1")).doesNotExist();

        program("apt-get", "[ \"$1\" = download ] && cp \"${0%/*}/image.deb\" .");
        Result second = run(vm());

        assertThat(second.err()).contains("Indexing the modules of " + real);
        assertThat(new Kernels(new Cache(cache), step -> {}).resolve("6.1").image())
                .hasSameBinaryContentAs(real.image());
        assertThat(cache.resolve("kernels").toFile().list()).containsExactlyInAnyOrder("6.1", ".6.1.lock");
    }

    @Test
    void aFailedDownloadGivesAptsReasonAndARemedy() throws Exception {
        program("apt-get", "echo 'E: the mirror is down'; exit 100");

        Result result = run(vm());

        assertThat(result.err())
                .contains("the mirror is down", "Check the network")
                .doesNotContain("Exception");
        assertThat(result.status()).isEqualTo(2);
        assertThat(cache.resolve("kernels").toFile().list()).containsExactly(".6.1.lock");
    }

    private ProcessBuilder vm() {
        ProcessBuilder command = HostCommand.jqdisc("vm", "--kernel", "6.1", "true");
        command.environment().put("JQDISC_CACHE", cache.toString());
        command.environment().merge("PATH", directory.toString(), (path, first) -> first + ":" + path);
        return command;
    }

    private void program(String name, String script) throws IOException {
        Path file = Files.writeString(directory.resolve(name), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
