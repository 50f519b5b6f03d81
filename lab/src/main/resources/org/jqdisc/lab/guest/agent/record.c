/* The recording, in JSON. It stays in memory until the run is over. */
#include "agent.h"

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* What is measured from the end of the warm-up to the end of the run. */
struct snapshot {
	int64_t *received;	/* by flow */
	char netstat[8192];
};

static FILE *samples;
static char *sample_text;
static size_t sample_size;
static struct snapshot first, latest;
static int netstat;

static void read_again(int fd, char *text, size_t size)
{
	text[must(pread(fd, text, size - 1, 0), "read from /proc")] = 0;
}

void record_open(void)
{
	node_enter(SENDER);
	netstat = must(open("/proc/self/net/netstat", O_RDONLY), "open the sender's counters");
	samples = open_memstream(&sample_text, &sample_size);
	must(samples ? 0 : -1, "start the recording");
	first.received = allocate(plan.flow_count, sizeof(int64_t));
	latest.received = allocate(plan.flow_count, sizeof(int64_t));
}

static void print_groups(void)
{
	int64_t received[MAX_GROUPS] = { 0 };

	for (int i = 0; i < plan.flow_count; i++)
		received[plan.flows[i].group] += latest.received[i];
	for (int group = 0; group < plan.group_count; group++) {
		fprintf(samples, "%s{\"received\":%" PRId64 ",\"interval\":", group ? "," : "", received[group]);
		tap_print_interval(group, samples);
		fputs("}", samples);
	}
}

void record_sample(int64_t planned_time)
{
	fprintf(samples, "%s{\"planned_ns\":%" PRId64 ",\"idle_ns\":%" PRId64, planned_time ? "," : "",
		planned_time, idle_time());
	fputs(",\"qdisc\":", samples);
	netlink_print_qdisc(node_netlink(ROUTER), BOTTLENECK_LINK, QDISC_UNDER_TEST, samples);

	memset(latest.received, 0, plan.flow_count * sizeof(int64_t));
	tcp_count(latest.received);
	fprintf(samples, ",\"time_ns\":%" PRId64, clock_now());
	tap_read();
	fprintf(samples, ",\"link_bytes\":%" PRId64 ",\"groups\":[", tap_count(latest.received));
	print_groups();
	fputs("]}", samples);

	if (planned_time == plan.warmup) {
		memcpy(first.received, latest.received, plan.flow_count * sizeof(int64_t));
		read_again(netstat, first.netstat, sizeof(first.netstat));
	} else if (planned_time == plan.duration) {
		read_again(netstat, latest.netstat, sizeof(latest.netstat));
	}
}

/* The file begins with a line of TCP's counters' names and a line of their values. */
static void print_tcp_counters(FILE *out)
{
	char *names, *before, *after, *name, *old, *new;
	const char *separator = "";

	names = strtok(latest.netstat, "\n");
	after = strtok(NULL, "\n");
	strtok(first.netstat, "\n");
	before = strtok(NULL, "\n");
	fputs("\"tcp_counters\":{", out);
	while ((name = strsep(&names, " ")) && (old = strsep(&before, " ")) && (new = strsep(&after, " "))) {
		int64_t from, to;

		if (sscanf(old, "%" SCNd64, &from) == 1 && sscanf(new, "%" SCNd64, &to) == 1) {
			fprintf(out, "%s\"%s\":%" PRId64, separator, name, to - from);
			separator = ",";
		}
	}
	fputs("}", out);
}

void record_print(FILE *out)
{
	must(fclose(samples), "finish the recording");
	fprintf(out, "recording {\"samples\":[%s],\"received\":[", sample_text);
	for (int i = 0; i < plan.flow_count; i++)
		fprintf(out, "%s%" PRId64, i ? "," : "", latest.received[i] - first.received[i]);
	fputs("],", out);
	tcp_print(out);
	fputs(",", out);
	print_tcp_counters(out);
	fputs(",", out);
	tap_print(out);
	fputs("}\n", out);
}
