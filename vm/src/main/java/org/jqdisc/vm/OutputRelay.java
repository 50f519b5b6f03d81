package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Copies one of the guest's output streams. A serial port has no end of file, so the guest ends the stream with a byte
 * that text never holds, a mark that is random for each run, and the exit status in three digits.
 */
final class OutputRelay {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int STATUS_DIGITS = 3;

    private final byte[] mark;

    OutputRelay(String endMark) {
        mark = ("\377" + endMark).getBytes(ISO_8859_1);
    }

    /** Returns the exit status, or nothing if the guest died first. */
    OptionalInt copy(ReadableByteChannel guest, OutputStream sink) throws IOException {
        ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
        byte[] bytes = pending.array();
        while (read(guest, pending)) {
            int output = startOfMark(bytes, pending.position());
            sink.write(bytes, 0, output);
            sink.flush();
            pending.flip().position(output).compact();
            if (pending.position() >= mark.length + STATUS_DIGITS) {
                return OptionalInt.of(Integer.parseInt(new String(bytes, mark.length, STATUS_DIGITS, ISO_8859_1)));
            }
        }
        return OptionalInt.empty();
    }

    private static boolean read(ReadableByteChannel guest, ByteBuffer into) {
        try {
            return guest.read(into) >= 0;
        } catch (IOException qemuIsGone) {
            return false;
        }
    }

    /** Where the mark, or as much of it as has arrived, begins; {@code length} if nowhere. */
    private int startOfMark(byte[] bytes, int length) {
        for (int start = 0; start < length; start++) {
            int compared = Math.min(mark.length, length - start);
            if (bytes[start] == mark[0] && Arrays.equals(bytes, start, start + compared, mark, 0, compared)) {
                return start;
            }
        }
        return length;
    }
}
