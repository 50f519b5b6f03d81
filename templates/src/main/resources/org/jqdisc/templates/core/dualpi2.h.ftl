/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* DualPI2 with the options, the rounding and the statistics that it has in
 * Linux 6.17 and later.
 */
#ifndef DUALPI2_CORE_H
#define DUALPI2_CORE_H

#include "aqm.h"
#include "dualpi2_options.h"
#include "pi2.h"

/* Linux keeps gains with this many extra bits, and times in a u32. */
#define DUALPI2_GAIN_BITS	6
#define DUALPI2_MAX_USECS	(U32_MAX / NSEC_PER_USEC)
#define DUALPI2_PI_FLOOR	2
/* Nanoseconds in a second, times 256, over 2^DUALPI2_GAIN_BITS. */
#define DUALPI2_GAIN_DIVISOR	4000000000U

struct dualpi2_core {
	struct pi2_params	params;
	struct pi2_vars		vars;
	struct pi2_stats	stats;
};

<#include "pi2_options.ftl">

static inline int dualpi2_core_classify(struct dualpi2_core *c,
					struct aqm_event *ev)
{
	return dualq_classify(&c->params.dualq, ev);
}

static inline bool dualpi2_core_splits_gso(const struct dualpi2_core *c)
{
	return c->params.dualq.split_gso;
}

static __always_inline enum aqm_verdict
dualpi2_core_enqueue(struct dualpi2_core *c, struct aqm_event *ev)
{
	return pi2_arrive(&c->params, &c->vars, &c->stats, ev);
}

static __always_inline int dualpi2_core_select(struct dualpi2_core *c,
					       struct aqm_event *ev)
{
	return dualq_select(&c->params.dualq, c->vars.credit, ev);
}

static __always_inline bool dualpi2_over_step(const struct pi2_params *p,
					      struct aqm_event *ev)
{
	if (!(aqm_note(ev) & PI2_NOTE_STEP))
		return false;
	if (p->step_in_packets)
		return aqm_packets(ev, DUALQ_L) > p->step_thresh;
	return aqm_now(ev) - aqm_arrived_at(ev) > p->step_thresh;
}

static __always_inline enum aqm_verdict
dualpi2_core_dequeue(struct dualpi2_core *c, struct aqm_event *ev)
{
	u32 draw = c->vars.prob ? aqm_random(ev) : 0;

	return pi2_depart(&c->params, &c->vars, &c->stats, ev, draw,
			  dualpi2_over_step(&c->params, ev));
}

static inline void dualpi2_core_empty(struct dualpi2_core *c,
				      struct aqm_event *ev)
{
	c->vars.credit = c->params.dualq.first_credit;
}

static u64 dualpi2_core_tick(struct dualpi2_core *c, struct aqm_event *ev)
{
	pi2_update(&c->params, &c->vars,
		   max(pi2_head_age(ev, DUALQ_C), pi2_head_age(ev, DUALQ_L)));
	return c->params.tupdate;
}

static void dualpi2_core_reset(struct dualpi2_core *c, struct aqm_event *ev)
{
	pi2_reset(&c->params, &c->vars, &c->stats);
}

static const char *dualpi2_core_check(struct dualpi2_options *opt,
				      struct aqm_event *ev)
{
	opt->tupdate = min_t(u32, opt->tupdate, DUALPI2_MAX_USECS);
	opt->step_thresh = min_t(u32, opt->step_thresh, DUALPI2_MAX_USECS);
	return pi2_check(opt, ev);
}

/* A gain travels in 256ths of a hertz. Both conversions round down, so a dump
 * shows one less than was set; Linux's own tests expect that.
 */
static u64 dualpi2_gain_from_wire(u32 wire)
{
	u64 coarse = div_u64(mul_u32_u32(wire, U32_MAX), DUALPI2_GAIN_DIVISOR);

	return coarse << (PI2_GAIN_BITS - DUALPI2_GAIN_BITS);
}

static u32 dualpi2_gain_to_wire(u64 gain)
{
	u64 coarse = gain >> (PI2_GAIN_BITS - DUALPI2_GAIN_BITS);

	return div_u64(coarse * DUALPI2_GAIN_DIVISOR, U32_MAX);
}

static void dualpi2_core_configure(struct dualpi2_core *c,
				   const struct dualpi2_options *opt,
				   struct aqm_event *ev)
{
	c->params.alpha = dualpi2_gain_from_wire(opt->alpha);
	c->params.beta = dualpi2_gain_from_wire(opt->beta);
	c->params.pi_floor = DUALPI2_PI_FLOOR;
	c->params.dualq.saturation = U32_MAX / opt->coupling_factor;
	pi2_configure(&c->params, &c->vars, opt, ev);
}

static void dualpi2_core_read_back(const struct dualpi2_core *c,
				   struct dualpi2_options *opt)
{
	opt->alpha = dualpi2_gain_to_wire(c->params.alpha);
	opt->beta = dualpi2_gain_to_wire(c->params.beta);
}

static int dualpi2_core_trim(struct dualpi2_core *c, struct aqm_event *ev)
{
	return pi2_trim(&c->params, ev);
}

static void dualpi2_core_report(const struct dualpi2_core *c,
				struct aqm_event *ev,
				struct tc_dualpi2_xstats *st)
{
	pi2_report(&c->params, &c->vars, &c->stats, ev, st);
}

#endif /* DUALPI2_CORE_H */
