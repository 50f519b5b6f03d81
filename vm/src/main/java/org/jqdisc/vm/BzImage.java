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

/** An x86 bzImage, read as the kernel's boot protocol describes it. */
final class BzImage implements KernelImage {
    private static final int SECTOR = 512;
    private static final int SETUP_SECTORS = 0x1f1;
    private static final int MAGIC = 0x202;
    private static final int VERSION_POINTER = 0x20e;
    private static final int PAYLOAD_OFFSET = 0x248;
    private static final int PAYLOAD_LENGTH = 0x24c;
    private static final int LONGEST_RELEASE = 65;
    private static final Pattern RELEASE = Pattern.compile("(\\d[\\w.+~-]*) ");

    /** The type (18) and owner of the ELF note that gives the PVH entry point. */
    private static final String PVH_NOTE = "\022\0\0\0Xen\0";

    private final Path file;
    private final ByteBuffer bytes;

    BzImage(Path file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    @Override
    public String release() {
        if (text(MAGIC, 4).equals("HdrS") && bytes.limit() > 2 * SECTOR) {
            int version = SECTOR + Short.toUnsignedInt(bytes.getShort(VERSION_POINTER));
            Matcher release = RELEASE.matcher(text(version, LONGEST_RELEASE));
            if (release.lookingAt()) {
                return release.group(1);
            }
        }
        throw KernelImage.refusal(file);
    }

    @Override
    public Architecture architecture() {
        return Architecture.X86_64;
    }

    @Override
    public boolean canBeUnpacked() {
        return compression().isPresent();
    }

    /** How the kernel proper is packed, if in a way that the host can undo. */
    private Optional<Compression> compression() {
        return payload()
                .flatMap(payload -> Compression.byMagic(Short.toUnsignedInt(payload.getShort(0))))
                .filter(Compression::isInstalled);
    }

    @Override
    public void extract(Path vmlinux) throws IOException {
        Compression format = compression().orElseThrow();
        ByteBuffer payload = payload().orElseThrow();
        // The build appends the unpacked size, which only gzip's format has a place for.
        format.unpack(payload.limit(payload.limit() - (format == Compression.GZIP ? 0 : Integer.BYTES)), vmlinux, file);
        if (!Files.readString(vmlinux, ISO_8859_1).contains(PVH_NOTE)) {
            Files.delete(vmlinux);
        }
    }

    private Optional<ByteBuffer> payload() {
        long start = (Byte.toUnsignedInt(bytes.get(SETUP_SECTORS)) + 1L) * SECTOR
                + Integer.toUnsignedLong(bytes.getInt(PAYLOAD_OFFSET));
        int length = bytes.getInt(PAYLOAD_LENGTH);
        if (length <= Integer.BYTES || start + length > bytes.limit()) {
            return Optional.empty();
        }
        return Optional.of(bytes.slice((int) start, length).order(ByteOrder.LITTLE_ENDIAN));
    }

    private String text(int offset, int length) {
        if (offset + length > bytes.limit()) {
            return "";
        }
        return ISO_8859_1.decode(bytes.slice(offset, length)).toString();
    }
}
