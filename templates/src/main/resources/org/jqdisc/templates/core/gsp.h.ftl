/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Global Synchronization Protection, after draft-lauten-aqm-gsp-03: while the
 * delay is above a threshold, drop one arrival in each interval, and shorten
 * the interval as time above the threshold adds up. The threshold is fixed, or
 * steered by a policy.
 *
 * Nothing here divides for a packet that is not dropped, marked or spared.
 */
#ifndef GSP_CORE_H
#define GSP_CORE_H

#include "aqm.h"
#include "gsp_options.h"
#include "metric.h"
#include "steer.h"

/* Time above the threshold counts this many times as much as time below. */
#define GSP_ABOVE_WEIGHT	2
/* Without these bits, tau and the cumulated time fit in a u32 together. */
#define GSP_TAU_SHIFT		10
/* thresh_min,up is 0.025 of the initial interval. */
#define GSP_RESTORE_DIVISOR	40

#define GSP_LIMIT_AUTO		0
#define GSP_FIXED_LIMIT		(4U << 20)
#define GSP_LEAST_LIMIT_MTUS	32

/* The cumulated time must not fall while flows recover from an overflow. */
enum gsp_phase {
	GSP_CLEAR,
	GSP_OVERFLOW,	/* until the queue is empty */
	GSP_DRAIN,	/* until it is above the threshold again */
};

enum gsp_mode {
	GSP_MODE_FIXED,
	GSP_MODE_REAL,
	GSP_MODE_VIRTUAL,
};

/**
 * struct gsp_params - the options, in the units of the data path
 * @limit:	the most bytes that the queue holds, unless they are one packet
 * @trim_to:	the backlog that the latest change cuts the queue down to
 * @threshold:	the fixed threshold, or the one that steering starts from
 * @interval:	the longest time between drops
 * @tau:	the cumulated time that halves the interval
 * @max_cumulated: its ceiling
 * @ecn:	mark the packets that can be marked
 * @burst_guard: an arrival at an empty queue starts an interval
 * @steer:	@policy is in force
 * @metric:	how delay is measured
 * @policy:	for steering
 */
struct gsp_params {
	u32			limit;
	u32			trim_to;
	u32			threshold;
	u32			interval;
	u64			tau;
	u64			max_cumulated;
	bool			ecn;
	bool			burst_guard;
	bool			steer;
	struct metric_params	metric;
	struct steer_params	policy;
};

/**
 * struct gsp_vars - the state
 * @delay:	as of the latest departure; 0 while the queue is empty
 * @phase:	an enum gsp_phase
 * @arrived_at:	the time of the latest arrival
 * @cumulated:	the weighted time above the threshold, less the time below
 * @quiet_since: the start of the interval without drops
 * @quiet_cumulated: @cumulated at that time, which gives the interval's length
 * @steering:	holds the threshold, even a fixed one
 * @meter:	for the delay metric
 */
struct gsp_vars {
	u32			delay;
	u8			phase;
	u64			arrived_at;
	u64			cumulated;
	u64			quiet_since;
	u64			quiet_cumulated;
	struct steer_vars	steering;
	struct metric_vars	meter;
};

/**
 * struct gsp_stats - counts of packets, and of steering's moves
 * @marked:	instead of dropped, for either queue
 * @early_drops: for the real queue's delay
 * @virtual_drops: for the virtual queue's length
 * @limit_drops: refused by a full queue
 * @other_drops: dropped because the limit was lowered
 * @steering:	the moves
 */
struct gsp_stats {
	u64			marked;
	u64			early_drops;
	u64			virtual_drops;
	u64			limit_drops;
	u64			other_drops;
	struct steer_stats	steering;
};

struct gsp_core {
	struct gsp_params	params;
	struct gsp_vars		vars;
	struct gsp_stats	stats;
};

/* An interval lasts interval * tau / (tau + cumulated). The burst guard starts
 * one for most packets of an idle link, so the quotient is never worked out.
 */
static u64 gsp_interval_dividend(const struct gsp_params *p)
{
	return mul_u32_u32(p->interval, p->tau >> GSP_TAU_SHIFT);
}

static u32 gsp_interval_divisor(const struct gsp_params *p, u64 cumulated)
{
	return (p->tau + cumulated) >> GSP_TAU_SHIFT;
}

static bool gsp_interval_over(const struct gsp_params *p,
			      const struct gsp_vars *v, u64 now)
{
	u32 waited = min_t(u64, now - v->quiet_since, U32_MAX);

	return mul_u32_u32(waited, gsp_interval_divisor(p, v->quiet_cumulated)) >
	       gsp_interval_dividend(p);
}

static void gsp_start_interval(struct gsp_vars *v, u64 now)
{
	v->quiet_since = now;
	v->quiet_cumulated = v->cumulated;
}

/* Catches up with the time since the latest arrival, all of which counts as
 * the queue is found now. Returns whether that is above the threshold.
 */
static __always_inline bool gsp_observe(const struct gsp_params *p,
					struct gsp_vars *v,
					struct steer_stats *moves, u64 now,
					u32 backlog)
{
	const struct steer_queue *vq = &v->steering.vq;
	u64 gap = now - v->arrived_at;

	v->arrived_at = now;
	if (p->steer)
		steer_observe(&p->policy, &v->steering, moves, gap, v->delay,
			      backlog);

	if (vq->active ? vq->length > vq->threshold :
			 v->delay > v->steering.threshold) {
		v->cumulated = min(v->cumulated + GSP_ABOVE_WEIGHT * gap,
				   p->max_cumulated);
		if (v->phase == GSP_DRAIN)
			v->phase = GSP_CLEAR;
		return true;
	}

	if (v->phase == GSP_CLEAR)
		v->cumulated -= min(gap, v->cumulated);
	if (vq->active ? !vq->length : !backlog) {
		if (v->phase == GSP_OVERFLOW)
			v->phase = GSP_DRAIN;
		if (p->burst_guard)
			gsp_start_interval(v, now);
		steer_idle(&v->steering);
	}
	return false;
}

static enum aqm_verdict gsp_signal(struct gsp_core *c, struct aqm_event *ev)
{
	bool by_virtual = c->vars.steering.vq.active;

	if (c->params.steer &&
	    !steer_allows_drop(&c->params.policy, &c->vars.steering,
			       &c->stats.steering, aqm_now(ev),
			       aqm_bytes(ev, 0)))
		return AQM_PASS;

	gsp_start_interval(&c->vars, aqm_now(ev));
	if (c->params.ecn && aqm_ecn(ev) != AQM_NOT_ECT) {
		c->stats.marked++;
		return AQM_MARK;
	}
	if (by_virtual)
		c->stats.virtual_drops++;
	else
		c->stats.early_drops++;
	return AQM_DROP;
}

static enum aqm_verdict gsp_core_enqueue(struct gsp_core *c,
					 struct aqm_event *ev)
{
	const struct gsp_params *p = &c->params;
	enum aqm_verdict verdict = AQM_PASS;
	u32 backlog = aqm_bytes(ev, 0);
	struct gsp_vars *v = &c->vars;
	u64 now = aqm_now(ev);
	bool above;

	above = gsp_observe(p, v, &c->stats.steering, now, backlog);
	if (unlikely(backlog && backlog + aqm_length(ev) > p->limit)) {
		v->phase = GSP_OVERFLOW;
		c->stats.limit_drops++;
		return AQM_OVERFLOW;
	}

	if (above && gsp_interval_over(p, v, now)) {
		verdict = gsp_signal(c, ev);
		if (verdict == AQM_DROP)
			return verdict;
	}

	if (p->steer)
		steer_admit(&p->policy, &v->steering, aqm_length(ev));
	aqm_place(ev, 0, backlog);
	return verdict;
}

/* A delay that outlived its queue would count idle time as time above the
 * threshold, and have the next arrival dropped. Not measuring it also spares
 * an idle link a reading of the clock.
 */
static enum aqm_verdict gsp_core_dequeue(struct gsp_core *c,
					 struct aqm_event *ev)
{
	struct gsp_vars *v = &c->vars;
	bool last = !aqm_bytes(ev, 0);
	u64 delay = 0;

	if (!last || c->params.metric.kind != METRIC_SOJOURN)
		delay = metric_depart(&c->params.metric, &v->meter, ev,
				      aqm_note(ev));
	v->delay = min_t(u64, delay, U32_MAX);
	return AQM_PASS;
}

static void gsp_start_steering(struct gsp_core *c, u64 now)
{
	const struct gsp_params *p = &c->params;
	u32 threshold = p->threshold;

	if (p->steer)
		threshold = clamp(threshold, p->policy.lowest, p->policy.highest);
	steer_start(&c->vars.steering, threshold, now);
}

static void gsp_core_reset(struct gsp_core *c, struct aqm_event *ev)
{
	memset(&c->vars, 0, sizeof(c->vars));
	c->vars.arrived_at = aqm_now(ev);
	c->vars.quiet_since = aqm_now(ev) - c->params.interval;
	gsp_start_steering(c, aqm_now(ev));
}

static const char *gsp_core_check(struct gsp_options *opt,
				  struct aqm_event *ev)
{
	if (!opt->steer) {
		if (opt->given.rate || opt->given.min_util ||
		    opt->given.max_util || opt->given.max_delay)
			return "rate, min_util, max_util and max_delay need steer";
		return NULL;
	}
	if (opt->given.steer && !opt->given.rate)
		return "steer needs rate, the link's rate";
	if (opt->min_util > opt->max_util)
		return "min_util must not be above max_util";
	if (opt->max_delay < opt->min_threshold)
		return "max_delay must not be below min_threshold";
	return NULL;
}

/* Under a policy there is room for the delay bound, and for the interval that
 * a burst may last before the first drop.
 */
static u32 gsp_limit(const struct gsp_options *opt, u32 mtu)
{
	u64 bytes;

	if (opt->limit != GSP_LIMIT_AUTO)
		return min(opt->limit, AQM_MAX_BACKLOG);
	if (!opt->steer)
		return GSP_FIXED_LIMIT;

	bytes = div_u64(opt->rate * (opt->max_delay + opt->interval),
			USEC_PER_SEC);
	return clamp_t(u64, bytes, GSP_LEAST_LIMIT_MTUS * mtu, AQM_MAX_BACKLOG);
}

/* From the wire's share of U32_MAX, and back. */
static u32 gsp_share(u32 wire)
{
	return ((u64)wire + 2) >> (32 - SMOOTH_BITS);
}

static u32 gsp_wire_share(u64 share)
{
	return min_t(u64, share << (32 - SMOOTH_BITS), U32_MAX);
}

/* A threshold that the buffer cannot reach would never be lowered again, and
 * one of less than a few packets says nothing of a slow link's queue.
 */
static void gsp_configure_policy(struct steer_params *p,
				 const struct gsp_options *opt, u32 limit,
				 u32 mtu)
{
	u64 most = smooth_scale(limit - limit / 4, NSEC_PER_SEC, opt->rate);
	u64 least = smooth_scale(opt->min_packets * mtu, NSEC_PER_SEC,
				 opt->rate);

	p->highest = min_t(u64, opt->max_delay * NSEC_PER_USEC, most);
	least = max_t(u64, least, opt->min_threshold * NSEC_PER_USEC);
	p->lowest = min_t(u64, least, p->highest);
	p->handover = clamp_t(u32, opt->virtual_threshold * NSEC_PER_USEC,
			      p->lowest, p->highest);
	p->restored = opt->interval * (NSEC_PER_USEC / GSP_RESTORE_DIVISOR);
	p->step = opt->step * NSEC_PER_USEC;
	p->rate = opt->rate;
	p->min_util = gsp_share(opt->min_util);
	p->max_util = gsp_share(opt->max_util);
	p->margin = opt->margin;
	p->gain = opt->gain;
	p->min_dips = opt->min_dips;
	p->dip_memory = (u64)opt->dip_memory * NSEC_PER_USEC;
	p->rate_memory = (u64)opt->rate_memory * NSEC_PER_USEC;
	p->capacity = steer_nanobytes(limit);
}

static void gsp_core_configure(struct gsp_core *c,
			       const struct gsp_options *opt,
			       struct aqm_event *ev)
{
	u32 threshold = opt->threshold * NSEC_PER_USEC;
	u32 limit = gsp_limit(opt, aqm_mtu(ev));
	struct gsp_params *p = &c->params;
	bool carry_on, cut;

	carry_on = p->steer && opt->steer && threshold == p->threshold;
	/* A limit that shrinks with the policy must not cost packets. */
	cut = opt->limit != GSP_LIMIT_AUTO && opt->given.limit;
	if (metric_configure(&p->metric, opt->metric, opt->metric_gain))
		metric_reset(&c->vars.meter);

	p->limit = limit;
	p->trim_to = cut ? limit : AQM_MAX_BACKLOG;
	p->threshold = threshold;
	p->interval = opt->interval * NSEC_PER_USEC;
	p->tau = (u64)opt->tau * NSEC_PER_USEC;
	p->max_cumulated = (u64)opt->max_cumulated * NSEC_PER_USEC;
	p->ecn = opt->ecn;
	p->burst_guard = opt->burst_guard;
	p->steer = opt->steer;
	if (p->steer)
		gsp_configure_policy(&p->policy, opt, limit, aqm_mtu(ev));

	c->vars.cumulated = min(c->vars.cumulated, p->max_cumulated);
	if (carry_on)
		steer_conform(&p->policy, &c->vars.steering, &c->stats.steering);
	else
		gsp_start_steering(c, aqm_now(ev));
}

/* An empty queue admits any packet, so the last one may always stay. */
static int gsp_core_trim(struct gsp_core *c, struct aqm_event *ev)
{
	if (aqm_packets(ev, 0) == 1 || aqm_bytes(ev, 0) <= c->params.trim_to)
		return AQM_NO_QUEUE;

	metric_reset(&c->vars.meter);
	c->stats.other_drops++;
	return 0;
}

static void gsp_core_read_back(const struct gsp_core *c,
			       struct gsp_options *opt)
{
	opt->has.rate = opt->steer;
	opt->has.min_util = opt->steer;
	opt->has.max_util = opt->steer;
	opt->has.max_delay = opt->steer;
}

/* The loop measures at drops. Without recent ones, show what it would find. */
static void gsp_report_steering(const struct gsp_params *p,
				struct steer_vars *v, u64 now,
				struct tc_gsp_xstats *st)
{
	if (!v->measured || now - v->dropped_at > p->interval)
		steer_end_period(&p->policy, v, now);

	st->mode = v->vq.active ? GSP_MODE_VIRTUAL : GSP_MODE_REAL;
	st->short_util = gsp_wire_share(v->short_util);
	st->long_util = gsp_wire_share(v->long_util);
	st->virtual_rate = v->vq.rate;
	st->virtual_length = div_u64(v->vq.length, NSEC_PER_SEC);
}

static void gsp_core_report(const struct gsp_core *c, struct aqm_event *ev,
			    struct tc_gsp_xstats *st)
{
	const struct gsp_params *p = &c->params;
	struct steer_stats moves = c->stats.steering;
	struct gsp_vars v = c->vars;
	u32 interval;

	/* Show what an arrival would find. */
	gsp_observe(p, &v, &moves, aqm_now(ev), aqm_bytes(ev, 0));
	interval = div_u64(gsp_interval_dividend(p),
			   gsp_interval_divisor(p, v.cumulated));
	if (p->steer)
		gsp_report_steering(p, &v.steering, aqm_now(ev), st);

	st->current_threshold = v.steering.threshold / NSEC_PER_USEC;
	st->current_interval = interval / NSEC_PER_USEC;
	st->current_limit = p->limit;
	st->delay = v.delay / NSEC_PER_USEC;
	st->marked = c->stats.marked;
	st->early_drops = c->stats.early_drops;
	st->virtual_drops = c->stats.virtual_drops;
	st->limit_drops = c->stats.limit_drops;
	st->other_drops = c->stats.other_drops;
	st->raises = c->stats.steering.raises;
	st->lowerings = c->stats.steering.lowerings;
	st->rate_raises = c->stats.steering.rate_raises;
	st->rate_lowerings = c->stats.steering.rate_lowerings;
	st->switches = c->stats.steering.switches;
}

#endif /* GSP_CORE_H */
