package org.jqdisc.netlink;

import static com.kenai.jffi.Type.POINTER;

import com.kenai.jffi.Function;
import com.kenai.jffi.HeapInvocationBuffer;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Calls C functions that take only pointers and integers, each of which fills one machine word. */
final class NativeLibrary {
    /** What the process has loaded already, which includes the C library. {@link LibC#get} must have succeeded. */
    static final NativeLibrary C = new NativeLibrary(Library.getDefault());

    private final Library library;
    private final Map<String, Function> functions = new ConcurrentHashMap<>();

    NativeLibrary(Library library) {
        this.library = library;
    }

    /** The result of a function that returns an {@code int} is the lower half. */
    long call(String name, long... words) {
        Function function = function(name, words.length);
        var arguments = new HeapInvocationBuffer(function);
        for (long word : words) {
            arguments.putAddress(word);
        }
        return Invoker.getInstance().invokeAddress(function, arguments);
    }

    /** For a function that fails with -1 and sets errno, which is then returned as a negative number. */
    int callOrErrno(String name, long... words) {
        int result = (int) call(name, words);
        return result < 0 ? -errno() : result;
    }

    Function function(String name, int arity) {
        Function function = functions.get(name);
        if (function == null) {
            long address = library.getSymbolAddress(name);
            if (address == 0) {
                throw new UnsatisfiedLinkError("no loaded library has " + name);
            }
            Type[] parameters = new Type[arity];
            Arrays.fill(parameters, POINTER);
            function = new Function(address, POINTER, parameters);
            functions.put(name, function);
        }
        return function;
    }

    /** What the calling thread's last call left. */
    static int errno() {
        return LastError.getInstance().get();
    }
}
