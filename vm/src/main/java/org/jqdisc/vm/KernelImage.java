package org.jqdisc.vm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The file that a boot loader starts. */
sealed interface KernelImage permits BzImage, Arm64Image {
    static KernelImage read(Path file) throws IOException {
        ByteBuffer bytes = map(file);
        return Arm64Image.recognises(bytes) ? new Arm64Image(file, bytes) : new BzImage(file, bytes);
    }

    static ByteBuffer map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long length = Math.min(channel.size(), Integer.MAX_VALUE);
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, length).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    static IllegalArgumentException refusal(Path file) {
        return new IllegalArgumentException(file + " is not an x86 kernel image, nor one for arm64.\n"
                + "Name a bzImage or an Image, such as /boot/vmlinuz-RELEASE.");
    }

    Architecture architecture();

    /** What {@code uname -r} prints under this kernel. */
    String release() throws IOException;

    /** Whether it is packed, and in a way that the host can undo. */
    boolean canBeUnpacked();

    /** Writes the kernel proper to {@code vmlinux}, unless QEMU could not start it in that form. */
    void extract(Path vmlinux) throws IOException;
}
