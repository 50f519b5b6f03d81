/* Plays a plan of requests while each processor sends traffic.
 *
 * Usage: storm SEED DEVICE... <PLAN
 *
 * Each line of the plan is a verb from the table at the end and its argument. The rest of the line is a comment.
 * Prints for each line its error number or 0, and at the end a "count N WHAT" for each total.
 */
#include "storm.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/pkt_sched.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#define STUCK_SECONDS	600

/* Counted in polls rather than seconds, so that a busy host makes the storm more patient. */
#define STALLED_POLLS	250

int devices[MAX_DEVICES], device_count;
static int netlink;

static size_t decode(const char *hex, unsigned char *bytes)
{
	size_t size = strlen(hex) / 2;

	for (size_t i = 0; i < size; i++)
		bytes[i] = strtol((char[]){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	return size;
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
	char *sort = strdup(strsep(&argument, ":"));
	void *bytes = malloc(strlen(argument));

	add_frame(sort, bytes, decode(argument, bytes));
	return 0;
}

/* Starts the traffic, and failures in "tasks", in "modules" or "nowhere". */
static int begin(char *failing)
{
	connect_senders();
	if (strcmp(failing, "nowhere"))
		start_failures(!strcmp(failing, "modules"));
	start_traffic();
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
	await_bursts(atol(count));
	return 0;
}

/* Stops the traffic and the failures. */
static int end(char *unused)
{
	stop_traffic();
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
	allow_failures();
	start_senders(atol(argv[1]));

	while (plan && *plan) {
		alarm(STUCK_SECONDS);
		printf("%d\n", perform(strsep(&plan, "\n")));
	}

	report_traffic();
	report_failures();
	return 0;
}
