<#-- The part of a report hook that copies a struct monitor, for the kind that includes this. -->
<#import "/layout.ftl" as layout>
${layout.head("void", kind + "_report_monitor", "const struct monitor *m", "u64 now", "struct tc_" + kind + "_xstats *st")}
{
	const struct monitor_queue *c = &m->queues[DUALQ_C];
	const struct monitor_queue *l = &m->queues[DUALQ_L];

<#list ["c", "l"] as q>
<#list ["arrived", "bytes", "marks", "limit_drops", "non_ecn_drops", "ecn_drops", "other_drops", "delay_sum", "delay_max"] as count>
	st->${q}_${count} = ${q}->${count};
</#list>
	st->${q}_sent = monitor_packets_sent(${q});
	memcpy(st->${q}_bin, ${q}->delays, sizeof(st->${q}_bin));

</#list>
	st->l_step_marks = m->step_marks;
	st->overloads = m->overloads;
	st->overload_time = m->overload_time;
	st->last_overload = m->overload_seen - m->overload_began;
	st->overloaded = monitor_in_overload(m, now);
}
