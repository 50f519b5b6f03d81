package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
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

    @Test
    void theNewLayoutIsIndexedWithoutWritingIntoIt() throws IOException {
        Path unpacked = tree.resolve("new");
        Path directory = Files.createDirectories(unpacked.resolve("usr/lib/modules/" + RELEASE + "/kernel"))
                .getParent();
        Files.copy(image, directory.resolve("vmlinuz.unsigned"));
        Files.writeString(directory.resolve("config"), "CONFIG_NET_SCH_BLUE=m\n# CONFIG_NET_SCH_DUALPI2 is not set\n");
        List<Path> before = FileTrees.list(directory, "*");

        Kernel kernel = resolve(unpacked);

        assertThat(kernel.modules().resolve("modules.dep")).exists();
        assertThat(FileTrees.list(directory, "*")).isEqualTo(before);
        assertThat(kernel.config().hasQdisc("blue")).isTrue();
        assertThat(kernel.config().hasQdisc("dualpi2")).isFalse();
    }

    @Test
    void aBuiltSourceTreeIsItsOwnHeaders() throws IOException {
        Path source = tree.resolve("linux");
        Files.copy(image, write(source, "arch/x86/boot/bzImage", ""), REPLACE_EXISTING);
        write(source, "include/config/kernel.release", RELEASE);
        write(source, "Makefile", "");
        write(source, ".config", "CONFIG_X86_64=y");
        assertThatThrownBy(resolve(source)::modules).hasMessageContaining("make modules");

        write(source, "modules.order", "fs/9p/9p.o\n");
        write(source, "fs/9p/9p.ko", "module");
        Kernel kernel = resolve(source);

        assertThat(kernel.headers()).isEqualTo(source.toRealPath());
        assertThat(kernel.modules().resolve("kernel/fs/9p/9p.ko")).hasContent("module");
    }

    @Test
    void packagesAreNamedByListOrByDirectoryAndTheirHeadersWorkWhereTheyLie() throws IOException {
        Path binary = tree.resolve("image");
        Files.copy(image, write(binary, "boot/vmlinuz-" + RELEASE, ""), REPLACE_EXISTING);
        write(binary, "lib/modules/" + RELEASE + "/kernel/README", "");
        Path headers = tree.resolve("headers");
        write(headers, "usr/src/linux-headers-" + RELEASE + "/.config", "CONFIG_X86_64=y");
        write(
                headers,
                "usr/src/linux-headers-" + RELEASE + "/Makefile",
                "KBUILD_OUTPUT=/usr/src/linux-headers-" + RELEASE + "\ninclude /usr/src/common/Makefile\n");
        write(headers, "usr/src/common/Makefile", "modules: ; @cat $(KBUILD_OUTPUT)/.config\n");
        Path first = pack(binary);
        Path second = pack(headers);

        Kernel kernel = resolve(Path.of(first + "," + second));

        assertThat(kernel.toolchain().makeModules(tree, List.of("-s")).output()).isEqualTo("CONFIG_X86_64=y");
        assertThat(resolve(tree.resolve("packages")).image()).isEqualTo(kernel.image());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> resolve(second))
                .withMessageContaining("hold 0 kernel images");
    }

    @Test
    void anArm64ImageIsKnownPlainCompressedAndInsideAnEfiProgram() throws IOException {
        byte[] plain = ByteBuffer.allocate(2048)
                .put(0x38, "ARMd".getBytes(US_ASCII))
                .put(0x100, ("Linux version %s (%s) Linux version " + RELEASE + " (me@here)").getBytes(US_ASCII))
                .array();
        var gzip = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(gzip)) {
            out.write(plain);
        }
        byte[] zboot = ByteBuffer.allocate(2048)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("MZ\0\0zimg".getBytes(US_ASCII))
                .putInt(0x200)
                .putInt(gzip.size())
                .put(0x200, gzip.toByteArray())
                .array();
        for (byte[] form : List.of(plain, gzip.toByteArray(), zboot)) {
            Files.write(image, form);
            Kernel kernel = resolve(image);

            assertThat(kernel.release()).isEqualTo(RELEASE);
            assertThat(kernel.architecture()).isEqualTo(Architecture.ARM64);
            assertThat(kernel.fastestImage()).hasBinaryContent(plain);
        }
    }

    @Test
    void anImageOfAnotherArchitectureThanAskedForIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kernels().resolve(image.toString(), Architecture.ARM64))
                .withMessageContaining("is for x86_64, not arm64");
    }

    private static Path write(Path directory, String name, String text) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Path pack(Path files) throws IOException {
        write(files, "DEBIAN/control", "Package: part\nVersion: 1\nArchitecture: all\n");
        Path archive = Files.createDirectories(tree.resolve("packages")).resolve(files.getFileName() + ".deb");
        HostProgram.find("dpkg-deb", "dpkg").run(tree, "--nocheck", "--build", files.toString(), archive.toString());
        return archive;
    }

    private Kernels kernels() {
        return new Kernels(new Cache(tree.resolve("cache")), step -> {});
    }

    private Kernel resolve(Path path) {
        return kernels().resolve(path.toString());
    }
}
