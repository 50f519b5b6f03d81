package org.jqdisc.internal.action;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** A helper of connection tracking, which is typed as in {@code ipv4-tcp-ftp}. */
record CtHelper(String family, long protocol, String name) {
    private static final AttributePath TCA_CT_HELPER_NAME = attribute(16);
    private static final AttributePath TCA_CT_HELPER_FAMILY = attribute(17);
    private static final AttributePath TCA_CT_HELPER_PROTO = attribute(18);

    private static final int MAX_NAME_LENGTH = 15;
    private static final Choice<String> FAMILIES = Choice.of("ipv4", "ipv4", 2).or("ipv6", "ipv6", 10);

    /** The kernel has helpers for no others. */
    private static final Choice<Long> PROTOCOLS =
            Choice.of(6L, "tcp", 6).or(17L, "udp", 17).or(6L, "6", 6).or(17L, "17", 17);

    /** How it is typed, and how it travels. */
    enum Carried implements Unit<CtHelper>, Codec<CtHelper> {
        UNIT;

        @Override
        public String placeholder() {
            return "FAMILY-PROTOCOL-NAME";
        }

        @Override
        public CtHelper read(Words words) {
            String word = words.argument("a helper, such as ipv4-tcp-ftp");
            String[] parts = word.split("-", 3);
            if (parts.length < 3 || parts[2].isEmpty() || parts[2].length() > MAX_NAME_LENGTH) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not a helper; use one such as ipv4-tcp-ftp");
            }
            return new CtHelper(FAMILIES.parse(parts[0]), PROTOCOLS.parse(parts[1]), parts[2]);
        }

        @Override
        public List<String> write(CtHelper helper) {
            return List.of(helper.family + "-" + PROTOCOLS.word(helper.protocol) + "-" + helper.name);
        }

        @Override
        public String text(CtHelper helper, Style style) {
            return Printable.text(write(helper).get(0));
        }

        @Override
        public List<AttributePath> paths() {
            return List.of(TCA_CT_HELPER_FAMILY, TCA_CT_HELPER_PROTO, TCA_CT_HELPER_NAME);
        }

        @Override
        public void write(CtHelper helper, Values all, OptionWriter out) {
            out.put(TCA_CT_HELPER_FAMILY.u8(), FAMILIES.toWire(helper.family));
            out.put(TCA_CT_HELPER_PROTO.u8(), helper.protocol);
            out.put(TCA_CT_HELPER_NAME, out.newWriter().string(helper.name).toPayload());
        }

        @Override
        public @Nullable CtHelper read(OptionReader in, Values earlier) {
            Payload name = in.get(TCA_CT_HELPER_NAME);
            String family = FAMILIES.fromWire(Objects.requireNonNullElse(in.get(TCA_CT_HELPER_FAMILY.u8()), 0L));
            Long protocol = PROTOCOLS.fromWire(Objects.requireNonNullElse(in.get(TCA_CT_HELPER_PROTO.u8()), 0L));
            if (name != null && family != null && protocol != null) {
                return new CtHelper(family, protocol, name.string());
            }
            for (AttributePath path : paths()) {
                in.reject(path);
            }
            return null;
        }
    }
}
