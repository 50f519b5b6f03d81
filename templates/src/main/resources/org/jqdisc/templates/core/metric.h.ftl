/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Ways to put a queue's delay in nanoseconds, after Briscoe, "Rapid Signalling
 * of Queue Dynamics".
 *
 * Sojourn time tells of the bytes that were ahead of a packet. The others
 * estimate how long the bytes now in the queue will take to leave. Only
 * METRIC_SCALED and METRIC_BACKLOG divide.
 *
 * A core places each packet with the bytes ahead of it as its note, and calls
 * metric_depart() for every departure.
 */
#ifndef METRIC_H
#define METRIC_H

#include "aqm.h"

/* Estimates, and the times that they are made from, stop at 4.29 s. */
#define METRIC_MAX		U32_MAX

enum metric_kind {
	METRIC_SOJOURN,
	METRIC_SCALED,
	METRIC_SCALED_LG,
	METRIC_SCALED_CLZ,
	METRIC_BACKLOG,
};

/**
 * struct metric_params - the choice of metric
 * @kind:	an enum metric_kind
 * @gain_shift:	METRIC_BACKLOG weighs a new sample by 2^-@gain_shift; at most 8
 */
struct metric_params {
	u8	kind;
	u8	gain_shift;
};

/**
 * struct metric_vars - what is known of one queue; all zero at first
 * @head_ahead:	the most bytes that can have been ahead of the present head
 * @sending:	the length of the packet whose service is being timed, or 0
 * @sent_at:	when that packet left
 * @time_sum:	service times, decaying; their mean times 2^gain_shift
 * @size_sum:	the lengths of the same packets, likewise
 */
struct metric_vars {
	u32	head_ahead;
	u32	sending;
	u64	sent_at;
	u64	time_sum;
	u32	size_sum;
};

/* log2(behind / ahead), to the nearest integer. Both are under 2^31. */
static inline int metric_lg_shift(u32 ahead, u32 behind)
{
	int shift = fls(behind) - fls(ahead);
	u64 before, after;

	if (shift > 0)
		ahead <<= shift;
	else
		behind <<= -shift;

	before = mul_u32_u32(ahead, ahead);
	after = mul_u32_u32(behind, behind);
	return shift + (after >= 2 * before) - (2 * after < before);
}

static inline u64 metric_scale(u8 kind, u32 sojourn, u32 ahead, u32 behind)
{
	int shift;

	if (kind == METRIC_SCALED)
		return div_u64(mul_u32_u32(sojourn, behind), ahead);

	if (kind == METRIC_SCALED_LG)
		shift = metric_lg_shift(ahead, behind);
	else
		shift = fls(behind) - fls(ahead);
	return shift < 0 ? sojourn >> -shift : (u64)sojourn << shift;
}

/* Without a rate to go by, the best estimate is the sojourn time. */
static inline u32 metric_estimate(const struct metric_params *p,
				  const struct metric_vars *v, u64 sojourn,
				  u32 ahead, u32 behind)
{
	u64 delay = min_t(u64, sojourn, METRIC_MAX);

	if (!behind)
		return 0;

	if (p->kind != METRIC_BACKLOG) {
		if (ahead)
			delay = metric_scale(p->kind, delay, ahead, behind);
	} else if (v->size_sum) {
		if (check_mul_overflow(v->time_sum, (u64)behind, &delay))
			return METRIC_MAX;
		delay = div_u64(delay, v->size_sum);
	}
	return min_t(u64, delay, METRIC_MAX);
}

/* The gap between two departures is the first one's service time, provided
 * that the second was already waiting.
 */
static inline void metric_time_service(const struct metric_params *p,
				       struct metric_vars *v, u64 now,
				       u32 length, u32 behind)
{
	if (v->sending) {
		v->time_sum -= v->time_sum >> p->gain_shift;
		v->time_sum += min_t(u64, now - v->sent_at, METRIC_MAX);
		v->size_sum -= v->size_sum >> p->gain_shift;
		v->size_sum += v->sending;
	}
	v->sending = behind ? min(length, AQM_MAX_MTU) : 0;
	v->sent_at = now;
}

/* The delay as the event's packet departs; it had @ahead bytes before it. */
static __always_inline u64 metric_depart(const struct metric_params *p,
					 struct metric_vars *v,
					 struct aqm_event *ev, u32 ahead)
{
	u64 sojourn = aqm_now(ev) - aqm_arrived_at(ev);
	u32 behind;

	if (likely(p->kind == METRIC_SOJOURN))
		return sojourn;

	behind = aqm_bytes(ev, aqm_queue(ev));
	if (p->kind == METRIC_BACKLOG)
		metric_time_service(p, v, aqm_now(ev), aqm_length(ev), behind);
	else
		v->head_ahead = behind ? ahead + aqm_length(ev) : 0;
	return metric_estimate(p, v, sojourn, ahead, behind);
}

/* A packet that departs only to be dropped says nothing of the link's rate. */
static inline void metric_dropped(struct metric_vars *v)
{
	v->sending = 0;
}

/* The delay of a queue between departures; 0 if it is empty. */
static __always_inline u64 metric_sample(const struct metric_params *p,
					 const struct metric_vars *v,
					 struct aqm_event *ev, int queue)
{
	u64 age;

	if (!aqm_packets(ev, queue))
		return 0;

	age = aqm_now(ev) - aqm_head_arrived_at(ev, queue);
	if (p->kind == METRIC_SOJOURN)
		return age;
	return metric_estimate(p, v, age, v->head_ahead, aqm_bytes(ev, queue));
}

/* Returns whether anything changed, in which case every queue needs a reset. */
static inline bool metric_configure(struct metric_params *p, u8 kind,
				    u8 gain_shift)
{
	bool changed = p->kind != kind || p->gain_shift != gain_shift;

	p->kind = kind;
	p->gain_shift = gain_shift;
	return changed;
}

/* Also for after a trim or a change of metric, which leave it all stale. */
static inline void metric_reset(struct metric_vars *v)
{
	memset(v, 0, sizeof(*v));
}

#endif /* METRIC_H */
