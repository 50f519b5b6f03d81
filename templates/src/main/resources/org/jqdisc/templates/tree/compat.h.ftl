/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Lets the modules use one API on every kernel from 5.15.
 *
 * Kbuild defines each HAVE_ macro by probing the target's headers.
 */
#ifndef AQM_COMPAT_H
#define AQM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/netdevice.h>
#include <net/sch_generic.h>

#ifndef CONFIG_NET_SCHED
#error "These modules need a kernel with CONFIG_NET_SCHED."
#endif

#ifdef HAVE_NET_GSO_H
#include <net/gso.h>
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*fire)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = fire;
}
#endif

#ifndef HAVE_QDISC_QLEN_INC
static inline void qdisc_qlen_inc(struct Qdisc *sch)
{
	sch->q.qlen++;
}

static inline void qdisc_qlen_dec(struct Qdisc *sch)
{
	sch->q.qlen--;
}
#endif

/* Makes a segment count as one packet of its own length. */
static inline void aqm_count_as_segment(struct sk_buff *skb)
{
	qdisc_skb_cb(skb)->pkt_len = skb->len;
#ifdef HAVE_PKT_SEGS
	qdisc_skb_cb(skb)->pkt_segs = 1;
#endif
}

#endif /* AQM_COMPAT_H */
