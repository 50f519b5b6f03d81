/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* An outer loop that sets an AQM's threshold from a policy, after Algorithms 1
 * to 4 of Bless, Hock and Zitterbart, "Policy-oriented AQM Steering".
 *
 * The paper's rates are kept as utilisations: shares of the link's rate, in
 * which SMOOTH_ONE is all of it. Here a mark counts as a drop.
 */
#ifndef STEER_H
#define STEER_H

#include "aqm.h"
#include "smooth.h"

/* Arrivals can outrun the link, but a measure stops at 1024 times its rate. */
#define STEER_MAX_UTIL		BIT_ULL(SMOOTH_BITS + 10)
/* The value 1 of a margin or a gain. */
#define STEER_UNITY		1000

enum steer_cycle {
	STEER_SETTLED,
	STEER_DROPPED,	/* and the queue has not been empty since */
	STEER_DRAINED,	/* after a drop: the paper's flag thresh_up */
};

/**
 * struct steer_params - the policy and the loop's constants
 * @rate:	of the link, in bytes per second
 * @min_util:	below this, delay is traded for utilisation
 * @max_util:	above this, utilisation is held back
 * @lowest:	thresh_min; like all thresholds, under 2^31 ns
 * @highest:	thresh_max
 * @restored:	thresh_min,up: the least that a raise gives
 * @handover:	thresh_vq: where the virtual queue takes over, and its threshold
 * @step:	thresh_down_min: a lowering is a multiple of this
 * @margin:	gamma: the deviations of the dip that a lowering leaves room for
 * @gain:	alpha: how much of an error goes into the virtual rate
 * @min_dips:	the dips to see before the first lowering
 * @dip_memory:	of the mean and variance of the dips
 * @rate_memory: of the long-term utilisation
 * @capacity:	of the virtual queue, in nanobytes
 */
struct steer_params {
	u64	rate;
	u32	min_util;
	u32	max_util;
	u32	lowest;
	u32	highest;
	u32	restored;
	u32	handover;
	u32	step;
	u32	margin;
	u32	gain;
	u32	min_dips;
	u64	dip_memory;
	u64	rate_memory;
	u64	capacity;
};

/**
 * struct steer_queue - what would pile up before a slower link
 * @active:	the AQM goes by this queue, not by the real one
 * @share:	rate_vq, as a share of the link's rate
 * @rate:	the same in bytes per second
 * @length:	in nanobytes, so that a nanosecond drains exactly @rate of them
 * @threshold:	likewise
 */
struct steer_queue {
	bool	active;
	u32	share;
	u64	rate;
	u64	length;
	u64	threshold;
};

/**
 * struct steer_vars - the state
 * @threshold:	thresh_curr
 * @least_delay: t_rq_min: the least delay since the last drop
 * @cycle:	an enum steer_cycle
 * @measured:	@long_util has had a sample
 * @dips_seen:	how many samples @dips has had, up to 255
 * @dropped_at:	the time of the last drop
 * @bytes:	admitted since then
 * @short_util:	rate_bd, when the threshold was last exceeded
 * @long_util:	rate_bd,avg
 * @dips:	how far the delay fell under the threshold between drops
 * @vq:		the virtual queue
 */
struct steer_vars {
	u32			threshold;
	u32			least_delay;
	u8			cycle;
	bool			measured;
	u8			dips_seen;
	u64			dropped_at;
	u64			bytes;
	u64			short_util;
	u64			long_util;
	struct utema		dips;
	struct steer_queue	vq;
};

/**
 * struct steer_stats - counts of the loop's moves
 * @raises:	of the threshold
 * @lowerings:	of the threshold
 * @rate_raises: of the virtual rate
 * @rate_lowerings: of the virtual rate
 * @switches:	between the real and the virtual queue, either way
 */
struct steer_stats {
	u64	raises;
	u64	lowerings;
	u64	rate_raises;
	u64	rate_lowerings;
	u64	switches;
};

static u64 steer_nanobytes(u32 bytes)
{
	return mul_u32_u32(bytes, NSEC_PER_SEC);
}

/* The nanobytes that the virtual link serves in a time, up to @most. */
static u64 steer_served(const struct steer_queue *vq, u64 time, u64 most)
{
	u64 served;

	if (check_mul_overflow(vq->rate, time, &served))
		return most;
	return min(served, most);
}

static void steer_set_share(const struct steer_params *p,
			    struct steer_queue *vq, u32 share)
{
	vq->share = share;
	vq->rate = smooth_toward(0, p->rate, share);
	vq->threshold = steer_served(vq, p->handover, p->capacity / 2);
}

static void steer_to_real(struct steer_vars *v, struct steer_stats *s)
{
	memset(&v->vq, 0, sizeof(v->vq));
	s->switches++;
}

/* At the link's own rate the two queues are equal, so nothing jumps. */
static void steer_to_virtual(const struct steer_params *p, struct steer_vars *v,
			     struct steer_stats *s, u32 backlog)
{
	v->vq.active = true;
	v->vq.length = min(steer_nanobytes(backlog), p->capacity);
	steer_set_share(p, &v->vq, SMOOTH_ONE);
	s->switches++;
}

/* An arrival finds this @delay and @backlog, @gap after the one before.
 *
 * The real queue outgrows the virtual one only if the link is slower than the
 * policy says. If that breaks the delay bound, the real one needs the AQM.
 */
static inline void steer_observe(const struct steer_params *p,
				 struct steer_vars *v, struct steer_stats *s,
				 u64 gap, u32 delay, u32 backlog)
{
	v->least_delay = min(v->least_delay, delay);
	if (v->vq.active) {
		v->vq.length -= steer_served(&v->vq, gap, v->vq.length);
		if (unlikely(delay > p->highest) &&
		    steer_nanobytes(backlog) > v->vq.length + v->vq.threshold)
			steer_to_real(v, s);
	}
}

/* The queue that the AQM goes by is empty. */
static inline void steer_idle(struct steer_vars *v)
{
	if (v->cycle == STEER_DROPPED)
		v->cycle = STEER_DRAINED;
}

static inline void steer_admit(const struct steer_params *p,
			       struct steer_vars *v, u32 length)
{
	v->bytes += length;
	if (v->vq.active)
		v->vq.length = min(v->vq.length + steer_nanobytes(length),
				   p->capacity);
}

static void steer_measure(const struct steer_params *p, struct steer_vars *v,
			  u64 now)
{
	u64 busy = smooth_scale(v->bytes, NSEC_PER_SEC, p->rate);

	v->short_util = min(smooth_scale(busy, SMOOTH_ONE, now - v->dropped_at),
			    STEER_MAX_UTIL);
}

static void steer_end_period(const struct steer_params *p, struct steer_vars *v,
			     u64 now)
{
	steer_measure(p, v, now);
	if (v->measured)
		v->long_util = smooth_rate(v->long_util, v->short_util,
					   now - v->dropped_at, p->rate_memory);
	else
		v->long_util = v->short_util;
	v->measured = true;
	v->dropped_at = now;
	v->bytes = 0;
}

/* Algorithm 1: give up the part of the queue that no usual dip reaches. */
static void steer_lower(const struct steer_params *p, struct steer_vars *v,
			u64 now)
{
	u64 needed;
	u32 down;

	if (v->least_delay >= v->threshold)
		return;

	utema_add(&v->dips, v->threshold - v->least_delay, now, p->dip_memory);
	if (v->dips_seen < U8_MAX)
		v->dips_seen++;
	if (v->dips_seen < p->min_dips || v->long_util <= p->min_util)
		return;

	needed = utema_mean(&v->dips) +
		 div_u64(mul_u32_u32(utema_deviation(&v->dips), p->margin),
			 STEER_UNITY);
	down = v->threshold - min_t(u64, needed, v->threshold);
	v->threshold = max(v->threshold - (down - down % p->step), p->lowest);
}

/* Algorithm 2, lines 9 and 10. */
static void steer_raise(const struct steer_params *p, struct steer_vars *v,
			struct steer_stats *s)
{
	s->raises += v->threshold < p->highest;
	v->threshold = min(max(2 * v->threshold, p->restored), p->highest);
}

/* Algorithm 3: bring utilisation down to max_util. */
static void steer_hold_back(const struct steer_params *p, struct steer_vars *v,
			    struct steer_stats *s, u32 backlog)
{
	u64 down;

	if (p->max_util == SMOOTH_ONE || v->long_util <= p->max_util)
		return;

	if (!v->vq.active) {
		if (v->short_util <= p->max_util)
			return;
		v->threshold = max(v->threshold - v->threshold / 4, p->handover);
		if (v->threshold != p->handover)
			return;
		steer_to_virtual(p, v, s, backlog);
	}

	down = div_u64((v->long_util - p->max_util) * p->gain, STEER_UNITY);
	down = min_t(u64, down, v->vq.share - p->max_util);
	s->rate_lowerings += down > 0;
	steer_set_share(p, &v->vq, v->vq.share - down);
}

/* Algorithm 4, lines 8 to 10. The error is positive, by line 7. */
static void steer_raise_rate(const struct steer_params *p, struct steer_vars *v,
			     struct steer_stats *s)
{
	u64 up = div_u64((p->max_util - v->long_util) * p->gain, STEER_UNITY);

	s->rate_raises += up > 0;
	if (v->vq.share + up < SMOOTH_ONE)
		steer_set_share(p, &v->vq, v->vq.share + up);
	else
		steer_to_real(v, s);
}

/* The AQM is about to drop. Returns false if the packet is to be spared, which
 * is so once after each drop that emptied the queue (Algorithms 2 and 4).
 */
static noinline bool steer_allows_drop(const struct steer_params *p,
				       struct steer_vars *v,
				       struct steer_stats *s, u64 now,
				       u32 backlog)
{
	u32 before = v->threshold;

	if (v->cycle == STEER_DRAINED) {
		v->cycle = STEER_SETTLED;
		steer_measure(p, v, now);
		if (max(v->short_util, v->long_util) >= p->min_util)
			return false;
		if (v->vq.active)
			steer_raise_rate(p, v, s);
		else
			steer_raise(p, v, s);
		return false;
	}

	steer_end_period(p, v, now);
	if (!v->vq.active)
		steer_lower(p, v, now);
	steer_hold_back(p, v, s, backlog);
	s->lowerings += v->threshold < before;
	v->least_delay = v->threshold;
	v->cycle = STEER_DROPPED;
	return true;
}

static void steer_start(struct steer_vars *v, u32 threshold, u64 now)
{
	memset(v, 0, sizeof(*v));
	v->threshold = threshold;
	v->least_delay = threshold;
	v->dropped_at = now;
}

/* Keeps what the loop has learnt, within the bounds of a new policy. */
static void steer_conform(const struct steer_params *p, struct steer_vars *v,
			  struct steer_stats *s)
{
	v->threshold = clamp(v->threshold, p->lowest, p->highest);
	if (!v->vq.active)
		return;

	v->threshold = p->handover;
	v->vq.length = min(v->vq.length, p->capacity);
	if (p->max_util < SMOOTH_ONE)
		steer_set_share(p, &v->vq, max(v->vq.share, p->max_util));
	else
		steer_to_real(v, s);
}

#endif /* STEER_H */
