package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Repeatable;
import org.jspecify.annotations.Nullable;

/** What follows each {@code munge} of pedit. The kernel knows only words of 32 bits, so a field's name has to be found again. */
enum PeditWords implements Repeatable<List<PeditKey>> {
    UNIT;

    /** As in tc. */
    private static final int MAX_KEYS = 128;

    private static final Choice<String> CHANGES = Choice.of("set", "s[et]", 0)
            .or("add", "a[dd]", 1)
            .or("decrement", "d[ecrement]", 2)
            .or("clear", "c[lear]", 3)
            .or("invert", "i[nvert]", 4)
            .or("preserve", "p[reserve]", 5);

    /** The words for one change, and the number of keys that they stand for. */
    private record Phrase(List<String> words, int keys) {}

    @Override
    public String placeholder() {
        return "FIELD CHANGE";
    }

    @Override
    public List<PeditKey> read(Words words) {
        PeditHeader header = PeditHeader.take(words);
        PeditField field = header == PeditHeader.NETWORK ? takeOffset(words) : header.takeField(words);
        PeditKey.Indirection indirection = PeditKey.Indirection.NONE;
        if (header == PeditHeader.NETWORK && words.take("a[t]")) {
            indirection = new PeditKey.Indirection(
                    Numbers.take("at", NUMBER, Numbers.MAX_U32, words),
                    Numbers.take("mask", HEXADECIMAL, Numbers.MAX_U32, words),
                    Numbers.take("shift", NUMBER, Numbers.MAX_U32, words));
        }
        String change = CHANGES.read(words);
        if (change.equals("decrement")
                && !field.keyword().equals("ttl")
                && !field.keyword().equals("hoplimit")) {
            throw new IllegalArgumentException("decrement is only for ttl and hoplimit; use \"add VALUE\"");
        }
        return field.isLong()
                ? takeLong(header, field, change, words)
                : List.of(takeShort(header, field, change, indirection, words));
    }

    @Override
    public List<String> write(List<PeditKey> keys) {
        List<String> words = new ArrayList<>();
        for (int at = 0; at < keys.size(); ) {
            Phrase phrase = phrase(keys.subList(at, keys.size()));
            if (at > 0) {
                words.add("munge");
            }
            words.addAll(phrase == null ? List.of("?") : phrase.words);
            at += phrase == null ? 1 : phrase.keys;
        }
        return words;
    }

    @Override
    public List<PeditKey> join(List<PeditKey> earlier, List<PeditKey> more) {
        if (earlier.size() + more.size() > MAX_KEYS) {
            throw new IllegalArgumentException(
                    "pedit changes at most " + MAX_KEYS + " words; put the rest in a second pedit after \"pipe\"");
        }
        List<PeditKey> all = new ArrayList<>(earlier);
        all.addAll(more);
        return List.copyOf(all);
    }

    /** False for keys that a program other than tc has made, and that tc's grammar has no words for. */
    static boolean canSay(List<PeditKey> keys) {
        return keys.size() <= MAX_KEYS && !UNIT.write(keys).contains("?");
    }

    private static PeditField takeOffset(Words words) {
        int offset = (int) Numbers.take("offset", SIGNED, Integer.MAX_VALUE, words);
        PeditField field = Choice.of(PeditField.u32("u32", offset), "u[32]", 0)
                .or(PeditField.u16("u16", offset), "u1[6]", 1)
                .or(PeditField.u8("u8", offset), "u8", 2)
                .read(words);
        if (field.shift() < 0) {
            throw new IllegalArgumentException("a " + field.keyword() + " at " + offset
                    + " crosses a boundary of four bytes; change it in smaller parts, such as u8");
        }
        return field;
    }

    private static PeditKey takeShort(
            PeditHeader header, PeditField field, String change, PeditKey.Indirection indirection, Words words) {
        long value = switch (change) {
            case "set", "add" -> takeValue(field, words);
            case "invert", "decrement" -> field.greatest();
            default -> 0;
        };
        long bits = change.equals("preserve") ? 0 : field.usualBits();
        if (words.take("r[etain]")) {
            bits = Numbers.take("retain", NUMBER, Numbers.MAX_U32, words) & field.greatest();
        }
        int changed = (int) (bits << field.shift());
        boolean adds = change.equals("add") || change.equals("decrement");
        int kept = change.equals("invert") ? -1 : ~changed;
        return new PeditKey(
                header, field.wordOffset(), adds, (int) (value << field.shift()) & changed, kept, indirection);
    }

    private static long takeValue(PeditField field, Words words) {
        return field.address() == null
                ? Numbers.take(Spelling.inFull(field.keyword()), NUMBER, field.greatest(), words)
                : Integer.toUnsignedLong(
                        ByteBuffer.wrap(Address.IPV4.read(words).value()).getInt());
    }

    private static List<PeditKey> takeLong(PeditHeader header, PeditField field, String change, Words words) {
        byte[] value = new byte[field.size()];
        if (change.equals("set") || change.equals("add")) {
            value = requireNonNull(field.address()).read(words).value();
        } else if (change.equals("invert")) {
            // tc does not invert such an address but sets it to this, and the kernel's tests expect that.
            value[0] = (byte) 0xFF;
        }
        boolean inPart = words.take("r[etain]")
                ? Numbers.take("retain", NUMBER, Numbers.MAX_U32, words) != Numbers.MAX_U32
                : change.equals("preserve");
        if (inPart) {
            throw new IllegalArgumentException(
                    "a MAC or IPv6 address is changed whole; leave out retain and preserve, or change a part by its offset");
        }
        return field.keys(header, change.equals("add"), value);
    }

    /** The words for the first of these keys, or for the first few. A field that needs no retain is preferred. */
    private static @Nullable Phrase phrase(List<PeditKey> keys) {
        PeditKey key = keys.get(0);
        if (key.header() == PeditHeader.NETWORK) {
            return key.offset() % Integer.BYTES == 0 ? shortPhrase(PeditField.u32("u32", key.offset()), key) : null;
        }
        Phrase best = null;
        for (PeditField field : key.header().fields()) {
            if (field.wordOffset() == key.offset() && key.indirection().isNone()) {
                Phrase phrase = field.isLong() ? longPhrase(field, keys) : shortPhrase(field, key);
                if (phrase != null && (best == null || phrase.words.size() < best.words.size())) {
                    best = phrase;
                }
            }
        }
        return best;
    }

    private static @Nullable Phrase shortPhrase(PeditField field, PeditKey key) {
        int changed = key.inverts() ? key.value() : ~key.kept();
        if (((changed | key.value()) & ~(int) (field.greatest() << field.shift())) != 0
                || (key.value() & ~changed) != 0) {
            return null;
        }
        List<String> words = place(field, key);
        if (key.inverts()) {
            words.add("invert");
        } else {
            long value = Integer.toUnsignedLong(key.value()) >>> field.shift();
            words.add(key.adds() ? "add" : "set");
            words.add(
                    field.address() != null
                            ? Address.IPV4.word(ByteBuffer.allocate(Integer.BYTES)
                                    .putInt(key.value())
                                    .array())
                            : (key.header() == PeditHeader.NETWORK ? HEXADECIMAL : NUMBER).word(value));
        }
        long bits = Integer.toUnsignedLong(changed) >>> field.shift();
        if (bits != field.usualBits()) {
            words.addAll(List.of("retain", HEXADECIMAL.word(bits)));
        }
        return new Phrase(words, 1);
    }

    private static @Nullable Phrase longPhrase(PeditField field, List<PeditKey> keys) {
        if (keys.size() < field.wordCount()) {
            return null;
        }
        PeditKey first = keys.get(0);
        byte[] value = field.valueIn(keys);
        if (!field.keys(first.header(), first.adds(), value).equals(keys.subList(0, field.wordCount()))) {
            return null;
        }
        List<String> words = place(field, first);
        words.addAll(List.of(
                first.adds() ? "add" : "set", requireNonNull(field.address()).word(value)));
        return new Phrase(words, field.wordCount());
    }

    private static List<String> place(PeditField field, PeditKey key) {
        List<String> words = new ArrayList<>(List.of(key.header().keyword()));
        if (key.header() == PeditHeader.NETWORK) {
            words.add(Integer.toString(field.offset()));
        }
        words.add(Spelling.inFull(field.keyword()));
        PeditKey.Indirection indirection = key.indirection();
        if (!indirection.isNone()) {
            words.addAll(List.of(
                    "at",
                    NUMBER.word(indirection.at()),
                    HEXADECIMAL.word(indirection.mask()),
                    NUMBER.word(indirection.shift())));
        }
        return words;
    }
}
