package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.FilterMatch;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** What is irregular about {@link U32}: its selector, its handles, and the words that stand for other options. */
final class U32Code implements ClassifierHooks {
    private static final int COUNTERS_HEADER = 16;
    private static final long MAX_DIVISOR = 256;

    @Override
    public @Nullable Values parse(Words words, Values values) {
        if (words.take("m[atch]")) {
            return words.take("m[ark]")
                    ? takeMark(words, values).withDefault(U32.MATCH, List.of())
                    : OptionWords.readValue(U32.MATCH, words, values);
        }
        if (words.take("sample")) {
            List<FilterMatch> sample =
                    OptionWords.readValue(U32.SAMPLE, words, values).require(U32.SAMPLE);
            long divisor = words.take("divisor") ? checkedDivisor(NUMBER.read(words)) : MAX_DIVISOR;
            return values.with(U32.BUCKET, hashOf(sample) % divisor);
        }
        return null;
    }

    @Override
    public Values complete(Values values) {

        if (!values.has(U32.MATCH) && (values.has(U32.HASHKEY) || values.has(U32.OFFSET))) {
            throw new IllegalArgumentException(
                    "hashkey and offset need a match; add \"match u32 0 0\" for every packet");
        }
        return values;
    }

    @Override
    public void encode(Values values, OptionWriter out) {

        if (values.has(U32.MATCH)) {
            out.put(U32.SELECTOR, selector(values).encode(out.newWriter().order()));
        }
    }

    @Override
    public Values decode(Values values, OptionReader in) {

        Payload bytes = in.get(U32.SELECTOR);
        Selector selector = bytes == null ? null : Selector.decode(bytes);
        if (bytes == null || selector == null) {
            return values.with(U32.EXACT, bytes == null);
        }
        Values read = values.with(U32.MATCH, selector.matches())
                .with(U32.TERMINAL, selector.terminal())
                .with(U32.OFFSET, selector.next().flags() == 0 ? null : selector.next())
                .with(
                        U32.HASHKEY,
                        selector.hash().mask() == 0 && selector.hash().at() == 0 ? null : selector.hash())
                .with(U32.WORD_HITS, wordHits(in.get(U32.COUNTERS)));
        return read.with(U32.EXACT, selector(read).encode(bytes.order()).equals(bytes));
    }

    @Override
    public Rule withHandle(Rule rule, String word) {
        return rule.handle(U32Handles.HANDLE.parse(word));
    }

    @Override
    public String handleWord(Rule rule) {
        return U32Handles.HANDLE.word(rule.handle());
    }

    @Override
    public Rule settle(Rule rule) {
        Values values = rule.values();
        checkedDivisor(values.get(U32.DIVISOR, 1L));
        long table = values.get(U32.TABLE, 0L);
        if (U32Handles.order(table) != 0 || U32Handles.order(values.get(U32.LINK, 0L)) != 0) {
            throw new IllegalArgumentException("ht and link name a hash table, not a filter in it; use one such as 2:");
        }
        if (values.has(U32.BUCKET)) {
            table = U32Handles.of(U32Handles.table(table), values.require(U32.BUCKET), 0);
        }
        long order = values.get(U32.ORDER, 0L);
        long inHandle = U32Handles.order(rule.handle());
        if (order != 0 && inHandle != 0 && order != inHandle) {
            throw new IllegalArgumentException("order contradicts the end of the handle; keep one of them");
        }
        return rule.handle(rule.handle() | order)
                .with(values.with(U32.ORDER, null).with(U32.BUCKET, null).with(U32.TABLE, table == 0 ? null : table));
    }

    @Override
    public List<String> words(Values values) {
        int protocol = values.get(U32.COMMON.protocol(), 0L).intValue();
        List<String> words = new ArrayList<>();
        if (values.has(U32.MARK)) {
            words.addAll(List.of(
                    "match",
                    "mark",
                    Numbers.hex(values.require(U32.MARK)),
                    Numbers.hex(values.get(U32.MARK_MASK, 0L))));
        }
        if (values.has(U32.MATCH)
                && !(values.has(U32.MARK) && values.require(U32.MATCH).isEmpty())) {
            words.addAll(MatchList.words(values.require(U32.MATCH), protocol));
        }
        words.addAll(OptionWords.write(values.with(U32.MATCH, null)));
        return words;
    }

    @Override
    public boolean isUnderstood(Values values) {
        return values.get(U32.EXACT, true);
    }

    @Override
    public Option<List<FilterMatch>> matches() {
        return U32.MATCH;
    }

    @Override
    public void print(Rule rule, Output out) {
        U32Output.print(rule, out);
    }

    private static Selector selector(Values values) {
        return new Selector(
                values.require(U32.MATCH),
                values.has(U32.COMMON.classId())
                        || values.has(U32.COMMON.actions())
                        || U32.COMMON.police(values) != null,
                values.get(U32.OFFSET, NextHeader.NONE),
                values.get(U32.HASHKEY, HashKey.NONE));
    }

    private static Values takeMark(Words words, Values values) {
        Values read = OptionWords.readValue(U32.MARK_MASK, words, OptionWords.readValue(U32.MARK, words, values));
        if ((read.require(U32.MARK) & ~read.require(U32.MARK_MASK)) != 0) {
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
