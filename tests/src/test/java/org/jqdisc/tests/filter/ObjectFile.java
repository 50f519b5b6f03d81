package org.jqdisc.tests.filter;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.netlink.PayloadWriter;

/** Writes the smallest ELF object that libbpf takes, so that the tests need no compiler for eBPF. */
final class ObjectFile {
    private static final int HEADER_BYTES = 64;
    private static final int SYMBOL_BYTES = 24;
    private static final int ET_REL = 1;
    private static final int EM_BPF = 247;
    private static final int SHT_PROGBITS = 1;
    private static final int SHT_SYMTAB = 2;
    private static final int SHT_STRTAB = 3;
    private static final int ALLOCATED_CODE = 6;
    private static final int GLOBAL_FUNCTION = 0x12;
    private static final int MOVE_CONSTANT_TO_R0 = 0xb7;
    private static final int EXIT = 0x95;

    /** The null section, the names and the symbols come before the programs. */
    private static final int FIRST_PROGRAM = 3;

    private final PayloadWriter names = writer().u8(0);
    private final PayloadWriter symbols = writer().bytes(new byte[SYMBOL_BYTES]);
    private final List<Section> programs = new ArrayList<>();

    private record Section(int name, int type, PayloadWriter content) {}

    /** Adds a function that returns this for every packet, in a section of its own. */
    ObjectFile returning(int result, String section, String function) {
        return with(
                section, function, writer().u8(MOVE_CONSTANT_TO_R0).u8(0).u16(0).u32(result));
    }

    /** Adds a function that returns nothing, which the verifier refuses. */
    ObjectFile faulty(String section) {
        return with(section, "faulty", writer());
    }

    void writeTo(Path file) throws IOException {
        List<Section> sections = new ArrayList<>(List.of(
                new Section(name(".strtab"), SHT_STRTAB, names), new Section(name(".symtab"), SHT_SYMTAB, symbols)));
        sections.addAll(programs);
        PayloadWriter contents = writer();
        PayloadWriter table = writer().bytes(new byte[HEADER_BYTES]);
        for (Section section : sections) {
            int size = section.content.size();
            int isSymbols = section.type == SHT_SYMTAB ? 1 : 0;
            table.u32(section.name).u32(section.type).u64(section.type == SHT_PROGBITS ? ALLOCATED_CODE : 0);
            table.u64(0).u64(HEADER_BYTES + contents.size()).u64(size);
            table.u32(isSymbols).u32(isSymbols).u64(Long.BYTES).u64(isSymbols * SYMBOL_BYTES);
            contents.bytes(section.content.toPayload()).bytes(new byte[-size & 7]);
        }
        PayloadWriter elf =
                writer().bytes(new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1, 0}).u64(0);
        elf.u16(ET_REL)
                .u16(EM_BPF)
                .u32(1)
                .u64(0)
                .u64(0)
                .u64(HEADER_BYTES + contents.size())
                .u32(0);
        elf.u16(HEADER_BYTES)
                .u16(0)
                .u16(0)
                .u16(HEADER_BYTES)
                .u16(sections.size() + 1)
                .u16(1);
        elf.bytes(contents.toPayload()).bytes(table.toPayload());
        Files.write(file, elf.toPayload().toByteArray());
    }

    private ObjectFile with(String section, String function, PayloadWriter code) {
        code.u8(EXIT).bytes(new byte[7]);
        symbols.u32(name(function)).u8(GLOBAL_FUNCTION).u8(0).u16(FIRST_PROGRAM + programs.size());
        symbols.u64(0).u64(code.size());
        programs.add(new Section(name(section), SHT_PROGBITS, code));
        return this;
    }

    private int name(String text) {
        int offset = names.size();
        names.string(text);
        return offset;
    }

    private static PayloadWriter writer() {
        return new PayloadWriter(ByteOrder.LITTLE_ENDIAN);
    }
}
