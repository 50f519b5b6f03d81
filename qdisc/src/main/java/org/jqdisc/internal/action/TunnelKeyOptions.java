package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.HexBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Series;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** What tunnel_key puts in the header of a Geneve, VXLAN or ERSPAN tunnel. The three share one attribute. */
final class TunnelKeyOptions {
    private static final int TCA_TUNNEL_KEY_ENC_OPTS = 11;
    private static final AttributePath STRICT_OPTS = AttributePath.nest(TCA_TUNNEL_KEY_ENC_OPTS);
    private static final AttributePath LAX_OPTS = attribute(TCA_TUNNEL_KEY_ENC_OPTS);

    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPTS_GENEVE =
            attribute(1).within(LAX_OPTS);
    private static final int TCA_TUNNEL_KEY_ENC_OPT_GENEVE_CLASS = 1;
    private static final int TCA_TUNNEL_KEY_ENC_OPT_GENEVE_TYPE = 2;
    private static final int TCA_TUNNEL_KEY_ENC_OPT_GENEVE_DATA = 3;

    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPTS_VXLAN =
            AttributePath.nest(2).within(STRICT_OPTS);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPT_VXLAN_GBP =
            attribute(1).within(TCA_TUNNEL_KEY_ENC_OPTS_VXLAN);

    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN =
            AttributePath.nest(3).within(STRICT_OPTS);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_VER =
            attribute(1).within(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_INDEX =
            attribute(2).within(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_DIR =
            attribute(3).within(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);
    private static final AttributePath TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_HWID =
            attribute(4).within(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);

    /** The bits that the kernel keeps: the group, and the flags "policy applied" and "don't learn". */
    static final long VXLAN_GBP_MASK = 0x48FFFF;

    static final Slot VXLAN_GBP = TCA_TUNNEL_KEY_ENC_OPT_VXLAN_GBP.u32();
    static final GeneveList GENEVE = new GeneveList();
    static final ErspanFields ERSPAN = new ErspanFields();

    private TunnelKeyOptions() {}

    static void printGeneve(List<Geneve> options, Output out) {
        out.text("\n\tgeneve_opts " + GENEVE.text(options, out.style()));
        out.openArray("geneve_opts");
        for (Geneve option : options) {
            out.openObject(null);
            out.json("class", option.optionClass);
            out.json("type", option.type);
            List<Integer> data = new ArrayList<>();
            for (byte one : HexBytes.bytes(option.data)) {
                data.add(Byte.toUnsignedInt(one));
            }
            out.json("data", data);
            out.closeObject();
        }
        out.closeArray();
    }

    static void printNumbers(String name, List<String> keys, List<Long> numbers, Output out) {
        out.text("\n\t" + name + " ");
        out.openArray(name);
        out.openObject(null);
        for (int i = 0; i < numbers.size(); i++) {
            out.value(keys.get(i), i == 0 ? "{}" : ":{}", NUMBER, numbers.get(i));
        }
        out.closeObject();
        out.closeArray();
    }

    /** One option of a Geneve header, with its data in hexadecimal. */
    record Geneve(long optionClass, long type, String data) {}

    /** The version, the index, the direction and the engine, of which the last ones may be left out. */
    record Erspan(List<Long> fields) {
        /** Each version has only some of them. */
        Erspan asReported() {
            List<Long> all = Series.padded(fields, ErspanFields.SLOTS.size(), 0L);
            return new Erspan(
                    all.get(0) == 1
                            ? List.of(1L, all.get(1), 0L, 0L)
                            : List.of(all.get(0), 0L, all.get(2), all.get(3)));
        }

        void print(Output out) {
            printNumbers("erspan_opts", ErspanFields.NAMES, fields, out);
        }
    }

    static final class GeneveList implements Unit<List<Geneve>>, Codec<List<Geneve>> {
        private static final HexBytes DATA = new HexBytes(124);
        private static final int WORD = 4;
        private static final int MAX_BYTES = 252;

        @Override
        public String placeholder() {
            return "CLASS:TYPE:DATA,...";
        }

        @Override
        public List<Geneve> read(Words words) {
            List<Geneve> options = new ArrayList<>();
            int bytes = 0;
            for (String word :
                    words.argument("an option, such as 0102:80:00880022").split(",", -1)) {
                String[] parts = word.split(":", -1);
                if (parts.length != 3 || parts[2].length() % (2 * WORD) != 0) {
                    throw new IllegalArgumentException(
                            Printable.quote(word)
                                    + " is not a class, a type and data in whole words of four bytes; use one such as 0102:80:00880022");
                }
                options.add(new Geneve(
                        Numbers.parse("class", HEXADECIMAL, Numbers.MAX_U16, parts[0]),
                        Numbers.parse("type", HEXADECIMAL, 0xFF, parts[1]),
                        DATA.parse(parts[2])));
                bytes += WORD + parts[2].length() / 2;
                if (bytes > MAX_BYTES) {
                    throw new IllegalArgumentException(
                            "the options do not fit in the header; use at most " + MAX_BYTES + " bytes");
                }
            }
            return List.copyOf(options);
        }

        @Override
        public List<String> write(List<Geneve> options) {
            List<String> each = new ArrayList<>();
            for (Geneve option : options) {
                each.add(Numbers.padded(option.optionClass, 4) + ":" + Numbers.padded(option.type, 2) + ":"
                        + option.data);
            }
            return List.of(String.join(",", each));
        }

        @Override
        public List<AttributePath> paths() {
            return List.of(TCA_TUNNEL_KEY_ENC_OPTS_GENEVE);
        }

        @Override
        public void write(List<Geneve> options, Values all, OptionWriter out) {
            PayloadWriter list = out.newWriter();
            for (Geneve option : options) {
                var one = new OptionWriter(Layout.attributes(), list.order());
                one.put(attribute(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_CLASS).u16().inNetworkOrder(), option.optionClass);
                one.put(attribute(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_TYPE).u8(), option.type);
                one.put(
                        attribute(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_DATA),
                        out.newWriter().bytes(HexBytes.bytes(option.data)).toPayload());
                one.writeTo(list, TCA_TUNNEL_KEY_ENC_OPTS_GENEVE.type());
            }
            out.put(LAX_OPTS, list.toPayload());
        }

        /** The kernel takes each option in an attribute of its own, but reports all of them in one. */
        @Override
        public @Nullable List<Geneve> read(OptionReader in, Values earlier) {
            List<Long> classes =
                    in.getAll(inside(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_CLASS).u16().inNetworkOrder());
            List<Long> types =
                    in.getAll(inside(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_TYPE).u8());
            List<Payload> data = in.getAll(inside(TCA_TUNNEL_KEY_ENC_OPT_GENEVE_DATA));
            if (classes == null || types == null || classes.size() != data.size() || types.size() != data.size()) {
                in.reject(TCA_TUNNEL_KEY_ENC_OPTS_GENEVE);
                return null;
            }
            List<Geneve> options = new ArrayList<>();
            for (int i = 0; i < data.size(); i++) {
                options.add(new Geneve(classes.get(i), types.get(i), data.get(i).hex()));
            }
            return List.copyOf(options);
        }

        private static AttributePath inside(int type) {
            return attribute(type).within(TCA_TUNNEL_KEY_ENC_OPTS_GENEVE);
        }
    }

    static final class ErspanFields implements Unit<Erspan>, Codec<Erspan> {
        private static final List<String> NAMES = List.of("ver", "index", "dir", "hwid");
        private static final List<Long> GREATEST = List.of(2L, Numbers.MAX_U32, 1L, 63L);
        private static final List<Slot> SLOTS = List.of(
                TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_VER.u8(),
                TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_INDEX.u32().inNetworkOrder(),
                TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_DIR.u8(),
                TCA_TUNNEL_KEY_ENC_OPT_ERSPAN_HWID.u8());

        @Override
        public String placeholder() {
            return "VERSION:INDEX:DIR:HWID";
        }

        /** A field that is left empty is 0. */
        @Override
        public Erspan read(Words words) {
            String word = words.argument("the fields, such as 1:2:0:0");
            String[] parts = word.split(":", 0);
            List<Long> fields = new ArrayList<>();
            for (int i = 0; i < parts.length && i < SLOTS.size(); i++) {
                fields.add(parts[i].isEmpty() ? 0 : Numbers.parse(NAMES.get(i), NUMBER, GREATEST.get(i), parts[i]));
            }
            long version = fields.isEmpty() ? 0 : fields.get(0);
            if (version == 0 || parts.length > SLOTS.size() || parts.length < (version == 1 ? 2 : SLOTS.size())) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not an ERSPAN header; use 1:INDEX:0:0 or 2:0:DIR:HWID");
            }
            return new Erspan(List.copyOf(fields));
        }

        @Override
        public List<String> write(Erspan header) {
            List<String> each = new ArrayList<>();
            for (Long field : header.fields) {
                each.add(field.toString());
            }
            return List.of(String.join(":", each));
        }

        @Override
        public List<AttributePath> paths() {
            return List.of(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);
        }

        @Override
        public void write(Erspan header, Values all, OptionWriter out) {
            for (int i = 0; i < header.fields.size(); i++) {
                out.put(SLOTS.get(i), header.fields.get(i));
            }
        }

        @Override
        public @Nullable Erspan read(OptionReader in, Values earlier) {
            List<Long> fields = new ArrayList<>();
            for (Slot slot : SLOTS) {
                fields.add(Objects.requireNonNullElse(in.get(slot), 0L));
            }
            if (fields.get(0) != 1 && fields.get(0) != 2) {
                in.reject(TCA_TUNNEL_KEY_ENC_OPTS_ERSPAN);
                return null;
            }
            return new Erspan(List.copyOf(fields));
        }
    }
}
