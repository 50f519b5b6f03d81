package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.tests.Guest;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleCacheIT {
    private static final long MEBIBYTE = 1024 * 1024;

    @TempDir
    Path root;

    @Test
    void aNewEntryPushesOutWhatWasUnusedForThirtyDays() throws IOException {
        Path old = planted(31, 1);
        Path young = planted(29, 1);

        addAnEntry();

        assertThat(old).doesNotExist();
        assertThat(young).exists();
    }

    @Test
    void aNewEntryPushesOutTheOldestBeyond256Mebibytes() throws IOException {
        Path old = planted(2, 2 * MEBIBYTE);
        Path young = planted(1, 255 * MEBIBYTE);

        addAnEntry();

        assertThat(old).doesNotExist();
        assertThat(young).exists();
    }

    private void addAnEntry() {
        var modules = new ModuleCache(new Cache(root), step -> {});
        assertThat(modules.modulesFor(Guest.kernel(Kernels.DEFAULT), List.of())).isDirectory();
    }

    private Path planted(int days, long bytes) throws IOException {
        Path entry = Files.createDirectories(root.resolve("modules/an-earlier-kernel/set-" + days));
        try (var sparse = new RandomAccessFile(entry.resolve("sch_blue.ko").toFile(), "rw")) {
            sparse.setLength(bytes);
        }
        return Files.setLastModifiedTime(entry, FileTime.from(Instant.now().minus(Duration.ofDays(days))));
    }
}
