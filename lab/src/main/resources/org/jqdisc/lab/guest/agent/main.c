/*
 * Executes the plans on standard input, one by one. While a plan runs it prints
 * "time NANOSECONDS" now and then, and at the end one line: "recording JSON", or
 * "failure REASON". The host sends the next plan only after that line.
 */
#include "agent.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_OPEN_FILES 16384
/* The kernel may take a second to activate the qdiscs of a link that has come up. */
#define SETTLING_TIME (1500 * MILLISECOND)
/* Longer than the slowest link takes to send a packet. */
#define QUIET_TIME (250 * MILLISECOND)
#define MAX_DRAIN_SECONDS 60
#define NO_MORE_PLANS 3		/* an exit status */

static int next_action;

void fail(const char *format, ...)
{
	va_list arguments;

	fputs("failure ", stdout);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
	exit(EXIT_SUCCESS);
}

int must(long result, const char *what)
{
	if (result < 0)
		fail("cannot %s: %s", what, strerror(errno));
	return (int)result;
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ? count : 1, size);

	if (!memory)
		fail("the guest is out of memory");
	return memory;
}

static void act_until(int64_t time)
{
	for (; next_action < plan.action_count && plan.actions[next_action].time <= time; next_action++) {
		const struct action *action = &plan.actions[next_action];

		if (action->request.message)
			netlink_request(node_netlink(action->request.node), action->request.message, "the qdisc");
		else
			record_sample(action->time);
	}
}

static void on_action_due(struct watch *timer)
{
	static int64_t reported;

	timer_take(timer);
	act_until(clock_now());
	if (clock_now() - reported >= SECOND) {
		reported = clock_now();
		printf("time %" PRId64 "\n", reported);
		fflush(stdout);
	}
	if (next_action < plan.action_count)
		timer_set(timer, plan.actions[next_action].time, 0);
}

static void set_up(void)
{
	const struct rlimit files = { MAX_OPEN_FILES, MAX_OPEN_FILES };

	must(setrlimit(RLIMIT_NOFILE, &files), "raise the limit on open files");
	/* Virtual time races while the guest waits for the host, so no page may be fetched during the run. */
	must(mlockall(MCL_CURRENT), "lock the agent in memory");
	events_open();
	topology_build();
	act_until(-1);
	tap_open();
	udp_open();
	tcp_open();
	record_open();
	idle_start();
	clock_sleep(SETTLING_TIME);
	if (plan.parking)
		topology_park_packet(plan.parking);
}

static void run(void)
{
	struct watch actions;

	clock_start();
	tap_start();
	udp_start();
	tcp_start();
	timer_open(&actions, on_action_due);
	on_action_due(&actions);
	while (next_action < plan.action_count)
		events_dispatch();
	tcp_abort();

	/* Only once the queue is empty is a packet that has not left it a lost one. */
	for (int i = 0; i < MAX_DRAIN_SECONDS * SECOND / QUIET_TIME; i++) {
		clock_sleep(QUIET_TIME);
		if (!tap_read())
			return;
	}
	fail("the queue still held packets %d s after the run; give the qdisc a smaller limit", MAX_DRAIN_SECONDS);
}

int main(void)
{
	int status = 0;

	/* A process and namespaces of its own for each plan: nothing that TCP has learnt carries over. */
	while (status == 0) {
		if (must(fork(), "start a process") == 0) {
			if (!plan_read(stdin))
				return NO_MORE_PLANS;
			set_up();
			run();
			record_print(stdout);
			return EXIT_SUCCESS;
		}
		must(wait(&status), "wait for a process");
	}
	if (WIFSIGNALED(status)) {
		fprintf(stderr, "%s\n", strsignal(WTERMSIG(status)));
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}
