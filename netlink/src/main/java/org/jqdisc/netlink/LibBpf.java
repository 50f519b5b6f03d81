package org.jqdisc.netlink;

import com.kenai.jffi.Library;
import com.kenai.jffi.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.netlink.Bpf.Source;
import org.jqdisc.netlink.Bpf.Target;
import org.jspecify.annotations.Nullable;

/** The system's libbpf, which links the programs of an object file with their maps and has the kernel verify them. */
final class LibBpf {
    private static final int F_DUPFD_CLOEXEC = 1030;
    private static final int BPF_MAP_TYPE_PERF_EVENT_ARRAY = 4;

    /** Only the pages that the verifier writes to take memory. */
    private static final int LOG_BYTES = (1 << 24) - 1;

    private static final int LOG_EVERY_INSTRUCTION = 2;
    private static final int OPEN_OPTIONS_WORDS = 10;

    private static @Nullable LibBpf instance;

    private final NativeLibrary library;

    LibBpf(String file) throws NetlinkException {
        LibC.get();
        Library opened = Library.getCachedInstance(file, Library.LAZY | Library.LOCAL);
        if (opened == null) {
            throw new NetlinkException(
                    "object files are loaded by " + file + ", which is missing; install the Debian package libbpf1",
                    Errno.ENOSYS);
        }
        library = new NativeLibrary(opened);
        // It would write to the process's standard error, which is not a library's to use.
        library.call("libbpf_set_print", 0);
    }

    static synchronized LibBpf get() throws NetlinkException {
        if (instance == null) {
            instance = new LibBpf("libbpf.so.1");
        }
        return instance;
    }

    /** The program's descriptor. A refusal has the verifier's reason as the kernel's message, if there is one. */
    int load(Source source, Target target, @Nullable Consumer<String> listener) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            long log = memory.zeros(LOG_BYTES);
            long object = open(source, options(source, target, log, listener != null, memory), memory);
            try {
                long program = choose(object, source);
                library.call("bpf_program__set_type", program, target.type());
                library.call("bpf_program__set_ifindex", program, target.device());
                prepareMaps(object, target);
                int result = (int) library.call("bpf_object__load", object);
                String said = NativeMemory.readString(log);
                if (listener != null && !said.isEmpty()) {
                    listener.accept(said);
                }
                if (result < 0) {
                    throw new NetlinkException(-result, reasonIn(said), NetlinkException.NO_OFFSET);
                }
                int owned = (int) library.call("bpf_program__fd", program);
                int copy = NativeLibrary.C.callOrErrno("fcntl", owned, F_DUPFD_CLOEXEC, 1);
                NetlinkException.check(copy, "cannot keep the program open");
                return copy;
            } finally {
                library.call("bpf_object__close", object);
            }
        }
    }

    /** {@code struct bpf_object_open_opts}, in which each member takes one word. */
    private static long options(Source source, Target target, long log, boolean verbose, NativeMemory memory)
            throws NetlinkException {
        int wordBytes = Type.POINTER.size();
        long name = memory.copyOf(Path.of(source.file()).getFileName());
        long pinRoot = memory.copyOf(target.pinnedMaps());
        PayloadWriter options = NativeMemory.struct();
        for (long word :
                new long[] {(long) OPEN_OPTIONS_WORDS * wordBytes, name, 0, pinRoot, 0, 0, 0, log, LOG_BYTES}) {
            if (wordBytes == Long.BYTES) {
                options.u64(word);
            } else {
                options.u32(word);
            }
        }
        return memory.copyOf(options.u32(verbose ? LOG_EVERY_INSTRUCTION : 0).u32(0));
    }

    private long open(Source source, long options, NativeMemory memory) throws NetlinkException {
        byte[] elf = source.elf().toByteArray();
        long object = library.call("bpf_object__open_mem", memory.copyOf(elf), elf.length, options);
        if (object != 0) {
            return object;
        }
        int errno = NativeLibrary.errno();
        throw new NetlinkException(
                errno == Errno.EOPNOTSUPP
                        ? "libbpf does not support a part of it, such as the old section \"maps\"; declare maps in \".maps\""
                        : "it is not an object file that libbpf can read; compile one with \"clang -O2 -g -target bpf -c\"",
                errno);
    }

    /** Finds the wanted program, and keeps the others from being loaded. */
    private long choose(long object, Source source) throws NetlinkException {
        String function = source.function();
        String wanted = function == null ? source.section() : function;
        List<String> others = new ArrayList<>();
        long chosen = 0;
        for (long program = library.call("bpf_object__next_program", object, 0);
                program != 0;
                program = library.call("bpf_object__next_program", object, program)) {
            String name = NativeMemory.readString(
                    library.call(function == null ? "bpf_program__section_name" : "bpf_program__name", program));
            boolean isIt = chosen == 0 && name.equals(wanted);
            library.call("bpf_program__set_autoload", program, isIt ? 1 : 0);
            chosen = isIt ? program : chosen;
            others.add(name);
        }
        if (chosen == 0) {
            String keyword = function == null ? "section" : "program";
            String remedy = others.isEmpty()
                    ? "put a function into one"
                    : "after \"" + keyword + "\", name one of: " + String.join(", ", others);
            throw new NetlinkException("it has no " + keyword + " \"" + wanted + "\"; " + remedy, Errno.ENOENT);
        }
        return chosen;
    }

    private void prepareMaps(long object, Target target) throws NetlinkException {
        for (long map = library.call("bpf_object__next_map", object, 0);
                map != 0;
                map = library.call("bpf_object__next_map", object, map)) {
            // Events go to the host even from a program in the hardware.
            if ((int) library.call("bpf_map__type", map) != BPF_MAP_TYPE_PERF_EVENT_ARRAY) {
                library.call("bpf_map__set_ifindex", map, target.device());
            }
            if (library.call("bpf_map__pin_path", map) != 0) {
                makeDirectory(target.pinnedMaps());
            }
        }
    }

    private static void makeDirectory(Path directory) throws NetlinkException {
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            var failure = new NetlinkException(
                    "its maps cannot be pinned in " + directory + "; as root, run \"mount -t bpf bpf /sys/fs/bpf\"",
                    Errno.ENOENT);
            failure.initCause(e);
            throw failure;
        }
    }

    /** The verifier ends with its reason and a line of statistics. */
    private static @Nullable String reasonIn(String log) {
        int statistics = log.lastIndexOf("processed ");
        String before = (statistics < 0 ? log : log.substring(0, statistics)).strip();
        return before.isEmpty() ? null : before.substring(before.lastIndexOf('\n') + 1);
    }
}
