package org.jqdisc.internal.classifier.u32;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.FilterMatch;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Offload;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;

/** Compares 32-bit words of a packet. Its entries sit in hash tables, which other entries link to. */
public final class U32 {
    private static final int TCA_U32_CLASSID = 1;
    private static final int TCA_U32_HASH = 2;
    private static final int TCA_U32_LINK = 3;
    private static final int TCA_U32_DIVISOR = 4;
    private static final int TCA_U32_SEL = 5;
    private static final int TCA_U32_POLICE = 6;
    private static final int TCA_U32_ACT = 7;
    private static final int TCA_U32_INDEV = 8;
    private static final int TCA_U32_PCNT = 9;
    private static final int TCA_U32_MARK = 10;
    private static final int TCA_U32_FLAGS = 11;
    private static final int TCA_U32_PAD = 12;

    static final AttributePath SELECTOR = attribute(TCA_U32_SEL);
    static final AttributePath COUNTERS = attribute(TCA_U32_PCNT);
    private static final AttributePath FIREWALL_MARK = AttributePath.struct(TCA_U32_MARK, 12);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_U32_MARK,
                            TCA_U32_CLASSID,
                            TCA_U32_DIVISOR,
                            TCA_U32_LINK,
                            TCA_U32_INDEV,
                            TCA_U32_POLICE,
                            TCA_U32_ACT,
                            TCA_U32_HASH,
                            TCA_U32_SEL,
                            TCA_U32_FLAGS)
                    .ignoring(TCA_U32_PAD),
            new U32Code());

    static final Option<List<FilterMatch>> MATCH = OPTIONS.option("m[atch]", MatchList.MATCHES)
            .carriedIn(SELECTOR)
            .help("what a packet must contain; repeat it for more; \"jqdisc filter help\" lists the selectors");
    static final Option<Long> MARK = OPTIONS.option("mark", NUMBER, FIREWALL_MARK.u32(0))
            .spelled()
            .help("the firewall mark that a packet must have");
    static final Option<Long> MARK_MASK = OPTIONS.option("mark's mask", NUMBER, FIREWALL_MARK.u32(4))
            .spelled()
            .help("the bits of the mark that count");
    static final Option<Long> ORDER = OPTIONS.option("or[der]", NUMBER)
            .upTo("4095")
            .help("the filter's place in its bucket, which is the last part of its handle");
    public static final Option<Long> DIVISOR = OPTIONS.option(
                    "d[ivisor]", NUMBER, attribute(TCA_U32_DIVISOR).u32())
            .help("make a hash table with this many buckets, a power of two up to 256");
    public static final Option<Long> TABLE = OPTIONS.option(
                    "ht", U32Handles.HANDLE, attribute(TCA_U32_HASH).u32())
            .help("the hash table and bucket to put the filter in");
    static final Option<List<FilterMatch>> SAMPLE = OPTIONS.option("sample", MatchList.MATCHES)
            .help("choose the bucket that packets like this hash to; \"divisor N\" may follow");
    public static final Option<Long> LINK = OPTIONS.option(
                    "link", U32Handles.HANDLE, attribute(TCA_U32_LINK).u32())
            .help("go on in this hash table after a match");
    static final Option<HashKey> HASHKEY =
            OPTIONS.option("h[ashkey]", HashKey.UNIT).help("the bits that choose the linked table's bucket");
    static final Option<NextHeader> OFFSET =
            OPTIONS.option("o[ffset]", NextHeader.UNIT).help("where nexthdr+ starts for the linked table");
    static final Offload OFFLOAD = new Offload(OPTIONS, attribute(TCA_U32_FLAGS));
    static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS,
            attribute(TCA_U32_CLASSID),
            attribute(TCA_U32_ACT),
            attribute(TCA_U32_INDEV),
            attribute(TCA_U32_POLICE));

    static final Field<Long> BUCKET = OPTIONS.gauge("bucket", NUMBER).help("the bucket that sample chose");
    static final Field<Boolean> TERMINAL =
            OPTIONS.gauge("terminal", Choice.flag("terminal", "")).help("whether a match ends the search");
    static final Field<Boolean> EXACT =
            OPTIONS.gauge("exact", Choice.flag("exact", "")).help("whether the options give the kernel's selector");
    static final Field<Long> MARK_HITS = OPTIONS.counter("fwmark_success", FIREWALL_MARK.u32(8))
            .shown("(success {})")
            .help("packets with the mark");
    static final Field<Long> TRIES =
            OPTIONS.counter("rule_hit", COUNTERS.u64(0)).shown("(rule hit {} ").help("packets compared");
    static final Field<Long> HITS =
            OPTIONS.counter("success", COUNTERS.u64(8)).shown("success {})").help("packets that matched");
    static final Field<List<Long>> WORD_HITS =
            OPTIONS.gauge("word_hits", Series.of(NUMBER, "N", 0xFF)).help("packets that matched each word");
    public static final ClassifierSpec KIND =
            ClassifierSpec.of("u32", "compares bytes of the packet; a handle is TABLE:BUCKET:ORDER", OPTIONS, COMMON);

    private U32() {}
}
