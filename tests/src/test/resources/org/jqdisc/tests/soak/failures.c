/* The storm's failures of allocations. The kernel counts them down from a budget. */
#include "storm.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAILURES_LEFT	1000000000
#define MODULES_START	0xffffffffa0000000

static long failed_in_tasks, failed_in_modules, *failed_now;

static void put(const char *path, long value)
{
	int fd = must(open(path, O_WRONLY), path);

	must(dprintf(fd, "%lu", value), path);
	close(fd);
}

/* Applies to this thread and to those that it starts afterwards, if the kernel can inject failures. */
void allow_failures(void)
{
	if (!access(FAILSLAB, F_OK))
		put("/proc/self/make-it-fail", 1);
}

/* Through a file that stays open, since opening one allocates. */
static void set_failure_percent(const char *percent)
{
	static int file = -1;

	if (file < 0)
		file = must(open(FAILSLAB "probability", O_WRONLY), "probability");
	must(write(file, percent, strlen(percent)), "probability");
}

/* Any allocation of ours fails now and then; or often, in any context, one that has a module among its callers. */
void start_failures(bool in_modules)
{
	put(FAILSLAB "times", FAILURES_LEFT);
	put(FAILSLAB "verbose", 0);
	put(FAILSLAB "ignore-gfp-wait", 0);
	put(FAILSLAB "task-filter", !in_modules);
	put(FAILSLAB "require-start", in_modules ? MODULES_START : 0);
	failed_now = in_modules ? &failed_in_modules : &failed_in_tasks;
	set_failure_percent(in_modules ? "20" : "2");
}

void stop_failures(void)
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

void report_failures(void)
{
	if (!access(FAILSLAB, F_OK))
		printf("count %ld allocations failed, in tasks\ncount %ld allocations failed, below modules\n",
		       failed_in_tasks, failed_in_modules);
}
