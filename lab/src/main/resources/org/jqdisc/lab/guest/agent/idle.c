/*
 * Keeps the processor from halting. To skip the time to the next timer, QEMU
 * switches threads twice, which costs the host more than the packet that the
 * timer sends. A no-op takes a virtual nanosecond too, but translates to
 * nothing, so a thread that runs only those passes idle time almost for free.
 * Counting them gives the idle time exactly.
 */
#include "agent.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>

/* An interrupt may cut the loop anywhere, and QEMU translates each piece anew, so a longer loop costs more. */
#define NO_OPS 62
#define LOOPS_PER_LAP 64
#define LAP_TIME (LOOPS_PER_LAP * (NO_OPS + 2) + 3)
/* Kernel threads get the first numbers. */
#define LAST_EARLY_PID 64

static volatile int64_t laps;

static void *spin(void *unused)
{
	(void)unused;
	must(sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){ 0 }), "lower a priority");
	__asm__ volatile(".p2align 7\n"
			 "1:	mov %[loops], %%ecx\n"
			 "2:	.skip %c[no_ops], 0x90\n"
			 "	dec %%ecx\n"
			 "	jnz 2b\n"
			 "	incq %[laps]\n"
			 "	jmp 1b"
			 : [laps] "+m"(laps) : [loops] "i"(LOOPS_PER_LAP), [no_ops] "i"(NO_OPS) : "ecx", "cc");
	return NULL;
}

static int find_softirq_thread(void)
{
	for (int pid = 2; pid <= LAST_EARLY_PID; pid++) {
		char path[32], name[32] = "";
		FILE *in;

		snprintf(path, sizeof(path), "/proc/%d/comm", pid);
		in = fopen(path, "r");
		if (!in)
			continue;
		fread(name, 1, sizeof(name) - 1, in);
		fclose(in);
		if (strcmp(name, "ksoftirqd/0\n") == 0)
			return pid;
	}
	fail("the guest's kernel has no ksoftirqd");
}

void idle_start(void)
{
	pthread_t thread;

	errno = pthread_create(&thread, NULL, spin, NULL);
	must(-errno, "start a thread");
	/* Even the lowest of the ordinary priorities gets a turn now and then, which would hold packets up. */
	must(sched_setscheduler(find_softirq_thread(), SCHED_FIFO, &(struct sched_param){ 2 }), "raise a priority");
	must(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }), "raise a priority");
}

int64_t idle_time(void)
{
	return laps * LAP_TIME;
}
