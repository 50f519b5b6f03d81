/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Reads and sets the ECN field of IPv4 and IPv6 packets. */
#ifndef AQM_ECN_H
#define AQM_ECN_H

#include <linux/if_vlan.h>
#include <linux/ip.h>
#include <linux/ipv6.h>
#include <linux/skbuff.h>
#include <net/dsfield.h>
#include <net/inet_ecn.h>

#include "aqm.h"

#define AQM_MAX_VLAN_TAGS	8

/**
 * struct aqm_network - where a frame's network header is
 * @protocol:	its Ethernet type
 * @offset:	its distance from skb->data
 */
struct aqm_network {
	__be16	protocol;
	int	offset;
};

/* skb_network_offset() is of no use here: in a bridged frame it points at the
 * first tag that is left in the data, and in a local one past the last.
 */
static noinline __maybe_unused struct aqm_network
aqm_skip_vlan_tags(struct sk_buff *skb)
{
	struct aqm_network net = { skb->protocol, ETH_HLEN };
	int tags;

	for (tags = 0; tags < AQM_MAX_VLAN_TAGS; tags++) {
		const struct vlan_hdr *tag;

		if (!eth_type_vlan(net.protocol) ||
		    !pskb_may_pull(skb, net.offset + VLAN_HLEN))
			break;
		tag = (const struct vlan_hdr *)(skb->data + net.offset);
		net.protocol = tag->h_vlan_encapsulated_proto;
		net.offset += VLAN_HLEN;
	}
	return net;
}

static __always_inline struct aqm_network aqm_find_network(struct sk_buff *skb)
{
	struct aqm_network net = { skb->protocol, skb_network_offset(skb) };

	if (unlikely(eth_type_vlan(net.protocol)))
		return aqm_skip_vlan_tags(skb);
	return net;
}

/* The header in the linear data, or NULL if the packet ends before it does. */
static __always_inline void *aqm_pull(struct sk_buff *skb, int offset, int size)
{
	if (unlikely(offset < 0 || !pskb_may_pull(skb, offset + size)))
		return NULL;
	return skb->data + offset;
}

/* As aqm_pull(), and unshared: a clone must not be marked along with @skb. */
static __always_inline void *aqm_own(struct sk_buff *skb, int offset, int size)
{
	if (unlikely(!aqm_pull(skb, offset, size) ||
		     skb_try_make_writable(skb, offset + size)))
		return NULL;
	return skb->data + offset;
}

static noinline __maybe_unused enum aqm_ecn aqm_find_ecn(struct sk_buff *skb)
{
	struct aqm_network net = aqm_find_network(skb);

	if (net.protocol == htons(ETH_P_IP)) {
		struct iphdr *ip = aqm_pull(skb, net.offset, sizeof(*ip));

		if (ip)
			return ipv4_get_dsfield(ip) & INET_ECN_MASK;
	} else if (net.protocol == htons(ETH_P_IPV6)) {
		struct ipv6hdr *ip = aqm_pull(skb, net.offset, sizeof(*ip));

		if (ip)
			return ipv6_get_dsfield(ip) & INET_ECN_MASK;
	}
	return AQM_NOT_ECT;
}

static __always_inline bool aqm_is_linear(const struct sk_buff *skb, int size)
{
	const u8 *header = skb_network_header(skb);

	return header >= skb->data && header + size <= skb_tail_pointer(skb);
}

/* The ECN field if no tag hides it and no pull is needed, and otherwise -1. */
static __always_inline int aqm_plain_ecn(const struct sk_buff *skb)
{
	if (skb->protocol == htons(ETH_P_IP)) {
		if (likely(aqm_is_linear(skb, sizeof(struct iphdr))))
			return ipv4_get_dsfield(ip_hdr(skb)) & INET_ECN_MASK;
	} else if (skb->protocol == htons(ETH_P_IPV6)) {
		if (likely(aqm_is_linear(skb, sizeof(struct ipv6hdr))))
			return ipv6_get_dsfield(ipv6_hdr(skb)) & INET_ECN_MASK;
	}
	return -1;
}

static __always_inline enum aqm_ecn aqm_read_ecn(struct sk_buff *skb)
{
	int ecn = aqm_plain_ecn(skb);

	return likely(ecn >= 0) ? ecn : aqm_find_ecn(skb);
}

/* Returns whether the packet now says Congestion Experienced. */
static __always_inline bool aqm_set_ce(struct sk_buff *skb)
{
	struct aqm_network net = aqm_find_network(skb);

	if (net.protocol == htons(ETH_P_IP)) {
		struct iphdr *ip = aqm_own(skb, net.offset, sizeof(*ip));

		return ip && IP_ECN_set_ce(ip);
	}
	if (net.protocol == htons(ETH_P_IPV6)) {
		struct ipv6hdr *ip = aqm_own(skb, net.offset, sizeof(*ip));

		return ip && IP6_ECN_set_ce(skb, ip);
	}
	return false;
}

#endif /* AQM_ECN_H */
