/*
 * TCP flows. A flow is one connection after another; the agent plays both
 * ends. No payload is copied: the sender passes the same pages over and over,
 * and the receiver discards them in the kernel.
 */
#include "agent.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#define LISTEN_BACKLOG 4096

enum state { IDLE, CONNECTING, WRITING, CLOSING };

/* Of a group's connections, over the whole run unless noted. */
struct tally {
	int established, with_ecn, with_other_cc, timed_out;
	int64_t busy_us, buffer_limited_us;
	int transfers;		/* begun after the warm-up, and finished */
	int64_t transfer_sum, transfer_max;
};

struct tcp_flow {
	const struct group *group;
	struct tally *tally;
	enum state state;
	struct watch sender, receiver;
	struct watch timer;	/* IDLE: the next connection. Later: the end of writing */
	int64_t opened;		/* of the current connection */
	int64_t unwritten;
	int64_t received;	/* over all connections */
};

static struct tcp_flow *flows;
static struct watch listeners[MAX_GROUPS];
static struct tally tallies[MAX_GROUPS];
static int payload;

static int64_t earlier(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static void choose_cc(int fd, const char *cc)
{
	if (setsockopt(fd, IPPROTO_TCP, TCP_CONGESTION, cc, strlen(cc)) < 0)
		fail("the guest's kernel has no congestion control '%s'", cc);
}

static struct tcp_info inspect(const struct tcp_flow *flow)
{
	struct tcp_info info = { 0 };
	socklen_t size = sizeof(info);

	must(getsockopt(flow->sender.fd, IPPROTO_TCP, TCP_INFO, &info, &size), "inspect a connection");
	return info;
}

static void close_connection(struct tcp_flow *flow)
{
	const struct tcp_info info = inspect(flow);

	flow->tally->busy_us += info.tcpi_busy_time;
	flow->tally->buffer_limited_us += info.tcpi_rwnd_limited + info.tcpi_sndbuf_limited;
	watch_close(&flow->sender);
	watch_close(&flow->receiver);
	flow->state = IDLE;
	timer_set(&flow->timer, flow->opened + flow->group->period, 0);
}

static void finish_writing(struct tcp_flow *flow)
{
	shutdown(flow->sender.fd, SHUT_WR);
	watch_change(&flow->sender, 0);
	flow->state = CLOSING;
}

static void begin_writing(struct tcp_flow *flow)
{
	const struct group *group = flow->group;
	char cc[CC_NAME_SIZE] = "";
	socklen_t size = sizeof(cc);

	must(getsockopt(flow->sender.fd, IPPROTO_TCP, TCP_CONGESTION, cc, &size), "inspect a connection");
	flow->tally->established++;
	flow->tally->with_ecn += !!(inspect(flow).tcpi_options & TCPI_OPT_ECN);
	flow->tally->with_other_cc += strcmp(cc, group->cc) != 0;
	flow->unwritten = group->size ? group->size : INT64_MAX;
	flow->state = WRITING;
	if (group->lifetime)
		timer_set(&flow->timer, earlier(clock_now() + group->lifetime, group->stop), 0);
}

static bool has_failed(int fd)
{
	int error = 0;
	socklen_t size = sizeof(error);

	return getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size) < 0 || error;
}

static void give_up(struct tcp_flow *flow)
{
	flow->tally->timed_out++;
	close_connection(flow);
}

static void on_writable(struct watch *sender)
{
	struct tcp_flow *flow = container_of(sender, struct tcp_flow, sender);
	off_t offset = 0;
	ssize_t written;

	if (flow->state != WRITING && has_failed(sender->fd)) {
		give_up(flow);
		return;
	}
	if (flow->state == CONNECTING)
		begin_writing(flow);
	if (flow->state != WRITING)
		return;

	written = sendfile(sender->fd, payload, &offset, earlier(flow->unwritten, plan.chunk));
	if (written < 0 && errno != EAGAIN)
		give_up(flow);
	else if (written > 0 && (flow->unwritten -= written) == 0)
		finish_writing(flow);
}

static void open_connection(struct tcp_flow *flow)
{
	int fd = socket_for_sender(flow - flows);

	choose_cc(fd, flow->group->cc);
	/* Little waits unsent, so that a flow ends soon after its last write. */
	socket_set(fd, IPPROTO_TCP, TCP_NOTSENT_LOWAT, plan.chunk);
	/* There is no socket option for ECN; connect() reads the sysctl. */
	sysctl_write("ipv4", "tcp_ecn", flow->group->ecn ? "1" : "0");
	flow->opened = clock_now();
	flow->state = CONNECTING;
	socket_connect(fd, flow - flows);
	watch_add(&flow->sender, fd, EPOLLOUT, on_writable);
	timer_set(&flow->timer, flow->group->stop, 0);
}

static void on_timer(struct watch *timer)
{
	struct tcp_flow *flow = container_of(timer, struct tcp_flow, timer);

	if (!timer_take(timer))
		return;
	if (flow->state == IDLE && clock_now() < flow->group->stop)
		open_connection(flow);
	else if (flow->state == CONNECTING)
		close_connection(flow);
	else if (flow->state == WRITING)
		finish_writing(flow);
}

static void count_transfer(struct tcp_flow *flow)
{
	struct tally *tally = flow->tally;
	int64_t time = clock_now() - flow->opened;

	if (flow->unwritten || flow->opened < plan.warmup)
		return;
	tally->transfers++;
	tally->transfer_sum += time;
	if (time > tally->transfer_max)
		tally->transfer_max = time;
}

static void on_readable(struct watch *receiver)
{
	struct tcp_flow *flow = container_of(receiver, struct tcp_flow, receiver);
	ssize_t size = recv(receiver->fd, NULL, INT32_MAX / 2, MSG_TRUNC);

	if (size > 0) {
		flow->received += size;
	} else if (size == 0) {
		count_transfer(flow);
		close_connection(flow);
	} else if (errno != EAGAIN) {
		give_up(flow);
	}
}

static void on_connection(struct watch *listener)
{
	struct sockaddr_in peer = { 0 };
	socklen_t size = sizeof(peer);
	int fd = must(accept4(listener->fd, (struct sockaddr *)&peer, &size, SOCK_NONBLOCK), "accept a connection");
	struct tcp_flow *flow = &flows[FLOW_OF(ntohl(peer.sin_addr.s_addr))];

	if (flow->state == IDLE) {
		close(fd);
		return;
	}
	socket_set(fd, SOL_SOCKET, SO_RCVLOWAT, 4 * plan.chunk);
	watch_close(&flow->receiver);
	watch_add(&flow->receiver, fd, EPOLLIN, on_readable);
}

void tcp_open(void)
{
	signal(SIGPIPE, SIG_IGN);
	payload = must(memfd_create("payload", 0), "create the payload");
	must(fallocate(payload, 0, 0, plan.chunk), "create the payload");

	/* DCTCP changes the receiver too, so each group listens with its own congestion control. */
	node_enter(RECEIVER);
	for (int group = 0; group < plan.group_count; group++) {
		int fd;

		if (plan.groups[group].udp)
			continue;
		fd = socket_for_receiver(group);
		choose_cc(fd, plan.groups[group].cc);
		/* A transfer's slow start would outrun a buffer that has yet to grow. The kernel doubles this size. */
		if (plan.groups[group].size)
			socket_set(fd, SOL_SOCKET, SO_RCVBUFFORCE, 64 << 20);
		must(listen(fd, LISTEN_BACKLOG), "listen");
		watch_add(&listeners[group], fd, EPOLLIN, on_connection);
	}

	node_enter(SENDER);
	flows = allocate(plan.flow_count, sizeof(*flows));
	for (int i = 0; i < plan.flow_count; i++) {
		flows[i].group = &plan.groups[plan.flows[i].group];
		flows[i].tally = &tallies[plan.flows[i].group];
		if (!flows[i].group->udp)
			timer_open(&flows[i].timer, on_timer);
	}
}

void tcp_start(void)
{
	for (int i = 0; i < plan.flow_count; i++) {
		if (!flows[i].group->udp)
			timer_set(&flows[i].timer, plan.flows[i].time, 0);
	}
}

void tcp_count(int64_t *received)
{
	for (int i = 0; i < plan.flow_count; i++) {
		if (flows[i].receiver.ready)
			on_readable(&flows[i].receiver);
		received[i] += flows[i].received;
	}
}

void tcp_abort(void)
{
	const struct linger at_once = { .l_onoff = 1 };

	for (int i = 0; i < plan.flow_count; i++) {
		if (flows[i].state == IDLE)
			continue;
		setsockopt(flows[i].sender.fd, SOL_SOCKET, SO_LINGER, &at_once, sizeof(at_once));
		if (flows[i].receiver.ready)
			setsockopt(flows[i].receiver.fd, SOL_SOCKET, SO_LINGER, &at_once, sizeof(at_once));
		close_connection(&flows[i]);
	}
}

void tcp_print(FILE *out)
{
	fputs("\"connections\":[", out);
	for (int group = 0; group < plan.group_count; group++) {
		const struct tally *tally = &tallies[group];

		fprintf(out, "%s{\"established\":%d,\"with_ecn\":%d,\"with_other_cc\":%d,\"timed_out\":%d,",
			group ? "," : "", tally->established, tally->with_ecn, tally->with_other_cc, tally->timed_out);
		fprintf(out, "\"busy_us\":%" PRId64 ",\"buffer_limited_us\":%" PRId64 ",",
			tally->busy_us, tally->buffer_limited_us);
		fprintf(out, "\"transfers\":%d,\"transfer_sum_ns\":%" PRId64 ",\"transfer_max_ns\":%" PRId64 "}",
			tally->transfers, tally->transfer_sum, tally->transfer_max);
	}
	fputs("]", out);
}
