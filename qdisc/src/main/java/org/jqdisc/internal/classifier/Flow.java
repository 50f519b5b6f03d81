package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.ematch.Ematches;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Computes a packet's class from its fields: by arithmetic on one of them, or by a hash of several. */
final class Flow {
    private static final int TCA_FLOW_KEYS = 1;
    private static final int TCA_FLOW_MODE = 2;
    private static final int TCA_FLOW_BASECLASS = 3;
    private static final int TCA_FLOW_RSHIFT = 4;
    private static final int TCA_FLOW_ADDEND = 5;
    private static final int TCA_FLOW_MASK = 6;
    private static final int TCA_FLOW_XOR = 7;
    private static final int TCA_FLOW_DIVISOR = 8;
    private static final int TCA_FLOW_ACT = 9;
    private static final int TCA_FLOW_POLICE = 10;
    private static final int TCA_FLOW_EMATCHES = 11;
    private static final int TCA_FLOW_PERTURB = 12;

    private static final String MAP = "map";
    private static final String HASH = "hash";

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(
                            TCA_FLOW_KEYS,
                            TCA_FLOW_RSHIFT,
                            TCA_FLOW_ADDEND,
                            TCA_FLOW_DIVISOR,
                            TCA_FLOW_BASECLASS,
                            TCA_FLOW_PERTURB,
                            TCA_FLOW_EMATCHES,
                            TCA_FLOW_POLICE,
                            TCA_FLOW_ACT),
            new Irregular());

    private static final Option<String> MODE = OPTIONS.keywords(
                    "mode",
                    Choice.of(MAP, "m[ap]", 0).or(HASH, "h[ash]", 1),
                    attribute(TCA_FLOW_MODE).u32())
            .sentByDefault(MAP)
            .help("compute the class from one key, or from a hash of several");
    private static final Option<Long> KEYS = OPTIONS.option(
                    "k[eys]", FlowKeys.KEYS, attribute(TCA_FLOW_KEYS).u32())
            .help("what to go by: " + FlowKeys.all());
    private static final Option<Long> AND =
            OPTIONS.option("a[nd]", Count.MASK, attribute(TCA_FLOW_MASK).u32()).help("keep only these bits of the key");
    private static final Option<Long> OR =
            OPTIONS.option("o[r]", Count.MASK).upTo("0xffffffff").help("set these bits");
    private static final Option<Long> XOR =
            OPTIONS.option("x[or]", Count.MASK, attribute(TCA_FLOW_XOR).u32()).help("flip these bits");
    private static final Option<Long> RSHIFT = OPTIONS.option(
                    "r[shift]", NUMBER, attribute(TCA_FLOW_RSHIFT).u32())
            .help("then shift right by this many bits");
    private static final Option<Long> ADDEND = OPTIONS.option(
                    "ad[dend]", new Addend(), attribute(TCA_FLOW_ADDEND).u32())
            .help("then add this, or with a minus sign subtract it");
    private static final Option<Long> DIVISOR = OPTIONS.option(
                    "d[ivisor]", NUMBER, attribute(TCA_FLOW_DIVISOR).u32())
            .help("the number of classes, by which the result is divided for its remainder");
    private static final Option<Handle> BASECLASS = OPTIONS.option(
                    "b[aseclass]",
                    ClassIds.CLASS_ID,
                    attribute(TCA_FLOW_BASECLASS).u32())
            .help("the class for a result of 0; by default the qdisc's class 1");
    private static final Option<Long> PERTURB = OPTIONS.option(
                    "p[erturb]", NUMBER, attribute(TCA_FLOW_PERTURB).u32())
            .shown("perturb {}sec ")
            .help("the seconds between changes of the hash");
    private static final Ematches MATCH = new Ematches(OPTIONS, attribute(TCA_FLOW_EMATCHES));
    private static final CommonFilterOptions COMMON =
            new CommonFilterOptions(OPTIONS, null, attribute(TCA_FLOW_ACT), null, attribute(TCA_FLOW_POLICE));

    static final ClassifierSpec KIND = ClassifierSpec.of(
            "flow", "computes the class from fields of the packet; it needs a handle", OPTIONS, COMMON);

    private Flow() {}

    /** A number or an address, of which the last 32 bits count. */
    private static final class Addend implements Scalar<Long> {
        @Override
        public String placeholder() {
            return "[-]NUMBER|ADDRESS";
        }

        @Override
        public Long parse(String word) {
            return word.startsWith("-") ? -magnitude(word.substring(1)) & Numbers.MAX_U32 : magnitude(word);
        }

        @Override
        public long toWire(Long value) {
            return value;
        }

        @Override
        public Long fromWire(long number) {
            return number;
        }

        @Override
        public String word(Long value) {
            return Numbers.hex(value);
        }

        @Override
        public Object json(Long value) {
            return word(value);
        }

        private static long magnitude(String word) {
            if (word.contains("/") || !(word.contains(".") || word.contains(":"))) {
                return Numbers.parse("number", NUMBER, Numbers.MAX_U32, word);
            }
            Address family = word.contains(":") ? Address.IPV6 : Address.IPV4;
            byte[] address = family.read(new Words(List.of(word))).value();
            return Payload.of(address, ByteOrder.BIG_ENDIAN).u32(address.length - Integer.BYTES);
        }
    }

    private static final class Irregular implements ClassifierHooks {
        /** The kernel has one mask and then one xor, into which any sequence of the three operations folds. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (words.take("a[nd]")) {
                return fold(values, operand(AND, words, values), 0);
            }
            if (words.take("o[r]")) {
                long bits = operand(OR, words, values);
                return fold(values, ~bits, bits);
            }
            return words.take("x[or]") ? fold(values, Numbers.MAX_U32, operand(XOR, words, values)) : null;
        }

        @Override
        public Values complete(Values values) {
            if (Long.bitCount(values.get(KEYS, 0L)) > 1 && !values.require(MODE).equals(HASH)) {
                throw new IllegalArgumentException("map takes one key; use \"hash\" for several");
            }
            if (values.has(BASECLASS) && values.require(BASECLASS).minor() == 0) {
                throw new IllegalArgumentException("baseclass names a qdisc; use one of its classes, such as 1:1");
            }
            return values;
        }

        @Override
        public Ematches ematches() {
            return MATCH;
        }

        @Override
        public boolean alwaysSendsOptions() {
            return true;
        }

        @Override
        public @Nullable String lackedToCreate(Rule rule) {
            if (rule.handle() == 0) {
                return NEEDS_HANDLE;
            }
            if (!rule.values().has(KEYS)) {
                return "needs keys; add some such as \"hash keys src,dst\"";
            }
            boolean perturbsMap =
                    rule.values().has(PERTURB) && !HASH.equals(rule.values().get(MODE));
            return perturbsMap ? "can perturb only a hash; use \"hash\", or leave perturb out" : null;
        }

        @Override
        public Rule asReported(Rule rule, Handle qdisc) {
            Values values = rule.values().withDefault(MODE, MAP);
            for (Option<Long> option : List.of(RSHIFT, ADDEND, DIVISOR, PERTURB)) {
                values = values.get(option, 0L) == 0 ? values.with(option, null) : values;
            }
            Handle base = values.get(BASECLASS, Handle.of(0, 1));
            return rule.with(values.with(BASECLASS, base.major() == 0 ? Handle.of(qdisc.major(), base.minor()) : base));
        }

        @Override
        public void print(Rule rule, Output out) {
            Values values = rule.values();
            long mask = values.get(AND, Numbers.MAX_U32);
            long flipped = values.get(XOR, 0L);
            out.word("handle", "handle {} ", handleWord(rule));
            values.print(out, MODE, KEYS);
            printOperation(AND, mask, Numbers.MAX_U32, out);
            printOperation(XOR, flipped & mask, 0, out);
            printOperation(OR, flipped & ~mask, 0, out);
            values.print(out, RSHIFT, ADDEND, DIVISOR, BASECLASS, PERTURB);
            MATCH.print(values, out);
            COMMON.printPolice(values, "", out);
            out.text(rule.actionList().isEmpty() ? "" : "\n");
        }

        private static long operand(Option<Long> operation, Words words, Values values) {
            return OptionWords.readValue(operation, words, values).require(operation);
        }

        private static Values fold(Values values, long keep, long flip) {
            long mask = values.get(AND, Numbers.MAX_U32) & keep;
            long flipped = (values.get(XOR, 0L) & keep) ^ flip;
            boolean doesNothing = mask == Numbers.MAX_U32 && flipped == 0;
            return values.with(AND, doesNothing ? null : mask).with(XOR, doesNothing ? null : flipped);
        }

        private static void printOperation(Option<Long> operation, long bits, long neutral, Output out) {
            if (bits != neutral) {
                out.text(operation.name() + " 0x" + Numbers.padded(bits, 8) + " ");
                out.value(operation.name(), null, HEXADECIMAL, bits);
            }
        }
    }
}
