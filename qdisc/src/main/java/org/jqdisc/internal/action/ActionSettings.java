package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Display;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.HexBytes;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** The options that any kind of action may have, which travel beside the kind's own. */
public final class ActionSettings {
    private static final int TCA_ACT_INDEX = 3;
    private static final int TCA_ACT_PAD = 5;
    private static final int TCA_ACT_COOKIE = 6;
    private static final int TCA_ACT_FLAGS = 7;
    private static final int TCA_ACT_HW_STATS = 8;

    private static final int TC_COOKIE_MAX_SIZE = 16;

    /** Each is a {@code nla_bitfield32}: the bits, and then which of them count. */
    private static final AttributePath FLAGS = AttributePath.struct(TCA_ACT_FLAGS, 8);

    private static final AttributePath HW_STATS = AttributePath.struct(TCA_ACT_HW_STATS, 8);

    private static final Declaration OPTIONS = new Declaration(
            Layout.attributes()
                    .sentInOrder(TCA_ACT_COOKIE, TCA_ACT_HW_STATS, TCA_ACT_FLAGS)
                    .ignoring(TCA_ACT_INDEX, TCA_ACT_PAD),
            new Selectors());

    static final Option<String> COOKIE = OPTIONS.option("cookie", new HexBytes(TC_COOKIE_MAX_SIZE), new Cookie())
            .shown("\n\tcookie {}")
            .help("up to 16 bytes that the kernel keeps for the program that made the action");
    static final Option<String> COUNTERS = OPTIONS.option(
                    "hw[_stats]",
                    Choice.of("immediate", "i[mmediate]", 1, List.of("immediate"))
                            .or("delayed", "d[elayed]", 2, List.of("delayed"))
                            .or("disabled", "di[sabled]", 0, List.of("disabled")),
                    HW_STATS.u32(0))
            .shown("\n\thw_stats {}")
            .help("how up to date the counters of an offloaded action must be");
    static final Option<Boolean> NO_PER_CPU = OPTIONS.flag(
                    "no_percpu", "", FLAGS.u32(0).bits(1))
            .shown("\n\t{}")
            .omit(Display.Omit.ZERO)
            .help("keep one set of counters for all processors, which makes the action quicker to create");
    static final Option<Boolean> SKIP_HARDWARE = OPTIONS.flag(
                    "skip_hw", "", FLAGS.u32(0).bits(2))
            .help("never run in the hardware; only in the command \"action\"");
    static final Option<Boolean> SKIP_SOFTWARE = OPTIONS.flag(
                    "skip_sw", "", FLAGS.u32(0).bits(4))
            .help("run only in the hardware; only in the command \"action\"");

    private static final List<Option<Boolean>> ALL_FLAGS = List.of(NO_PER_CPU, SKIP_HARDWARE, SKIP_SOFTWARE);

    public static final Schema SCHEMA = OPTIONS.schema();

    private ActionSettings() {}

    /** After a filter's action, skip_hw and skip_sw are left to the filter, from which the action inherits them. */
    static Values take(Words words, boolean ofFilter) {
        Values values = SCHEMA.empty();
        while (true) {
            if (words.take("cookie")) {
                values = OptionWords.readValue(COOKIE, words, values);
            } else if (words.take("hw[_stats]")) {
                values = OptionWords.readValue(COUNTERS, words, values);
            } else if (words.take("no_percpu")) {
                values = values.with(NO_PER_CPU, true);
            } else if (!ofFilter && words.take("skip_hw")) {
                values = values.with(SKIP_HARDWARE, true);
            } else if (!ofFilter && words.take("skip_sw")) {
                values = values.with(SKIP_SOFTWARE, true);
            } else {
                return values;
            }
        }
    }

    static Values withoutOffloadFlags(Values values) {
        return values.with(SKIP_HARDWARE, null).with(SKIP_SOFTWARE, null);
    }

    private static final class Selectors implements KindHooks {
        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(COUNTERS)) {
                out.put(HW_STATS.u32(4), SCHEMA.declared(COUNTERS).scalar().toWire(values.require(COUNTERS)));
            }
            for (int i = 0; i < ALL_FLAGS.size(); i++) {
                if (values.has(ALL_FLAGS.get(i))) {
                    out.put(FLAGS.u32(4).bits(1L << i), 1);
                }
            }
        }

        @Override
        public Values decode(Values decoded, OptionReader in) {
            Values values = decoded;
            for (Option<Boolean> flag : ALL_FLAGS) {
                values = values.get(flag, false) ? values : values.with(flag, null);
            }
            return values;
        }
    }

    private static final class Cookie implements Codec<String> {
        @Override
        public List<AttributePath> paths() {
            return List.of(attribute(TCA_ACT_COOKIE));
        }

        @Override
        public void write(String digits, Values all, OptionWriter out) {
            out.put(
                    attribute(TCA_ACT_COOKIE),
                    out.newWriter().bytes(HexBytes.bytes(digits)).toPayload());
        }

        @Override
        public @Nullable String read(OptionReader in, Values earlier) {
            Payload bytes = in.get(attribute(TCA_ACT_COOKIE));
            return bytes == null || bytes.size() == 0 ? null : bytes.hex();
        }
    }
}
