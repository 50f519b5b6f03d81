package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.Collections;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.FilterRequest;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Display;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Offload;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Matches the fields of a packet's headers by their names. */
public final class Flower {
    private static final int ETH_P_8021Q = 0x8100;

    private static final int TCA_FLOWER_CLASSID = 1;
    private static final int TCA_FLOWER_INDEV = 2;
    private static final int TCA_FLOWER_ACT = 3;
    private static final int TCA_FLOWER_KEY_ETH_TYPE = 8;
    private static final int TCA_FLOWER_FLAGS = 22;
    private static final int TCA_FLOWER_IN_HW_COUNT = 86;
    private static final int TCA_CLS_FLAGS_VERBOSE = 16;

    private static final AttributePath FLAGS = attribute(TCA_FLOWER_FLAGS);
    private static final Slot PROTOCOL =
            attribute(TCA_FLOWER_KEY_ETH_TYPE).u16().inNetworkOrder();

    // In tc a key must follow the one that names its header, and is sent where it is typed. These are in such an order.
    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());
    private static final Prerequisites KEYS = new Prerequisites();
    private static final LinkKeys LINK = new LinkKeys(OPTIONS, KEYS);
    private static final ArpKeys ARP = new ArpKeys(OPTIONS, KEYS);
    private static final List<Field<?>> CFM = Cfm.declare(OPTIONS, KEYS);
    private static final MplsKeys MPLS = new MplsKeys(OPTIONS, KEYS);
    private static final NetworkKeys NETWORK = new NetworkKeys(OPTIONS, KEYS);
    private static final TransportKeys TRANSPORT = new TransportKeys(OPTIONS, KEYS, NETWORK.protocol);
    private static final TunnelKeys TUNNEL = new TunnelKeys(OPTIONS);
    private static final List<Field<?>> METADATA = MetadataKeys.declare(OPTIONS);
    private static final Option<Long> HARDWARE_CLASS = OPTIONS.option("h[w_tc]", NUMBER)
            .upTo(Integer.toString(HardwareClass.COUNT - 1))
            .help("in place of a class: the traffic class of the hardware that matching packets go to");
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS, attribute(TCA_FLOWER_CLASSID), attribute(TCA_FLOWER_ACT), attribute(TCA_FLOWER_INDEV));
    private static final Offload OFFLOAD = new Offload(OPTIONS, FLAGS);
    private static final Option<Boolean> VERBOSE = OPTIONS.flag(
                    "v[erbose]", "", FLAGS.u32().bits(TCA_CLS_FLAGS_VERBOSE))
            .help("have the kernel say why the hardware does not take the filter");
    private static final List<Field<?>> HEADER_FLAGS = HeaderFlags.declare(OPTIONS);
    private static final Field<Long> INNERMOST_PROTOCOL = OPTIONS.gauge("eth_type", NUMBER, PROTOCOL)
            .help("the Ethernet protocol that follows any VLAN tags and PPPoE");
    private static final Field<Long> DEVICE_COUNT = OPTIONS.gauge(
                    "in_hw_count", NUMBER, attribute(TCA_FLOWER_IN_HW_COUNT).u32())
            .shown(" in_hw_count {}")
            .omit(Display.Omit.ZERO)
            .help("how many devices run the filter in their hardware");

    public static final ClassifierSpec KIND =
            ClassifierSpec.of("flower", "matches the fields of a packet's headers by their names", OPTIONS, COMMON);

    private Flower() {}

    private static Layers layers(Values values) {
        return LINK.layers(
                values, values.get(COMMON.protocol(), Layers.UNKNOWN), values.get(NETWORK.protocol, Layers.UNKNOWN));
    }

    /** Puts back into the kernel's report, which alone has a count of devices, what it takes to add the filter again. */
    private static Values restored(Values values) {
        return values.has(DEVICE_COUNT) ? LINK.withImpliedPppoe(values, layers(values)) : values;
    }

    private static final class Irregular implements ClassifierHooks {
        @Override
        public @Nullable Values parse(Words words, Values earlier) {
            DeclaredField<?> key = OptionWords.fieldTypedAs(words.peek(), earlier.schema());
            if (key == null) {
                return null;
            }
            if (key.role() == DeclaredField.Role.OPTION) {
                words.next();
            }
            Values values = OptionWords.readValue(TRANSPORT.meantBy(key, words.peek()), words, earlier);
            Long hardwareClass = values.get(HARDWARE_CLASS);
            if (hardwareClass != null) {
                values = values.with(HARDWARE_CLASS, null).with(COMMON.classId(), HardwareClass.classId(hardwareClass));
            }
            return words.hasNext() ? values : KEYS.tolerate(values, layers(values), words);
        }

        /** The flags are always sent, which also tells a filter without keys from a priority without filters. */
        @Override
        public Rule settle(Rule rule) {
            return rule.with(rule.values().withDefault(VERBOSE, false));
        }

        @Override
        public Values complete(Values given) {
            Values values = restored(given);
            Layers layers = layers(values);
            KEYS.check(values, layers);
            TUNNEL.check(values);
            return NETWORK.complete(values, layers);
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            Long protocol = values.get(COMMON.protocol());
            if (protocol != null && protocol != FilterRequest.ALL_PROTOCOLS) {
                out.put(PROTOCOL, protocol);
            }
        }

        /** The actions come last, since they would take some of the words that follow them for their own. */
        @Override
        public List<String> words(Values values) {
            List<String> words = OptionWords.write(restored(values).with(COMMON.actions(), null));
            words.addAll(
                    OptionWords.write(values.schema().empty().with(COMMON.actions(), values.get(COMMON.actions()))));
            return words;
        }

        @Override
        public Rule asReported(Rule rule, Handle qdisc) {
            Values values = LINK.withoutImpliedPppoe(rule.values()).with(DEVICE_COUNT, null);
            for (DeclaredField<?> field : values.schema().fields()) {
                values = normalised(field, values);
            }
            Handle classId = values.get(COMMON.classId());
            if (classId != null) {
                values = values.with(
                        COMMON.classId(), classId.equals(Handle.NONE) ? null : HardwareClass.withoutQdisc(classId));
            }
            return rule.with(MPLS.asReported(values));
        }

        /** The kernel lists filters by their handles, and keeps to itself in which order it tries their masks. */
        @Override
        public boolean orderMatters() {
            return false;
        }

        @Override
        public int protocolOfTemplate(Values reported) {
            if (hasAny(LINK.tags, reported)) {
                return ETH_P_8021Q;
            }
            return (int) (hasAny(LINK.pppoe, reported) ? Layers.ETH_P_PPP_SES : reported.get(INNERMOST_PROTOCOL, 0L));
        }

        @Override
        public boolean isUnderstood(Values values) {
            // Words set this key by the filter's protocol, but another program may have given it by itself.
            Long key = values.get(INNERMOST_PROTOCOL);
            if (key != null
                    && values.get(COMMON.protocol(), key) == FilterRequest.ALL_PROTOCOLS
                    && !hasAny(LINK.tags, values)) {
                return false;
            }
            for (Field<?> field : values.present()) {
                if (values.get(field) instanceof MaskedBytes address && !MaskedAddress.canBeTyped(address)) {
                    return false;
                }
            }
            return !NetworkKeys.isIcmpOfOtherVersion(
                    values.get(INNERMOST_PROTOCOL, Layers.UNKNOWN), values.get(NETWORK.protocol, Layers.UNKNOWN));
        }

        @Override
        public void print(Values values, Output out) {
            HardwareClass.print(values.get(COMMON.classId()), out);
            String device = COMMON.inputDevice(values);
            if (device != null) {
                out.word("indev", KeyUnit.NEW_LINE + "indev {}", device);
            }
            out.openObject("keys");
            printKeys(LINK.tags, values, out);
            printKeys(LINK.addresses, values, out);
            printProtocol(values.get(INNERMOST_PROTOCOL), out);
            for (List<? extends Field<?>> keys : List.of(
                    List.of(NETWORK.protocol),
                    NETWORK.serviceAndLifetime,
                    MPLS.all,
                    NETWORK.addresses,
                    TRANSPORT.all,
                    ARP.all,
                    LINK.pppoe,
                    TUNNEL.all,
                    HEADER_FLAGS,
                    METADATA,
                    CFM)) {
                printKeys(keys, values, out);
            }
            out.closeObject();
            OFFLOAD.print(values, KeyUnit.NEW_LINE, "", out);
            values.print(out, DEVICE_COUNT);
        }

        private static <T> Values normalised(DeclaredField<T> field, Values values) {
            T value = values.get(field);
            return value != null && field.unit() instanceof KeyUnit<T> unit
                    ? values.with(field, unit.asReported(value))
                    : values;
        }

        /** Here tc has names for only four protocols. */
        private static void printProtocol(@Nullable Long protocol, Output out) {
            if (protocol != null) {
                boolean named = Header.IP.isNamedBy(protocol) || Header.ARP.isNamedBy(protocol);
                String name = named ? EtherTypes.UNIT.word(protocol) : Numbers.padded(protocol, 4);
                out.word("eth_type", KeyUnit.NEW_LINE + "eth_type {}", Header.IPV4.isNamedBy(protocol) ? "ipv4" : name);
            }
        }

        private static boolean hasAny(List<? extends Field<?>> keys, Values values) {
            return !Collections.disjoint(keys, values.present());
        }

        private static void printKeys(List<? extends Field<?>> keys, Values values, Output out) {
            for (Field<?> key : keys) {
                printKey(values.schema().declared(key), values, out);
            }
        }

        private static <T> void printKey(DeclaredField<T> key, Values values, Output out) {
            T value = values.get(key);
            if (value == null) {
                return;
            }
            String name = key.display().jsonKey()
                    + (out.isJson() && TRANSPORT.isSecondOfItsName(key, values) ? "_range" : "");
            if (key.unit() instanceof KeyUnit<T> unit) {
                unit.print(name, value, out);
            } else {
                out.value(name, KeyUnit.NEW_LINE + name + " {}", key.unit(), value);
            }
        }
    }
}
