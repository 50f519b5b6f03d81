package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kernels named by path. */
class KernelsTest {
    private static final String RELEASE = "6.6.0-test+";

    @TempDir
    Path tree;

    private Path image;
    private Path modules;

    @BeforeEach
    void unpackAKernel() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(2048)
                .put(0x202, "HdrS".getBytes(US_ASCII))
                .put(0x20f, (byte) 1)
                .put(0x300, (RELEASE + " (me@here) #1").getBytes(US_ASCII));
        image = Files.write(Files.createDirectory(tree.resolve("boot")).resolve("vmlinuz-mine"), header.array());
        modules = Files.createDirectories(tree.resolve("lib/modules/" + RELEASE));
        Files.writeString(modules.resolve("modules.dep"), "");
    }

    @Test
    void theImageGivesTheReleaseAndLeadsToTheModules() throws IOException {
        for (Path name : new Path[] {image, tree}) {
            Kernel kernel = resolve(name);

            assertThat(kernel.release()).isEqualTo(RELEASE);
            assertThat(kernel.modules()).isEqualTo(modules.toRealPath());
        }
    }

    @Test
    void missingHeadersAreNamedOnlyWhenNeeded() {
        Kernel kernel = resolve(image);

        assertThatThrownBy(kernel::headers).hasMessageContaining("Install linux-headers-" + RELEASE);
    }

    @Test
    void missingModulesAreNamed() throws IOException {
        Files.delete(modules.resolve("modules.dep"));

        assertThatThrownBy(() -> resolve(image)).hasMessageContainingAll("lib/modules/" + RELEASE, "modules_install");
    }

    @Test
    void aKernelWithoutTheGuestsDriversIsRefused() throws IOException {
        Files.writeString(modules.resolve("modules.builtin"), "kernel/drivers/virtio/virtio_pci.ko\n");

        assertThatThrownBy(() -> BootModules.of(resolve(image))).hasMessageContaining("has no virtio_console");
    }

    @Test
    void anImageCutShortIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(image);
        for (int length : new int[] {0, 0x204, 0x206, 0x305}) {
            Files.write(image, Arrays.copyOf(whole, length));

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> resolve(image))
                    .withMessageContaining("is not an x86 kernel image");
        }
    }

    private Kernel resolve(Path path) {
        return new Kernels(new Cache(tree.resolve("cache")), step -> {}).resolve(path.toString());
    }
}
