<#if classes>
/* The clock is read when the core first asks for it. */
<#else>
/* The clock and the ECN field are read when the core first asks for them. */
</#if>
struct aqm_event {
	struct Qdisc	*sch;
	struct sk_buff	*skb;
	u64		now;
	u32		note;
<#if memory>
	u32		footprint;
</#if>
<#if classes>
	u8		class;
</#if>
	u8		queue;
	u8		ecn;
	bool		timed;
};

static inline ${data} *aqm_data(struct aqm_event *ev)
{
	return qdisc_priv(ev->sch);
}

static __always_inline u64 aqm_now(struct aqm_event *ev)
{
	if (!ev->timed) {
		ev->now = ktime_get_ns();
		ev->timed = true;
	}
	return ev->now;
}

static inline u32 aqm_random(struct aqm_event *ev)
{
	return aqm_pcg32(&aqm_data(ev)->generator);
}

static inline u32 aqm_mtu(struct aqm_event *ev)
{
	return clamp_t(u32, psched_mtu(qdisc_dev(ev->sch)), 1, AQM_MAX_MTU);
}

static inline u32 aqm_length(struct aqm_event *ev)
{
	return qdisc_pkt_len(ev->skb);
}

static inline enum aqm_ecn aqm_ecn(struct aqm_event *ev)
{
<#if !classes>
	if (ev->ecn == AQM_ECN_UNREAD)
		ev->ecn = aqm_read_ecn(ev->skb);
</#if>
	return ev->ecn;
}
<#if memory>

static inline u32 aqm_footprint(struct aqm_event *ev)
{
	return ev->footprint;
}
</#if>
<#if classes>

static inline int aqm_class(struct aqm_event *ev)
{
	return ev->class;
}
</#if>

static inline void aqm_place(struct aqm_event *ev, int queue, u32 note)
{
	ev->queue = queue;
	ev->note = note;
}

static inline int aqm_queue(struct aqm_event *ev)
{
	return ev->queue;
}
<#if timestamps>

static inline u64 aqm_arrived_at(struct aqm_event *ev)
{
	return aqm_skb_cb(ev->skb)->arrived_at;
}

static inline u32 aqm_note(struct aqm_event *ev)
{
	return aqm_skb_cb(ev->skb)->note;
}
</#if>
<#macro queueInput type name member>

static inline ${type} aqm_${name}(struct aqm_event *ev, int queue)
{
<#if twoQueues>
	return aqm_data(ev)->queues[queue].${member};
<#else>
	return queue ? 0 : aqm_data(ev)->queues[0].${member};
</#if>
}
</#macro>
<@queueInput "u32" "packets" "list.qlen"/>
<@queueInput "u32" "bytes" "bytes"/>
<#if timestamps>
<@queueInput "u64" "head_arrived_at" "head_arrived_at"/>
</#if>
<#if memory>

static inline u64 aqm_memory(struct aqm_event *ev)
{
	return aqm_data(ev)->memory;
}
</#if>

static inline bool aqm_is_empty(struct aqm_event *ev)
{
	return !aqm_packets(ev, 0)<#if twoQueues> && !aqm_packets(ev, 1)</#if>;
}
