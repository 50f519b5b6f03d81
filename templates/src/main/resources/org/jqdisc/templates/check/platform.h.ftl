/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What the harness takes from the system that it runs on. */
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

#define PATIENCE_SECONDS	10

static void platform_write(const void *bytes, size_t size)
{
	fwrite(bytes, 1, size, stdout);
	fflush(stdout);
}

static void platform_fail(const char *message)
{
	fputs(message, stderr);
	_exit(1);
}

static u64 platform_divide(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

/* However the core fails, the trace up to there tells at which event. */
void __ubsan_on_report(void)
{
	flush();
}

static void die(int number)
{
	flush();
	platform_fail(number == SIGVTALRM ? "error: the hook does not return\n" :
					    "error: the hook crashes\n");
}

/* Fills the buffer unless the input ends, and gives the core time for that. */
static size_t platform_read(void *bytes, size_t size)
{
	static const struct itimerval patience = { .it_value.tv_sec = PATIENCE_SECONDS };

	signal(SIGFPE, die);
	signal(SIGSEGV, die);
	signal(SIGVTALRM, die);
	setitimer(ITIMER_VIRTUAL, &patience, NULL);
	return fread(bytes, 1, size, stdin);
}
