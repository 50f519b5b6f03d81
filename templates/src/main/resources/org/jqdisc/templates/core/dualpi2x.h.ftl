/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* DualPI2 with a choice of scheduler, of the controller's input and of delay
 * metric, a floor and a ramp for the step, and the monitoring of RFC 9332.
 */
#ifndef DUALPI2X_CORE_H
#define DUALPI2X_CORE_H

#include "aqm.h"
#include "dualpi2x_options.h"
#include "metric.h"
#include "monitor.h"
#include "pi2.h"

/* A gain travels in millionths of a hertz, each of which is
 * 2^(32 + PI2_GAIN_BITS) / 10^15 in the controller. This is that times 2^32.
 */
#define DUALPI2X_GAIN_FACTOR	1208925820U

/**
 * struct dualpi2x_params - the options, in the units of the data path
 * @pi2:	those of DualPI2
 * @metric:	how delay is measured
 * @step_floor:	the step is at least the time to send this many MTUs
 * @classic_input: the controller looks at the Classic queue alone
 * @ramp:	the time above the step over which marking rises from 0 to 1
 * @ramp_slope:	its reciprocal
 */
struct dualpi2x_params {
	struct pi2_params	pi2;
	struct metric_params	metric;
	u8			step_floor;
	bool			classic_input;
	u32			ramp;
	u64			ramp_slope;
};

struct dualpi2x_vars {
	struct pi2_vars		pi2;
	struct metric_vars	meters[AQM_QUEUES];
};

struct dualpi2x_stats {
	struct pi2_stats	pi2;
	struct monitor		monitor;
};

struct dualpi2x_core {
	struct dualpi2x_params	params;
	struct dualpi2x_vars	vars;
	struct dualpi2x_stats	stats;
};

<#include "pi2_options.ftl">

static inline int dualpi2x_core_classify(struct dualpi2x_core *c,
					 struct aqm_event *ev)
{
	return dualq_classify(&c->params.pi2.dualq, ev);
}

static inline bool dualpi2x_core_splits_gso(const struct dualpi2x_core *c)
{
	return c->params.pi2.dualq.split_gso;
}

static __always_inline enum aqm_verdict
dualpi2x_core_enqueue(struct dualpi2x_core *c, struct aqm_event *ev)
{
	struct monitor_queue *m = &c->stats.monitor.queues[dualq_queue_for(ev)];
	enum aqm_verdict verdict;

	verdict = pi2_arrive(&c->params.pi2, &c->vars.pi2, &c->stats.pi2, ev);
	m->arrived++;
	monitor_verdict(m, verdict, ev);
	return verdict;
}

static __always_inline int dualpi2x_core_select(struct dualpi2x_core *c,
						struct aqm_event *ev)
{
	return dualq_select(&c->params.pi2.dualq, c->vars.pi2.credit, ev);
}

/* A qdisc does not know its link's rate, so the floor counts the bytes that the
 * delay stands for, and one MTU for the packet on the wire.
 */
static __always_inline bool
dualpi2x_under_floor(const struct dualpi2x_params *p, struct aqm_event *ev)
{
	u32 bytes = aqm_note(ev) & ~PI2_NOTE_STEP;

	if (p->metric.kind != METRIC_SOJOURN)
		bytes = aqm_bytes(ev, DUALQ_L);
	return bytes + aqm_mtu(ev) <= p->step_floor * aqm_mtu(ev);
}

/* The probability that the L4S queue's own AQM signals the departing packet. */
static __always_inline u64 dualpi2x_step_prob(const struct dualpi2x_params *p,
					      struct aqm_event *ev, u64 delay)
{
	u32 thresh = p->pi2.step_thresh;

	if (!(aqm_note(ev) & PI2_NOTE_STEP))
		return 0;
	if (p->pi2.step_in_packets)
		return aqm_packets(ev, DUALQ_L) > thresh ? DUALQ_CERTAIN : 0;
	if (delay <= thresh || dualpi2x_under_floor(p, ev))
		return 0;
	if (delay - thresh >= p->ramp)
		return DUALQ_CERTAIN;
	return dualq_ramp(p->ramp_slope, delay - thresh);
}

/* The ramp and the coupling share a draw, so the likelier of the two counts. */
static __always_inline enum aqm_verdict
dualpi2x_core_dequeue(struct dualpi2x_core *c, struct aqm_event *ev)
{
	struct monitor_queue *m = &c->stats.monitor.queues[aqm_queue(ev)];
	struct metric_vars *meter = &c->vars.meters[aqm_queue(ev)];
	u64 delay = metric_depart(&c->params.metric, meter, ev,
				  aqm_note(ev) & ~PI2_NOTE_STEP);
	u64 step_prob = dualpi2x_step_prob(&c->params, ev, delay);
	u32 draw = c->vars.pi2.prob || step_prob ? aqm_random(ev) : 0;
	enum aqm_verdict verdict;

	verdict = pi2_depart(&c->params.pi2, &c->vars.pi2, &c->stats.pi2, ev,
			     draw, draw < step_prob);
	monitor_verdict(m, verdict, ev);
	if (verdict == AQM_MARK && draw < step_prob)
		c->stats.monitor.step_marks++;
	if (verdict == AQM_DROP)
		metric_dropped(meter);
	else
		monitor_sent(m, ev);
	return verdict;
}

static inline void dualpi2x_core_empty(struct dualpi2x_core *c,
				       struct aqm_event *ev)
{
	c->vars.pi2.credit = c->params.pi2.dualq.first_credit;
}

static u64 dualpi2x_delay(const struct dualpi2x_core *c, struct aqm_event *ev,
			  int queue)
{
	return metric_sample(&c->params.metric, &c->vars.meters[queue], ev,
			     queue);
}

static u64 dualpi2x_core_tick(struct dualpi2x_core *c, struct aqm_event *ev)
{
	u64 delay = dualpi2x_delay(c, ev, DUALQ_C);

	if (!c->params.classic_input)
		delay = max(delay, dualpi2x_delay(c, ev, DUALQ_L));
	pi2_update(&c->params.pi2, &c->vars.pi2, delay);
	if (c->vars.pi2.prob >= c->params.pi2.dualq.saturation)
		monitor_overload(&c->stats.monitor, aqm_now(ev));
	return c->params.pi2.tupdate;
}

static void dualpi2x_reset_meters(struct dualpi2x_vars *v)
{
	metric_reset(&v->meters[DUALQ_C]);
	metric_reset(&v->meters[DUALQ_L]);
}

static void dualpi2x_core_reset(struct dualpi2x_core *c, struct aqm_event *ev)
{
	pi2_reset(&c->params.pi2, &c->vars.pi2, &c->stats.pi2);
	c->vars.pi2.last_delay = 0;
	dualpi2x_reset_meters(&c->vars);
}

static const char *dualpi2x_core_check(struct dualpi2x_options *opt,
				       struct aqm_event *ev)
{
	const char *broken_rule = pi2_check(opt, ev);

	if (!broken_rule && opt->ramp && opt->has.step_thresh_pkts)
		return "a ramp needs step_thresh to be a time";
	return broken_rule;
}

static u64 dualpi2x_gain(u32 wire)
{
	return (mul_u32_u32(wire, DUALPI2X_GAIN_FACTOR) + BIT_ULL(31)) >> 32;
}

static void dualpi2x_core_configure(struct dualpi2x_core *c,
				    const struct dualpi2x_options *opt,
				    struct aqm_event *ev)
{
	struct dualpi2x_params *p = &c->params;

	if (metric_configure(&p->metric, opt->metric, opt->metric_gain))
		dualpi2x_reset_meters(&c->vars);
	p->step_floor = opt->step_floor;
	p->classic_input = opt->pi_input == TC_DUALPI2X_PI_INPUT_CLASSIC;
	p->ramp = (u64)opt->ramp * NSEC_PER_USEC;
	p->ramp_slope = p->ramp ? dualq_slope(p->ramp) : 0;
	p->pi2.alpha = dualpi2x_gain(opt->alpha);
	p->pi2.beta = dualpi2x_gain(opt->beta);
	p->pi2.pi_floor = opt->pi_floor;
	p->pi2.dualq.scheduler = opt->scheduler;
	p->pi2.dualq.tshift = (u64)opt->tshift * NSEC_PER_USEC;
	p->pi2.dualq.saturation = dualq_saturation(opt->coupling_factor);
	pi2_configure(&p->pi2, &c->vars.pi2, opt, ev);
}

static int dualpi2x_core_trim(struct dualpi2x_core *c, struct aqm_event *ev)
{
	int queue = pi2_trim(&c->params.pi2, ev);

	if (queue != AQM_NO_QUEUE) {
		c->stats.monitor.queues[queue].other_drops++;
		metric_reset(&c->vars.meters[queue]);
	}
	return queue;
}

<#include "monitor_report.ftl">

static void dualpi2x_core_report(const struct dualpi2x_core *c,
				 struct aqm_event *ev,
				 struct tc_dualpi2x_xstats *st)
{
	pi2_report(&c->params.pi2, &c->vars.pi2, &c->stats.pi2, ev, st);
	dualpi2x_report_monitor(&c->stats.monitor, aqm_now(ev), st);
}

#endif /* DUALPI2X_CORE_H */
