<#macro input type name word>

static inline ${type} aqm_${name}(struct aqm_event *ev)
{
	return harness_input(${words[word] - words.NOW});
}
</#macro>
<#macro queueInput type name word>

static inline ${type} aqm_${name}(struct aqm_event *ev, int queue)
{
	return harness_input(${words[word + "_0"] - words.NOW} + queue);
}
</#macro>
// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* The core of ${kind} with its inputs. It compiles without a C library. */
#define AQM_WITH_TIMESTAMPS
#define AQM_WITH_MEMORY
#define AQM_WITH_CLASSES
#include "${kind}_core.h"

struct aqm_event {
	u64	generator;
	u32	note;
	int	queue;
};

u64 harness_input(int number);

static inline u32 aqm_random(struct aqm_event *ev)
{
	return aqm_pcg32(&ev->generator);
}

static inline void aqm_place(struct aqm_event *ev, int queue, u32 note)
{
	ev->queue = queue;
	ev->note = note;
}
<@input "u64" "now" "NOW"/>
<@input "u32" "mtu" "MTU"/>
<@input "u32" "length" "LENGTH"/>
<@input "enum aqm_ecn" "ecn" "ECN"/>
<@input "u32" "footprint" "FOOTPRINT"/>
<@input "int" "class" "CLASS"/>
<@input "int" "queue" "QUEUE"/>
<@input "u64" "arrived_at" "ARRIVED_AT"/>
<@input "u32" "note" "NOTE"/>
<@input "u64" "memory" "MEMORY"/>
<@queueInput "u32" "packets" "PACKETS"/>
<@queueInput "u32" "bytes" "BYTES"/>
<@queueInput "u64" "head_arrived_at" "HEAD_ARRIVED_AT"/>
