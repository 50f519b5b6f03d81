// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* The harshest surroundings that a qdisc may meet in some kernel: a device, a
 * parent and a classifier. A breach of the contract is a kernel warning.
 */
#include <linux/etherdevice.h>
#include <linux/module.h>
#include <net/pkt_cls.h>
#include <net/pkt_sched.h>
#include <net/rtnetlink.h>

/* The device "valve" swallows frames, and counts an aggregate as its segments.
 * After "carrier off" it takes one more, and hands the next back as busy.
 */
struct valve {
	bool	shut;
	bool	took_one;
};

static netdev_tx_t valve_xmit(struct sk_buff *skb, struct net_device *dev)
{
	struct valve *valve = netdev_priv(dev);

	if (valve->shut && valve->took_one) {
		netif_stop_queue(dev);
		return NETDEV_TX_BUSY;
	}
	valve->took_one = true;
	/* The tests' headers are shorter than a segment's payload. */
	dev->stats.tx_packets += skb_is_gso(skb) ? skb->len / skb_shinfo(skb)->gso_size : 1;
	consume_skb(skb);
	return NETDEV_TX_OK;
}

static int valve_turn(struct net_device *dev, bool open)
{
	struct valve *valve = netdev_priv(dev);

	netif_tx_lock_bh(dev);
	*valve = (struct valve){ .shut = !open };
	netif_wake_queue(dev);
	netif_tx_unlock_bh(dev);
	return 0;
}

static const struct net_device_ops valve_netdev_ops = {
	.ndo_start_xmit		= valve_xmit,
	.ndo_change_carrier	= valve_turn,
};

static void valve_setup(struct net_device *dev)
{
	ether_setup(dev);
	eth_hw_addr_random(dev);
	dev->netdev_ops = &valve_netdev_ops;
	dev->needs_free_netdev = true;
	dev->priv_flags |= IFF_NO_QUEUE;
	dev->features |= NETIF_F_SG | NETIF_F_HW_CSUM | NETIF_F_HIGHDMA |
			 NETIF_F_ALL_TSO | NETIF_F_GSO_ROBUST;
	dev->max_mtu = INT_MAX;
}

static struct rtnl_link_ops valve_ops = {
	.kind		= "valve",
	.priv_size	= sizeof(struct valve),
	.setup		= valve_setup,
};

/* The parent "strict" has one class, which it keeps active or not as old
 * kernels' parents do. It compares counts with its child after every call.
 */
struct strict {
	struct Qdisc	*child;
	bool		active;
	bool		grafting;
};

static void strict_audit(struct Qdisc *sch)
{
	struct strict *q = qdisc_priv(sch);

	WARN_ON(sch->q.qlen != q->child->q.qlen);
	WARN_ON(sch->qstats.backlog != q->child->qstats.backlog);
	WARN_ON(q->active != !!q->child->q.qlen);
}

static int strict_enqueue(struct sk_buff *skb, struct Qdisc *sch,
			  struct sk_buff **to_free)
{
	struct strict *q = qdisc_priv(sch);
	unsigned int length = qdisc_pkt_len(skb);
	int result;

	/* Left-overs that read as a valid class, ECN field and time. */
	memset(qdisc_skb_cb(skb)->data, 1, QDISC_CB_PRIV_LEN);
	result = qdisc_enqueue(skb, q->child, to_free);
	if (result == NET_XMIT_SUCCESS) {
		sch->q.qlen++;
		sch->qstats.backlog += length;
		q->active = true;
	}
	strict_audit(sch);
	return result;
}

static struct sk_buff *strict_peek(struct Qdisc *sch)
{
	struct strict *q = qdisc_priv(sch);
	struct sk_buff *skb = q->child->ops->peek(q->child);

	WARN_ON(q->active != !!skb);
	WARN_ON(q->child->ops->peek(q->child) != skb);
	strict_audit(sch);
	return skb;
}

static struct sk_buff *strict_dequeue(struct Qdisc *sch)
{
	struct sk_buff *skb = strict_peek(sch);
	struct strict *q = qdisc_priv(sch);

	/* Not qdisc_dequeue_peeked(), which red and sfb have long forgotten. */
	WARN_ON(q->child->dequeue(q->child) != skb);
	if (skb) {
		qdisc_bstats_update(sch, skb);
		qdisc_qstats_backlog_dec(sch, skb);
		q->active = --sch->q.qlen;
	}
	strict_audit(sch);
	return skb;
}

static int strict_init(struct Qdisc *sch, struct nlattr *opt,
		       struct netlink_ext_ack *extack)
{
	struct strict *q = qdisc_priv(sch);

	q->child = &noop_qdisc;
	return 0;
}

static void strict_reset(struct Qdisc *sch)
{
	struct strict *q = qdisc_priv(sch);

	qdisc_reset(q->child);
	q->active = false;
}

static void strict_destroy(struct Qdisc *sch)
{
	struct strict *q = qdisc_priv(sch);

	qdisc_put(q->child);
}

static int strict_graft(struct Qdisc *sch, unsigned long class,
			struct Qdisc *new, struct Qdisc **old,
			struct netlink_ext_ack *extack)
{
	struct strict *q = qdisc_priv(sch);

	/* As a root with this flag, an algorithm would miss arrivals. */
	WARN_ON(new && new->flags & TCQ_F_CAN_BYPASS);
	q->grafting = true;
	*old = qdisc_replace(sch, new ?: &noop_qdisc, &q->child);
	q->grafting = false;
	return 0;
}

static void strict_deactivate(struct Qdisc *sch, unsigned long class)
{
	struct strict *q = qdisc_priv(sch);

	WARN_ON(!q->active && !q->grafting);
	q->active = false;
}

static struct Qdisc *strict_leaf(struct Qdisc *sch, unsigned long class)
{
	struct strict *q = qdisc_priv(sch);

	return q->child;
}

static unsigned long strict_find(struct Qdisc *sch, u32 classid)
{
	return 1;
}

static void strict_walk(struct Qdisc *sch, struct qdisc_walker *walker)
{
}

static const struct Qdisc_class_ops strict_class_ops = {
	.graft		= strict_graft,
	.qlen_notify	= strict_deactivate,
	.leaf		= strict_leaf,
	.find		= strict_find,
	.walk		= strict_walk,
};

static struct Qdisc_ops strict_ops = {
	.id		= "strict",
	.cl_ops		= &strict_class_ops,
	.priv_size	= sizeof(struct strict),
	.enqueue	= strict_enqueue,
	.dequeue	= strict_dequeue,
	.peek		= strict_peek,
	.init		= strict_init,
	.reset		= strict_reset,
	.destroy	= strict_destroy,
	.owner		= THIS_MODULE,
};

/* The classifier "verdict" answers with its own priority as the action. It
 * keeps a reference to the packet, and so sees whether the qdisc has freed it.
 */
static int verdict_of(const struct tcf_proto *tp)
{
	return tp->prio >> 16;
}

static int verdict_classify(struct sk_buff *skb, const struct tcf_proto *tp,
			    struct tcf_result *res)
{
	/* One packet to a filter: a second could come before the first is freed. */
	if (tp->data)
		return TC_ACT_UNSPEC;
	((struct tcf_proto *)tp)->data = skb_get(skb);
	return verdict_of(tp);
}

static int verdict_init(struct tcf_proto *tp)
{
	return 0;
}

static void *verdict_get(struct tcf_proto *tp, u32 handle)
{
	return NULL;
}

static int verdict_change(struct net *net, struct sk_buff *request,
			  struct tcf_proto *tp, unsigned long base, u32 handle,
			  struct nlattr **attributes, void **filter, u32 flags,
			  struct netlink_ext_ack *extack)
{
	return 0;
}

static void verdict_destroy(struct tcf_proto *tp, bool rtnl_held,
			    struct netlink_ext_ack *extack)
{
	bool consumed = verdict_of(tp) == TC_ACT_CONSUMED;
	struct sk_buff *skb = tp->data;

	if (WARN_ON(!skb || refcount_read(&skb->users) != 1 + consumed))
		return;
	if (consumed)
		consume_skb(skb);
	consume_skb(skb);
}

static struct tcf_proto_ops verdict_ops = {
	.kind		= "verdict",
	.classify	= verdict_classify,
	.init		= verdict_init,
	.get		= verdict_get,
	.change		= verdict_change,
	.destroy	= verdict_destroy,
	.owner		= THIS_MODULE,
};

/* Writing a device's name to the parameter "fail_default" creates the kind of
 * its root as a default qdisc, with an init that fails. That takes a shortage
 * of memory otherwise, for a default qdisc is given no options to refuse.
 */
static const struct Qdisc_ops *sound_ops;

static int failing_init(struct Qdisc *sch, struct nlattr *none,
			struct netlink_ext_ack *extack)
{
	struct nlattr unknown[] = {
		{ 2 * NLA_HDRLEN, NLA_F_NESTED | TCA_OPTIONS },
		{ NLA_HDRLEN, 999 },
	};

	return sound_ops->init(sch, unknown, extack);
}

static int fail_default(const char *name, const struct kernel_param *parameter)
{
	static struct Qdisc_ops ops;
	struct net_device *dev;

	rtnl_lock();
	dev = __dev_get_by_name(current->nsproxy->net_ns, name);
	if (dev) {
		sound_ops = rtnl_dereference(dev->qdisc)->ops;
		ops = *sound_ops;
		ops.init = failing_init;
		WARN_ON(qdisc_create_dflt(netdev_get_tx_queue(dev, 0), &ops, TC_H_ROOT, NULL));
	}
	rtnl_unlock();
	return dev ? 0 : -ENODEV;
}

module_param_call(fail_default, fail_default, NULL, NULL, 0200);

static int __init harsh_init(void)
{
	return rtnl_link_register(&valve_ops) ?: register_qdisc(&strict_ops) ?:
	       register_tcf_proto_ops(&verdict_ops);
}

module_init(harsh_init);
MODULE_DESCRIPTION("Surroundings for the tests of jqdisc's qdiscs");
MODULE_LICENSE("Dual BSD/GPL");
