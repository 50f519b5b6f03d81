<#-- The options and statistics that dualpi2 and dualpi2x have in common, for the kind that includes this. -->
<#import "/layout.ftl" as layout>
${layout.head("const char *", "pi2_check", "struct " + kind + "_options *opt", "struct aqm_event *ev")}
{
	if (opt->given.step_thresh && opt->given.step_thresh_pkts)
		return "step_thresh is a time or a number of packets, not both";
	if (opt->given.step_thresh)
		opt->has.step_thresh_pkts = false;
	if (opt->given.step_thresh_pkts)
		opt->has.step_thresh = false;

	if (!opt->has.memlimit || (opt->given.limit && !opt->given.memlimit)) {
		u64 room = mul_u32_u32(opt->limit, 2 * aqm_mtu(ev));

		opt->memlimit = min_t(u64, room, U32_MAX);
		opt->has.memlimit = true;
	}
	return NULL;
}

/* The caller has set the saturation. */
static void pi2_configure(struct pi2_params *p, struct pi2_vars *v,
			  const struct ${kind}_options *opt,
			  struct aqm_event *ev)
{
<#include "dualq_options.ftl">
	p->memlimit = opt->memlimit;
	p->target = (u64)opt->target * NSEC_PER_USEC;
	p->tupdate = (u64)opt->tupdate * NSEC_PER_USEC;
	p->drop_enqueue = opt->drop_enqueue;
	p->min_qlen_step = opt->min_qlen_step;
	p->step_in_packets = opt->has.step_thresh_pkts;
	if (p->step_in_packets)
		p->step_thresh = opt->step_thresh_pkts;
	else
		p->step_thresh = (u64)opt->step_thresh * NSEC_PER_USEC;
	v->prob = min(v->prob, pi2_max_prob(p));
}

static u32 pi2_head_age_us(struct aqm_event *ev, int queue)
{
	u64 age = div_u64(pi2_head_age(ev, queue), NSEC_PER_USEC);

	return min_t(u64, age, U32_MAX);
}

static void pi2_report(const struct pi2_params *p, const struct pi2_vars *v,
		       const struct pi2_stats *s, struct aqm_event *ev,
		       struct tc_${kind}_xstats *st)
{
	st->prob = v->prob;
	st->delay_c = pi2_head_age_us(ev, DUALQ_C);
	st->delay_l = pi2_head_age_us(ev, DUALQ_L);
	st->pkts_in_c = s->packets_in[DUALQ_C];
	st->pkts_in_l = s->packets_in[DUALQ_L];
	st->maxq = v->maxq;
	st->ecn_mark = s->ecn_mark;
	st->step_mark = s->step_marks;
	st->credit = clamp_t(s64, v->credit, S32_MIN, S32_MAX);
	st->memory_used = aqm_memory(ev);
	st->max_memory_used = v->max_memory;
	st->memory_limit = p->memlimit;
}
