/*
 * Measures the bottleneck from outside. One packet socket sees each packet
 * reach the router and another sees it reach the receiver; source address and
 * IP identification pair the two. That gives every packet's delay, and whether
 * it was marked or lost.
 */
#include "agent.h"

#include <inttypes.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <netinet/ip.h>
#include <netinet/tcp.h>
#include <netinet/udp.h>
#include <sys/mman.h>

#define READ_PERIOD (20 * MILLISECOND)
#define FRAME_SIZE 128		/* room for the IP and TCP headers */
#define FRAMES 16384
#define BLOCK_SIZE 65536

#define CODEPOINTS 4
#define MAX_WAITING (1 << 20)	/* over all flows */
#define IP_IDS (1 << 16)

/* Microseconds, exact up to 2 * STEPS and from there in STEPS buckets for each doubling. */
#define STEP_BITS 7
#define STEPS (1 << STEP_BITS)
#define BUCKETS (32 * STEPS)

struct ring {
	int fd;
	char *frames;
	unsigned int next;
};

struct packet {
	int64_t time;
	int flow, codepoint;
	uint16_t id;
	int segments;		/* above 1 with GSO; they have consecutive identifications */
	int wire_bytes;		/* of all segments, with their Ethernet headers */
	int datagram_bytes;
};

/* A packet that has reached the router, and not yet the receiver. */
struct waiting {
	int64_t time;
	uint16_t id;
	uint8_t codepoint;
	bool present;
};

struct tally {
	int64_t arrived, departed, marked, delay_sum, delay_max;
};

/* The packets of one group that arrived with one codepoint, after the warm-up. */
struct class {
	struct tally tally;
	int64_t histogram[BUCKETS];
};

static struct ring arrivals, departures;
static struct watch timer;
static struct waiting *waiting;
static unsigned int slots_per_flow;
static struct class (*classes)[CODEPOINTS];
static struct tally intervals[MAX_GROUPS];
static int64_t *datagram_bytes;
static int64_t link_bytes, unpaired;

static void open_ring(struct ring *ring, enum node node, int link)
{
	const struct tpacket_req layout = { BLOCK_SIZE, FRAMES * FRAME_SIZE / BLOCK_SIZE, FRAME_SIZE, FRAMES };
	const struct sockaddr_ll address = { .sll_family = AF_PACKET, .sll_protocol = htons(ETH_P_ALL),
					     .sll_ifindex = link };

	node_enter(node);
	ring->fd = must(socket(AF_PACKET, SOCK_DGRAM, 0), "open a tap");
	socket_set(ring->fd, SOL_PACKET, PACKET_VERSION, TPACKET_V2);
	must(setsockopt(ring->fd, SOL_PACKET, PACKET_RX_RING, &layout, sizeof(layout)), "give a tap its ring");
	ring->frames = mmap(NULL, FRAMES * FRAME_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, ring->fd, 0);
	must(ring->frames == MAP_FAILED ? -1 : 0, "map a tap's ring");
	must(bind(ring->fd, (const struct sockaddr *)&address, sizeof(address)), "bind a tap");
}

static bool decode(const struct tpacket2_hdr *frame, struct packet *packet)
{
	const struct iphdr *ip = (const void *)((const char *)frame + frame->tp_net);
	const struct tcphdr *tcp = (const void *)(ip + 1);

	*packet = (struct packet){
		.time = clock_from_realtime(frame->tp_sec * SECOND + frame->tp_nsec),
		.flow = FLOW_OF(ntohl(ip->saddr)),
		.codepoint = IPTOS_ECN(ip->tos),
		.id = ntohs(ip->id),
		.segments = 1,
		.wire_bytes = ETH_HLEN + frame->tp_len,
	};
	if (ip->version != IPVERSION || packet->flow < 0 || packet->flow >= plan.flow_count)
		return false;
	if (ip->protocol == IPPROTO_UDP) {
		packet->datagram_bytes = frame->tp_len - sizeof(*ip) - sizeof(struct udphdr);
		return true;
	}
	if (frame->tp_len > ETH_DATA_LEN) {
		int headers = sizeof(*ip) + 4 * tcp->doff;

		packet->segments = (frame->tp_len - headers - 1) / (ETH_DATA_LEN - headers) + 1;
		packet->wire_bytes += (packet->segments - 1) * (ETH_HLEN + headers);
	}
	/* A reset belongs to no connection, and has no identification. */
	return ip->protocol == IPPROTO_TCP && !tcp->rst;
}

static struct waiting *slot_of(int flow, uint16_t id)
{
	return &waiting[flow * slots_per_flow + (id & (slots_per_flow - 1))];
}

static bool is_measured(int64_t arrival)
{
	return arrival >= plan.warmup && arrival < plan.duration;
}

static int bucket_of(int64_t delay)
{
	uint32_t microseconds = delay / 1000;
	int shift = microseconds < STEPS ? 0 : 31 - __builtin_clz(microseconds) - STEP_BITS;

	return shift * STEPS + (microseconds >> shift);
}

static int64_t bucket_start(int bucket)
{
	int shift = bucket < STEPS ? 0 : bucket / STEPS - 1;

	return 1000 * ((int64_t)(bucket - shift * STEPS) << shift);
}

static void arrive(const struct packet *packet, uint16_t id)
{
	int group = plan.flows[packet->flow].group;

	*slot_of(packet->flow, id) = (struct waiting){ packet->time, id, packet->codepoint, true };
	if (is_measured(packet->time))
		classes[group][packet->codepoint].tally.arrived++;
}

static void count_departure(struct tally *tally, int64_t delay, bool marked)
{
	tally->departed++;
	tally->marked += marked;
	tally->delay_sum += delay;
	if (delay > tally->delay_max)
		tally->delay_max = delay;
}

static void depart(const struct packet *packet, uint16_t id)
{
	struct waiting *arrival = slot_of(packet->flow, id);
	int group = plan.flows[packet->flow].group;
	int64_t delay = packet->time - arrival->time;
	bool marked = packet->codepoint != arrival->codepoint;

	if (id == packet->id) {
		link_bytes += packet->wire_bytes;
		datagram_bytes[packet->flow] += packet->datagram_bytes;
	}
	if (!arrival->present || arrival->id != id || delay < 0) {
		unpaired++;
		return;
	}
	arrival->present = false;
	count_departure(&intervals[group], delay, marked);
	if (is_measured(arrival->time)) {
		struct class *class = &classes[group][arrival->codepoint];

		count_departure(&class->tally, delay, marked);
		class->histogram[bucket_of(delay)]++;
	}
}

/* Handles the packets seen before a time, and returns whether there were any. */
static bool read_ring(struct ring *ring, int64_t before, void (*handle)(const struct packet *, uint16_t id))
{
	for (bool any = false;; any = true) {
		struct tpacket2_hdr *frame = (void *)(ring->frames + ring->next * FRAME_SIZE);
		struct packet packet;
		bool ours;

		if (!(__atomic_load_n(&frame->tp_status, __ATOMIC_ACQUIRE) & TP_STATUS_USER))
			return any;
		if (frame->tp_status & TP_STATUS_LOSING)
			fail("the guest's CPU was the bottleneck: packets passed faster than they could be counted");
		ours = decode(frame, &packet);
		if (packet.time >= before)
			return any;
		for (int i = 0; ours && i < packet.segments; i++)
			handle(&packet, packet.id + i);
		__atomic_store_n(&frame->tp_status, TP_STATUS_KERNEL, __ATOMIC_RELEASE);
		ring->next = (ring->next + 1) % FRAMES;
	}
}

bool tap_read(void)
{
	/* Packets keep coming. One cut for both rings, so that no departure is read before its arrival. */
	int64_t now = clock_now();

	read_ring(&arrivals, now, arrive);
	return read_ring(&departures, now, depart);
}

static void on_timer(struct watch *due)
{
	timer_take(due);
	tap_read();
}

void tap_open(void)
{
	for (slots_per_flow = IP_IDS; slots_per_flow * plan.flow_count > MAX_WAITING;)
		slots_per_flow /= 2;
	waiting = allocate(slots_per_flow * plan.flow_count, sizeof(*waiting));
	classes = allocate(plan.group_count, sizeof(*classes));
	datagram_bytes = allocate(plan.flow_count, sizeof(*datagram_bytes));
	open_ring(&arrivals, ROUTER, ACCESS_LINK);
	open_ring(&departures, RECEIVER, BOTTLENECK_LINK);
	timer_open(&timer, on_timer);
}

void tap_start(void)
{
	timer_set(&timer, READ_PERIOD, READ_PERIOD);
}

int64_t tap_count(int64_t *received)
{
	for (int i = 0; i < plan.flow_count; i++)
		received[i] += datagram_bytes[i];
	return link_bytes;
}

static void print_tally(const struct tally *tally, FILE *out)
{
	fprintf(out, "{\"departed\":%" PRId64 ",\"marked\":%" PRId64 ",\"delay_sum_ns\":%" PRId64
		",\"delay_max_ns\":%" PRId64 "}", tally->departed, tally->marked, tally->delay_sum, tally->delay_max);
}

void tap_print_interval(int group, FILE *out)
{
	print_tally(&intervals[group], out);
	intervals[group] = (struct tally){ 0 };
}

/* The histogram is a list of [middle of the bucket in ns, packets]. */
static void print_class(int group, int codepoint, FILE *out)
{
	const struct class *class = &classes[group][codepoint];
	const char *separator = "";

	fprintf(out, "{\"group\":%d,\"codepoint\":%d,\"arrived\":%" PRId64 ",\"tally\":", group, codepoint,
		class->tally.arrived);
	print_tally(&class->tally, out);
	fputs(",\"histogram\":[", out);
	for (int i = 0; i < BUCKETS; i++) {
		if (!class->histogram[i])
			continue;
		fprintf(out, "%s[%" PRId64 ",%" PRId64 "]", separator, (bucket_start(i) + bucket_start(i + 1)) / 2,
			class->histogram[i]);
		separator = ",";
	}
	fputs("]}", out);
}

void tap_print(FILE *out)
{
	fprintf(out, "\"unpaired\":%" PRId64 ",\"classes\":[", unpaired);
	for (int i = 0; i < plan.group_count * CODEPOINTS; i++) {
		fputs(i ? "," : "", out);
		print_class(i / CODEPOINTS, i % CODEPOINTS, out);
	}
	fputs("]", out);
}
