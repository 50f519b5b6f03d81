/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* BLUE: one probability, which rises while the queue is long or overflows and
 * falls while the link is idle, by at most one step in each freeze time.
 *
 * Probabilities are fractions of 2^31, so the sum of two fits in a u32.
 */
#ifndef BLUE_CORE_H
#define BLUE_CORE_H

#include "aqm.h"
#include "blue_options.h"

#define BLUE_FRACTION_BITS	31
/* The limit of a qdisc that was created with none, in full-sized packets. */
#define BLUE_DEFAULT_PACKETS	1000
#define BLUE_THRESHOLD_HALF	0
#define BLUE_THRESHOLD_OFF	U32_MAX
/* With fair_drop, packets that cannot be marked are dropped with probability
 * p / (1 + BLUE_FAIR_DROP_DAMPING * p).
 */
#define BLUE_FAIR_DROP_DAMPING	6

/**
 * struct blue_params - the options, in the units of the data path
 * @limit:	arrivals are refused while the backlog is above this
 * @threshold:	a backlog above this raises the probability; at most @limit
 * @trim_to:	the backlog that the latest change cuts the queue down to
 * @init:	the probability at the start
 * @inc:	its step up
 * @dec:	its step down
 * @max:	its ceiling
 * @freeze:	the time that must pass between steps
 * @ecn:	mark the packets that can be marked
 * @split_update: steps up and steps down have a freeze time each
 * @idle_decay:	step down for every freeze time that the link was idle
 * @fair_drop:	with @ecn, drop less often than mark
 */
struct blue_params {
	u32	limit;
	u32	threshold;
	u32	trim_to;
	u32	init;
	u32	inc;
	u32	dec;
	u32	max;
	u64	freeze;
	bool	ecn;
	bool	split_update;
	bool	idle_decay;
	bool	fair_drop;
};

/**
 * struct blue_vars - the state
 * @pmark:	the probability of a mark or an early drop
 * @last_inc:	the start of the freeze time for steps up
 * @last_dec:	the start of the freeze time for steps down
 */
struct blue_vars {
	u32	pmark;
	u64	last_inc;
	u64	last_dec;
};

/**
 * struct blue_stats - counts of packets
 * @marked:	marked by chance
 * @early_drops: dropped by chance
 * @limit_drops: refused by a full queue
 * @other_drops: dropped because the limit was lowered
 */
struct blue_stats {
	u64	marked;
	u64	early_drops;
	u64	limit_drops;
	u64	other_drops;
};

struct blue_core {
	struct blue_params	params;
	struct blue_vars	vars;
	struct blue_stats	stats;
};

static void blue_raise(const struct blue_params *p, struct blue_vars *v,
		       u64 now)
{
	if (now - v->last_inc <= p->freeze)
		return;

	v->pmark = min(v->pmark + p->inc, p->max);
	v->last_inc = now;
	if (!p->split_update)
		v->last_dec = now;
}

/* To catch up is to take a step for each freeze time that has ended. Only an
 * idle spell of more than two of them pays for a division.
 */
static void blue_lower(const struct blue_params *p, struct blue_vars *v,
		       u64 now, bool catch_up)
{
	u64 waited = now - v->last_dec;
	u64 fall = p->dec;

	if (waited <= p->freeze)
		return;

	if (catch_up) {
		u64 period = max_t(u64, p->freeze, 1);
		u64 steps = 1;

		if (waited > 2 * period)
			steps = div64_u64(waited - 1, period);
		fall *= min_t(u64, steps, v->pmark);
		v->last_dec += steps * period;
	} else {
		v->last_dec = now;
	}

	v->pmark -= min_t(u64, fall, v->pmark);
	if (!p->split_update)
		v->last_inc = max(v->last_inc, v->last_dec);
}

/* draw < p / (1 + k * p), multiplied out. */
static bool blue_fair_drop(u32 draw, u32 pmark)
{
	u64 product = ((u64)draw * pmark) >> BLUE_FRACTION_BITS;

	return draw + BLUE_FAIR_DROP_DAMPING * product < pmark;
}

static enum aqm_verdict blue_signal(struct blue_core *c, struct aqm_event *ev)
{
	u32 draw = aqm_random(ev) >> (32 - BLUE_FRACTION_BITS);

	if (draw >= c->vars.pmark)
		return AQM_PASS;

	if (c->params.ecn) {
		if (aqm_ecn(ev) != AQM_NOT_ECT) {
			c->stats.marked++;
			return AQM_MARK;
		}
		if (c->params.fair_drop && !blue_fair_drop(draw, c->vars.pmark))
			return AQM_PASS;
	}
	c->stats.early_drops++;
	return AQM_DROP;
}

/* The link counts as idle when its last packet departs, because htb and drr
 * never poll an empty child. It does so too when an arrival finds no queue:
 * at a probability of 1 there may be no departures.
 */
static enum aqm_verdict blue_core_enqueue(struct blue_core *c,
					  struct aqm_event *ev)
{
	u32 backlog = aqm_bytes(ev, 0);

	if (backlog > c->params.threshold) {
		blue_raise(&c->params, &c->vars, aqm_now(ev));
		if (backlog > c->params.limit) {
			c->stats.limit_drops++;
			return AQM_OVERFLOW;
		}
	} else if (c->vars.pmark && !backlog) {
		blue_lower(&c->params, &c->vars, aqm_now(ev),
			   c->params.idle_decay);
	}

	return c->vars.pmark ? blue_signal(c, ev) : AQM_PASS;
}

static enum aqm_verdict blue_core_dequeue(struct blue_core *c,
					  struct aqm_event *ev)
{
	if (c->vars.pmark && !aqm_bytes(ev, 0))
		blue_lower(&c->params, &c->vars, aqm_now(ev), false);
	return AQM_PASS;
}

static void blue_core_reset(struct blue_core *c, struct aqm_event *ev)
{
	c->vars.pmark = c->params.init;
	c->vars.last_inc = aqm_now(ev);
	c->vars.last_dec = aqm_now(ev);
}

static const char *blue_core_check(struct blue_options *opt,
				   struct aqm_event *ev)
{
	if (!opt->has.limit) {
		opt->limit = BLUE_DEFAULT_PACKETS * aqm_mtu(ev);
		opt->has.limit = true;
	}
	if (opt->init > opt->max)
		return "init must not be above max";
	if (opt->threshold != BLUE_THRESHOLD_OFF &&
	    opt->threshold >= opt->limit)
		return "threshold must be below limit";
	return NULL;
}

static void blue_core_configure(struct blue_core *c,
				const struct blue_options *opt,
				struct aqm_event *ev)
{
	struct blue_params *p = &c->params;

	/* A full queue is over its limit by a packet, so trim only for a cut. */
	p->trim_to = opt->limit < p->limit ? opt->limit : AQM_MAX_BACKLOG;
	p->limit = opt->limit;
	if (opt->threshold == BLUE_THRESHOLD_HALF)
		p->threshold = opt->limit / 2;
	else
		p->threshold = min(opt->threshold, opt->limit);
	p->freeze = (u64)opt->freeze * NSEC_PER_USEC;
	p->init = opt->init;
	p->inc = opt->inc;
	p->dec = opt->dec;
	p->max = opt->max;
	p->ecn = opt->ecn;
	p->split_update = opt->split_update;
	p->idle_decay = opt->idle_decay;
	p->fair_drop = opt->fair_drop;

	if (opt->given.init)
		blue_core_reset(c, ev);
	c->vars.pmark = min(c->vars.pmark, p->max);
}

/* An empty queue admits any packet, so the last one may always stay. */
static int blue_core_trim(struct blue_core *c, struct aqm_event *ev)
{
	if (aqm_packets(ev, 0) == 1 || aqm_bytes(ev, 0) <= c->params.trim_to)
		return AQM_NO_QUEUE;

	c->stats.other_drops++;
	return 0;
}

static void blue_core_report(const struct blue_core *c, struct aqm_event *ev,
			     struct tc_blue_xstats *st)
{
	struct blue_vars vars = c->vars;

	/* Show the decay that the next arrival will apply. */
	if (c->params.idle_decay && !aqm_bytes(ev, 0))
		blue_lower(&c->params, &vars, aqm_now(ev), true);

	st->pmark = vars.pmark;
	st->marked = c->stats.marked;
	st->early_drops = c->stats.early_drops;
	st->limit_drops = c->stats.limit_drops;
	st->other_drops = c->stats.other_drops;
}

#endif /* BLUE_CORE_H */
