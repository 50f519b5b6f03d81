package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.valuetype.Address;

/** The keys for the fields of ARP and RARP. */
final class ArpKeys {
    private static final int TCA_FLOWER_KEY_ARP_SIP = 57;
    private static final int TCA_FLOWER_KEY_ARP_SIP_MASK = 58;
    private static final int TCA_FLOWER_KEY_ARP_TIP = 59;
    private static final int TCA_FLOWER_KEY_ARP_TIP_MASK = 60;
    private static final int TCA_FLOWER_KEY_ARP_OP = 61;
    private static final int TCA_FLOWER_KEY_ARP_OP_MASK = 62;
    private static final int TCA_FLOWER_KEY_ARP_SHA = 63;
    private static final int TCA_FLOWER_KEY_ARP_SHA_MASK = 64;
    private static final int TCA_FLOWER_KEY_ARP_THA = 65;
    private static final int TCA_FLOWER_KEY_ARP_THA_MASK = 66;

    final List<Field<?>> all = new ArrayList<>();

    ArpKeys(Declaration options, Prerequisites keys) {
        all.addAll(keys.need(
                Header.ARP,
                options.option(
                                "arp_s[ip]",
                                MaskedAddress.IPV4,
                                KeyCodecs.address(Address.IPV4, TCA_FLOWER_KEY_ARP_SIP, TCA_FLOWER_KEY_ARP_SIP_MASK))
                        .help("the IP address of ARP's sender"),
                options.option(
                                "ar[p_tip]",
                                MaskedAddress.IPV4,
                                KeyCodecs.address(Address.IPV4, TCA_FLOWER_KEY_ARP_TIP, TCA_FLOWER_KEY_ARP_TIP_MASK))
                        .help("the IP address of ARP's target"),
                options.option(
                                "arp_o[p]",
                                MaskedNumber.ARP_OPERATION,
                                MaskedNumber.ARP_OPERATION.in(
                                        attribute(TCA_FLOWER_KEY_ARP_OP).u8(),
                                        attribute(TCA_FLOWER_KEY_ARP_OP_MASK).u8()))
                        .help("ARP's operation")));
        all.addAll(keys.needUnknownToTc(
                Header.ARP,
                options.option(
                                "arp_sh[a]",
                                MaskedAddress.MAC,
                                KeyCodecs.address(Address.MAC, TCA_FLOWER_KEY_ARP_SHA, TCA_FLOWER_KEY_ARP_SHA_MASK))
                        .help("the hardware address of ARP's sender"),
                options.option(
                                "arp_th[a]",
                                MaskedAddress.MAC,
                                KeyCodecs.address(Address.MAC, TCA_FLOWER_KEY_ARP_THA, TCA_FLOWER_KEY_ARP_THA_MASK))
                        .help("the hardware address of ARP's target")));
    }
}
