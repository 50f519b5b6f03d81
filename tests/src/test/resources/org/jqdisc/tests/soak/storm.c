/* Plays a plan of requests while each processor sends traffic.
 *
 * Usage: storm SEED DEVICE... <PLAN
 *
 * Each line of the plan is a verb from the table at the end and its argument. The rest of the line is a comment.
 * Prints for each line its error number or 0, and at the end a "count N WHAT" for each total.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/if_packet.h>
#include <linux/pkt_sched.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#define LENGTH(array)	(sizeof(array) / sizeof(*(array)))
#define SENDERS		2
#define MAX_DEVICES	8
#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAILURES_LEFT	1000000000
#define MODULES_START	0xffffffffa0000000
#define STUCK_SECONDS	600

/* Counted in polls rather than seconds, so that a busy host makes the storm more patient. */
#define STALLED_POLLS	250
#define POLL_MICROS	20000

struct sender {
	pthread_t	thread;
	pthread_mutex_t	busy;
	int		cpu;
	unsigned int	seed;
	int		raw[MAX_DEVICES];	/* one each, or a slow device would use up the buffer of all */
	int		client, server;		/* TCP over lo */
};

static struct frame {
	char		*sort;
	void		*bytes;
	size_t		size;
	atomic_long	sent;
} frames[256];

/* The classes of the parent, a few of the leaves' own, and none. */
static const int priorities[] = { 0x20001, 0x20001, 0x20001, 0x20002, 0x20002, 0x20002, 0x30001, 0x40002, 0x50003, 0 };

static struct sender senders[SENDERS];
static int frame_count, devices[MAX_DEVICES], device_count, netlink;
static atomic_long bursts, tcp_bytes;
static atomic_bool calm = true;
static long failed_in_tasks, failed_in_modules, *failed_now;

static int must(int result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);
	return result;
}

static void set_option(int fd, int level, int name, int value)
{
	must(setsockopt(fd, level, name, &value, sizeof(value)), "setsockopt");
}

static void put(const char *path, long value)
{
	int fd = must(open(path, O_WRONLY), path);

	must(dprintf(fd, "%lu", value), path);
	close(fd);
}

static size_t decode(const char *hex, unsigned char *bytes)
{
	size_t size = strlen(hex) / 2;

	for (size_t i = 0; i < size; i++)
		bytes[i] = strtol((char[]){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	return size;
}

/* Traffic */

static void send_frames(struct sender *sender)
{
	int device = rand_r(&sender->seed) % device_count;
	struct sockaddr_ll link = { .sll_family = AF_PACKET, .sll_ifindex = devices[device] };

	set_option(sender->raw[device], SOL_SOCKET, SO_PRIORITY, priorities[rand_r(&sender->seed) % LENGTH(priorities)]);
	for (int left = 1 << rand_r(&sender->seed) % 6; left; left--) {
		struct frame *frame = &frames[rand_r(&sender->seed) % frame_count];

		/* ENOBUFS is a drop. After other errors, as of a link that is down, no qdisc has seen the frame. */
		if (sendto(sender->raw[device], frame->bytes, frame->size, MSG_DONTWAIT, (void *)&link, sizeof(link)) > 0 ||
		    errno == ENOBUFS)
			frame->sent++;
		else if (errno != EMSGSIZE && errno != EINVAL)
			break;
	}
}

static void send_tcp(struct sender *sender)
{
	static const char zeros[20000];
	ssize_t received;

	send(sender->client, zeros, sizeof(zeros), MSG_DONTWAIT | MSG_NOSIGNAL);
	received = recv(sender->server, NULL, 1 << 20, MSG_DONTWAIT | MSG_TRUNC);
	if (received > 0)
		tcp_bytes += received;
}

static _Noreturn void *keep_sending(void *argument)
{
	struct sender *sender = argument;
	cpu_set_t cpus = {};

	CPU_SET(sender->cpu, &cpus);
	must(sched_setaffinity(0, sizeof(cpus), &cpus), "choosing a processor");
	/* So that the requests, and the kernel's own threads, do not wait for their turn. */
	must(nice(5), "nice");
	while (true) {
		pthread_mutex_lock(&sender->busy);
		if (!calm) {
			send_frames(sender);
			send_tcp(sender);
			bursts++;
		}
		pthread_mutex_unlock(&sender->busy);
		if (calm)
			usleep(POLL_MICROS);
	}
}

static void start_sender(int cpu, unsigned int seed)
{
	struct sender *sender = &senders[cpu];

	*sender = (struct sender){ .busy = PTHREAD_MUTEX_INITIALIZER, .cpu = cpu, .seed = seed + cpu };
	for (int i = 0; i < device_count; i++) {
		sender->raw[i] = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
		set_option(sender->raw[i], SOL_PACKET, PACKET_VNET_HDR, 1);
		set_option(sender->raw[i], SOL_SOCKET, SO_SNDBUFFORCE, 256 << 10);
	}
	if (pthread_create(&sender->thread, NULL, keep_sending, sender))
		errx(1, "cannot start a thread");
}

/* IPv4 on one processor and IPv6 on the other. If the qdisc of lo drops the handshake, this round has no TCP. */
static void connect_tcp(struct sender *sender)
{
	struct sockaddr_in6 v6 = { .sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT };
	struct sockaddr_in v4 = { .sin_family = AF_INET, .sin_addr = { htonl(INADDR_LOOPBACK) } };
	struct sockaddr *address = sender->cpu ? (void *)&v6 : (void *)&v4;
	socklen_t size = sender->cpu ? sizeof(v6) : sizeof(v4);
	int listener = must(socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK, 0), "socket");

	sender->client = must(socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK, 0), "socket");
	set_option(listener, SOL_SOCKET, SO_PRIORITY, priorities[0]);
	set_option(sender->client, SOL_SOCKET, SO_PRIORITY, priorities[0]);
	if (!bind(listener, address, size) && !listen(listener, 1) && !getsockname(listener, address, &size))
		connect(sender->client, address, size);
	usleep(POLL_MICROS);
	sender->server = accept(listener, NULL, NULL);
	close(listener);
}

/* With a reset, which leaves nothing to send again. */
static void abort_tcp(int fd)
{
	setsockopt(fd, SOL_SOCKET, SO_LINGER, &(struct linger){ .l_onoff = 1 }, sizeof(struct linger));
	close(fd);
}

/* Failures of allocations. The kernel counts them down from a budget. */

/* Through a file that stays open, since opening one allocates. */
static void set_failure_percent(const char *percent)
{
	static int file = -1;

	if (file < 0)
		file = must(open(FAILSLAB "probability", O_WRONLY), "probability");
	must(write(file, percent, strlen(percent)), "probability");
}

/* Any allocation of ours fails now and then; or often, in any context, one that has a module among its callers. */
static void start_failures(bool in_modules)
{
	put(FAILSLAB "times", FAILURES_LEFT);
	put(FAILSLAB "verbose", 0);
	put(FAILSLAB "ignore-gfp-wait", 0);
	put(FAILSLAB "task-filter", !in_modules);
	put(FAILSLAB "require-start", in_modules ? MODULES_START : 0);
	failed_now = in_modules ? &failed_in_modules : &failed_in_tasks;
	set_failure_percent(in_modules ? "20" : "2");
}

static void stop_failures(void)
{
	char left[32] = "";
	int budget;

	if (!failed_now)
		return;
	set_failure_percent("0");
	budget = must(open(FAILSLAB "times", O_RDONLY), "times");
	must(read(budget, left, sizeof(left) - 1), "times");
	close(budget);
	*failed_now += FAILURES_LEFT - atol(left);
	failed_now = NULL;
}

/* Netlink */

static long held_by(struct nlmsghdr *qdisc)
{
	int left = TCA_PAYLOAD(qdisc);

	for (struct rtattr *a = TCA_RTA(NLMSG_DATA(qdisc)); RTA_OK(a, left); a = RTA_NEXT(a, left)) {
		struct tc_stats *stats = RTA_DATA(a);

		if (a->rta_type == TCA_STATS)
			return (long)stats->qlen + stats->backlog;
	}
	errx(1, "a qdisc has no statistics");
}

/* Returns the error number. Adds to @held the packets and bytes of each qdisc in the reply. */
static int exchange(struct nlmsghdr *request, long *held)
{
	static union { struct nlmsghdr first; char bytes[32768]; } reply;
	static unsigned int sequence;
	int size;

	request->nlmsg_seq = ++sequence;
	if (send(netlink, request, request->nlmsg_len, 0) < 0)
		return errno;
	/* The kernel has answered by now, unless it had no memory to. */
	while ((size = recv(netlink, &reply, sizeof(reply), MSG_DONTWAIT)) > 0) {
		for (struct nlmsghdr *m = &reply.first; NLMSG_OK(m, size); m = NLMSG_NEXT(m, size)) {
			if (m->nlmsg_seq != sequence)
				continue;
			if (m->nlmsg_type == NLMSG_ERROR || m->nlmsg_type == NLMSG_DONE)
				return -*(int *)NLMSG_DATA(m);
			*held += held_by(m);
		}
	}
	return errno;
}

static int dump_into(long *held)
{
	struct { struct nlmsghdr header; struct tcmsg all; } request = {
		.header = { sizeof(request), RTM_GETQDISC, NLM_F_REQUEST | NLM_F_DUMP },
	};

	return exchange(&request.header, held);
}

/* The verbs */

/* SORT:HEX, where the bytes start with a virtio_net_hdr. All frames come before the first round. */
static int frame(char *argument)
{
	struct frame *added = &frames[frame_count++];

	added->sort = strdup(strsep(&argument, ":"));
	added->bytes = malloc(strlen(argument));
	added->size = decode(argument, added->bytes);
	return 0;
}

/* Starts the traffic, and failures in "tasks", in "modules" or "nowhere". */
static int begin(char *failing)
{
	for (int i = 0; i < SENDERS; i++)
		connect_tcp(&senders[i]);
	if (strcmp(failing, "nowhere"))
		start_failures(!strcmp(failing, "modules"));
	calm = false;
	return 0;
}

/* A message in hexadecimal, which has its device's place among the arguments instead of its index. */
static int request(char *hex)
{
	static union { struct { struct nlmsghdr header; struct tcmsg body; }; unsigned char bytes[16384]; } message;

	decode(hex, message.bytes);
	message.body.tcm_ifindex = devices[message.body.tcm_ifindex];
	return exchange(&message.header, &(long){ 0 });
}

static int dump(char *unused)
{
	return dump_into(&(long){ 0 });
}

static int load(char *module)
{
	char path[128];
	int fd, error;

	snprintf(path, sizeof(path), "/run/jqdisc/modules/%s.ko", module);
	fd = open(path, O_RDONLY);
	error = fd < 0 || syscall(SYS_finit_module, fd, "", 0) ? errno : 0;
	close(fd);
	return error;
}

static int unload(char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? errno : 0;
}

/* Lets so many bursts of traffic go by. */
static int await(char *count)
{
	for (long until = bursts + atol(count); bursts < until;)
		usleep(2000);
	return 0;
}

/* Stops the traffic and the failures. */
static int end(char *unused)
{
	calm = true;
	for (int i = 0; i < SENDERS; i++) {
		pthread_mutex_lock(&senders[i].busy);
		abort_tcp(senders[i].client);
		abort_tcp(senders[i].server);
		pthread_mutex_unlock(&senders[i].busy);
	}
	stop_failures();
	return 0;
}

/* Every queue must run empty, in packets and in bytes. One that stalls or has miscounted does not. */
static int audit(char *round)
{
	long least = -1;

	fflush(stdout);
	for (int polls = 0; polls < STALLED_POLLS; polls++) {
		long held = 0;

		/* A dump that had no memory to go on is finished by the next attempt. */
		if (!dump_into(&held) && (least < 0 || held < least)) {
			least = held;
			polls = 0;
		}
		if (!least)
			return 0;
		usleep(POLL_MICROS);
	}
	system("tc -s qdisc show >&2");
	errx(1, "the queues do not run empty after round %s", round);
}

static const struct {
	const char *name;
	int (*perform)(char *argument);
} verbs[] = {
	{ "frame", frame }, { "begin", begin }, { "request", request }, { "dump", dump }, { "load", load },
	{ "unload", unload }, { "await", await }, { "end", end }, { "audit", audit },
};

static int perform(char *line)
{
	char *verb = strsep(&line, " ");

	for (size_t i = 0; i < LENGTH(verbs); i++)
		if (!strcmp(verb, verbs[i].name))
			return verbs[i].perform(strsep(&line, " \n"));
	errx(1, "%s is not a verb", verb);
}

int main(int argc, char **argv)
{
	char *plan = NULL;

	/* All at once, since a read could fail later. */
	must(getdelim(&plan, &(size_t){ 0 }, 0, stdin), "reading the plan");
	setvbuf(stdout, NULL, _IOFBF, 0);
	for (int i = 2; i < argc; i++)
		if (!(devices[device_count++] = if_nametoindex(argv[i])))
			err(1, "%s", argv[i]);
	netlink = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), "socket");
	/* The senders inherit this. */
	if (!access(FAILSLAB, F_OK))
		put("/proc/self/make-it-fail", 1);
	for (int cpu = 0; cpu < SENDERS; cpu++)
		start_sender(cpu, atol(argv[1]));

	while (plan && *plan) {
		alarm(STUCK_SECONDS);
		printf("%d\n", perform(strsep(&plan, "\n")));
	}

	for (int i = 0; i < frame_count; i++)
		printf("count %ld frames, %s\n", frames[i].sent, frames[i].sort);
	printf("count %ld bytes of TCP\n", tcp_bytes);
	if (!access(FAILSLAB, F_OK))
		printf("count %ld allocations failed, in tasks\ncount %ld allocations failed, below modules\n",
		       failed_in_tasks, failed_in_modules);
	return 0;
}
