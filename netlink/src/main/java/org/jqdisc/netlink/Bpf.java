package org.jqdisc.netlink;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The kernel's eBPF programs. A request names one by a descriptor, which whoever got it must close. */
public interface Bpf {
    /**
     * What the kernel tells of a program.
     *
     * @param type one of {@code enum bpf_prog_type}
     * @param tag a hash of its instructions, in hexadecimal
     * @param loadTime in nanoseconds since the machine started
     */
    record Info(int type, long id, String name, String tag, boolean jited, long loadTime, long user, long btfId) {}

    /**
     * One program of an object file.
     *
     * @param file the name of the file, for messages
     * @param function the program's name, or null for the first one in {@code section}
     */
    record Source(
            String file,
            Payload elf,
            String section,
            @Nullable String function) {}

    /**
     * What a program is loaded for.
     *
     * @param type one of {@code enum bpf_prog_type}
     * @param device the index of the device whose hardware is to run it, or 0
     * @param pinnedMaps the directory of the maps that ask to be pinned
     */
    record Target(int type, int device, Path pinnedMaps) {}

    static Bpf system() throws NetlinkException {
        return new SystemBpf(LibC.get());
    }

    int openPinned(Path file) throws NetlinkException;

    /** This takes CAP_SYS_ADMIN. */
    int openById(long id) throws NetlinkException;

    /** Loads a program through libbpf. With a {@code log}, the verifier explains each instruction. */
    int load(Source source, Target target, @Nullable Consumer<String> log) throws NetlinkException;

    Info describe(int program) throws NetlinkException;

    /** Whether {@link #load} made the program from this very source. It loads nothing. */
    boolean cameFrom(int program, Source source) throws NetlinkException;

    void close(int program);
}
