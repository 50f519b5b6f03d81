static __always_inline void aqm_push(struct aqm_event *ev)
{
	${data} *q = aqm_data(ev);
	struct aqm_fifo *fifo = &q->queues[${twoQueues?then("ev->queue", "0")}];
	struct sk_buff *skb = ev->skb;
<#if controlBlock>
	struct aqm_skb_cb *cb = aqm_skb_cb(skb);

<#if timestamps>
	cb->note = ev->note;
</#if>
<#if memory>
	cb->footprint = ev->footprint;
</#if>
<#if classes>
	cb->class = ev->class;
</#if>
	cb->ecn = ev->ecn;
</#if>

<#if timestamps>
	cb->arrived_at = aqm_now(ev);
	if (!fifo->list.head)
		fifo->head_arrived_at = aqm_now(ev);
</#if>
<#if memory>
	q->memory += ev->footprint;
</#if>
	fifo->bytes += qdisc_pkt_len(skb);
	qdisc_qstats_backlog_inc(ev->sch, skb);
	qdisc_qlen_inc(ev->sch);
	__qdisc_enqueue_tail(skb, &fifo->list);
}

/* Queues the event's packet or drops it. */
static __always_inline int aqm_admit(struct aqm_event *ev,
				     struct sk_buff **to_free)
{
	enum aqm_verdict verdict = AQM_OVERFLOW;
	struct sk_buff *skb = ev->skb;
	struct Qdisc *sch = ev->sch;

	if (likely((u64)sch->qstats.backlog + aqm_length(ev) <= AQM_MAX_BACKLOG))
		verdict = ${kind}_core_enqueue(&aqm_data(ev)->core, ev);

<#if signalsAreOverlimits>
	if (unlikely(verdict == AQM_OVERFLOW))
		return qdisc_drop(skb, sch, to_free);
<#else>
	if (unlikely(verdict == AQM_OVERFLOW)) {
		qdisc_qstats_overlimit(sch);
		return qdisc_drop(skb, sch, to_free);
	}
</#if>

	if (verdict != AQM_PASS) {
<#if signalsAreOverlimits>
		qdisc_qstats_overlimit(sch);
</#if>
		if (verdict == AQM_DROP || !aqm_set_ce(skb)) {
			qdisc_drop(skb, sch, to_free);
			return ${silentDrops?then("NET_XMIT_SUCCESS | __NET_XMIT_BYPASS", "NET_XMIT_CN")};
		}
<#if controlBlock>
		ev->ecn = AQM_CE;
</#if>
	}

	aqm_push(ev);
	return NET_XMIT_SUCCESS;
}
<#if splitGso>

/* The parents are about to count the aggregate as one packet of its own
 * length, so they are told how the admitted segments differ from that.
 */
static noinline int aqm_admit_segments(struct aqm_event whole,
				       struct sk_buff **to_free)
{
	netdev_features_t features = netif_skb_features(whole.skb);
	int packets = 1, bytes = qdisc_pkt_len(whole.skb);
	struct sk_buff *segments, *skb, *next;
	int result = NET_XMIT_DROP;

	segments = skb_gso_segment(whole.skb, features & ~NETIF_F_GSO_MASK);
	if (IS_ERR_OR_NULL(segments))
		return qdisc_drop(whole.skb, whole.sch, to_free);

	/* At once, because a forwarded list's first segment is the aggregate
	 * itself with a second reference, and a shared packet is read-only.
	 */
	consume_skb(whole.skb);

	skb_list_walk_safe(segments, skb, next) {
		struct aqm_event ev = whole;

		skb_mark_not_on_list(skb);
		aqm_count_as_segment(skb);
		ev.skb = skb;
<#if memory>
		ev.footprint = skb->truesize;
</#if>
		result = aqm_admit(&ev, to_free);
		if (result == NET_XMIT_SUCCESS) {
			packets--;
			bytes -= qdisc_pkt_len(skb);
		}
		whole.now = ev.now;
		whole.timed = ev.timed;
	}

	if (packets == 1)
		return result;
	if (packets || bytes)
		qdisc_tree_reduce_backlog(whole.sch, packets, bytes);
	return NET_XMIT_SUCCESS;
}
</#if>
<#if classes>

/* Returns the class that the filters choose. If an action claims the packet,
 * disposes of it and returns the negated result of the enqueue.
 */
static noinline int aqm_filter(struct sk_buff *skb, struct Qdisc *sch,
			       struct tcf_proto *filters,
			       struct sk_buff **to_free)
{
	struct tcf_result res = {};

	switch (tcf_classify(skb, NULL, filters, &res, false)) {
	case TC_ACT_UNSPEC:
		return 0;
	case TC_ACT_STOLEN:
	case TC_ACT_QUEUED:
	case TC_ACT_TRAP:
		__qdisc_drop(skb, to_free);
		fallthrough;
	case TC_ACT_CONSUMED:
		return -(NET_XMIT_SUCCESS | __NET_XMIT_STOLEN);
	case TC_ACT_SHOT:
	case TC_ACT_REDIRECT:
		qdisc_drop(skb, sch, to_free);
		return -(NET_XMIT_SUCCESS | __NET_XMIT_BYPASS);
	}
	return TC_H_MIN(res.classid) < AQM_CLASSES ? TC_H_MIN(res.classid) : 0;
}

static __always_inline bool aqm_priority_is_class(const struct sk_buff *skb,
						  const struct Qdisc *sch)
{
	/* A default qdisc has handle 0, which would match plain priorities. */
	return sch->handle && skb->priority - sch->handle < AQM_CLASSES;
}

static int aqm_classify(struct aqm_event *ev, struct sk_buff **to_free)
{
	${data} *q = aqm_data(ev);
	int class = ${kind}_core_classify(&q->core, ev);
	struct tcf_proto *filters;

	if (class != AQM_UNCLASSIFIED)
		return class;
	if (aqm_priority_is_class(ev->skb, ev->sch))
		return TC_H_MIN(ev->skb->priority);

	filters = rcu_dereference_bh(q->filters);
	if (!filters)
		return 0;

	class = aqm_filter(ev->skb, ev->sch, filters, to_free);
	if (class >= 0) /* an action may have rewritten the header */
		ev->ecn = aqm_read_ecn(ev->skb);
	return class;
}
</#if>

${c.head(classes?then("noinline int", "int"), classes?then("aqm_enqueue_any", kind + "_qdisc_enqueue"), "struct sk_buff *skb", "struct Qdisc *sch", "struct sk_buff **to_free")}
{
	struct aqm_event ev = {
		.sch = sch,
		.skb = skb,
		.ecn = ${classes?then("aqm_read_ecn(skb)", "AQM_ECN_UNREAD")},
<#if memory>
		.footprint = skb->truesize,
</#if>
	};
<#if classes>
	int class = aqm_classify(&ev, to_free);

	if (unlikely(class < 0))
		return -class;
	ev.class = class;
</#if>

<#if splitGso>
	if (skb_is_gso(skb) && ${kind}_core_splits_gso(&aqm_data(&ev)->core))
		return aqm_admit_segments(ev, to_free);
</#if>
	return aqm_admit(&ev, to_free);
}
<#if classes>

/* A shorter way for a lone IP packet whose class the core alone decides. */
${c.head("int", kind + "_qdisc_enqueue", "struct sk_buff *skb", "struct Qdisc *sch", "struct sk_buff **to_free")}
{
	${data} *q = qdisc_priv(sch);
	struct aqm_event ev = { .sch = sch, .skb = skb };
	int ecn = aqm_plain_ecn(skb);
	int class;

	if (unlikely(ecn < 0 ||<#if splitGso> skb_is_gso(skb) ||</#if>
		     rcu_access_pointer(q->filters) ||
		     aqm_priority_is_class(skb, sch)))
		return aqm_enqueue_any(skb, sch, to_free);

	ev.ecn = ecn;
<#if memory>
	ev.footprint = skb->truesize;
</#if>
	/* Each call becomes a copy of the core for the class that it has. */
	class = ${kind}_core_classify(&q->core, &ev);
	if (class == AQM_UNCLASSIFIED)
		return aqm_admit(&ev, to_free);
	ev.class = class;
	return aqm_admit(&ev, to_free);
}
</#if>
