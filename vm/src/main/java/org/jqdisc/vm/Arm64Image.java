package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An arm64 Image: plain as Debian's, compressed as a whole, or compressed inside an EFI program (zboot). */
record Arm64Image(Path file, ByteBuffer bytes) implements KernelImage {
    private static final int HEADER_BYTES = 64;
    private static final int MAGIC = 0x38;
    private static final int ZBOOT_MAGIC = 4;
    private static final int ZBOOT_PAYLOAD_OFFSET = 8;
    private static final int ZBOOT_PAYLOAD_LENGTH = 12;
    private static final Pattern BANNER = Pattern.compile("Linux version (\\d[\\w.+~-]*) \\(");

    static boolean recognises(ByteBuffer bytes) {
        return has(bytes, MAGIC, "ARMd")
                || payload(bytes).flatMap(Arm64Image::format).isPresent();
    }

    @Override
    public Architecture architecture() {
        return Architecture.ARM64;
    }

    @Override
    public String release() throws IOException {
        if (!canBeUnpacked()) {
            return releaseIn(bytes);
        }
        Path scratch = Files.createTempDirectory("jqdisc-image-");
        try {
            extract(scratch.resolve("Image"));
            return releaseIn(KernelImage.map(scratch.resolve("Image")));
        } finally {
            FileTrees.discard(scratch);
        }
    }

    @Override
    public boolean canBeUnpacked() {
        return !has(bytes, MAGIC, "ARMd");
    }

    @Override
    public void extract(Path vmlinux) throws IOException {
        ByteBuffer payload = payload(bytes).orElseThrow();
        format(payload).orElseThrow().unpack(payload, vmlinux, file);
    }

    /** Unlike a bzImage, it has no field for the release. */
    private String releaseIn(ByteBuffer image) {
        Matcher banner = BANNER.matcher(ISO_8859_1.decode(image.duplicate()));
        if (!has(image, MAGIC, "ARMd") || !banner.find()) {
            throw KernelImage.refusal(file);
        }
        return banner.group(1);
    }

    private static Optional<ByteBuffer> payload(ByteBuffer bytes) {
        if (!has(bytes, ZBOOT_MAGIC, "zimg")) {
            return Optional.of(bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        }
        int start = bytes.getInt(ZBOOT_PAYLOAD_OFFSET);
        int length = bytes.getInt(ZBOOT_PAYLOAD_LENGTH);
        return start < 0 || length < 0 || length > bytes.limit() - start
                ? Optional.empty()
                : Optional.of(bytes.slice(start, length).order(ByteOrder.LITTLE_ENDIAN));
    }

    private static Optional<Compression> format(ByteBuffer payload) {
        return payload.limit() < Short.BYTES
                ? Optional.empty()
                : Compression.byMagic(Short.toUnsignedInt(payload.getShort(0)));
    }

    private static boolean has(ByteBuffer bytes, int offset, String magic) {
        return bytes.limit() >= HEADER_BYTES
                && bytes.slice(offset, magic.length()).equals(ISO_8859_1.encode(magic));
    }
}
