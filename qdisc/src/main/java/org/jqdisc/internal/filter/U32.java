package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.HEXADECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.FilterMatch;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.OptionWords;
import org.jqdisc.internal.frame.Schema;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Choice;
import org.jqdisc.internal.measure.Series;
import org.jqdisc.internal.measure.Style;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Compares 32-bit words of a packet. Its entries sit in hash tables, which other entries link to. */
final class U32 extends Classifier {
    static final U32 KIND = new U32();

    private static final Block SELECTOR = attribute(5);
    private static final Block COUNTERS = attribute(9);
    private static final Block FIREWALL_MARK = Block.struct(10, 12);
    private static final int COUNTERS_HEADER = 16;
    private static final long MAX_DIVISOR = 256;

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes().sentInOrder(10, 1, 4, 3, 8, 7, 2, 5, 11).ignoring(12), KIND);

    static final Option<List<FilterMatch>> MATCH = OPTIONS.option("m[atch]", MatchList.MATCHES)
            .help("what a packet must contain; repeat it for more; \"jqdisc filter help\" lists the selectors");
    private static final Option<Long> MARK = OPTIONS.option("mark", NUMBER, FIREWALL_MARK.u32(0))
            .spelled()
            .help("the firewall mark that a packet must have");
    private static final Option<Long> MARK_MASK = OPTIONS.option("mark's mask", NUMBER, FIREWALL_MARK.u32(4))
            .spelled()
            .help("the bits of the mark that count");
    private static final Option<Long> ORDER = OPTIONS.option("or[der]", NUMBER)
            .upTo("4095")
            .help("the filter's place in its bucket, which is the last part of its handle");
    static final Option<Long> DIVISOR = OPTIONS.option(
                    "d[ivisor]", NUMBER, attribute(4).u32())
            .help("make a hash table with this many buckets, a power of two up to 256");
    static final Option<Long> TABLE = OPTIONS.option(
                    "ht", U32Handles.HANDLE, attribute(2).u32())
            .help("the hash table and bucket to put the filter in");
    private static final Option<List<FilterMatch>> SAMPLE = OPTIONS.option("sample", MatchList.MATCHES)
            .help("choose the bucket that packets like this hash to; \"divisor N\" may follow");
    static final Option<Long> LINK = OPTIONS.option(
                    "link", U32Handles.HANDLE, attribute(3).u32())
            .help("go on in this hash table after a match");
    private static final Option<HashKey> HASHKEY =
            OPTIONS.option("h[ashkey]", HashKey.UNIT).help("the bits that choose the linked table's bucket");
    private static final Option<NextHeader> OFFSET =
            OPTIONS.option("o[ffset]", NextHeader.UNIT).help("where nexthdr+ starts for the linked table");
    private static final Offload OFFLOAD = new Offload(OPTIONS, 11);
    private static final Outcome OUTCOME = new Outcome(OPTIONS, 1, 7, 8);

    private static final Field<Long> BUCKET = OPTIONS.gauge("bucket", NUMBER).help("the bucket that sample chose");
    private static final Field<Boolean> TERMINAL =
            OPTIONS.gauge("terminal", Choice.flag("terminal", "")).help("whether a match ends the search");
    private static final Field<Boolean> EXACT =
            OPTIONS.gauge("exact", Choice.flag("exact", "")).help("whether the options give the kernel's selector");
    private static final Field<Long> MARK_HITS = OPTIONS.counter("fwmark_success", FIREWALL_MARK.u32(8))
            .shown("(success {})")
            .help("packets with the mark");
    private static final Field<Long> TRIES =
            OPTIONS.counter("rule_hit", COUNTERS.u64(0)).shown("(rule hit {} ").help("packets compared");
    private static final Field<Long> HITS =
            OPTIONS.counter("success", COUNTERS.u64(8)).shown("success {})").help("packets that matched");
    private static final Field<List<Long>> WORD_HITS =
            OPTIONS.gauge("word_hits", Series.of(NUMBER, "N", 0xFF)).help("packets that matched each word");
    private static final Schema SCHEMA = OPTIONS.schema();

    private U32() {
        super("u32");
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public @Nullable Values parse(Words words, Values values) {
        if (words.take("m[atch]")) {
            boolean isMark = words.take("m[ark]");
            List<FilterMatch> more = isMark
                    ? List.of()
                    : OptionWords.readValue(MATCH, words, values).require(MATCH);
            return (isMark ? takeMark(words, values) : values)
                    .with(MATCH, Selector.merge(values.get(MATCH, List.of()), more));
        }
        if (words.take("sample")) {
            List<FilterMatch> sample =
                    OptionWords.readValue(SAMPLE, words, values).require(SAMPLE);
            long divisor = words.take("divisor") ? checkedDivisor(NUMBER.read(words)) : MAX_DIVISOR;
            return values.with(BUCKET, hashOf(sample) % divisor);
        }
        return super.parse(words, values);
    }

    @Override
    public Values complete(Values values) {
        OFFLOAD.check(values);
        if (!values.has(MATCH) && (values.has(HASHKEY) || values.has(OFFSET))) {
            throw new IllegalArgumentException(
                    "hashkey and offset need a match; add \"match u32 0 0\" for every packet");
        }
        return values;
    }

    @Override
    public void encode(Values values, Outgoing out) {
        super.encode(values, out);
        if (values.has(MATCH)) {
            out.put(SELECTOR, selector(values).encode(out.newWriter()));
        }
    }

    @Override
    public Values decode(Values values, Incoming in) {
        Values read = super.decode(values, in);
        Payload bytes = in.get(SELECTOR);
        Selector selector = bytes == null ? null : Selector.decode(bytes);
        if (bytes == null || selector == null) {
            return read.with(EXACT, bytes == null);
        }
        read = read.with(MATCH, selector.matches())
                .with(TERMINAL, selector.terminal())
                .with(OFFSET, selector.next().flags() == 0 ? null : selector.next())
                .with(HASHKEY, selector.hash().mask() == 0 && selector.hash().at() == 0 ? null : selector.hash())
                .with(WORD_HITS, wordHits(in.get(COUNTERS)));
        return read.with(
                EXACT, selector(read).encode(new PayloadWriter(bytes.order())).equals(bytes));
    }

    @Override
    Outcome outcome() {
        return OUTCOME;
    }

    @Override
    Rule withHandle(Rule rule, String word) {
        return rule.handle(U32Handles.HANDLE.parse(word));
    }

    @Override
    String handleWord(Rule rule) {
        return U32Handles.HANDLE.word(rule.handle());
    }

    @Override
    Rule settle(Rule rule) {
        Values values = rule.values();
        checkedDivisor(values.get(DIVISOR, 1L));
        long table = values.get(TABLE, 0L);
        if (U32Handles.order(table) != 0 || U32Handles.order(values.get(LINK, 0L)) != 0) {
            throw new IllegalArgumentException("ht and link name a hash table, not a filter in it; use one such as 2:");
        }
        if (values.has(BUCKET)) {
            table = U32Handles.of(U32Handles.table(table), values.require(BUCKET), 0);
        }
        long order = values.get(ORDER, 0L);
        long inHandle = U32Handles.order(rule.handle());
        if (order != 0 && inHandle != 0 && order != inHandle) {
            throw new IllegalArgumentException("order contradicts the end of the handle; keep one of them");
        }
        return rule.handle(rule.handle() | order)
                .with(values.with(ORDER, null).with(BUCKET, null).with(TABLE, table == 0 ? null : table));
    }

    @Override
    List<String> words(Values values, int protocol) {
        List<String> words = new ArrayList<>();
        if (values.has(MARK)) {
            words.addAll(List.of(
                    "match", "mark", Numbers.hex(values.require(MARK)), Numbers.hex(values.get(MARK_MASK, 0L))));
        }
        if (values.has(MATCH) && !(values.has(MARK) && values.require(MATCH).isEmpty())) {
            words.addAll(MatchList.words(values.require(MATCH), protocol));
        }
        words.addAll(OptionWords.write(values.with(MATCH, null)));
        return words;
    }

    @Override
    boolean isUnderstood(Values values) {
        return values.get(EXACT, true);
    }

    @Override
    void printRule(Rule rule, int protocol, Output out) {
        Values values = rule.values();
        printPosition(rule, out);
        printDestination(values, out);
        OFFLOAD.print(values, "", " ", out);
        boolean counts = out.style().has(Style.Flag.STATISTICS);
        if (counts) {
            values.print(out, TRIES, HITS);
        }
        if (values.has(MARK_HITS)) {
            out.text("\n  mark 0x" + Numbers.padded(values.require(MARK), 4) + " 0x"
                    + Numbers.padded(values.require(MARK_MASK), 4) + " ");
            out.value("fwmark_value", null, HEXADECIMAL, values.require(MARK));
            out.value("fwmark_mask", null, HEXADECIMAL, values.require(MARK_MASK));
            values.print(out, MARK_HITS);
        }
        MatchList.print(rule.matches(), counts ? values.get(WORD_HITS, List.of()) : List.of(), protocol, out);
        values.get(OFFSET, NextHeader.NONE).print(out);
        values.get(HASHKEY, HashKey.NONE).print(out);
        String device = OUTCOME.inputDevice(values);
        if (device != null) {
            out.word("input_dev", "\n  input dev {}\n", device);
        }
    }

    private static void printPosition(Rule rule, Output out) {
        out.value("fh", "fh {} ", U32Handles.HANDLE, rule.handle());
        if (U32Handles.order(rule.handle()) != 0) {
            out.value("order", "order {} ", NUMBER, U32Handles.order(rule.handle()));
        }
        Long divisor = rule.values().get(DIVISOR);
        Long table = rule.values().get(TABLE);
        if (divisor != null) {
            out.value("ht_divisor", "ht divisor {} ", NUMBER, divisor);
        } else if (table != null) {
            out.word("key_ht", "key ht {} ", Long.toHexString(U32Handles.table(table)));
            out.word("bkt", "bkt {} ", Long.toHexString(U32Handles.bucket(table)));
        }
    }

    private static void printDestination(Values values, Output out) {
        boolean terminal = values.get(TERMINAL, false);
        if (values.has(OUTCOME.classId())) {
            out.text(terminal ? "" : "*");
            values.print(out, OUTCOME.classId());
        } else if (terminal) {
            out.text("terminal flowid ");
        }
        values.print(out, LINK);
    }

    private static Selector selector(Values values) {
        return new Selector(
                values.require(MATCH),
                values.has(OUTCOME.classId()) || values.has(OUTCOME.actions()),
                values.get(OFFSET, NextHeader.NONE),
                values.get(HASHKEY, HashKey.NONE));
    }

    private static Values takeMark(Words words, Values values) {
        Values read = OptionWords.readValue(MARK_MASK, words, OptionWords.readValue(MARK, words, values));
        if ((read.require(MARK) & ~read.require(MARK_MASK)) != 0) {
            throw new IllegalArgumentException(
                    "the mark has bits outside its mask, so no packet would match; widen the mask");
        }
        return read;
    }

    private static long checkedDivisor(long divisor) {
        if (Long.bitCount(divisor) != 1 || Long.compareUnsigned(divisor, MAX_DIVISOR) > 0) {
            throw new IllegalArgumentException(
                    "divisor: " + NUMBER.word(divisor) + " is not valid; use a power of two from 1 to " + MAX_DIVISOR);
        }
        return divisor;
    }

    private static long hashOf(List<FilterMatch> sample) {
        if (sample.size() != 1) {
            throw new IllegalArgumentException("a sample must lie within one 32-bit word; use a shorter one");
        }
        FilterMatch match = sample.get(0);
        return Integer.toUnsignedLong(match.value()) >>> Integer.numberOfTrailingZeros(match.mask());
    }

    private static List<Long> wordHits(@Nullable Payload counters) {
        List<Long> hits = new ArrayList<>();
        for (int at = COUNTERS_HEADER; counters != null && at + Long.BYTES <= counters.size(); at += Long.BYTES) {
            hits.add(counters.u64(at));
        }
        return List.copyOf(hits);
    }
}
