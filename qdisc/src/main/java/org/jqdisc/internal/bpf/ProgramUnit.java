package org.jqdisc.internal.bpf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.DeviceNames;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** An eBPF program in words and on the wire. Reading the words opens no file and loads nothing. */
record ProgramUnit(Program.Type type, boolean isPinned, ProgramAttributes attributes)
        implements DeviceName.Holder<Program>, Codec<Program> {
    /** What a request holds that is only checked, since the kernel would refuse it. */
    private static final long NO_DESCRIPTOR = -1;

    private static final int MAX_LABEL_LENGTH = 255;

    @Override
    public String placeholder() {
        return isPinned ? "FILE" : "FILE [section NAME] [program NAME] [verbose]";
    }

    /** As in tc, a pinned program may have the other's words too, which then mean nothing. */
    @Override
    public Program read(Words words) {
        String file = unescaped(words.argument("a file"));
        String section = words.take("s[ection]") ? unescaped(words.argument("a section's name")) : type.usualSection();
        String function = words.take("program") ? unescaped(words.argument("a function's name")) : null;
        if (words.take("e[xport]")) {
            throw new IllegalArgumentException(
                    "handing maps to an agent with \"export\" is not supported; leave it out, and pin the maps");
        }
        boolean verbose = words.take("v[erbose]");
        return isPinned
                ? new Program.Pinned(type, file)
                : new Program.InObjectFile(type, file, section, function, verbose);
    }

    /** The label of a reported program stands in for its file, for a reader. */
    @Override
    public List<String> write(Program program) {
        if (!(program instanceof Program.InObjectFile object)) {
            return List.of(program instanceof Program.Pinned pinned ? escaped(pinned.file()) : program.label());
        }
        List<String> words = new ArrayList<>(List.of(escaped(object.file()), "section", escaped(object.section())));
        if (object.function() != null) {
            words.addAll(List.of("program", escaped(object.function())));
        }
        if (object.verbose()) {
            words.add("verbose");
        }
        return words;
    }

    @Override
    public <E extends Exception> Program withDevices(Program program, DeviceName.Lookup<E> lookup) throws E {
        return lookup instanceof Program.Lookup<E> programs ? programs.complete(program) : program;
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(attributes.descriptor(), attributes.label());
    }

    @Override
    public void write(Program program, Values all, OptionWriter out) {
        if (program instanceof Program.Reported) {
            throw new IllegalArgumentException(
                    "the kernel does not report where a program came from; name its object file, or pin it");
        }
        String label = program.label();
        out.put(
                attributes.descriptor().u32().asSigned(),
                program instanceof Program.Opened opened ? opened.descriptor() : NO_DESCRIPTOR);
        out.put(
                attributes.label(),
                out.newWriter()
                        .string(label.substring(0, Math.min(label.length(), MAX_LABEL_LENGTH)))
                        .toPayload());
    }

    @Override
    public @Nullable Program read(OptionReader in, Values earlier) {
        Payload name = in.get(attributes.label());
        Long id = in.get(attributes.id().u32());
        Payload tag = in.get(attributes.tag());
        String label = name == null ? "" : name.string();
        if ((name == null && id == null && tag == null) || label.endsWith(Program.PINNED) != isPinned) {
            return null;
        }
        return new Program.Reported(label, id == null ? 0 : id, tag == null ? "" : tag.hex());
    }

    /** A saved line spells a space or a # in a name as it does in a device's. */
    private static String unescaped(String word) {
        return new String(DeviceNames.bytes(word), UTF_8);
    }

    private static String escaped(String name) {
        return DeviceNames.spell(name.getBytes(UTF_8));
    }
}
