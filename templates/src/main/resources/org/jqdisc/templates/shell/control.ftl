/* Merges a request into a copy of the options, so a refusal changes nothing. */
${c.head("int", "aqm_merge", "struct Qdisc *sch", "struct nlattr *nest", "struct " + kind + "_options *opt", "struct netlink_ext_ack *extack")}
{
	struct aqm_event ev = { .sch = sch };
	const char *broken_rule;

	memset(&opt->given, 0, sizeof(opt->given));
	if (nest && nla_len(nest)) {
		int err = ${kind}_parse_options(nest, opt, extack);

		if (err)
			return err;
	}

	broken_rule = ${kind}_core_check(opt, &ev);
	if (!broken_rule)
		return 0;
	if (extack)
		extack->_msg = broken_rule;
	return -EINVAL;
}

static void aqm_trim(struct aqm_event *ev)
{
	unsigned int packets = 0, bytes = 0;

	while (!aqm_is_empty(ev)) {
		int queue = ${kind}_core_trim(&aqm_data(ev)->core, ev);
		struct sk_buff *skb;

		if (queue == AQM_NO_QUEUE)
			break;
		skb = aqm_pop(ev, queue);
		packets++;
		bytes += qdisc_pkt_len(skb);
		rtnl_qdisc_drop(skb, ev->sch);
	}
	if (packets)
		qdisc_tree_reduce_backlog(ev->sch, packets, bytes);
}

${c.head("int", kind + "_qdisc_change", "struct Qdisc *sch", "struct nlattr *nest", "struct netlink_ext_ack *extack")}
{
	${data} *q = qdisc_priv(sch);
	struct ${kind}_options opt = q->options;
	struct aqm_event ev = { .sch = sch };
	int err;

	err = aqm_merge(sch, nest, &opt, extack);
	if (err)
		return err;

	sch_tree_lock(sch);
	q->options = opt;
	${kind}_core_configure(&q->core, &opt, &ev);
	aqm_trim(&ev);
	sch_tree_unlock(sch);
	return 0;
}
<#if timer>

/* Runs the core's periodic update, and returns when the next is due. */
static ktime_t aqm_tick(struct aqm_event *ev)
{
	u64 delay = ${kind}_core_tick(&aqm_data(ev)->core, ev);

	return aqm_now(ev) + clamp_t(u64, delay, AQM_MIN_TICK, KTIME_MAX / 2);
}

static enum hrtimer_restart ${kind}_qdisc_timer(struct hrtimer *timer)
{
	${data} *q = container_of(timer, typeof(*q), timer);
	struct aqm_event ev = { .sch = q->sch };
	struct Qdisc *root;

	rcu_read_lock();
	root = qdisc_root_sleeping(q->sch);
	spin_lock(qdisc_lock(root));
	spin_lock(&q->tick_lock);
	hrtimer_set_expires(timer, aqm_tick(&ev));
	spin_unlock(&q->tick_lock);
	spin_unlock(qdisc_lock(root));
	rcu_read_unlock();
	return HRTIMER_RESTART;
}
</#if>

${c.head("int", kind + "_qdisc_init", "struct Qdisc *sch", "struct nlattr *nest", "struct netlink_ext_ack *extack")}
{
	${data} *q = qdisc_priv(sch);
	struct aqm_event ev = { .sch = sch };
	int err;

<#if timer>
	/* First, because a failed init is followed by destroy. */
	hrtimer_setup(&q->timer, ${kind}_qdisc_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_SOFT);
	spin_lock_init(&q->tick_lock);
	q->sch = sch;

</#if>
	q->options = ${kind}_default_options;
	err = aqm_merge(sch, nest, &q->options, extack);
	if (err)
		return err;
<#if classes>

	err = tcf_block_get(&q->block, &q->filters, sch, extack);
	if (err)
		return err;
</#if>

	q->generator = get_random_u64();
	${kind}_core_configure(&q->core, &q->options, &ev);
	${kind}_core_reset(&q->core, &ev);
	q->configured = true;
<#if timer>
	hrtimer_start(&q->timer, aqm_tick(&ev), HRTIMER_MODE_ABS_SOFT);
</#if>
	return 0;
}

static void ${kind}_qdisc_reset(struct Qdisc *sch)
{
	${data} *q = qdisc_priv(sch);
	struct aqm_event ev = { .sch = sch };

	/* A default qdisc is reset even if its init has failed. */
	if (!q->configured)
		return;

<#if timer>
	/* The reset before a destroy holds no lock, and the timer still runs. */
	spin_lock_bh(&q->tick_lock);
</#if>
	__qdisc_reset_queue(&q->queues[0].list);
<#if twoQueues>
	__qdisc_reset_queue(&q->queues[1].list);
</#if>
	memset(q->queues, 0, sizeof(q->queues));
<#if memory>
	q->memory = 0;
</#if>
	${kind}_core_reset(&q->core, &ev);
<#if timer>
	spin_unlock_bh(&q->tick_lock);
</#if>
}
<#if timer || classes>

static void ${kind}_qdisc_destroy(struct Qdisc *sch)
{
	${data} *q = qdisc_priv(sch);

<#if timer>
	hrtimer_cancel(&q->timer);
</#if>
<#if classes>
	tcf_block_put(q->block);
</#if>
}
</#if>

static int ${kind}_qdisc_dump(struct Qdisc *sch, struct sk_buff *skb)
{
	${data} *q = qdisc_priv(sch);
	struct ${kind}_options opt;
	struct nlattr *nest;

	sch_tree_lock(sch);
	opt = q->options;
<#if readBack>
	${kind}_core_read_back(&q->core, &opt);
</#if>
	sch_tree_unlock(sch);

	/* tc does not find a nest that is flagged as one. */
	nest = nla_nest_start_noflag(skb, TCA_OPTIONS);
	if (!nest || ${kind}_put_options(skb, &opt)) {
		nla_nest_cancel(skb, nest);
		return -EMSGSIZE;
	}
	return nla_nest_end(skb, nest);
}

static int ${kind}_qdisc_dump_stats(struct Qdisc *sch, struct gnet_dump *d)
{
	${data} *q = qdisc_priv(sch);
	struct aqm_event ev = { .sch = sch };
	struct tc_${kind}_xstats st;

	memset(&st, 0, sizeof(st));
	sch_tree_lock(sch);
	${kind}_core_report(&q->core, &ev, &st);
	sch_tree_unlock(sch);
	return gnet_stats_copy_app(d, &st, sizeof(st));
}
