package org.jqdisc.internal.bpf;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** A classic BPF program, which travels whole in the request and in the report. */
record Bytecode(List<Instruction> instructions) {
    private static final int BPF_MAXINSNS = 4096;
    private static final int INSTRUCTION_BYTES = 8;
    private static final int MAX_FILE_BYTES = 1 << 20;

    /** {@code struct sock_filter}. */
    record Instruction(long code, long jumpIfTrue, long jumpIfFalse, long constant) {}

    /** Where the text is. */
    enum Typed implements Unit<Bytecode> {
        IN_WORD,
        IN_FILE;

        @Override
        public String placeholder() {
            return this == IN_WORD ? "'COUNT,CODE JT JF K,...'" : "FILE";
        }

        @Override
        public Bytecode read(Words words) {
            String word = words.argument(placeholder());
            return parse(this == IN_WORD ? word : TextFiles.read(Path.of(word), MAX_FILE_BYTES));
        }

        /** tc reads a plus sign as it does a space, and with those the word needs no quotes. */
        @Override
        public List<String> write(Bytecode program) {
            return List.of(program.text("+"));
        }
    }

    /** The count in one attribute, and the instructions in another. */
    record Carrier(AttributePath count, AttributePath body) implements Codec<Bytecode> {
        @Override
        public List<AttributePath> paths() {
            return List.of(count, body);
        }

        @Override
        public void write(Bytecode program, Values all, OptionWriter out) {
            PayloadWriter bytes = out.newWriter();
            for (Instruction one : program.instructions) {
                bytes.u16(one.code).u8(one.jumpIfTrue).u8(one.jumpIfFalse).u32(one.constant);
            }
            out.put(count.u16(), program.instructions.size());
            out.put(body, bytes.toPayload());
        }

        @Override
        public @Nullable Bytecode read(OptionReader in, Values earlier) {
            Long length = in.get(count.u16());
            Payload bytes = in.get(body);
            if (length == null || bytes == null || length == 0 || bytes.size() != length * INSTRUCTION_BYTES) {
                in.reject(count);
                in.reject(body);
                return null;
            }
            List<Instruction> instructions = new ArrayList<>();
            for (int at = 0; at < bytes.size(); at += INSTRUCTION_BYTES) {
                instructions.add(new Instruction(bytes.u16(at), bytes.u8(at + 2), bytes.u8(at + 3), bytes.u32(at + 4)));
            }
            return new Bytecode(List.copyOf(instructions));
        }
    }

    void print(Output out) {
        out.text("bytecode '" + text(" ") + "'");
        out.openObject("bytecode");
        out.json("length", instructions.size());
        out.openArray("insns");
        for (Instruction one : instructions) {
            out.openObject(null);
            out.json("code", one.code);
            out.json("jt", one.jumpIfTrue);
            out.json("jf", one.jumpIfFalse);
            out.json("k", one.constant);
            out.closeObject();
        }
        out.closeArray();
        out.closeObject();
    }

    private String text(String gap) {
        StringBuilder text = new StringBuilder().append(instructions.size());
        for (Instruction one : instructions) {
            text.append(',').append(one.code + gap + one.jumpIfTrue + gap + one.jumpIfFalse + gap + one.constant);
        }
        return text.toString();
    }

    private static Bytecode parse(String text) {
        var parts = new StringTokenizer(text.strip(), ",\n");
        if (parts.countTokens() < 2) {
            throw new IllegalArgumentException(Printable.quote(text)
                    + " is not a program; give what \"tcpdump -ddd\" prints, in quotes, such as '1,6 0 0 1'");
        }
        long count =
                Numbers.parse("count", DECIMAL, BPF_MAXINSNS, parts.nextToken().strip());
        if (parts.countTokens() != count) {
            throw new IllegalArgumentException("the count is " + count + " and " + parts.countTokens()
                    + " instructions follow; start with their number");
        }
        List<Instruction> instructions = new ArrayList<>();
        while (parts.hasMoreTokens()) {
            instructions.add(instruction(parts.nextToken()));
        }
        return new Bytecode(List.copyOf(instructions));
    }

    private static Instruction instruction(String text) {
        var numbers = new StringTokenizer(text, " \t+");
        if (numbers.countTokens() != 4) {
            throw new IllegalArgumentException(
                    Printable.quote(text) + " is not an instruction; use four decimal numbers, CODE JT JF K");
        }
        return new Instruction(
                Numbers.parse("code", DECIMAL, Numbers.MAX_U16, numbers.nextToken()),
                Numbers.parse("jt", DECIMAL, 0xFF, numbers.nextToken()),
                Numbers.parse("jf", DECIMAL, 0xFF, numbers.nextToken()),
                constant(numbers.nextToken()));
    }

    /** The offsets of a packet's metadata are negative, and some tools print them so. */
    private static long constant(String word) {
        return word.startsWith("-")
                ? -Numbers.parse("k", DECIMAL, 1L << 31, word.substring(1)) & Numbers.MAX_U32
                : Numbers.parse("k", DECIMAL, Numbers.MAX_U32, word);
    }
}
