package org.jqdisc.internal.bpf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.netlink.Bpf;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** Loads, opens and recognises eBPF programs. A program that cannot be had is an {@link IllegalArgumentException}. */
public final class Programs {
    private static final int MAX_OBJECT_BYTES = 64 << 20;

    /** Where tc pins things. A file's name may start with {@code m:} for it. */
    private static final String TC_DIRECTORY = "/sys/fs/bpf/tc/";

    private Programs() {}

    /**
     * The caller must {@link #close} the result.
     *
     * @param device the index of the device whose hardware is to run the program, or 0
     * @param log gets what the verifier says of a program that was given with {@code verbose}
     */
    public static Program.Opened open(Program program, int device, Consumer<String> log) {
        try {
            if (program instanceof Program.InObjectFile object) {
                var target = new Bpf.Target(object.type().number(), device, Path.of(TC_DIRECTORY, "globals"));
                return new Program.Opened(
                        program.label(), Bpf.system().load(sourceOf(object), target, object.verbose() ? log : null));
            }
            return new Program.Opened(program.label(), openPinned(Bpf.system(), (Program.Pinned) program));
        } catch (NetlinkException e) {
            throw unavailable(program, e);
        }
    }

    public static void close(Program.Opened program) {
        try {
            Bpf.system().close(program.descriptor());
        } catch (NetlinkException e) {
            throw new AssertionError("the system was there to open it", e);
        }
    }

    /** Whether the kernel runs the program that was written. Finding that out loads nothing. */
    public static boolean isRunning(Program written, Program.Reported installed) {
        try {
            Bpf bpf = Bpf.system();
            if (written instanceof Program.Pinned pinned) {
                return describeAndClose(bpf, openPinned(bpf, pinned)).id() == installed.id();
            }
            Bpf.Source source = sourceOf((Program.InObjectFile) written);
            int descriptor = bpf.openById(installed.id());
            try {
                return bpf.cameFrom(descriptor, source);
            } finally {
                bpf.close(descriptor);
            }
        } catch (NetlinkException e) {
            if (e.errno() == Errno.ENOENT && written instanceof Program.InObjectFile) {
                return false; // The program has gone since it was listed.
            }
            throw unavailable(written, e);
        }
    }

    /** Null if the program has gone, or if the kernel does not tell this user. */
    static Bpf.@Nullable Info describe(Program.Reported program) {
        try {
            Bpf bpf = Bpf.system();
            Bpf.Info info = describeAndClose(bpf, bpf.openById(program.id()));
            // A recorded message may be about a program whose id is now another's.
            return info.tag().equals(program.tag()) ? info : null;
        } catch (NetlinkException untold) {
            return null;
        }
    }

    private static Bpf.Info describeAndClose(Bpf bpf, int descriptor) throws NetlinkException {
        try {
            return bpf.describe(descriptor);
        } finally {
            bpf.close(descriptor);
        }
    }

    private static int openPinned(Bpf bpf, Program.Pinned program) throws NetlinkException {
        String file = program.file();
        int descriptor = bpf.openPinned(Path.of(file.startsWith("m:") ? TC_DIRECTORY + file.substring(2) : file));
        try {
            if (bpf.describe(descriptor).type() != program.type().number()) {
                String section = program.type().usualSection();
                throw new NetlinkException(
                        "it is of another type; pin a program that was loaded as \"" + section + "\"", Errno.EINVAL);
            }
            return descriptor;
        } catch (NetlinkException e) {
            bpf.close(descriptor);
            throw e;
        }
    }

    private static Bpf.Source sourceOf(Program.InObjectFile object) throws NetlinkException {
        byte[] elf;
        try (InputStream in = TextFiles.open(Path.of(object.file()))) {
            elf = in.readNBytes(MAX_OBJECT_BYTES + 1);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    Printable.text("cannot read " + object.file() + ": " + e.getMessage()), e);
        }
        if (elf.length > MAX_OBJECT_BYTES) {
            throw new NetlinkException("it is larger than 64 MiB; strip it with \"llvm-strip -g\"", Errno.EFBIG);
        }
        return new Bpf.Source(
                object.file(), Payload.of(elf, ByteOrder.nativeOrder()), object.section(), object.function());
    }

    private static IllegalArgumentException unavailable(Program program, NetlinkException e) {
        String problem = program instanceof Program.InObjectFile object
                ? "cannot load " + object.file() + ": " + whyNotLoaded(e)
                : "cannot open " + ((Program.Pinned) program).file() + ": " + whyNotOpened(e);
        return new IllegalArgumentException("bpf: " + Printable.text(problem), e);
    }

    private static String whyNotLoaded(NetlinkException e) {
        if (!e.refusal()) {
            return String.valueOf(e.getMessage());
        }
        if (e.kernelMessage() != null) {
            return "the verifier says \"" + e.kernelMessage() + "\"; mend the program, for which \"verbose\" after the "
                    + "section shows each step";
        }
        return e.errno() == Errno.EPERM
                ? "eBPF programs are only for the machine's root; run it with sudo, outside any user namespace"
                : e.getMessage() + "; \"bpftool -d prog load\" shows the step that fails";
    }

    private static String whyNotOpened(NetlinkException e) {
        return switch (e.errno()) {
            case Errno.ENOENT -> "nothing is pinned there; pin the program first, as with \"bpftool prog load\"";
            case Errno.EACCES, Errno.EPERM ->
                "it is not a pinned program, or not yours to open; use \"object-file\" for an object file, or sudo";
            default -> String.valueOf(e.getMessage());
        };
    }
}
