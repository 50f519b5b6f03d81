/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* DualQ Coupled Curvy RED, after Appendix B of
 * draft-briscoe-tsvwg-aqm-dualq-coupled-00.
 *
 * The base probability is (Classic delay / scale) ^ curviness. The delay is
 * smoothed for Classic packets, and instantaneous for L4S ones.
 */
#ifndef CURVY_RED_CORE_H
#define CURVY_RED_CORE_H

#include "aqm.h"
#include "curvy_red_options.h"
#include "dualq.h"
#include "metric.h"
#include "monitor.h"

/* The draft's T. */
#define CURVY_RED_DEFAULT_STEP_MTUS	5
/* Under 2^-16 of the scale, the Classic probability rounds to 0. */
#define CURVY_RED_QUIET_BITS		16

/**
 * struct curvy_red_params - the options, in the units of the data path
 * @dualq:	those of any DualQ
 * @slope:	the reciprocal of @scale
 * @quiet:	a smoothed delay under this drops nothing
 * @calm:	a delay under this is no overload, whatever the curviness
 * @scale:	the delay at which the base probability reaches 1; 2^S_C
 * @step_thresh: T, in bytes or in nanoseconds
 * @metric:	how delay is measured
 * @smoothing:	f_C
 * @curviness:	U
 * @step_in_time: the unit of @step_thresh
 */
struct curvy_red_params {
	struct dualq_params	dualq;
	u64			slope;
	u64			quiet;
	u64			calm;
	u32			scale;
	u32			step_thresh;
	struct metric_params	metric;
	u8			smoothing;
	u8			curviness;
	bool			step_in_time;
};

/**
 * struct curvy_red_vars - the state
 * @avg_delay:	the smoothed delay of the Classic queue; Q_C
 * @credit:	the round robin's credit
 * @meters:	what the metric knows of each queue
 */
struct curvy_red_vars {
	u64			avg_delay;
	s64			credit;
	struct metric_vars	meters[AQM_QUEUES];
};

struct curvy_red_core {
	struct curvy_red_params	params;
	struct curvy_red_vars	vars;
	struct monitor		stats;
};

static inline int curvy_red_core_classify(struct curvy_red_core *c,
					  struct aqm_event *ev)
{
	return dualq_classify(&c->params.dualq, ev);
}

static inline bool curvy_red_core_splits_gso(const struct curvy_red_core *c)
{
	return c->params.dualq.split_gso;
}

static __always_inline enum aqm_verdict
curvy_red_core_enqueue(struct curvy_red_core *c, struct aqm_event *ev)
{
	int queue = dualq_queue_for(ev);

	c->stats.queues[queue].arrived++;
	if (unlikely(dualq_packets(ev) >= c->params.dualq.limit)) {
		c->stats.queues[queue].limit_drops++;
		return AQM_OVERFLOW;
	}
	aqm_place(ev, queue, aqm_bytes(ev, queue));
	return AQM_PASS;
}

static __always_inline int curvy_red_core_select(struct curvy_red_core *c,
						 struct aqm_event *ev)
{
	return dualq_select(&c->params.dualq, c->vars.credit, ev);
}

static inline u32 curvy_red_curve(const struct curvy_red_params *p, u64 delay)
{
	u32 linear, base;
	int power;

	if (unlikely(delay >= p->scale))
		return U32_MAX;

	linear = dualq_ramp(p->slope, delay);
	base = linear;
	for (power = 1; power < p->curviness; power++)
		base = dualq_times(base, linear);
	return base;
}

static __always_inline enum aqm_verdict
curvy_red_judge(struct curvy_red_core *c, struct aqm_event *ev, u32 base)
{
	if (unlikely(base > c->params.dualq.saturation))
		monitor_overload(&c->stats, aqm_now(ev));
	return dualq_judge(&c->params.dualq, ev, base, aqm_random(ev));
}

static __always_inline enum aqm_verdict
curvy_red_classic(struct curvy_red_core *c, struct aqm_event *ev, u64 delay)
{
	s64 error = delay - c->vars.avg_delay;

	c->vars.avg_delay += error >> c->params.smoothing;
	if (c->vars.avg_delay < c->params.quiet)
		return AQM_PASS;
	return curvy_red_judge(c, ev,
			       curvy_red_curve(&c->params, c->vars.avg_delay));
}

/* An L4S packet's own delay counts only when that by itself is overload, which
 * bounds the delay of a flood that has the link to itself.
 */
static __always_inline enum aqm_verdict
curvy_red_coupled(struct curvy_red_core *c, struct aqm_event *ev, u64 delay)
{
	const struct curvy_red_params *p = &c->params;
	u64 classic = metric_sample(&p->metric, &c->vars.meters[DUALQ_C], ev,
				    DUALQ_C);
	u32 base;

	if (unlikely(delay >= p->calm) &&
	    curvy_red_curve(p, delay) > p->dualq.saturation)
		classic = max(classic, delay);
	if (!classic)
		return AQM_PASS;

	base = curvy_red_curve(p, classic);
	return base ? curvy_red_judge(c, ev, base) : AQM_PASS;
}

static __always_inline enum aqm_verdict
curvy_red_l4s(struct curvy_red_core *c, struct aqm_event *ev, u64 delay)
{
	const struct curvy_red_params *p = &c->params;
	enum aqm_verdict verdict = curvy_red_coupled(c, ev, delay);

	if (verdict == AQM_DROP ||
	    (p->step_in_time ? delay : aqm_bytes(ev, DUALQ_L)) <= p->step_thresh)
		return verdict;

	verdict = dualq_signal(ev);
	c->stats.step_marks += verdict == AQM_MARK;
	return verdict;
}

static __always_inline enum aqm_verdict
curvy_red_core_dequeue(struct curvy_red_core *c, struct aqm_event *ev)
{
	struct metric_vars *meter = &c->vars.meters[aqm_queue(ev)];
	struct monitor_queue *m = &c->stats.queues[aqm_queue(ev)];
	u64 delay = metric_depart(&c->params.metric, meter, ev, aqm_note(ev));
	enum aqm_verdict verdict = AQM_PASS;

	if (aqm_queue(ev) == DUALQ_C)
		verdict = curvy_red_classic(c, ev, delay);
	else if (aqm_class(ev) == DUALQ_L4S)
		verdict = curvy_red_l4s(c, ev, delay);

	verdict = dualq_spare_last(verdict, ev);
	monitor_verdict(m, verdict, ev);
	if (verdict == AQM_DROP) {
		metric_dropped(meter);
	} else {
		monitor_sent(m, ev);
		dualq_charge(&c->params.dualq, &c->vars.credit, ev);
	}
	return verdict;
}

static void curvy_red_reset_meters(struct curvy_red_vars *v)
{
	metric_reset(&v->meters[DUALQ_C]);
	metric_reset(&v->meters[DUALQ_L]);
}

static void curvy_red_core_reset(struct curvy_red_core *c, struct aqm_event *ev)
{
	c->vars.avg_delay = 0;
	c->vars.credit = c->params.dualq.first_credit;
	curvy_red_reset_meters(&c->vars);
}

static const char *curvy_red_core_check(struct curvy_red_options *opt,
					struct aqm_event *ev)
{
	if (opt->given.step_thresh && opt->given.step_thresh_time)
		return "step_thresh is a size or a time, not both";
	if (opt->given.step_thresh)
		opt->has.step_thresh_time = false;
	if (opt->given.step_thresh_time)
		opt->has.step_thresh = false;

	if (!opt->has.step_thresh && !opt->has.step_thresh_time) {
		opt->step_thresh = CURVY_RED_DEFAULT_STEP_MTUS * aqm_mtu(ev);
		opt->has.step_thresh = true;
	}
	return NULL;
}

static void curvy_red_core_configure(struct curvy_red_core *c,
				     const struct curvy_red_options *opt,
				     struct aqm_event *ev)
{
	struct curvy_red_params *p = &c->params;
	struct curvy_red_vars *v = &c->vars;

	p->dualq.scheduler = opt->scheduler;
	p->dualq.tshift = (u64)opt->tshift * NSEC_PER_USEC;
	p->dualq.saturation = dualq_saturation(opt->coupling_factor);
<#include "dualq_options.ftl">
	if (metric_configure(&p->metric, opt->metric, opt->metric_gain))
		curvy_red_reset_meters(v);
	p->scale = (u64)opt->scale * NSEC_PER_USEC;
	p->quiet = p->scale >> CURVY_RED_QUIET_BITS;
	p->calm = p->scale / p->dualq.coupling;
	p->slope = dualq_slope(p->scale);
	p->smoothing = opt->smoothing;
	p->curviness = opt->curviness;
	p->step_in_time = opt->has.step_thresh_time;
	if (p->step_in_time)
		p->step_thresh = (u64)opt->step_thresh_time * NSEC_PER_USEC;
	else
		p->step_thresh = opt->step_thresh;
}

static int curvy_red_core_trim(struct curvy_red_core *c, struct aqm_event *ev)
{
	int queue = dualq_queue_to_trim(ev);

	if (dualq_packets(ev) <= c->params.dualq.limit)
		return AQM_NO_QUEUE;

	c->stats.queues[queue].other_drops++;
	metric_reset(&c->vars.meters[queue]);
	return queue;
}

<#include "monitor_report.ftl">

static void curvy_red_core_report(const struct curvy_red_core *c,
				  struct aqm_event *ev,
				  struct tc_curvy_red_xstats *st)
{
	st->prob = curvy_red_curve(&c->params, c->vars.avg_delay);
	st->avg_delay = min_t(u64, c->vars.avg_delay, U32_MAX);
	curvy_red_report_monitor(&c->stats, aqm_now(ev), st);
}

#endif /* CURVY_RED_CORE_H */
