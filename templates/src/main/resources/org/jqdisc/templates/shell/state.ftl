<#if !classes>
#define AQM_ECN_UNREAD	0xff

</#if>
/* A packet that a parent has peeked at, or that a busy driver has handed back,
 * may wait in sch->gso_skb. The qdisc's qlen and backlog count it, but these
 * queues and the core do not.
 */
struct aqm_fifo {
	struct qdisc_skb_head	list;
	u32			bytes;
<#if timestamps>
	u64			head_arrived_at;
</#if>
};

${data} {
	struct aqm_fifo		queues[${twoQueues?then("AQM_QUEUES", "1")}];
<#if memory>
	u64			memory;
</#if>
	u64			generator;
	${c.pad("struct " + kind + "_core", 24)}core;
	${c.pad("struct " + kind + "_options", 24)}options;
<#if classes>
	struct tcf_proto __rcu	*filters;
	struct tcf_block	*block;
</#if>
<#if timer>
	struct Qdisc		*sch;
	struct hrtimer		timer;
	spinlock_t		tick_lock; /* keeps a reset and a tick apart */
</#if>
	bool			configured;
};
<#if controlBlock>

struct aqm_skb_cb {
<#if timestamps>
	u64	arrived_at;
	u32	note;
</#if>
<#if memory>
	u32	footprint;	/* truesize, which may change in the queue */
</#if>
<#if classes>
	u8	class;
</#if>
	u8	ecn;
} __packed __aligned(4);

static struct aqm_skb_cb *aqm_skb_cb(const struct sk_buff *skb)
{
	qdisc_cb_private_validate(skb, sizeof(struct aqm_skb_cb));
	return (struct aqm_skb_cb *)qdisc_skb_cb(skb)->data;
}
</#if>
