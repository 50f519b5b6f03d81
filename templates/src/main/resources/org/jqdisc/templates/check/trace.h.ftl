<#assign core = "struct " + kind + "_core">
<#assign opt = "struct " + kind + "_options">
/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Wraps each hook of ${kind} so that it leaves a frame in the trace.
 *
 * A frame is an array of 64-bit words. Only those that differ from the frame
 * before are written, and the hook's number comes last. The includer provides
 * trace_open(), trace_write(), trace_close(), trace_adopts() and
 * trace_generator().
 */

enum {
<#list hooks as hook>
	HOOK_${hook},
</#list>
	HOOK_CREATE,
	HOOK_AGE,
};

enum {
<#list words as name, index>
	WORD_${name} = ${index},
</#list>
};

static u64 trace_frame[WORD_END];

static inline void trace_put(int word, u64 value)
{
	if (trace_frame[word] != value) {
		trace_frame[word] = value;
		trace_write(word, value);
	}
}

static void trace_options(int word, const ${opt} *opt)
{
<#list options as option>
	trace_put(word++, opt->${option.name});
	trace_put(word++, opt->has.${option.name} | opt->given.${option.name} << 1);
</#list>
}

static void trace_state(const ${core} *c)
{
<#list members as member>
	trace_put(WORD_STATE + ${member?index}, c->${member});
</#list>
}

/* A frame that says where the state starts from. */
static void trace_origin(const ${core} *c, int hook)
{
	if (!trace_open(c))
		return;
<#list members as member>
	trace_put(WORD_SIZES + ${member?index}, sizeof(c->${member}));
</#list>
	trace_state(c);
	trace_write(WORD_HOOK, hook);
	trace_close();
}

static bool trace_begin(const ${core} *c, struct aqm_event *ev, int hook)
{
	static const u32 offered[] = { ${offered?join(", ")} };

	if (!trace_open(c))
		return false;
<#list inputs as input, reading>
	if (offered[hook] & BIT(WORD_${input} - WORD_NOW))
		trace_put(WORD_${input}, ${reading});
</#list>
	return true;
}

static void trace_end(const ${core} *c, struct aqm_event *ev, int hook, u64 result)
{
	if (hook == HOOK_ENQUEUE) {
		trace_put(WORD_PLACED_QUEUE, ev->queue);
		trace_put(WORD_PLACED_NOTE, ev->note);
	}
	if (c) {
		trace_put(WORD_GENERATOR, trace_generator(ev));
		trace_state(c);
	}
	trace_put(WORD_RESULT, result);
	trace_write(WORD_HOOK, hook);
	trace_close();
}

static const char *traced_check(${opt} *opt, struct aqm_event *ev)
{
	bool traced = trace_begin(NULL, ev, HOOK_CHECK);
	const char *broken_rule;

	if (traced)
		trace_options(WORD_OPTIONS, opt);
	broken_rule = ${kind}_core_check(opt, ev);
	if (traced) {
		trace_options(WORD_CHECKED_OPTIONS, opt);
		trace_end(NULL, ev, HOOK_CHECK, !!broken_rule);
	}
	return broken_rule;
}

static void traced_configure(${core} *c, const ${opt} *opt, struct aqm_event *ev)
{
	bool traced;

	if (trace_adopts(c, sizeof(*c)))
		trace_origin(c, HOOK_CREATE);
	traced = trace_begin(c, ev, HOOK_CONFIGURE);
	${kind}_core_configure(c, opt, ev);
	if (traced) {
		trace_options(WORD_OPTIONS, opt);
		trace_end(c, ev, HOOK_CONFIGURE, 0);
	}
}
<#list called?filter(hook -> hook != "CHECK" && hook != "CONFIGURE") as hook>
<#assign name = hook?lower_case>

static s64 traced_${name}(${core} *c, struct aqm_event *ev)
{
	bool traced = trace_begin(c, ev, HOOK_${hook});
	s64 result = 0;

	<#if hook != "RESET" && hook != "EMPTY">result = </#if>${kind}_core_${name}(c, ev);
	if (traced)
		trace_end(c, ev, HOOK_${hook}, result);
	return result;
}
</#list>

<#list called as hook>
#define ${kind}_core_${hook?lower_case} traced_${hook?lower_case}
</#list>
