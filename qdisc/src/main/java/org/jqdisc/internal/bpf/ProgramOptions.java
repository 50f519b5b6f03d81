package org.jqdisc.internal.bpf;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.netlink.Bpf;
import org.jspecify.annotations.Nullable;

/**
 * The options that say which program a filter or an action runs. The kind's hooks call {@link #parse} and
 * {@link #canBeTyped}, and print with {@link #printLabel} and {@link #printProgram}. Nothing else is needed: a program is
 * loaded when its request is sent.
 */
public final class ProgramOptions {
    private final Option<Bytecode> bytecode;
    private final Option<Bytecode> bytecodeFile;
    private final Option<Program> objectFile;
    private final Option<Program> pinned;

    /** Declares them. */
    public ProgramOptions(Declaration options, Program.Type type, ProgramAttributes attributes) {
        var inObject = new ProgramUnit(type, false, attributes);
        var byPin = new ProgramUnit(type, true, attributes);
        bytecode = options.option(
                        "bytecode",
                        Bytecode.Typed.IN_WORD,
                        new Bytecode.Carrier(attributes.instructionCount(), attributes.instructions()))
                .spelled("b[ytecode]", "bc")
                .notShown()
                .help("a classic BPF program, as \"tcpdump -ddd\" prints it but with commas between the lines");
        bytecodeFile = options.option("bytecode-file", Bytecode.Typed.IN_FILE)
                .spelled("bytecode-[file]", "bcf")
                .notShown()
                .help("the same from a file");
        objectFile = options.option("object-file", inObject, inObject)
                .spelled("o[bject-file]")
                .notShown()
                .help("an eBPF program for libbpf to load; the usual section is " + type.usualSection());
        pinned = options.option("object-pinned", byPin, byPin)
                .spelled("object-p[inned]", "pinned", "fd")
                .notShown()
                .help("an eBPF program that is pinned in the BPF file system");
    }

    /** Takes a program, with or without the word {@code run} before it. Returns null if none comes next. */
    public @Nullable Values parse(Words words, Values values) {
        boolean announced = words.take("r[un]");
        DeclaredField<?> field = OptionWords.fieldTypedAs(words.peek(), values.schema());
        if (field == null || (field != bytecode && field != bytecodeFile && field != objectFile && field != pinned)) {
            if (announced) {
                throw new IllegalArgumentException("no program follows \"run\"; " + remedy());
            }
            return null;
        }
        if (isGiven(values)) {
            throw new IllegalArgumentException("there is more than one program; keep one");
        }
        words.next();
        Values read = OptionWords.readValue(field, words, values);
        return field == bytecodeFile
                ? read.with(bytecode, read.get(bytecodeFile)).with(bytecodeFile, null)
                : read;
    }

    public boolean isGiven(Values values) {
        return values.has(bytecode) || program(values) != null;
    }

    /** What to tell a user who gave none. */
    public static String remedy() {
        return "add \"object-file FILE\", \"object-pinned FILE\" or \"bytecode PROGRAM\"";
    }

    /** False for an eBPF program as the kernel reports it. */
    public boolean canBeTyped(Values values) {
        return !(program(values) instanceof Program.Reported);
    }

    /** Prints what tc has for the name of an eBPF program's file, with a space after it. */
    public void printLabel(Values values, Output out) {
        Program program = program(values);
        if (program != null && !program.label().isEmpty()) {
            out.word("bpf_name", "{} ", program.label());
        }
    }

    public boolean isBytecode(Values values) {
        return values.has(bytecode);
    }

    /** Prints bytecode with no space after it, or what the kernel tells of an eBPF program with one. */
    public void printProgram(Values values, Output out) {
        if (values.has(bytecode)) {
            values.require(bytecode).print(out);
        }
        if (program(values) instanceof Program.Reported reported) {
            Bpf.Info info = Programs.describe(reported);
            out.openObject("prog");
            out.value("id", "id {} ", NUMBER, reported.id());
            if (info != null) {
                print(info, out);
            }
            out.closeObject();
            if (info == null) {
                out.word("tag", "tag {} ", reported.tag());
            }
        }
    }

    private @Nullable Program program(Values values) {
        return values.has(pinned) ? values.get(pinned) : values.get(objectFile);
    }

    private static void print(Bpf.Info info, Output out) {
        out.word("name", "name {} ", info.name());
        out.word("tag", "tag {} ", info.tag());
        out.value("jited", info.jited() ? "jited " : null, NUMBER, info.jited() ? 1L : 0L);
        if (out.style().has(Style.Flag.DETAILS)) {
            out.value("load_time", "load_time {} ", NUMBER, info.loadTime());
            out.value("created_by_uid", "created_by_uid {} ", NUMBER, info.user());
            if (info.btfId() != 0) {
                out.value("btf_id", "btf_id {} ", NUMBER, info.btfId());
            }
        }
    }
}
