/*
 * Reads a plan: one instruction on each line.
 *
 *   run WARMUP DURATION GSO CHUNK
 *   sysctl NAME VALUE...
 *   tcp ECN STOP PERIOD SIZE LIFETIME CC	a group
 *   udp ECN STOP PERIOD SIZE BURST		a group
 *   flow GROUP START
 *   request TIME NODE HEX
 *   park CLASS				leave a packet in this class of the bottleneck
 *   sample TIME
 *   end
 */
#include "agent.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define I64 " %" SCNd64
#define APPEND(array, count) (array = grow(array, count, sizeof(*array)), &array[count++])

struct plan plan;

/* Doubles an array whenever its length reaches a power of two. */
static void *grow(void *array, int count, size_t size)
{
	if (count & (count - 1))
		return array;
	array = realloc(array, (count ? 2 * count : 1) * size);
	if (!array)
		fail("the guest is out of memory");
	return array;
}

static void *from_hex(const char *hex)
{
	size_t size = strlen(hex) / 2;
	unsigned char *bytes = allocate(size, 1);

	for (size_t i = 0; i < size; i++)
		bytes[i] = strtoul((char[]){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	return bytes;
}

static bool read_group(const char *line)
{
	struct group group = { .udp = line[0] == 'u' };

	if (sscanf(line, "tcp %d" I64 I64 I64 I64 " %15s", &group.ecn, &group.stop, &group.period, &group.size,
		   &group.lifetime, group.cc) != 6 &&
	    sscanf(line, "udp %d" I64 I64 I64 " %d", &group.ecn, &group.stop, &group.period, &group.size,
		   &group.burst) != 5)
		return false;
	if (plan.group_count == MAX_GROUPS)
		return false;
	plan.groups[plan.group_count++] = group;
	return true;
}

static bool read_line(const char *line)
{
	struct action action = { 0 };
	struct flow_start flow;
	struct setting setting;
	int node, hex;

	if (sscanf(line, "sample" I64, &action.time) == 1) {
		*APPEND(plan.actions, plan.action_count) = action;
	} else if (sscanf(line, "request" I64 " %d %n", &action.time, &node, &hex) == 2) {
		action.request = (struct request){ node, from_hex(line + hex) };
		*APPEND(plan.actions, plan.action_count) = action;
	} else if (sscanf(line, "flow %d" I64, &flow.group, &flow.time) == 2) {
		*APPEND(plan.flows, plan.flow_count) = flow;
	} else if (sscanf(line, "sysctl %63s %63[^\n]", setting.name, setting.value) == 2) {
		*APPEND(plan.settings, plan.setting_count) = setting;
	} else if (sscanf(line, "park %d", &plan.parking) != 1 &&
		   sscanf(line, "run" I64 I64 " %d %d", &plan.warmup, &plan.duration, &plan.gso, &plan.chunk) != 4) {
		return read_group(line);
	}
	return true;
}

bool plan_read(FILE *in)
{
	char *line = NULL;
	size_t capacity = 0;

	while (getline(&line, &capacity, in) > 0) {
		line[strcspn(line, "\n")] = 0;
		if (strcmp(line, "end") == 0)
			return true;
		if (!read_line(line))
			fail("the agent does not understand its plan: %s", line);
	}
	return false;
}
