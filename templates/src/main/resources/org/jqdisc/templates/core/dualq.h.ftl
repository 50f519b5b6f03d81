/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What every DualQ Coupled AQM has: the classifier, the schedulers of section
 * 4.1 of draft-briscoe-tsvwg-aqm-dualq-coupled-00, and its equation (1).
 *
 * An AQM supplies one base probability p', a fraction of 2^32. L4S packets are
 * signalled with probability k * p', and Classic ones with p' squared.
 */
#ifndef DUALQ_H
#define DUALQ_H

#include "aqm.h"

#define DUALQ_CERTAIN		BIT_ULL(32)
#define DUALQ_SLOPE_BITS	31

enum dualq_queue {
	DUALQ_C,
	DUALQ_L,
};

enum dualq_class {
	DUALQ_CLASSIC,
	DUALQ_L4S,
	DUALQ_EXEMPT,	/* joins the L4S queue, and is never signalled */
};

enum dualq_scheduler {
	DUALQ_WRR,
	DUALQ_TIME_SHIFTED,
	DUALQ_PRIORITY,
};

/**
 * struct dualq_params - the options that every DualQ has
 * @limit:	the most packets in both queues together
 * @saturation:	a base probability above this is overload
 * @tshift:	the head start of L4S packets in the time-shifted FIFO
 * @first_credit: the round robin's credit at the start of a busy period
 * @ecn_mask:	the bits of the ECN field that make a packet L4S
 * @coupling:	k
 * @scheduler:	an enum dualq_scheduler
 * @classic_percent: the Classic queue's share of the round robin
 * @drop_on_overload: in overload, ECN spares no packet from being dropped
 * @split_gso:	aggregates are queued as segments
 */
struct dualq_params {
	u32	limit;
	u32	saturation;
	u64	tshift;
	s32	first_credit;
	u8	ecn_mask;
	u8	coupling;
	u8	scheduler;
	u8	classic_percent;
	bool	drop_on_overload;
	bool	split_gso;
};

static inline u32 dualq_packets(struct aqm_event *ev)
{
	return aqm_packets(ev, DUALQ_C) + aqm_packets(ev, DUALQ_L);
}

static inline int dualq_classify(const struct dualq_params *p,
				 struct aqm_event *ev)
{
	return aqm_ecn(ev) & p->ecn_mask ? DUALQ_L4S : AQM_UNCLASSIFIED;
}

/* The queue that the arriving packet is for. */
static inline int dualq_queue_for(struct aqm_event *ev)
{
	return aqm_class(ev) == DUALQ_CLASSIC ? DUALQ_C : DUALQ_L;
}

/* A lowered limit costs Classic packets first. */
static inline int dualq_queue_to_trim(struct aqm_event *ev)
{
	return aqm_packets(ev, DUALQ_C) ? DUALQ_C : DUALQ_L;
}

/* Positive @credit is owed to the Classic queue. */
static __always_inline int dualq_select(const struct dualq_params *p,
					s64 credit, struct aqm_event *ev)
{
	if (!aqm_packets(ev, DUALQ_L))
		return DUALQ_C;
	if (!aqm_packets(ev, DUALQ_C) || p->scheduler == DUALQ_PRIORITY)
		return DUALQ_L;
	if (p->scheduler == DUALQ_WRR)
		return credit > 0 ? DUALQ_C : DUALQ_L;
	return aqm_head_arrived_at(ev, DUALQ_C) + p->tshift <
	       aqm_head_arrived_at(ev, DUALQ_L) ? DUALQ_C : DUALQ_L;
}

/* A packet that is sent while the other queue waits moves the credit. */
static __always_inline void dualq_charge(const struct dualq_params *p,
					 s64 *credit, struct aqm_event *ev)
{
	if (!aqm_packets(ev, !aqm_queue(ev)) || p->scheduler != DUALQ_WRR)
		return;

	if (aqm_queue(ev) == DUALQ_L)
		*credit += mul_u32_u32(aqm_length(ev), p->classic_percent);
	else
		*credit -= mul_u32_u32(aqm_length(ev), 100 - p->classic_percent);
}

static inline s32 dualq_first_credit(u8 classic_percent, struct aqm_event *ev)
{
	return (s32)aqm_mtu(ev) * (2 * classic_percent - 100);
}

/* So that overload exists at k = 1 too, where k * p' cannot pass 1. */
static inline u32 dualq_saturation(u8 coupling)
{
	return coupling > 1 ? U32_MAX / coupling : U32_MAX - 1;
}

/* A ramp from 0 to 1 over @span is a multiplication by this. */
static inline u64 dualq_slope(u32 span)
{
	return div_u64(DUALQ_CERTAIN << DUALQ_SLOPE_BITS, span);
}

/* The ramp's height at @x, which must be less than its span. */
static inline u32 dualq_ramp(u64 slope, u32 x)
{
	return (slope * x) >> DUALQ_SLOPE_BITS;
}

static inline u32 dualq_times(u32 a, u32 b)
{
	return upper_32_bits(mul_u32_u32(a, b));
}

static inline enum aqm_verdict dualq_signal(struct aqm_event *ev)
{
	return aqm_ecn(ev) == AQM_NOT_ECT ? AQM_DROP : AQM_MARK;
}

/* The coupled signal for the event's packet, given one random draw. */
static __always_inline enum aqm_verdict
dualq_judge(const struct dualq_params *p, struct aqm_event *ev, u32 base,
	    u32 draw)
{
	bool overload = base > p->saturation && p->drop_on_overload;

	if (aqm_class(ev) == DUALQ_EXEMPT)
		return AQM_PASS;

	if (draw < dualq_times(base, base))
		return overload ? AQM_DROP : dualq_signal(ev);
	if (aqm_class(ev) == DUALQ_CLASSIC)
		return AQM_PASS;
	if (overload)
		return aqm_ecn(ev) == AQM_NOT_ECT ? AQM_PASS : AQM_MARK;
	if (draw < mul_u32_u32(base, p->coupling))
		return dualq_signal(ev);
	return AQM_PASS;
}

/* No departure may drop the last packet; it is marked instead, if it can be. */
static __always_inline enum aqm_verdict
dualq_spare_last(enum aqm_verdict verdict, struct aqm_event *ev)
{
	if (verdict != AQM_DROP || dualq_packets(ev))
		return verdict;
	return aqm_ecn(ev) == AQM_NOT_ECT ? AQM_PASS : AQM_MARK;
}

#endif /* DUALQ_H */
