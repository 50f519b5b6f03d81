/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What a core may know of the world.
 *
 * A core is one algorithm in integer arithmetic. A shell holds the packets and
 * calls the core's hooks, one at a time, each with an event. The functions
 * here fetch the event's inputs, so a hook pays only for those that it reads.
 * Times are in nanoseconds and sizes in bytes.
 */
#ifndef AQM_H
#define AQM_H

#ifdef __KERNEL__
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/math64.h>
#include <linux/overflow.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>
#else
#include "aqm_user.h"
#endif

#define AQM_QUEUES		2
#define AQM_CLASSES		3
#define AQM_MAX_MTU		0x100000U
/* The shell keeps the bytes in all queues together at or under this. */
#define AQM_MAX_BACKLOG		0x7fffffffU
/* The shell never runs a timer faster than this. */
#define AQM_MIN_TICK		100000ULL

#define AQM_UNCLASSIFIED	(-1)
#define AQM_NO_QUEUE		(-1)

enum aqm_verdict {
	AQM_PASS,
	AQM_MARK,	/* only for a packet that is ECN-capable */
	AQM_DROP,	/* as a signal of congestion */
	AQM_OVERFLOW,	/* for lack of room; only on arrival */
};

enum aqm_ecn {
	AQM_NOT_ECT,
	AQM_ECT_1,
	AQM_ECT_0,
	AQM_CE,
};

struct aqm_event;

/* Monotonic, the same throughout the event, at least 1 and under 2^62. */
static inline u64 aqm_now(struct aqm_event *ev);
/* A new draw on each call. */
static inline u32 aqm_random(struct aqm_event *ev);
/* With the link header; from 1 to AQM_MAX_MTU. */
static inline u32 aqm_mtu(struct aqm_event *ev);

/* The packet that is arriving or departing. */
static inline u32 aqm_length(struct aqm_event *ev);
static inline enum aqm_ecn aqm_ecn(struct aqm_event *ev);

/* Chooses the arriving packet's queue and note; both are 0 unless placed. */
static inline void aqm_place(struct aqm_event *ev, int queue, u32 note);
/* The queue that the departing packet was in. */
static inline int aqm_queue(struct aqm_event *ev);

/* The queues, which never count the event's own packet. */
static inline u32 aqm_packets(struct aqm_event *ev, int queue);
static inline u32 aqm_bytes(struct aqm_event *ev, int queue);

#ifdef AQM_WITH_TIMESTAMPS
/* Of the packet that is departing. */
static inline u64 aqm_arrived_at(struct aqm_event *ev);
static inline u32 aqm_note(struct aqm_event *ev);
/* 0 if the queue is empty. */
static inline u64 aqm_head_arrived_at(struct aqm_event *ev, int queue);
#endif

#ifdef AQM_WITH_MEMORY
/* What the event's packet occupies, and what all queued packets do. */
static inline u32 aqm_footprint(struct aqm_event *ev);
static inline u64 aqm_memory(struct aqm_event *ev);
#endif

#ifdef AQM_WITH_CLASSES
static inline int aqm_class(struct aqm_event *ev);
#endif

/* O'Neill's PCG, XSH RR. It costs a tenth of get_random_u32(), and one word of
 * state lets a trace record all the draws of an event.
 */
static inline u32 aqm_pcg32(u64 *state)
{
	u64 old = *state;

	*state = old * 6364136223846793005ULL + 1442695040888963407ULL;
	return ror32((old ^ (old >> 18)) >> 27, old >> 59);
}

#endif /* AQM_H */
