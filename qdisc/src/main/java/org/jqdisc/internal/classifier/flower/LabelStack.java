package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Entries of an MPLS label stack, each with its depth and the fields to match there. */
final class LabelStack implements KeyUnit<List<Values>>, Codec<List<Values>> {
    private static final int TCA_FLOWER_KEY_MPLS_OPTS_LSE = 1;
    private static final int TCA_FLOWER_KEY_MPLS_OPT_LSE_DEPTH = 1;
    private static final int TCA_FLOWER_KEY_MPLS_OPT_LSE_TTL = 2;
    private static final int TCA_FLOWER_KEY_MPLS_OPT_LSE_BOS = 3;
    private static final int TCA_FLOWER_KEY_MPLS_OPT_LSE_TC = 4;
    private static final int TCA_FLOWER_KEY_MPLS_OPT_LSE_LABEL = 5;

    /** Far more than a stack of seven needs, even with an entry for each field. */
    private static final int MAX_ENTRIES = 64;

    final Option<Long> depth;
    final List<Field<Long>> fields;

    private final AttributePath path;
    private final Schema entrySchema;

    LabelStack(AttributePath path) {
        var entry = new Declaration(Layout.strictAttributes());
        this.path = path;
        this.depth = entry.option(
                        "d[epth]",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_MPLS_OPT_LSE_DEPTH).u8())
                .required()
                .from("1")
                .upTo("7")
                .shown(" depth {}")
                .help("which entry, counted from the outermost");
        this.fields = List.of(
                entry.option(
                                "l[abel]",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_MPLS_OPT_LSE_LABEL).u32())
                        .upTo("1048575")
                        .shown(" label {}")
                        .help("the label"),
                entry.option(
                                "t[c]",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_MPLS_OPT_LSE_TC).u8())
                        .upTo("7")
                        .shown(" tc {}")
                        .help("the traffic class"),
                entry.option(
                                "b[os]",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_MPLS_OPT_LSE_BOS).u8())
                        .upTo("1")
                        .shown(" bos {}")
                        .help("1 for the innermost entry"),
                entry.option(
                                "tt[l]",
                                DECIMAL,
                                attribute(TCA_FLOWER_KEY_MPLS_OPT_LSE_TTL).u8())
                        .shown(" ttl {}")
                        .help("the time to live"));
        this.entrySchema = entry.schema();
    }

    @Override
    public String placeholder() {
        return "{lse depth DEPTH [label LABEL] [tc TC] [bos BOS] [ttl TTL]}...";
    }

    @Override
    public List<Values> read(Words words) {
        if (!words.hasNext()) {
            words.argument("\"lse depth DEPTH\"");
        }
        List<Values> entries = new ArrayList<>();
        while (words.take("l[se]")) {
            if (entries.size() == MAX_ENTRIES) {
                throw new IllegalArgumentException(
                        "there are more than " + MAX_ENTRIES + " entries; write one for each depth");
            }
            entries.add(entrySchema.complete(OptionWords.read(words, entrySchema.empty())));
        }
        return List.copyOf(entries);
    }

    @Override
    public List<String> write(List<Values> entries) {
        List<String> words = new ArrayList<>();
        for (Values entry : entries) {
            words.add("lse");
            words.addAll(OptionWords.write(entry));
        }
        return words;
    }

    /** The kernel sorts the entries by depth, and merges those of one depth. */
    @Override
    public @Nullable List<Values> asReported(List<Values> entries) {
        Map<Long, Values> byDepth = new TreeMap<>();
        for (Values entry : entries) {
            Values merged = byDepth.getOrDefault(entry.require(depth), entry);
            for (Field<Long> field : fields) {
                merged = entry.has(field) ? merged.with(field, entry.get(field)) : merged;
            }
            byDepth.put(entry.require(depth), merged);
        }
        return entries.isEmpty() ? null : List.copyOf(byDepth.values());
    }

    @Override
    public void print(String name, List<Values> entries, Output out) {
        out.text(NEW_LINE + name);
        out.openArray(name);
        for (Values entry : entries) {
            out.text(NEW_LINE + "  lse");
            out.openObject(null);
            entry.printAll(out);
            out.closeObject();
        }
        out.closeArray();
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(path);
    }

    @Override
    public void write(List<Values> entries, Values all, OptionWriter out) {
        PayloadWriter stack = out.newWriter();
        for (Values entry : entries) {
            entrySchema.encode(entry, out.order()).writeTo(stack, TCA_FLOWER_KEY_MPLS_OPTS_LSE);
        }
        out.put(path, stack.toPayload());
    }

    @Override
    public @Nullable List<Values> read(OptionReader in, Values earlier) {
        if (KeyCodecs.isAbsent(path, in)) {
            return null;
        }
        List<Values> entries = new ArrayList<>();
        for (OptionReader one :
                in.inside(attribute(TCA_FLOWER_KEY_MPLS_OPTS_LSE).within(path))) {
            Values entry = entrySchema.decode(one);
            if (OptionWords.valueWords(depth, entry).isEmpty()) {
                in.reject(path);
                return null;
            }
            entries.add(entry);
        }
        return List.copyOf(entries);
    }
}
