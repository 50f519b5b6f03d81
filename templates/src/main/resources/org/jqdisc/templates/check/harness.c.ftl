// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* A shell for ${kind} in user space: reads events from standard input, calls
 * the core's hooks with them, and writes their trace to standard output.
 */
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

#include "core.c"

#define PATIENCE_SECONDS	10
#define EVENTS_PER_REPORT	16

struct entry {
	u16	word;
	u64	value;
} __attribute__((__packed__));

static struct entry output[8192];
static size_t pending;

static void flush(void)
{
	fwrite(output, sizeof(output[0]), pending, stdout);
	fflush(stdout);
	pending = 0;
}

static void trace_write(int word, u64 value)
{
	output[pending++] = (struct entry){ word, value };
	if (pending == ARRAY_SIZE(output))
		flush();
}

#define trace_open(core)		true
#define trace_close()			((void)0)
#define trace_adopts(core, size)	false
#define trace_generator(ev)		((ev)->generator)

#include "${kind}_trace.h"

static u64 input[WORD_END];
static struct ${kind}_core core;

u64 harness_input(int number)
{
	return input[WORD_NOW + number];
}

u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

s64 div_s64(s64 dividend, s32 divisor)
{
	return dividend / divisor;
}

s64 div64_s64(s64 dividend, s64 divisor)
{
	return dividend / divisor;
}

/* On x86 the kernel's version faults if the quotient does not fit. */
u64 mul_u64_u32_div(u64 a, u32 factor, u32 divisor)
{
	unsigned __int128 quotient = (unsigned __int128)a * factor / divisor;

	if (quotient > U64_MAX)
		raise(SIGFPE);
	return quotient;
}

u64 mul_u64_u32_shr(u64 a, u32 factor, unsigned int shift)
{
	return (unsigned __int128)a * factor >> shift;
}

u64 mul_u64_u64_shr(u64 a, u64 factor, unsigned int shift)
{
	return (unsigned __int128)a * factor >> shift;
}

/* However the core fails, the trace up to there tells at which event. */
void __ubsan_on_report(void)
{
	flush();
}

static void die(int number)
{
	flush();
	fputs(number == SIGVTALRM ? "error: the hook does not return\n" :
				    "error: the hook crashes\n", stderr);
	_exit(1);
}

/* The model must have every member of the core, or some would go unchecked. */
static bool members_are_complete(void)
{
#if __has_builtin(__builtin_clear_padding)
	static const struct ${kind}_core zero;
	struct ${kind}_core c;

	memset(&c, 0xff, sizeof(c));
	__builtin_clear_padding(&c);
<#list members as member>
	c.${member} = 0;
</#list>
	return !__builtin_memcmp(&c, &zero, sizeof(c));
#else
	return true;
#endif
}

#define AGE(counter) \
	if (sizeof(counter) >= sizeof(u32) && (typeof(counter))-1 > 0) \
		counter = (typeof(counter))(U32_MAX - 2)

/* Brings the counters to the brink of 2^32. */
static void age(void)
{
<#list counters as counter>
	AGE(core.${counter});
</#list>
}

static struct ${kind}_options read_options(void)
{
	const u64 *word = &input[WORD_OPTIONS];
	struct ${kind}_options opt;

<#list options as option>
	opt.${option.name} = *word++;
	opt.has.${option.name} = *word & 1;
	opt.given.${option.name} = *word++ & 2;
</#list>
	return opt;
}

static void run(int hook)
{
	static unsigned int arrivals;
	struct aqm_event ev = { .generator = input[WORD_RANDOM] };
	struct tc_${kind}_xstats st = {};
	static struct ${kind}_options opt;

	/* These have no twin in the model, so only the sanitizer judges them. */
	if (hook == HOOK_ENQUEUE && arrivals++ % EVENTS_PER_REPORT == 0) {
		${kind}_core_report(&core, &ev, &st);
<#if features?seq_contains("SPLIT_GSO")>
		${kind}_core_splits_gso(&core);
</#if>
	}

	switch (hook) {
	case HOOK_CREATE:
		memset(&core, 0, sizeof(core));
		trace_origin(&core, hook);
		break;
	case HOOK_AGE:
		age();
		trace_origin(&core, hook);
		break;
	case HOOK_CHECK:
		opt = read_options();
		traced_check(&opt, &ev);
		break;
	case HOOK_CONFIGURE:
		opt = read_options();
		traced_configure(&core, &opt, &ev);
<#if features?seq_contains("READ_BACK")>
		${kind}_core_read_back(&core, &opt);
</#if>
		break;
<#list called?filter(hook -> hook != "CHECK" && hook != "CONFIGURE") as hook>
	case HOOK_${hook}:
		traced_${hook?lower_case}(&core, &ev);
		break;
</#list>
	}
}

int main(void)
{
	static const struct itimerval patience = { .it_value.tv_sec = PATIENCE_SECONDS };
	static struct entry entries[8192];
	size_t count, i;

	if (!members_are_complete()) {
		fputs("error: the core has a member that the model lacks\n", stderr);
		return 1;
	}
	signal(SIGFPE, die);
	signal(SIGSEGV, die);
	signal(SIGVTALRM, die);

	while ((count = fread(entries, sizeof(entries[0]), ARRAY_SIZE(entries), stdin))) {
		setitimer(ITIMER_VIRTUAL, &patience, NULL);
		for (i = 0; i < count; i++) {
			input[entries[i].word] = entries[i].value;
			if (entries[i].word == WORD_HOOK)
				run(entries[i].value);
		}
	}
	flush();
	return 0;
}
