// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/*
 * Pairs of Ethernet devices, ethN and farN, joined by a wire of finite speed.
 *
 * veth takes every packet at once, so its root qdisc never holds a queue.
 * These devices behave like a network card instead: a frame takes its time on
 * the wire, and a full transmit ring stops the queue.
 */

#include <linux/etherdevice.h>
#include <linux/ethtool.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/netdevice.h>
#include <linux/nsproxy.h>

#define WIRE_MAX_LINKS	8

/* One frame on the wire and one behind it, so that a late timer leaves no gap. */
#define WIRE_RING	2

static unsigned int speeds[WIRE_MAX_LINKS];
static unsigned int links;
module_param_array(speeds, uint, &links, 0444);
MODULE_PARM_DESC(speeds, "The speed of each link in Mbit/s");

static struct net_device *devices[2 * WIRE_MAX_LINKS];

/* One direction of a link. The device's transmit lock guards ring and idle_at. */
struct wire {
	struct net_device *dev;
	struct net_device *peer;
	struct sk_buff_head ring;
	struct hrtimer timer;	/* fires when the first frame has arrived */
	ktime_t idle_at;	/* when the last frame will have arrived */
	u32 mbit;
};

static ktime_t *wire_arrival(struct sk_buff *skb)
{
	return (ktime_t *)skb->cb;
}

static void wire_await_first(struct wire *wire)
{
	struct sk_buff *first = skb_peek(&wire->ring);

	if (first)
		hrtimer_start(&wire->timer, *wire_arrival(first), HRTIMER_MODE_ABS_SOFT);
}

static netdev_tx_t wire_xmit(struct sk_buff *skb, struct net_device *dev)
{
	struct wire *wire = netdev_priv(dev);
	u64 duration = div_u64((u64)skb->len * BITS_PER_BYTE * NSEC_PER_USEC, READ_ONCE(wire->mbit));
	ktime_t now = ktime_get();

	wire->idle_at = ktime_add_ns(max(wire->idle_at, now), duration);
	*wire_arrival(skb) = wire->idle_at;
	__skb_queue_tail(&wire->ring, skb);

	if (skb_queue_len(&wire->ring) == 1)
		wire_await_first(wire);
	if (skb_queue_len(&wire->ring) >= WIRE_RING)
		netif_stop_queue(dev);
	return NETDEV_TX_OK;
}

static void wire_deliver(struct wire *wire, struct sk_buff *skb)
{
	unsigned int len = skb->len;

	wire->dev->stats.tx_packets++;
	wire->dev->stats.tx_bytes += len;

	/* As on completion by a card, the sending socket gets its memory back. */
	skb_orphan(skb);
	skb_clear_hash(skb);
	skb->tstamp = 0;
	if (dev_forward_skb(wire->peer, skb) == NET_RX_SUCCESS) {
		wire->peer->stats.rx_packets++;
		wire->peer->stats.rx_bytes += len;
	}
}

static enum hrtimer_restart wire_arrived(struct hrtimer *timer)
{
	struct wire *wire = container_of(timer, struct wire, timer);
	struct netdev_queue *txq = netdev_get_tx_queue(wire->dev, 0);
	struct sk_buff *skb;

	__netif_tx_lock(txq, smp_processor_id());
	skb = __skb_dequeue(&wire->ring);
	if (skb)
		wire_deliver(wire, skb);
	wire_await_first(wire);
	netif_tx_wake_queue(txq);
	__netif_tx_unlock(txq);
	return HRTIMER_NORESTART;
}

static int wire_open(struct net_device *dev)
{
	netif_start_queue(dev);
	return 0;
}

static int wire_stop(struct net_device *dev)
{
	struct wire *wire = netdev_priv(dev);

	netif_tx_lock_bh(dev);
	__skb_queue_purge(&wire->ring);
	wire->idle_at = 0;
	netif_tx_unlock_bh(dev);
	hrtimer_cancel(&wire->timer);
	netif_stop_queue(dev);
	return 0;
}

static const struct net_device_ops wire_netdev_ops = {
	.ndo_open		= wire_open,
	.ndo_stop		= wire_stop,
	.ndo_start_xmit		= wire_xmit,
	.ndo_set_mac_address	= eth_mac_addr,
	.ndo_validate_addr	= eth_validate_addr,
};

static int wire_get_link_ksettings(struct net_device *dev, struct ethtool_link_ksettings *settings)
{
	struct wire *wire = netdev_priv(dev);

	settings->base.speed = wire->mbit;
	settings->base.duplex = DUPLEX_FULL;
	settings->base.port = PORT_OTHER;
	return 0;
}

static int wire_set_link_ksettings(struct net_device *dev, const struct ethtool_link_ksettings *settings)
{
	struct wire *wire = netdev_priv(dev);

	if (!settings->base.speed || settings->base.speed > INT_MAX)
		return -EINVAL;
	WRITE_ONCE(wire->mbit, settings->base.speed);
	return 0;
}

static const struct ethtool_ops wire_ethtool_ops = {
	.get_link		= ethtool_op_get_link,
	.get_link_ksettings	= wire_get_link_ksettings,
	.set_link_ksettings	= wire_set_link_ksettings,
};

static struct net_device *wire_alloc(const char *name, u32 mbit)
{
	struct net_device *dev = alloc_netdev(sizeof(struct wire), name, NET_NAME_ENUM, ether_setup);
	struct wire *wire;

	if (!dev)
		return NULL;
	dev_net_set(dev, current->nsproxy->net_ns);
	dev->netdev_ops = &wire_netdev_ops;
	dev->ethtool_ops = &wire_ethtool_ops;
	dev->priv_flags &= ~IFF_TX_SKB_SHARING;
	eth_hw_addr_random(dev);

	wire = netdev_priv(dev);
	wire->dev = dev;
	wire->mbit = mbit;
	__skb_queue_head_init(&wire->ring);
#ifdef HAVE_HRTIMER_SETUP
	hrtimer_setup(&wire->timer, wire_arrived, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_SOFT);
#else
	hrtimer_init(&wire->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_SOFT);
	wire->timer.function = wire_arrived;
#endif
	return dev;
}

static void wire_remove_all(void)
{
	unsigned int i;

	for (i = 0; i < 2 * links; i++)
		if (devices[i] && devices[i]->reg_state == NETREG_REGISTERED)
			unregister_netdev(devices[i]);
	for (i = 0; i < 2 * links; i++)
		if (devices[i])
			free_netdev(devices[i]);
}

static int __init wire_init(void)
{
	unsigned int i;
	int err = 0;

	for (i = 0; i < 2 * links && !err; i++) {
		devices[i] = wire_alloc(i % 2 ? "far%d" : "eth%d", max(speeds[i / 2], 1U));
		if (!devices[i])
			err = -ENOMEM;
	}
	for (i = 0; i < 2 * links && !err; i++) {
		struct wire *wire = netdev_priv(devices[i]);

		wire->peer = devices[i ^ 1];
		err = register_netdev(devices[i]);
	}
	if (err)
		wire_remove_all();
	return err;
}

module_init(wire_init);
module_exit(wire_remove_all);
MODULE_DESCRIPTION("Ethernet links of finite speed for jqdisc's virtual machine");
MODULE_LICENSE("Dual BSD/GPL");
