package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** Changes any bytes of a packet. It computes no checksums; csum does that. */
final class Pedit {
    private static final int HEADER_SIZE = 24;
    private static final int KEY_SIZE = 24;
    private static final int NKEYS_OFFSET = 20;
    private static final int FLAGS_OFFSET = 21;

    private static final AttributePath TCA_PEDIT_TM = attribute(1);
    private static final AttributePath TCA_PEDIT_PARMS = AttributePath.struct(2, HEADER_SIZE);
    private static final int TCA_PEDIT_PAD = 3;
    private static final AttributePath TCA_PEDIT_PARMS_EX = AttributePath.struct(4, HEADER_SIZE);
    private static final AttributePath TCA_PEDIT_KEYS_EX = AttributePath.nest(5);
    private static final AttributePath TCA_PEDIT_KEY_EX = AttributePath.nest(6).within(TCA_PEDIT_KEYS_EX);
    private static final AttributePath TCA_PEDIT_KEY_EX_HTYPE = attribute(1);
    private static final AttributePath TCA_PEDIT_KEY_EX_CMD = attribute(2);

    private static final int TCA_PEDIT_KEY_EX_CMD_ADD = 1;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_PEDIT_PAD), new Irregular());
    private static final CommonActionOptions COMMON = CommonActionOptions.carriedByHooks(TCA_PEDIT_TM, OPTIONS);

    private static final Option<Boolean> EXTENDED =
            OPTIONS.flag("e[x]", "").help("the extended form, which can add, and which finds each header by its type");
    private static final Option<List<PeditKey>> KEYS = OPTIONS.option("m[unge]", PeditWords.UNIT)
            .carriedIn(TCA_PEDIT_PARMS, TCA_PEDIT_PARMS_EX)
            .help("one change: a header's field or an offset, and what to do to it");

    static final ActionSpec KIND = ActionSpec.of("pedit", """
    pedit [ex] (munge FIELD CHANGE [retain MASK])... [VERDICT]
      (a FIELD is ip, ip6, eth, tcp or udp and a name such as src, or offset N u8|u16|u32 [at N MASK SHIFT];
      a CHANGE is set VALUE, add VALUE, decrement, clear, invert or preserve)""", OPTIONS, COMMON, Verdict.PASS);

    private Pedit() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public void check(Values values) {
            if (!values.has(KEYS) && !values.has(COMMON.index)) {
                throw new IllegalArgumentException(
                        "pedit has nothing to change; add one such as \"munge ip ttl set 64\"");
            }
            boolean extended = values.get(EXTENDED, false);
            for (PeditKey key : values.get(KEYS, List.of())) {
                if (!extended && key.needsExtendedForm()) {
                    throw new IllegalArgumentException(
                            "pedit: add, decrement and all headers but ip need the extended form; put \"ex\" after pedit");
                }
                if (extended && key.liesBeyondIpHeader()) {
                    throw new IllegalArgumentException(
                            "pedit ex: ports and ICMP are no part of the ip header; use \"munge tcp\" or \"munge udp\", or leave out \"ex\"");
                }
            }
        }

        @Override
        public boolean canBeTyped(Action action) {
            return ActionHooks.super.canBeTyped(action)
                    && PeditWords.canSay(action.values().get(KEYS, List.of()));
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            List<PeditKey> keys = new ArrayList<>();
            for (PeditKey key : values.get(KEYS, List.of())) {
                keys.add(key.asReported(values.get(EXTENDED, false)));
            }
            return values.with(KEYS, keys.isEmpty() ? null : List.copyOf(keys));
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            boolean extended = values.get(EXTENDED, false);
            AttributePath parameters = extended ? TCA_PEDIT_PARMS_EX : TCA_PEDIT_PARMS;
            List<PeditKey> keys = values.get(KEYS, List.of());
            COMMON.write(values, parameters, out);
            out.put(parameters.u8(NKEYS_OFFSET), keys.size());
            PayloadWriter extensions = out.newWriter();
            for (int i = 0; i < keys.size(); i++) {
                PeditKey key = keys.get(i);
                key.write(parameters, HEADER_SIZE + i * KEY_SIZE, out);
                var one = new OptionWriter(Layout.strictAttributes(), extensions.order());
                one.put(TCA_PEDIT_KEY_EX_HTYPE.u16(), key.header().number());
                one.put(TCA_PEDIT_KEY_EX_CMD.u16(), key.adds() ? TCA_PEDIT_KEY_EX_CMD_ADD : 0);
                one.writeTo(extensions, TCA_PEDIT_KEY_EX.type());
            }
            if (extended) {
                out.put(TCA_PEDIT_KEYS_EX, extensions.toPayload());
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            boolean extended = in.has(TCA_PEDIT_PARMS_EX);
            AttributePath parameters = extended ? TCA_PEDIT_PARMS_EX : TCA_PEDIT_PARMS;
            Payload bytes = in.get(parameters);
            if (bytes == null || bytes.size() < HEADER_SIZE) {
                return values;
            }
            List<PeditKey> keys = readKeys(bytes, extended ? in.inside(TCA_PEDIT_KEY_EX) : null);
            if (keys == null || bytes.u8(FLAGS_OFFSET) != 0) {
                in.reject(parameters);
            }
            return COMMON.read(values, parameters, in).with(EXTENDED, extended).with(KEYS, keys);
        }

        @Override
        public void print(Action action, Output out) {
            out.word("kind", " {} action ", action.kind());
            action.verdict().print(out);
            out.value("nkeys", " keys {}", NUMBER, (long)
                    action.values().get(KEYS, List.of()).size());
            action.printUsers(" \t ", out);
        }

        @Override
        public void printAfterAges(Values values, Output out) {
            List<PeditKey> keys = values.get(KEYS, List.of());
            out.openArray("keys");
            for (int i = 0; i < keys.size(); i++) {
                out.text("\n\t key #" + i + "  at ");
                keys.get(i).print(out);
            }
            out.closeArray();
        }

        /** Null unless there are some, and all are understood. */
        private static @Nullable List<PeditKey> readKeys(Payload bytes, @Nullable List<OptionReader> extensions) {
            int count = bytes.u8(NKEYS_OFFSET);
            if (count == 0
                    || bytes.size() != HEADER_SIZE + count * KEY_SIZE
                    || (extensions != null && extensions.size() != count)) {
                return null;
            }
            List<PeditKey> keys = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                PeditHeader header = PeditHeader.NETWORK;
                long command = 0;
                if (extensions != null) {
                    header = PeditHeader.numbered(extensions.get(i).get(TCA_PEDIT_KEY_EX_HTYPE.u16()));
                    command = Objects.requireNonNullElse(
                            extensions.get(i).get(TCA_PEDIT_KEY_EX_CMD.u16()), Long.MAX_VALUE);
                }
                if (header == null || command > TCA_PEDIT_KEY_EX_CMD_ADD) {
                    return null;
                }
                keys.add(PeditKey.read(
                        header,
                        command == TCA_PEDIT_KEY_EX_CMD_ADD,
                        bytes.slice(HEADER_SIZE + i * KEY_SIZE, KEY_SIZE)));
            }
            return List.copyOf(keys);
        }
    }
}
