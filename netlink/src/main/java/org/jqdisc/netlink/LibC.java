package org.jqdisc.netlink;

import static com.kenai.jffi.Type.POINTER;
import static com.kenai.jffi.Type.SINT;

import com.kenai.jffi.ArrayFlags;
import com.kenai.jffi.CallingConvention;
import com.kenai.jffi.Function;
import com.kenai.jffi.HeapInvocationBuffer;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.Type;
import org.jspecify.annotations.Nullable;

/**
 * The C library's functions that netlink needs. Each returns a negative error number on failure.
 *
 * <p>They are called through jffi, the lower layer of JNR-FFI, whose upper layer takes too long to start for a one-shot
 * command (docs/performance.md). Arrays are copied in and out, so there is no native memory to manage. A {@code size_t}
 * travels as a pointer, which has its width, and every {@code ssize_t} here fits an {@code int}.
 */
final class LibC {
    private static @Nullable LibC instance;

    private final Library library = Library.getDefault();
    private final Invoker invoker = Invoker.getInstance();
    private final LastError lastError = LastError.getInstance();

    private final Function socket = function("socket", SINT, SINT, SINT);
    private final Function bind = function("bind", SINT, POINTER, SINT);
    private final Function setsockopt = function("setsockopt", SINT, SINT, SINT, POINTER, SINT);
    private final Function send = function("send", SINT, POINTER, POINTER, SINT);
    private final Function recvfrom = function("recvfrom", SINT, POINTER, POINTER, SINT, POINTER, POINTER);
    private final Function poll = function("poll", POINTER, POINTER, SINT);
    private final Function close = function("close", SINT);
    private final Function setns = function("setns", SINT, SINT);
    private final Function open = variadic("open", POINTER, SINT, SINT);
    private final Function ioctl = variadic("ioctl", SINT, POINTER, POINTER);

    private LibC() {}

    static synchronized LibC get() throws NetlinkException {
        if (instance == null) {
            String system = System.getProperty("os.name");
            if (!"Linux".equals(system)) {
                throw new NetlinkException("qdiscs exist only on Linux, and this is " + system, Errno.ENOSYS);
            }
            try {
                instance = new LibC();
            } catch (LinkageError e) {
                var failure = new NetlinkException(
                        "cannot load jffi's native library for " + System.getProperty("os.arch")
                                + ". Set jffi.boot.library.path to a directory that holds it and allows execution.",
                        Errno.ENOSYS);
                failure.initCause(e);
                throw failure;
            }
        }
        return instance;
    }

    int socket(int domain, int type, int protocol) {
        return call(socket, arguments(socket, domain, type, protocol));
    }

    int bind(int descriptor, byte[] address) {
        HeapInvocationBuffer arguments = arguments(bind, descriptor);
        arguments.putArray(address, 0, address.length, ArrayFlags.IN);
        arguments.putInt(address.length);
        return call(bind, arguments);
    }

    int setsockopt(int descriptor, int level, int name, int value) {
        HeapInvocationBuffer arguments = arguments(setsockopt, descriptor, level, name);
        arguments.putArray(new int[] {value}, 0, 1, ArrayFlags.IN);
        arguments.putInt(Integer.BYTES);
        return call(setsockopt, arguments);
    }

    int send(int descriptor, byte[] bytes) {
        HeapInvocationBuffer arguments = arguments(send, descriptor);
        arguments.putArray(bytes, 0, bytes.length, ArrayFlags.IN);
        arguments.putAddress(bytes.length);
        arguments.putInt(0);
        return call(send, arguments);
    }

    int recvfrom(int descriptor, byte[] buffer, int flags, byte[] address) {
        HeapInvocationBuffer arguments = arguments(recvfrom, descriptor);
        arguments.putArray(buffer, 0, buffer.length, ArrayFlags.OUT);
        arguments.putAddress(buffer.length);
        arguments.putInt(flags);
        arguments.putArray(address, 0, address.length, ArrayFlags.OUT);
        arguments.putArray(new int[] {address.length}, 0, 1, ArrayFlags.IN);
        return call(recvfrom, arguments);
    }

    /** Waits on the one {@code struct pollfd} in {@code watched}. */
    int poll(byte[] watched, int timeoutMillis) {
        HeapInvocationBuffer arguments = arguments(poll);
        arguments.putArray(watched, 0, watched.length, ArrayFlags.IN);
        arguments.putAddress(1);
        arguments.putInt(timeoutMillis);
        return call(poll, arguments);
    }

    /** In nanoseconds, for a clock that ticks more than once a second. */
    int clockResolution(int clock) {
        Function getres = function("clock_getres", SINT, POINTER);
        HeapInvocationBuffer arguments = arguments(getres, clock);
        // Whatever the width and order of a timespec's words, only one of these is then not zero.
        int[] timespec = new int[4];
        arguments.putArray(timespec, 0, timespec.length, ArrayFlags.IN | ArrayFlags.OUT);
        int result = call(getres, arguments);
        return result < 0 ? result : timespec[1] | timespec[2] | timespec[3];
    }

    /** Linux frees the descriptor whatever it reports, so there is nothing to return. */
    void close(int descriptor) {
        call(close, arguments(close, descriptor));
    }

    int open(byte[] path, int flags) {
        HeapInvocationBuffer arguments = arguments(open);
        arguments.putArray(path, 0, path.length, ArrayFlags.IN | ArrayFlags.NULTERMINATE);
        arguments.putInt(flags);
        arguments.putInt(0);
        return call(open, arguments);
    }

    /** {@code struct} is both read and written. */
    int ioctl(int descriptor, int request, byte[] struct) {
        HeapInvocationBuffer arguments = arguments(ioctl, descriptor);
        arguments.putAddress(request);
        arguments.putArray(struct, 0, struct.length, ArrayFlags.IN | ArrayFlags.OUT);
        return call(ioctl, arguments);
    }

    int setns(int descriptor, int type) {
        return call(setns, arguments(setns, descriptor, type));
    }

    int unshare(int flags) {
        Function unshare = function("unshare", SINT);
        return call(unshare, arguments(unshare, flags));
    }

    /** Fills {@code value}, which must have the option's size. */
    int getsockopt(int descriptor, int level, int name, byte[] value) {
        Function getsockopt = function("getsockopt", SINT, SINT, SINT, POINTER, POINTER);
        HeapInvocationBuffer arguments = arguments(getsockopt, descriptor, level, name);
        arguments.putArray(value, 0, value.length, ArrayFlags.OUT);
        arguments.putArray(new int[] {value.length}, 0, 1, ArrayFlags.IN);
        return call(getsockopt, arguments);
    }

    private Function function(String name, Type... parameters) {
        return new Function(address(name), SINT, parameters);
    }

    /** The last parameter is variadic, which some processors pass differently. */
    private Function variadic(String name, Type... parameters) {
        return new Function(address(name), SINT, parameters.length - 1, parameters, CallingConvention.DEFAULT, true);
    }

    private long address(String name) {
        long address = library.getSymbolAddress(name);
        if (address == 0) {
            throw new UnsatisfiedLinkError("the C library has no " + name);
        }
        return address;
    }

    private static HeapInvocationBuffer arguments(Function function, int... leading) {
        var arguments = new HeapInvocationBuffer(function);
        for (int value : leading) {
            arguments.putInt(value);
        }
        return arguments;
    }

    private int call(Function function, HeapInvocationBuffer arguments) {
        int result = invoker.invokeInt(function, arguments);
        return result < 0 ? -lastError.get() : result;
    }
}
