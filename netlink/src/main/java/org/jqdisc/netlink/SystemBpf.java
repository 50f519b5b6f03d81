package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jqdisc.netlink.NativeMemory.struct;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The system call {@code bpf}. The kernel does not know which file a program came from, and its tag covers neither
 * constants nor maps. So each program that is loaded here is bound to a small map that holds a digest of its source.
 */
final class SystemBpf implements Bpf {
    private static final int BPF_MAP_CREATE = 0;
    private static final int BPF_MAP_LOOKUP_ELEM = 1;
    private static final int BPF_MAP_UPDATE_ELEM = 2;
    private static final int BPF_OBJ_GET = 7;
    private static final int BPF_PROG_GET_FD_BY_ID = 13;
    private static final int BPF_MAP_GET_FD_BY_ID = 14;
    private static final int BPF_OBJ_GET_INFO_BY_FD = 15;
    private static final int BPF_PROG_BIND_MAP = 35;

    private static final int BPF_MAP_TYPE_ARRAY = 2;
    private static final int BPF_OBJ_NAME_LEN = 16;
    private static final int BPF_TAG_SIZE = 8;

    // Offsets in struct bpf_prog_info.
    private static final int PROG_ID = 4;
    private static final int PROG_TAG = 8;
    private static final int PROG_JITED_LEN = 16;
    private static final int PROG_LOAD_TIME = 40;
    private static final int PROG_CREATED_BY_UID = 48;
    private static final int PROG_NR_MAP_IDS = 52;
    private static final int PROG_NAME = 64;
    private static final int PROG_BTF_ID = 128;
    private static final int PROG_INFO_BYTES = 136;

    // Offsets in struct bpf_map_info.
    private static final int MAP_VALUE_SIZE = 12;
    private static final int MAP_NAME = 24;
    private static final int MAP_INFO_BYTES = 40;

    private static final String DIGEST_MAP = "jqdisc_source";
    private static final int DIGEST_BYTES = 32;

    private final LibC libc;

    SystemBpf(LibC libc) {
        this.libc = libc;
    }

    @Override
    public int openPinned(Path file) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            return bpf(BPF_OBJ_GET, struct().u64(memory.copyOf(file)));
        }
    }

    @Override
    public int openById(long id) throws NetlinkException {
        return bpf(BPF_PROG_GET_FD_BY_ID, struct().u32(id));
    }

    @Override
    public int load(Source source, Target target, @Nullable Consumer<String> log) throws NetlinkException {
        int program = LibBpf.get().load(source, target, log);
        try {
            bindDigest(program, digestOf(source));
            return program;
        } catch (NetlinkException e) {
            close(program);
            throw e;
        }
    }

    @Override
    public Info describe(int program) throws NetlinkException {
        Payload info = info(program, new byte[PROG_INFO_BYTES]);
        return new Info(
                info.s32(0),
                info.u32(PROG_ID),
                info.slice(PROG_NAME, BPF_OBJ_NAME_LEN).string(),
                info.slice(PROG_TAG, BPF_TAG_SIZE).hex(),
                info.u32(PROG_JITED_LEN) != 0,
                info.u64(PROG_LOAD_TIME),
                info.u32(PROG_CREATED_BY_UID),
                info.u32(PROG_BTF_ID));
    }

    @Override
    public boolean cameFrom(int program, Source source) throws NetlinkException {
        Payload ids = mapIds(program);
        for (int at = ids.size() - Integer.BYTES; at >= 0; at -= Integer.BYTES) {
            int map = bpf(BPF_MAP_GET_FD_BY_ID, struct().u32(ids.u32(at)));
            try {
                if (holdsDigest(map)) {
                    return Arrays.equals(digestIn(map), digestOf(source));
                }
            } finally {
                close(map);
            }
        }
        return false;
    }

    @Override
    public void close(int program) {
        libc.close(program);
    }

    private void bindDigest(int program, byte[] digest) throws NetlinkException {
        PayloadWriter oneValue = struct().u32(BPF_MAP_TYPE_ARRAY)
                .u32(Integer.BYTES)
                .u32(DIGEST_BYTES)
                .u32(1);
        // No flags, inner map or NUMA node come between that and the name.
        int map = bpf(BPF_MAP_CREATE, oneValue.u32(0).u32(0).u32(0).string(DIGEST_MAP));
        try (var memory = new NativeMemory()) {
            bpf(BPF_MAP_UPDATE_ELEM, firstElement(map, memory.copyOf(digest), memory));
            bpf(BPF_PROG_BIND_MAP, struct().u32(program).u32(map));
        } finally {
            close(map);
        }
    }

    private static Payload mapIds(int program) throws NetlinkException {
        int count = info(program, new byte[PROG_INFO_BYTES]).s32(PROG_NR_MAP_IDS);
        try (var memory = new NativeMemory()) {
            long ids = memory.zeros(count * Integer.BYTES);
            PayloadWriter asked =
                    struct().bytes(new byte[PROG_NR_MAP_IDS]).u32(count).u64(ids);
            info(program, asked.toPayload().toByteArray());
            return NativeMemory.read(ids, count * Integer.BYTES);
        }
    }

    private static boolean holdsDigest(int map) throws NetlinkException {
        Payload info = info(map, new byte[MAP_INFO_BYTES]);
        return info.u32(0) == BPF_MAP_TYPE_ARRAY
                && info.u32(MAP_VALUE_SIZE) == DIGEST_BYTES
                && info.slice(MAP_NAME).string().equals(DIGEST_MAP);
    }

    private static byte[] digestIn(int map) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            long value = memory.zeros(DIGEST_BYTES);
            bpf(BPF_MAP_LOOKUP_ELEM, firstElement(map, value, memory));
            return NativeMemory.read(value, DIGEST_BYTES).toByteArray();
        }
    }

    private static PayloadWriter firstElement(int map, long value, NativeMemory memory) throws NetlinkException {
        return struct().u32(map).u32(0).u64(memory.zeros(Integer.BYTES)).u64(value);
    }

    private static byte[] digestOf(Source source) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            String choice = source.function() == null ? "section " + source.section() : "program " + source.function();
            digest.update((choice + '\0').getBytes(UTF_8));
            return digest.digest(source.elf().toByteArray());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }

    /** The kernel fills in the struct, and the arrays that it points to. */
    private static Payload info(int descriptor, byte[] asked) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            long info = memory.copyOf(asked);
            bpf(
                    BPF_OBJ_GET_INFO_BY_FD,
                    struct().u32(descriptor).u32(asked.length).u64(info));
            return NativeMemory.read(info, asked.length);
        }
    }

    /** The kernel takes what is left out at the end of {@code union bpf_attr} as zeros. */
    private static int bpf(int command, PayloadWriter attributes) throws NetlinkException {
        try (var memory = new NativeMemory()) {
            int result = NativeLibrary.C.callOrErrno(
                    "syscall", callNumber(), command, memory.copyOf(attributes), attributes.size());
            if (result < 0) {
                throw new NetlinkException(-result, null, NetlinkException.NO_OFFSET);
            }
            return result;
        }
    }

    /** The C library has no function for this call. */
    private static int callNumber() throws NetlinkException {
        String processor = System.getProperty("os.arch");
        return switch (processor) {
            case "amd64", "x86_64" -> 321;
            case "aarch64", "riscv64", "loongarch64" -> 280;
            case "i386", "x86" -> 357;
            case "arm" -> 386;
            case "ppc64", "ppc64le" -> 361;
            case "s390x" -> 351;
            default -> throw new NetlinkException("eBPF is not supported on " + processor + "; use tc", Errno.ENOSYS);
        };
    }
}
