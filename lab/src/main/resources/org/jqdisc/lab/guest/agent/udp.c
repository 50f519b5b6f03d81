/* Unresponsive flows: a burst of datagrams in every period. */
#include "agent.h"

#include <netinet/in.h>

#define MAX_PAYLOAD 1472
/* Several of the largest bursts. */
#define MAX_OVERDUE 5000

struct udp_flow {
	const struct group *group;
	struct watch timer;
	int socket;
};

static struct udp_flow *flows;

static void on_burst_due(struct watch *timer)
{
	static char payload[MAX_PAYLOAD];
	struct udp_flow *flow = container_of(timer, struct udp_flow, timer);
	uint64_t datagrams = timer_take(timer) * flow->group->burst;

	if (clock_now() >= flow->group->stop) {
		timer_cancel(timer);
		return;
	}
	if (datagrams > MAX_OVERDUE)
		fail("the guest's CPU was the bottleneck: it could not send UDP so fast; lower the rate or raise packet");
	while (datagrams--)
		must(send(flow->socket, payload, flow->group->size, 0), "send a datagram");
}

void udp_open(void)
{
	/* Nobody reads these: the tap counts the datagrams. They only keep the receiver from answering with ICMP. */
	node_enter(RECEIVER);
	for (int group = 0; group < plan.group_count; group++) {
		if (plan.groups[group].udp)
			socket_set(socket_for_receiver(group), SOL_SOCKET, SO_RCVBUF, 0);
	}

	node_enter(SENDER);
	flows = allocate(plan.flow_count, sizeof(*flows));
	for (int i = 0; i < plan.flow_count; i++) {
		struct udp_flow *flow = &flows[i];

		flow->group = &plan.groups[plan.flows[i].group];
		if (!flow->group->udp)
			continue;
		flow->socket = socket_for_sender(i);
		socket_set(flow->socket, IPPROTO_IP, IP_TOS, flow->group->ecn);
		socket_connect(flow->socket, i);
		timer_open(&flow->timer, on_burst_due);
	}
}

void udp_start(void)
{
	for (int i = 0; i < plan.flow_count; i++) {
		if (flows[i].group->udp)
			timer_set(&flows[i].timer, plan.flows[i].time, flows[i].group->period);
	}
}
