package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;
import static org.jqdisc.internal.wire.AttributePath.nest;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.Scalar;

/** The keys for MPLS: one for any entries of the label stack, and older ones for each field of the first. */
final class MplsKeys {
    private static final int TCA_FLOWER_KEY_MPLS_TTL = 67;
    private static final int TCA_FLOWER_KEY_MPLS_BOS = 68;
    private static final int TCA_FLOWER_KEY_MPLS_TC = 69;
    private static final int TCA_FLOWER_KEY_MPLS_LABEL = 70;
    private static final int TCA_FLOWER_KEY_MPLS_OPTS = 99;

    final List<Field<?>> all;

    private final LabelStack labels = new LabelStack(nest(TCA_FLOWER_KEY_MPLS_OPTS));
    private final Option<List<Values>> stack;

    /** In the order of {@link LabelStack#fields}. */
    private final List<Option<Long>> ofFirstEntry;

    MplsKeys(Declaration options, Prerequisites keys) {
        stack = options.option("m[pls]", labels, labels)
                .help("entries of the label stack, of which the outermost has depth 1");
        Option<Long> label = options.option(
                        "mpls_[label]",
                        DECIMAL,
                        attribute(TCA_FLOWER_KEY_MPLS_LABEL).u32())
                .upTo("1048575")
                .help("the outermost label");
        Option<Long> trafficClass = options.option(
                        "mpls_t[c]",
                        Quoted.UNIT,
                        attribute(TCA_FLOWER_KEY_MPLS_TC).u8())
                .upTo("7")
                .help("the traffic class of the outermost label");
        Option<Long> bottom = options.option(
                        "mpls_b[os]",
                        Quoted.UNIT,
                        attribute(TCA_FLOWER_KEY_MPLS_BOS).u8())
                .upTo("1")
                .help("1 if the outermost label is the only one");
        Option<Long> timeToLive = options.option(
                        "mpls_tt[l]",
                        Quoted.UNIT,
                        attribute(TCA_FLOWER_KEY_MPLS_TTL).u8())
                .help("the time to live of the outermost label");
        ofFirstEntry = List.of(label, trafficClass, bottom, timeToLive);
        all = keys.need(Header.MPLS, stack, label, trafficClass, bottom, timeToLive);
        for (Option<Long> older : ofFirstEntry) {
            options.excludes(
                    stack,
                    older,
                    "mpls and " + older.name() + " exclude each other; write the latter as \"lse depth 1 "
                            + older.name().substring("mpls_".length()) + " NUMBER\" after \"mpls\"");
        }
    }

    /** The kernel reports by the older keys whatever they can say. The stack must be in its reported form. */
    Values asReported(Values given) {
        List<Values> entries = given.get(stack, List.of());
        if (entries.size() != 1
                || entries.get(0).get(labels.depth, 0L) != 1
                || entries.get(0).present().size() == 1) {
            return given;
        }
        Values values = given.with(stack, null);
        for (int i = 0; i < ofFirstEntry.size(); i++) {
            values = values.with(ofFirstEntry.get(i), entries.get(0).get(labels.fields.get(i)));
        }
        return values;
    }

    /** A decimal number that is a string in tc's JSON. */
    private enum Quoted implements Scalar<Long> {
        UNIT;

        @Override
        public String placeholder() {
            return DECIMAL.placeholder();
        }

        @Override
        public Long parse(String word) {
            return DECIMAL.parse(word);
        }

        @Override
        public long toWire(Long number) {
            return number;
        }

        @Override
        public Long fromWire(long number) {
            return number;
        }

        @Override
        public Object json(Long number) {
            return word(number);
        }
    }
}
