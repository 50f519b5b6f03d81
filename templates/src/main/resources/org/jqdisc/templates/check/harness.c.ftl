// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* A shell for ${kind} in user space: reads events from standard input, calls
 * the core's hooks with them, and writes their trace to standard output.
 */
#include "core.c"

static void flush(void);

#include "platform.h"

#define EVENTS_PER_REPORT	16

struct entry {
	u16	word;
	u64	value;
} __attribute__((__packed__));

static struct entry output[8192];
static size_t pending;

static void flush(void)
{
	platform_write(output, pending * sizeof(output[0]));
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

u64 div64_u64(u64 dividend, u64 divisor)
{
	return platform_divide(dividend, divisor);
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
	static struct entry entries[8192];
	size_t count, i;

	if (!members_are_complete())
		platform_fail("error: the core has a member that the model lacks\n");

	while ((count = platform_read(entries, sizeof(entries)) / sizeof(entries[0]))) {
		for (i = 0; i < count; i++) {
			input[entries[i].word] = entries[i].value;
			if (entries[i].word == WORD_HOOK)
				run(entries[i].value);
		}
	}
	flush();
	return 0;
}
