package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;
import static org.jqdisc.internal.wire.AttributePath.nest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The options in one sort of tunnel's header, each with its mask. */
final class TunnelOptions implements KeyUnit<List<TunnelOptions.Entry>>, Codec<List<TunnelOptions.Entry>> {
    /** Each list has a word for every {@link TunnelPart} of the format. */
    record Entry(List<String> key, List<String> mask) {}

    private static final int TCA_FLOWER_KEY_ENC_OPTS = 84;
    private static final int TCA_FLOWER_KEY_ENC_OPTS_MASK = 85;
    private static final int PADDING = 0;

    private final TunnelFormat format;
    private final AttributePath keys;
    private final AttributePath masks;

    /** tc flags the attributes as nested for all but Geneve. */
    TunnelOptions(TunnelFormat format) {
        this.format = format;
        this.keys = format == TunnelFormat.GENEVE ? attribute(TCA_FLOWER_KEY_ENC_OPTS) : nest(TCA_FLOWER_KEY_ENC_OPTS);
        this.masks = format == TunnelFormat.GENEVE
                ? attribute(TCA_FLOWER_KEY_ENC_OPTS_MASK)
                : nest(TCA_FLOWER_KEY_ENC_OPTS_MASK);
    }

    @Override
    public String placeholder() {
        return format.placeholder + "[/MASK]";
    }

    @Override
    public List<Entry> read(Words words) {
        List<Entry> entries = new ArrayList<>();
        for (String option : words.argument(format.placeholder).split(",", -1)) {
            int slash = option.indexOf('/');
            List<String> key = parse(slash < 0 ? option : option.substring(0, slash));
            entries.add(new Entry(key, slash < 0 ? format.fullMask(key) : parse(option.substring(slash + 1))));
        }
        format.check(entries);
        return List.copyOf(entries);
    }

    @Override
    public List<String> write(List<Entry> entries) {
        List<String> options = new ArrayList<>();
        for (Entry entry : entries) {
            options.add(String.join(":", entry.key) + "/" + String.join(":", entry.mask));
        }
        return List.of(String.join(",", options));
    }

    @Override
    public List<Entry> asReported(List<Entry> entries) {
        List<Entry> stored = new ArrayList<>();
        for (Entry entry : entries) {
            stored.add(new Entry(format.asStored(entry.key, entry.key), format.asStored(entry.mask, entry.key)));
        }
        return List.copyOf(stored);
    }

    @Override
    public void print(String name, List<Entry> entries, Output out) {
        out.value(null, NEW_LINE + name + " {}", this, entries);
        String tunnel = format.name().toLowerCase(Locale.ROOT);
        printJson(tunnel + "_opt_key", side(entries, false), out);
        printJson(tunnel + "_opt_mask", side(entries, true), out);
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(within(keys), within(masks));
    }

    @Override
    public void write(List<Entry> entries, Values all, OptionWriter out) {
        out.put(keys, encode(side(entries, false), out.newWriter()));
        out.put(masks, encode(side(entries, true), out.newWriter()));
    }

    @Override
    public @Nullable List<Entry> read(OptionReader in, Values earlier) {
        if (KeyCodecs.isAbsent(keys, in) || in.peekAll(within(keys)).isEmpty()) {
            return null;
        }
        try {
            List<List<String>> wanted = decode(in.getAll(within(keys)));
            List<List<String>> bits = decode(in.getAll(within(masks)));
            if (wanted.isEmpty() || wanted.size() != bits.size()) {
                throw format.malformed("an option lacks its mask");
            }
            List<Entry> entries = new ArrayList<>();
            for (int i = 0; i < wanted.size(); i++) {
                entries.add(new Entry(wanted.get(i), bits.get(i)));
            }
            format.check(entries);
            return asReported(entries);
        } catch (IllegalArgumentException odd) {
            in.reject(keys);
            return null;
        }
    }

    private AttributePath within(AttributePath outer) {
        return attribute(format.attributeType()).within(outer);
    }

    private List<String> parse(String option) {
        String[] words = option.split(":", -1);
        if (words.length > format.parts.size()) {
            throw format.malformed(Printable.quote(option) + " has too many parts");
        }
        List<String> parts = new ArrayList<>();
        for (TunnelPart part : format.parts) {
            parts.add(parts.size() < words.length ? part.parse(words[parts.size()]) : "");
        }
        return List.copyOf(parts);
    }

    private void printJson(String name, List<List<String>> options, Output out) {
        out.openArray(name);
        for (List<String> option : options) {
            out.openObject(null);
            for (int i = 0; i < option.size(); i++) {
                TunnelPart part = format.parts.get(i);
                out.json(part.name(), option.get(i).isEmpty() ? null : part.json(option.get(i)));
            }
            out.closeObject();
        }
        out.closeArray();
    }

    private Payload encode(List<List<String>> options, PayloadWriter out) {
        for (List<String> option : options) {
            int outer = out.begin(format.attributeType() | (format == TunnelFormat.GENEVE ? 0 : Attribute.NESTED));
            for (int i = 0; i < option.size(); i++) {
                if (!option.get(i).isEmpty()) {
                    int inner = out.begin(i + 1);
                    out.bytes(format.parts.get(i).encode(option.get(i), format.order(out.order())))
                            .end(inner);
                }
            }
            out.end(outer);
        }
        return out.toPayload();
    }

    /** The kernel lists all options in one attribute, so a new one begins wherever the first part comes again. */
    private List<List<String>> decode(List<Payload> nests) {
        List<List<String>> options = new ArrayList<>();
        for (Payload nest : nests) {
            for (Attribute part : nest.attributes()) {
                if (part.type() == 1) {
                    options.add(new ArrayList<>(parse("")));
                }
                if (part.type() == PADDING) {
                    continue;
                }
                int index = part.type() - 1;
                if (options.isEmpty() || index >= format.parts.size()) {
                    throw format.malformed("a part is not understood");
                }
                String word = format.parts.get(index).decode(part.payload().toByteArray(), format.order(nest.order()));
                options.get(options.size() - 1).set(index, word);
            }
        }
        return options;
    }

    private static List<List<String>> side(List<Entry> entries, boolean ofMasks) {
        List<List<String>> options = new ArrayList<>();
        for (Entry entry : entries) {
            options.add(ofMasks ? entry.mask : entry.key);
        }
        return options;
    }
}
