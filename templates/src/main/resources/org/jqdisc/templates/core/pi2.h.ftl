/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* DualPI2: a proportional-integral controller sets the base probability of a
 * DualQ, and a step marks the L4S queue by its own delay.
 */
#ifndef PI2_H
#define PI2_H

#include "aqm.h"
#include "dualq.h"

/* A gain times nanoseconds is a probability with this many extra bits. */
#define PI2_GAIN_BITS		16
/* Two terms of at most this size add up within an s64. */
#define PI2_MAX_TERM		(BIT_ULL(62) - 1)
/* A packet's note holds the bytes that were ahead of it, and this flag. */
#define PI2_NOTE_STEP		0x80000000U

/**
 * struct pi2_params - the options, in the units of the data path
 * @dualq:	those of any DualQ
 * @memlimit:	the most memory that both queues may hold
 * @min_qlen_step: the step spares a packet that found fewer than this queued
 * @step_thresh: the step, in nanoseconds or in packets
 * @target:	the delay that the controller aims for
 * @tupdate:	the time between its updates
 * @alpha:	its integral gain
 * @beta:	its proportional gain
 * @pi_floor:	it spares a packet that finds under this many MTUs queued
 * @step_in_packets: the unit of @step_thresh
 * @drop_enqueue: the coupled signal is given on arrival
 */
struct pi2_params {
	struct dualq_params dualq;
	u32	memlimit;
	u32	min_qlen_step;
	u32	step_thresh;
	u64	target;
	u64	tupdate;
	u64	alpha;
	u64	beta;
	u8	pi_floor;
	bool	step_in_packets;
	bool	drop_enqueue;
};

/**
 * struct pi2_vars - the state
 * @prob:	the base probability
 * @maxq:	the most packets that an admitted one has found queued
 * @max_memory:	the most memory that was held
 * @credit:	the round robin's credit
 * @last_delay:	the delay at the previous update
 */
struct pi2_vars {
	u32	prob;
	u32	maxq;
	u32	max_memory;
	s64	credit;
	u64	last_delay;
};

/**
 * struct pi2_stats - counts since the last reset
 * @packets_in:	packets admitted to each queue
 * @ecn_mark:	marks; the coupling and the step count one each
 * @step_marks:	marks by the step
 */
struct pi2_stats {
	u64	packets_in[AQM_QUEUES];
	u64	ecn_mark;
	u64	step_marks;
};

static inline u64 pi2_head_age(struct aqm_event *ev, int queue)
{
	if (!aqm_packets(ev, queue))
		return 0;
	return aqm_now(ev) - aqm_head_arrived_at(ev, queue);
}

/* gain * (to - from), saturating. */
static inline s64 pi2_term(u64 gain, u64 from, u64 to)
{
	u64 size = to > from ? to - from : from - to;

	if (check_mul_overflow(gain, size, &size) || size > PI2_MAX_TERM)
		size = PI2_MAX_TERM;
	return to > from ? (s64)size : -(s64)size;
}

static inline u32 pi2_max_prob(const struct pi2_params *p)
{
	return p->dualq.drop_on_overload ? U32_MAX : p->dualq.saturation;
}

static inline void pi2_update(const struct pi2_params *p, struct pi2_vars *v,
			      u64 delay)
{
	s64 step = pi2_term(p->alpha, p->target, delay) +
		   pi2_term(p->beta, v->last_delay, delay);

	if (step < 0)
		v->prob -= min_t(u64, -step >> PI2_GAIN_BITS, v->prob);
	else
		v->prob = min_t(u64, v->prob + (step >> PI2_GAIN_BITS),
				pi2_max_prob(p));
	v->last_delay = delay;
}

static __always_inline enum aqm_verdict
pi2_judge(const struct pi2_params *p, u32 prob, struct aqm_event *ev, u32 draw)
{
	enum aqm_verdict verdict = dualq_judge(&p->dualq, ev, prob, draw);
	u32 backlog = aqm_bytes(ev, DUALQ_C) + aqm_bytes(ev, DUALQ_L);

	if (verdict != AQM_PASS && backlog < p->pi_floor * aqm_mtu(ev))
		return AQM_PASS;
	return verdict;
}

static __always_inline enum aqm_verdict
pi2_arrive(const struct pi2_params *p, struct pi2_vars *v, struct pi2_stats *s,
	   struct aqm_event *ev)
{
	u64 memory = aqm_memory(ev) + aqm_footprint(ev);
	enum aqm_verdict verdict = AQM_PASS;
	u32 packets = dualq_packets(ev);
	int queue = dualq_queue_for(ev);
	u32 note = aqm_bytes(ev, queue);

	if (unlikely(packets >= p->dualq.limit || memory > p->memlimit))
		return AQM_OVERFLOW;

	if (unlikely(p->drop_enqueue) && v->prob) {
		verdict = pi2_judge(p, v->prob, ev, aqm_random(ev));
		if (verdict == AQM_DROP)
			return AQM_DROP;
		s->ecn_mark += verdict == AQM_MARK;
	}

	if (aqm_class(ev) == DUALQ_L4S &&
	    aqm_packets(ev, DUALQ_L) >= p->min_qlen_step)
		note |= PI2_NOTE_STEP;
	aqm_place(ev, queue, note);

	s->packets_in[queue]++;
	if (unlikely(packets > v->maxq))
		v->maxq = packets;
	if (unlikely(memory > v->max_memory))
		v->max_memory = memory;
	return verdict;
}

/* Joins the coupled signal and the step's into a departing packet's verdict. */
static __always_inline enum aqm_verdict
pi2_depart(const struct pi2_params *p, struct pi2_vars *v, struct pi2_stats *s,
	   struct aqm_event *ev, u32 draw, bool step)
{
	enum aqm_verdict verdict = AQM_PASS;

	if (v->prob && !p->drop_enqueue) {
		verdict = dualq_spare_last(pi2_judge(p, v->prob, ev, draw), ev);
		s->ecn_mark += verdict == AQM_MARK;
	}
	if (step && verdict != AQM_DROP) {
		verdict = dualq_spare_last(dualq_signal(ev), ev);
		s->ecn_mark += verdict == AQM_MARK;
		s->step_marks += verdict == AQM_MARK;
	}
	if (verdict != AQM_DROP)
		dualq_charge(&p->dualq, &v->credit, ev);
	return verdict;
}

static inline void pi2_reset(const struct pi2_params *p, struct pi2_vars *v,
			     struct pi2_stats *s)
{
	v->prob = 0;
	v->maxq = 0;
	v->max_memory = 0;
	v->credit = p->dualq.first_credit;
	memset(s, 0, sizeof(*s));
}

static inline int pi2_trim(const struct pi2_params *p, struct aqm_event *ev)
{
	if (dualq_packets(ev) <= p->dualq.limit && aqm_memory(ev) <= p->memlimit)
		return AQM_NO_QUEUE;
	return dualq_queue_to_trim(ev);
}

#endif /* PI2_H */
