/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What sections 2.5.2.2 and 2.5.2.3 of RFC 9332 ask a DualQ to count. */
#ifndef MONITOR_H
#define MONITOR_H

#include "aqm.h"

/* The first bin of delays ends at 2^15 ns. Then each doubling has two bins,
 * and the last bin has no end.
 */
#define MONITOR_BINS		32
#define MONITOR_FIRST_BIN_BITS	15
#define MONITOR_LAST_BIN_BITS	30
/* Overload that comes back within this time is the same episode. */
#define MONITOR_EPISODE_GAP	NSEC_PER_SEC

/**
 * struct monitor_queue - counts for one queue
 * @arrived:	packets that were meant for it
 * @bytes:	bytes sent
 * @delay_sum:	the sojourn times of the packets sent, added up
 * @delay_max:	the longest of them
 * @marks:	packets marked
 * @limit_drops: packets refused for lack of room
 * @non_ecn_drops: packets dropped by the AQM that could not be marked
 * @ecn_drops:	packets dropped by the AQM that could have been
 * @other_drops: packets dropped because a limit was lowered
 * @delays:	packets sent, by sojourn time
 */
struct monitor_queue {
	u64	arrived;
	u64	bytes;
	u64	delay_sum;
	u64	delay_max;
	u64	marks;
	u64	limit_drops;
	u64	non_ecn_drops;
	u64	ecn_drops;
	u64	other_drops;
	u64	delays[MONITOR_BINS];
};

/**
 * struct monitor - counts that last as long as the qdisc
 * @queues:	those of each queue
 * @step_marks:	the marks that the L4S queue's own delay or length called for
 * @overloads:	episodes of overload
 * @overload_time: their lengths, added up
 * @overload_began: when the latest began
 * @overload_seen: when overload was last seen, or 0
 */
struct monitor {
	struct monitor_queue	queues[AQM_QUEUES];
	u64			step_marks;
	u64			overloads;
	u64			overload_time;
	u64			overload_began;
	u64			overload_seen;
};

static inline int monitor_bin(u64 delay)
{
	int log;

	if (!(delay >> MONITOR_FIRST_BIN_BITS))
		return 0;
	if (delay >> MONITOR_LAST_BIN_BITS)
		return MONITOR_BINS - 1;

	log = fls(delay) - 1;
	return 2 * (log - MONITOR_FIRST_BIN_BITS) + ((u32)delay >> (log - 1)) - 1;
}

static __always_inline void monitor_verdict(struct monitor_queue *m,
					    enum aqm_verdict verdict,
					    struct aqm_event *ev)
{
	if (verdict == AQM_PASS)
		return;

	if (verdict == AQM_MARK)
		m->marks++;
	else if (verdict == AQM_OVERFLOW)
		m->limit_drops++;
	else if (aqm_ecn(ev) == AQM_NOT_ECT)
		m->non_ecn_drops++;
	else
		m->ecn_drops++;
}

static __always_inline void monitor_sent(struct monitor_queue *m,
					 struct aqm_event *ev)
{
	u64 delay = aqm_now(ev) - aqm_arrived_at(ev);

	m->bytes += aqm_length(ev);
	m->delay_sum += delay;
	if (unlikely(delay > m->delay_max))
		m->delay_max = delay;
	m->delays[monitor_bin(delay)]++;
}

static inline u64 monitor_packets_sent(const struct monitor_queue *m)
{
	u64 packets = 0;
	int bin;

	for (bin = 0; bin < MONITOR_BINS; bin++)
		packets += m->delays[bin];
	return packets;
}

static inline bool monitor_in_overload(const struct monitor *m, u64 now)
{
	return m->overload_seen && now - m->overload_seen <= MONITOR_EPISODE_GAP;
}

static inline void monitor_overload(struct monitor *m, u64 now)
{
	if (monitor_in_overload(m, now)) {
		m->overload_time += now - m->overload_seen;
	} else {
		m->overloads++;
		m->overload_began = now;
	}
	m->overload_seen = now;
}

#endif /* MONITOR_H */
