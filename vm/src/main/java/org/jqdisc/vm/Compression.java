package org.jqdisc.vm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats in which kernels and their modules are packed. */
enum Compression {
    XZ("xz", "xz-utils", ".xz", 0x37fd),
    ZSTD("zstd", "zstd", ".zst", 0xb528),
    GZIP("gzip", "gzip", ".gz", 0x8b1f);

    private final String program;
    private final String debianPackage;
    private final String suffix;
    private final int magic;

    Compression(String program, String debianPackage, String suffix, int magic) {
        this.program = program;
        this.debianPackage = debianPackage;
        this.suffix = suffix;
        this.magic = magic;
    }

    static Optional<Compression> bySuffix(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().endsWith(format.suffix))
                .findFirst();
    }

    /** By the first two bytes, read as a little-endian number. */
    static Optional<Compression> byMagic(int magic) {
        return Stream.of(values()).filter(format -> format.magic == magic).findFirst();
    }

    boolean isInstalled() {
        return HostProgram.lookUp(program).isPresent();
    }

    /** {@code origin} is the file to name if the data is damaged. */
    void unpack(Path packed, Path output, Path origin) {
        HostProgram.Outcome outcome =
                HostProgram.find(program, debianPackage).filter(Path.of("/"), packed, output, "-dc");
        if (outcome.status() != 0) {
            throw new VmException("cannot unpack " + origin + ": " + outcome.complaint());
        }
    }

    /** The same for a part of a file. */
    void unpack(ByteBuffer packed, Path output, Path origin) throws IOException {
        byte[] bytes = new byte[packed.remaining()];
        packed.get(bytes);
        Path input = Files.write(output.resolveSibling("payload"), bytes);
        unpack(input, output, origin);
        Files.delete(input);
    }
}
