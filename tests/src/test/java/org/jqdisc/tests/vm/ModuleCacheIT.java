package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.tests.Guest;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleCacheIT {
    @Test
    void aNewEntryPushesOutTheOldestBeyondSixty(@TempDir Path root) throws IOException {
        Path shelf = root.resolve("modules/an-earlier-kernel");
        for (int second = 1; second <= 70; second++) {
            Path entry = Files.createDirectories(shelf.resolve("set-" + second));
            Files.setLastModifiedTime(entry, FileTime.fromMillis(1000L * second));
        }

        Path added = new ModuleCache(new Cache(root), step -> {}).modulesFor(Guest.kernel(Kernels.DEFAULT), List.of());

        assertThat(added).isDirectory();
        assertThat(shelf.toFile().list()).hasSize(59).contains("set-12", "set-70");
    }
}
