package org.jqdisc.tests.agent;

import static com.kenai.jffi.Type.POINTER;
import static com.kenai.jffi.Type.SINT;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.kenai.jffi.ArrayFlags;
import com.kenai.jffi.Function;
import com.kenai.jffi.HeapInvocationBuffer;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.Type;
import java.io.IOException;
import java.util.Arrays;

/** Lets one thread, and what it starts, stand where another process stands. */
final class ThreadContext {
    private static final int CLONE_FS = 0x200;
    private static final int O_CLOEXEC = 0x80000;

    private static final Function OPEN = function("open", POINTER, SINT);
    private static final Function CLOSE = function("close", SINT);
    private static final Function UNSHARE = function("unshare", SINT);
    private static final Function SETNS = function("setns", SINT, SINT);
    private static final Function CHDIR = function("chdir", POINTER);

    private ThreadContext() {}

    /** Moves the calling thread for good into the network and mount namespaces and the directory of a process. */
    static void adopt(long process) throws IOException {
        call(UNSHARE, CLONE_FS);
        for (String namespace : new String[] {"net", "mnt"}) {
            int file = call(OPEN, "/proc/" + process + "/ns/" + namespace, O_CLOEXEC);
            try {
                call(SETNS, file, 0);
            } finally {
                call(CLOSE, file);
            }
        }
        call(CHDIR, "/proc/" + process + "/cwd");
    }

    private static Function function(String name, Type... parameters) {
        return new Function(Library.getDefault().getSymbolAddress(name), SINT, parameters);
    }

    private static int call(Function function, Object... arguments) throws IOException {
        var buffer = new HeapInvocationBuffer(function);
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                byte[] bytes = text.getBytes(UTF_8);
                buffer.putArray(bytes, 0, bytes.length, ArrayFlags.IN | ArrayFlags.NULTERMINATE);
            } else {
                buffer.putInt((Integer) argument);
            }
        }
        int result = Invoker.getInstance().invokeInt(function, buffer);
        if (result < 0) {
            throw new IOException("errno " + LastError.getInstance().get() + " with " + Arrays.toString(arguments));
        }
        return result;
    }
}
