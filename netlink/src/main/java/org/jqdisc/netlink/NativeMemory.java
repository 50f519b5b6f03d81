package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jqdisc.netlink.NativeLibrary.C;

import com.kenai.jffi.ArrayFlags;
import com.kenai.jffi.Function;
import com.kenai.jffi.HeapInvocationBuffer;
import com.kenai.jffi.Invoker;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Memory that stays in place, for structs that point to one another. Closing frees all of it. */
final class NativeMemory implements AutoCloseable {
    private final List<Long> blocks = new ArrayList<>();

    /** The address of this many zeros. */
    long zeros(int size) throws NetlinkException {
        long address = C.call("calloc", 1, Math.max(1, size));
        if (address == 0) {
            throw new NetlinkException("there is no memory left for " + size + " bytes", Errno.ENOMEM);
        }
        blocks.add(address);
        return address;
    }

    long copyOf(byte[] bytes) throws NetlinkException {
        long address = zeros(bytes.length);
        Function memcpy = C.function("memcpy", 3);
        var arguments = new HeapInvocationBuffer(memcpy);
        arguments.putAddress(address);
        arguments.putArray(bytes, 0, bytes.length, ArrayFlags.IN);
        arguments.putAddress(bytes.length);
        Invoker.getInstance().invokeAddress(memcpy, arguments);
        return address;
    }

    long copyOf(PayloadWriter struct) throws NetlinkException {
        return copyOf(struct.toPayload().toByteArray());
    }

    /** As a C string. */
    long copyOf(Path file) throws NetlinkException {
        Charset fileNames = Charset.forName(System.getProperty("native.encoding", UTF_8.name()));
        byte[] name = file.toString().getBytes(fileNames);
        return copyOf(Arrays.copyOf(name, name.length + 1));
    }

    static PayloadWriter struct() {
        return new PayloadWriter(ByteOrder.nativeOrder());
    }

    static Payload read(long address, int size) {
        byte[] bytes = new byte[size];
        Function memcpy = C.function("memcpy", 3);
        var arguments = new HeapInvocationBuffer(memcpy);
        arguments.putArray(bytes, 0, size, ArrayFlags.OUT);
        arguments.putAddress(address);
        arguments.putAddress(size);
        Invoker.getInstance().invokeAddress(memcpy, arguments);
        return Payload.wrap(bytes, ByteOrder.nativeOrder());
    }

    static String readString(long address) {
        int length = (int) C.call("strlen", address);
        return length == 0 ? "" : read(address, length).string();
    }

    @Override
    public void close() {
        for (long address : blocks) {
            C.call("free", address);
        }
        blocks.clear();
    }
}
