/* Makes the head of a queue, which must hold one, the event's packet. */
static __always_inline struct sk_buff *aqm_pop(struct aqm_event *ev, int queue)
{
	${data} *q = aqm_data(ev);
	struct aqm_fifo *fifo = &q->queues[queue];
	struct sk_buff *skb = __qdisc_dequeue_head(&fifo->list);
<#if timestamps>
	struct sk_buff *next = fifo->list.head;
</#if>

	ev->skb = skb;
	ev->queue = queue;
<#if memory>
	ev->footprint = aqm_skb_cb(skb)->footprint;
</#if>
<#if classes>
	ev->class = aqm_skb_cb(skb)->class;
</#if>
	ev->ecn = ${controlBlock?then("aqm_skb_cb(skb)->ecn", "AQM_ECN_UNREAD")};

<#if timestamps>
	fifo->head_arrived_at = next ? aqm_skb_cb(next)->arrived_at : 0;
</#if>
<#if memory>
	q->memory -= ev->footprint;
</#if>
	fifo->bytes -= qdisc_pkt_len(skb);
	qdisc_qstats_backlog_dec(ev->sch, skb);
	qdisc_qlen_dec(ev->sch);
	return skb;
}
<#if dequeueVerdicts>

/* Carries out a verdict on a departing packet; returns whether it survives.
 *
 * A parent deactivates a child that reports a drop while it is empty, even in
 * the middle of a peek. So each drop is reported at once, and the last packet
 * is never dropped.
 */
static noinline bool aqm_signal(struct Qdisc *sch, struct sk_buff *skb,
				enum aqm_verdict verdict, bool last)
{
<#if signalsAreOverlimits>
	qdisc_qstats_overlimit(sch);
</#if>
	if ((verdict == AQM_MARK && aqm_set_ce(skb)) || last)
		return true;

	qdisc_tree_reduce_backlog(sch, 1, qdisc_pkt_len(skb));
	qdisc_qstats_drop(sch);
	kfree_skb(skb);
	return false;
}
</#if>

<#if twoQueues>
/* Each queue gets its own copy of the core, with the other's branches gone. */
static __always_inline enum aqm_verdict aqm_depart(struct aqm_event *ev)
{
	${data} *q = aqm_data(ev);

	if (${kind}_core_select(&q->core, ev) == 0) {
		aqm_pop(ev, 0);
		return ${kind}_core_dequeue(&q->core, ev);
	}
	aqm_pop(ev, 1);
	return ${kind}_core_dequeue(&q->core, ev);
}
<#else>
static __always_inline enum aqm_verdict aqm_depart(struct aqm_event *ev)
{
	aqm_pop(ev, 0);
	return ${kind}_core_dequeue(&aqm_data(ev)->core, ev);
}
</#if>

static __always_inline struct sk_buff *aqm_nothing_queued(struct aqm_event *ev)
{
<#if emptyPolls>
	${kind}_core_empty(&aqm_data(ev)->core, ev);
</#if>
	return NULL;
}

/* Apart from its caller, so that a poll of empty queues saves no registers. */
static noinline struct sk_buff *aqm_next_packet(struct Qdisc *sch)
{
	struct aqm_event ev = { .sch = sch };
<#if dequeueVerdicts>
	enum aqm_verdict verdict;
</#if>

<#if peekHolds>
	/* Some parents peek and then dequeue as if they had not. */
	if (unlikely(!skb_queue_empty(&sch->gso_skb)))
		return qdisc_dequeue_peeked(sch);
</#if>
	if (unlikely(aqm_is_empty(&ev)))
		return aqm_nothing_queued(&ev);

<#if dequeueVerdicts>
	do {
		ev.timed = false;
		verdict = aqm_depart(&ev);
	} while (unlikely(verdict != AQM_PASS) &&
		 !aqm_signal(sch, ev.skb, verdict, aqm_is_empty(&ev)));

<#else>
	aqm_depart(&ev);
</#if>
	qdisc_bstats_update(sch, ev.skb);
	return ev.skb;
}

static struct sk_buff *${kind}_qdisc_dequeue(struct Qdisc *sch)
{
	struct aqm_event ev = { .sch = sch };

	return sch->q.qlen ? aqm_next_packet(sch) : aqm_nothing_queued(&ev);
}
<#if !peekHolds>

static struct sk_buff *${kind}_qdisc_peek(struct Qdisc *sch)
{
	${data} *q = qdisc_priv(sch);
	struct aqm_event ev = { .sch = sch };

	return q->queues[0].list.head ?: aqm_nothing_queued(&ev);
}
</#if>
