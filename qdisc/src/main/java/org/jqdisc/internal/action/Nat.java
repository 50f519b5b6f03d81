package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteBuffer;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;

/** Maps one range of IPv4 addresses onto another, without tracking connections. */
final class Nat {
    private static final AttributePath TCA_NAT_PARMS = AttributePath.struct(1, 36);
    private static final AttributePath TCA_NAT_TM = attribute(2);
    private static final int TCA_NAT_PAD = 3;

    private static final int TCA_NAT_FLAG_EGRESS = 1;
    private static final Slot OLD_ADDRESS = TCA_NAT_PARMS.u32(20).inNetworkOrder();
    private static final Slot NEW_ADDRESS = TCA_NAT_PARMS.u32(24).inNetworkOrder();
    private static final Slot NETMASK = TCA_NAT_PARMS.u32(28).inNetworkOrder();

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_NAT_PAD), new Irregular());
    private static final CommonActionOptions COMMON = CommonActionOptions.inFrontOf(TCA_NAT_PARMS, TCA_NAT_TM, OPTIONS);

    private static final Option<String> DIRECTION = OPTIONS.keywords(
                    "direction",
                    Choice.of("ingress", "i[ngress]", 0).or("egress", "e[gress]", 1),
                    TCA_NAT_PARMS.u32(32).bits(TCA_NAT_FLAG_EGRESS))
            .help("change the destination or the source; the old network and the new address follow");
    private static final Option<MaskedBytes> OLD =
            OPTIONS.option("old_addr", Address.IPV4).spelled().help("the addresses to change");
    private static final Option<MaskedBytes> NEW =
            OPTIONS.option("new_addr", SingleAddress.IPV4).spelled().help("what takes the place of their prefix");

    static final ActionSpec KIND =
            ActionSpec.of("nat", "nat ingress|egress NETWORK ADDRESS [VERDICT]", OPTIONS, COMMON, Verdict.PASS);

    private Nat() {}

    private static final class Irregular implements ActionHooks {
        /** As in tc, the new address may have a length too, which means nothing. */
        @Override
        public Values take(Words words, Values none) {
            if (OptionWords.fieldTypedAs(words.peek(), none.schema()) == null) {
                return none;
            }
            Values values = OptionWords.readValue(OLD, words, OptionWords.readValue(DIRECTION, words, none));
            return values.with(NEW, SingleAddress.of(Address.IPV4.read(words).value()));
        }

        @Override
        public void check(Values values) {
            if (!values.has(DIRECTION)
                    || !values.has(OLD)
                    || values.require(OLD).prefixLength() < 0) {
                throw new IllegalArgumentException("nat is incomplete; use \"nat ingress|egress NETWORK ADDRESS\"");
            }
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(OLD)) {
                out.put(OLD_ADDRESS, number(values.require(OLD).value()));
                out.put(NETMASK, number(values.require(OLD).mask()));
                out.put(NEW_ADDRESS, number(values.require(NEW).value()));
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Long old = in.get(OLD_ADDRESS);
            Long replacement = in.get(NEW_ADDRESS);
            Long mask = in.get(NETMASK);
            if (old == null || replacement == null || mask == null) {
                return values.schema().empty();
            }
            return values.with(OLD, new MaskedBytes(bytes(old), bytes(mask)))
                    .with(NEW, SingleAddress.of(bytes(replacement)));
        }

        @Override
        public List<String> words(Values values) {
            List<String> words = OptionWords.write(values);
            words.addAll(OptionWords.valueWords(OLD, values));
            words.addAll(OptionWords.valueWords(NEW, values));
            return words;
        }

        /** tc's JSON has this one kind's name under "type". */
        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", " {} ", action.kind());
            out.json("type", action.kind());
            values.print(out, DIRECTION);
            if (values.has(OLD)) {
                String network = Address.IPV4.text(values.require(OLD), out.style());
                out.word("old_addr", "{} ", network.contains("/") ? network : network + "/32");
                out.value("new_addr", "{} ", SingleAddress.IPV4, values.require(NEW));
            }
            action.verdict().print(out);
            action.printUsers("\t ", out);
        }

        private static long number(byte[] address) {
            return Integer.toUnsignedLong(ByteBuffer.wrap(address).getInt());
        }

        private static byte[] bytes(long address) {
            return ByteBuffer.allocate(Integer.BYTES).putInt((int) address).array();
        }
    }
}
