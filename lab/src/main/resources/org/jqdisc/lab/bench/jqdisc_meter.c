// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/*
 * Counts the instructions that a qdisc spends on packets.
 *
 * Writing "QUEUE ECN WARMUP PACKETS" to the parameter "run" feeds the root
 * qdisc of lo, which must be down so that nothing else does. Reading it gives
 * the tally. In virtual time the cycle counter counts instructions.
 */

#include <linux/delay.h>
#include <linux/etherdevice.h>
#include <linux/ip.h>
#include <linux/module.h>
#include <linux/rtnetlink.h>
#include <linux/timex.h>
#include <net/inet_ecn.h>
#include <net/ip.h>
#include <net/sch_generic.h>

#define METER_GAP_US	1000

/**
 * struct meter_tally - what happened to the packets after the warm-up
 * @cycles:	spent in the qdisc
 * @delivered:	packets that it gave back
 * @marked:	those of them that carried CE
 * @queued:	the packets that each arrival found, summed
 */
struct meter_tally {
	u64 cycles;
	u64 delivered;
	u64 marked;
	u64 queued;
};

static struct meter_tally tally;

/* The cycles that @work takes, with no interrupt among them. */
#define meter_cycles(work) ({			\
	unsigned long flags;			\
	cycles_t start, end;			\
						\
	local_irq_save(flags);			\
	start = get_cycles();			\
	barrier();				\
	work;					\
	barrier();				\
	end = get_cycles();			\
	local_irq_restore(flags);		\
	end - start;				\
})

static struct sk_buff *meter_packet(struct net_device *dev, u8 ecn)
{
	struct sk_buff *skb = alloc_skb(ETH_FRAME_LEN, GFP_KERNEL);
	struct iphdr *ip;

	if (!skb)
		return NULL;

	skb_put_zero(skb, ETH_FRAME_LEN);
	skb_reset_mac_header(skb);
	skb_set_network_header(skb, ETH_HLEN);
	skb_set_transport_header(skb, ETH_HLEN + sizeof(*ip));
	skb->dev = dev;
	skb->protocol = htons(ETH_P_IP);
	eth_hdr(skb)->h_proto = skb->protocol;
	qdisc_skb_cb(skb)->pkt_len = skb->len;

	ip = ip_hdr(skb);
	ip->version = IPVERSION;
	ip->ihl = sizeof(*ip) / 4;
	ip->tos = ecn;
	ip->tot_len = htons(ETH_DATA_LEN);
	ip->protocol = IPPROTO_UDP;
	ip_send_check(ip);
	return skb;
}

/* One arrival, and a departure if the queue is then longer than @standing. */
static void meter_step(struct Qdisc *q, struct sk_buff *skb, u32 standing)
{
	struct sk_buff *dropped = NULL, *out = NULL, *stray = NULL;

	spin_lock_bh(qdisc_lock(q));
	tally.queued += qdisc_qlen_sum(q);
	tally.cycles += meter_cycles(q->enqueue(skb, q, &dropped));
	if (qdisc_qlen_sum(q) > standing)
		tally.cycles += meter_cycles(out = q->dequeue(q));
	/* A link that has room asks again, until it is told that there is no more. */
	if (!qdisc_qlen_sum(q))
		tally.cycles += meter_cycles(stray = q->dequeue(q));
	spin_unlock_bh(qdisc_lock(q));

	if (out) {
		tally.delivered++;
		tally.marked += INET_ECN_is_ce(ip_hdr(out)->tos);
	}
	consume_skb(out);
	consume_skb(stray);
	kfree_skb_list(dropped);
}

static int meter_feed(struct net_device *dev, u32 standing, u8 ecn, u32 packets)
{
	ktime_t due = ktime_get();

	memset(&tally, 0, sizeof(tally));
	while (packets--) {
		struct sk_buff *skb = meter_packet(dev, ecn);

		if (!skb)
			return -ENOMEM;
		meter_step(rtnl_dereference(dev->qdisc), skb, standing);

		due = ktime_add_us(due, METER_GAP_US);
		do {
			set_current_state(TASK_IDLE);
		} while (schedule_hrtimeout(&due, HRTIMER_MODE_ABS));
	}
	return 0;
}

static int meter_run(const char *text, const struct kernel_param *kp)
{
	struct net_device *dev = init_net.loopback_dev;
	u32 standing, ecn, warmup, packets;
	int err = -EBUSY;

	if (sscanf(text, "%u %u %u %u", &standing, &ecn, &warmup, &packets) != 4)
		return -EINVAL;

	rtnl_lock();
	if (!netif_running(dev) && rtnl_dereference(dev->qdisc)->enqueue)
		err = meter_feed(dev, standing, ecn, warmup) ?:
		      meter_feed(dev, standing, ecn, packets);
	rtnl_unlock();
	return err;
}

/* The last figure is what 1,000 instructions measure, as a check of the clock. */
static int meter_report(char *text, const struct kernel_param *kp)
{
	u64 yardstick = meter_cycles(asm volatile(".rept 1000; nop; .endr")) -
			meter_cycles();

	return sysfs_emit(text, "%llu %llu %llu %llu %llu\n", tally.cycles,
			  tally.delivered, tally.marked, tally.queued, yardstick);
}

static const struct kernel_param_ops meter_ops = {
	.set	= meter_run,
	.get	= meter_report,
};
module_param_cb(run, &meter_ops, NULL, 0600);

MODULE_DESCRIPTION("Counts the instructions that a qdisc spends on packets");
MODULE_LICENSE("Dual BSD/GPL");
