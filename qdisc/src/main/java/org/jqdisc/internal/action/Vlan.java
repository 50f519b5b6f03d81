package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Adds, changes or removes a VLAN tag, or a whole Ethernet header. */
final class Vlan {
    private static final AttributePath TCA_VLAN_TM = attribute(1);
    private static final AttributePath TCA_VLAN_PARMS = AttributePath.struct(2, 24);
    private static final AttributePath TCA_VLAN_PUSH_VLAN_ID = attribute(3);
    private static final AttributePath TCA_VLAN_PUSH_VLAN_PROTOCOL = attribute(4);
    private static final int TCA_VLAN_PAD = 5;
    private static final AttributePath TCA_VLAN_PUSH_VLAN_PRIORITY = attribute(6);
    private static final AttributePath TCA_VLAN_PUSH_ETH_DST = attribute(7);
    private static final AttributePath TCA_VLAN_PUSH_ETH_SRC = attribute(8);

    private static final long ETH_P_8021Q = 0x8100;
    private static final long ETH_P_8021AD = 0x88A8;

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_VLAN_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_VLAN_PARMS, TCA_VLAN_TM, OPTIONS);

    private static final Operation OPERATION = new Operation(
            "vlan",
            OPTIONS.keywords(
                            "vlan_action",
                            Choice.of("pop", "p[op]", 1)
                                    .or("push", "pu[sh]", 2)
                                    .or("modify", "m[odify]", 3)
                                    .or("pop_eth", "pop_[eth]", 4)
                                    .or("push_eth", "push_[eth]", 5),
                            TCA_VLAN_PARMS.u32(20))
                    .shown(" {}")
                    .help("remove, add or change the outer tag, or remove or add an Ethernet header"));
    private static final DeclaredField<Long> ID = OPTIONS.option("i[d]", NUMBER, TCA_VLAN_PUSH_VLAN_ID.u16())
            .upTo("4094")
            .shown(" id {}")
            .help("the VLAN");
    private static final DeclaredField<Long> PROTOCOL = OPTIONS.option(
                    "pr[otocol]",
                    EtherTypes.UNIT,
                    TCA_VLAN_PUSH_VLAN_PROTOCOL.u16().inNetworkOrder())
            .byDefault("802.1Q")
            .shown(" protocol {}")
            .help("the sort of tag, 802.1Q or 802.1ad");
    private static final DeclaredField<Long> PRIORITY = OPTIONS.option(
                    "pri[ority]", NUMBER, TCA_VLAN_PUSH_VLAN_PRIORITY.u8())
            .upTo("7")
            .shown(" priority {}")
            .help("the tag's priority; without it, push sets 0 and modify keeps what is there");
    private static final DeclaredField<MaskedBytes> DESTINATION = OPTIONS.option(
                    "d[st_mac]", SingleAddress.MAC, AddressCodec.mac(TCA_VLAN_PUSH_ETH_DST))
            .shown(" dst_mac {}")
            .help("the destination in the new Ethernet header");
    private static final DeclaredField<MaskedBytes> SOURCE = OPTIONS.option(
                    "s[rc_mac]", SingleAddress.MAC, AddressCodec.mac(TCA_VLAN_PUSH_ETH_SRC))
            .shown(" src_mac {}")
            .help("the source in it");

    static {
        OPERATION.allows(ID, "push", "modify");
        OPERATION.allows(PROTOCOL, "push", "modify");
        OPERATION.allows(PRIORITY, "push", "modify");
        OPERATION.allows(DESTINATION, "push_eth");
        OPERATION.allows(SOURCE, "push_eth");
        OPERATION.needs(ID, "push", "modify");
        OPERATION.needs(DESTINATION, "push_eth");
        OPERATION.needs(SOURCE, "push_eth");
    }

    static final ActionSpec KIND = ActionSpec.of("vlan", """
    vlan push|modify id N [protocol 802.1Q|802.1ad] [priority N] [VERDICT], vlan pop [VERDICT]
    vlan push_eth dst_mac MAC src_mac MAC [VERDICT], vlan pop_eth [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Vlan() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            OPERATION.refuseSecond(words, values);
            return null;
        }

        @Override
        public void check(Values values) {
            OPERATION.check(values);
            long protocol = values.get(PROTOCOL, ETH_P_8021Q);
            if (protocol != ETH_P_8021Q && protocol != ETH_P_8021AD) {
                throw new IllegalArgumentException(
                        "vlan: " + EtherTypes.UNIT.word(protocol) + " is no sort of tag; use 802.1Q or 802.1ad");
            }
        }

        @Override
        public Values asReported(Values typed) {
            Values values = typed.schema().complete(typed);
            values = values.has(ID) ? values.withDefault(PROTOCOL, ETH_P_8021Q) : values;
            return OPERATION.isAnyOf(values, "push") ? values.withDefault(PRIORITY, 0L) : values;
        }
    }
}
