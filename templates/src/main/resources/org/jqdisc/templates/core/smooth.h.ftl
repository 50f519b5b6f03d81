/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Averages of samples that come at uneven times, after Menth and Hauser, "On
 * Moving Averages, Histograms and Time-Dependent Rates for Online Measurement".
 *
 * All this divides freely: it is for rare events, not for every packet.
 */
#ifndef SMOOTH_H
#define SMOOTH_H

#include "aqm.h"

/* Weights and shares are fractions of 2^30, so that 1 fits in a u32. */
#define SMOOTH_BITS		30
#define SMOOTH_ONE		((u32)BIT(SMOOTH_BITS))
#define SMOOTH_LN2		744261118U
/* exp(-21) is less than one part in 2^30. */
#define SMOOTH_HORIZON		21
/* The ninth term of exp(-x) is about 1e-7 at ln 2. */
#define SMOOTH_TERMS		8
#define UTEMA_BITS		24

/**
 * struct utema - an unbiased time-exponential moving average; zero at first
 * @sampled_at:	the time of the latest sample
 * @weight:	the decayed number of samples, with UTEMA_BITS of fraction
 * @mean:	their weighted mean, with UTEMA_BITS of fraction
 * @variance:	their weighted variance
 */
struct utema {
	u64	sampled_at;
	u64	weight;
	u64	mean;
	u64	variance;
};

/* a * factor / b, for a factor up to 2^30. Only the top 33 bits of @a count. */
static u64 smooth_scale(u64 a, u32 factor, u64 b)
{
	int excess = max(fls64(a) - 33, 0);

	return div64_u64((a >> excess) * factor, max_t(u64, b >> excess, 1));
}

/* exp(-age / memory), as 2^-halvings * exp(-rest) with rest under ln 2. */
static u32 smooth_decay(u64 age, u64 memory)
{
	u32 halvings, rest, term;
	u32 sum = SMOOTH_ONE;

	if (age >= SMOOTH_HORIZON * memory)
		return 0;

	halvings = div_u64_rem(smooth_scale(age, SMOOTH_ONE, memory),
			       SMOOTH_LN2, &rest);
	for (term = SMOOTH_TERMS; term; term--)
		sum = SMOOTH_ONE -
		      (u32)(mul_u32_u32(rest, sum) >> SMOOTH_BITS) / term;
	return sum >> halvings;
}

/* The point that lies a @share of the way from @from to @to. */
static u64 smooth_toward(u64 from, u64 to, u32 share)
{
	if (to < from)
		return from - mul_u64_u32_shr(from - to, share, SMOOTH_BITS);
	return from + mul_u64_u32_shr(to - from, share, SMOOTH_BITS);
}

/* TDRM-UTEMA-CPA: the average of a rate that held for the whole of @period. */
static u64 smooth_rate(u64 average, u64 rate, u64 period, u64 memory)
{
	return smooth_toward(average, rate,
			     SMOOTH_ONE - smooth_decay(period, memory));
}

static u32 utema_mean(const struct utema *u)
{
	return u->mean >> UTEMA_BITS;
}

static u32 utema_deviation(const struct utema *u)
{
	return int_sqrt64(u->variance);
}

static u32 utema_distance(const struct utema *u, u32 sample)
{
	return max(sample, utema_mean(u)) - min(sample, utema_mean(u));
}

/* Keeping the mean instead of the paper's sum avoids large numbers. The
 * variance follows by Welford's rule. A @sample is under 2^31.
 */
static void utema_add(struct utema *u, u32 sample, u64 now, u64 memory)
{
	u32 decay = smooth_decay(now - u->sampled_at, memory);
	u32 before = utema_distance(u, sample);
	u64 spread;
	u32 share;

	u->sampled_at = now;
	u->weight = smooth_toward(0, u->weight, decay) + BIT(UTEMA_BITS);
	share = div64_u64(BIT_ULL(SMOOTH_BITS + UTEMA_BITS), u->weight);
	u->mean = smooth_toward(u->mean, (u64)sample << UTEMA_BITS, share);
	spread = mul_u32_u32(before, utema_distance(u, sample));
	u->variance = smooth_toward(u->variance, spread, share);
}

#endif /* SMOOTH_H */
