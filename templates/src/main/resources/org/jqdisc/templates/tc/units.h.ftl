/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* The units of options and statistics, and how each is shown. */
#ifndef UNITS_H
#define UNITS_H

#include <inttypes.h>

#include "host.h"
#include "reading.h"

#define TEXT_SIZE	48
#define WRITE(...)	snprintf(text, TEXT_SIZE, __VA_ARGS__)

/* One that only statistics have has no @read and no @expected. */
struct unit {
	void (*text)(char *text, int64_t number);
	void (*json)(char *text, int64_t number);
	bool (*read)(const char *word, int64_t *number);
	const char *expected;
};

static void as_unsigned(char *text, int64_t number)
{
	WRITE("%" PRIu64, (uint64_t)number);
}

static void as_signed(char *text, int64_t number)
{
	WRITE("%" PRId64, number);
}

static void as_packets(char *text, int64_t number)
{
	WRITE("%" PRId64 "p", number);
}

static bool is_near_multiple(int64_t bytes, int64_t unit, int64_t tolerance)
{
	int64_t rest = bytes % unit;

	return bytes >= unit && (rest < tolerance || unit - rest < tolerance);
}

static void as_size(char *text, int64_t bytes)
{
	if (is_near_multiple(bytes, GI, KI))
		WRITE("%gGb", rint((double)bytes / GI));
	else if (is_near_multiple(bytes, MI, KI))
		WRITE("%gMb", rint((double)bytes / MI));
	else if (is_near_multiple(bytes, KI, 16))
		WRITE("%gKb", rint((double)bytes / KI));
	else
		WRITE("%" PRId64 "b", bytes);
}

static void as_exact_size(char *text, int64_t amount)
{
	static const char * const names[] = { "b", "Kb", "Mb", "Gb" };
	int unit = 0;

	for (; amount && amount % KI == 0 && unit < 3; unit++)
		amount /= KI;
	WRITE("%" PRId64 "%s", amount, names[unit]);
}

static void as_rate(char *text, int64_t bytes)
{
	static const char * const prefixes[] = { "", "K", "M", "G", "T" };
	uint64_t amount = (uint64_t)bytes * 8, step = use_iec ? KI : KILO;
	int unit = 0;

	for (; unit < 4 && amount >= step; unit++) {
		if (amount % step && amount / step < 1000)
			break;
		amount /= step;
	}
	WRITE("%" PRIu64 "%s%sbit", amount, prefixes[unit],
	      unit && use_iec ? "i" : "");
}

static void as_nanoseconds(char *text, int64_t time)
{
	if (time >= GIGA)
		WRITE("%.3gs", (double)time / GIGA);
	else if (time >= MEGA)
		WRITE("%.3gms", (double)time / MEGA);
	else if (time >= KILO)
		WRITE("%.3gus", (double)time / KILO);
	else
		WRITE("%" PRId64 "ns", time);
}

static void as_microseconds(char *text, int64_t time)
{
	if (time)
		as_nanoseconds(text, time * KILO);
	else
		WRITE("0us");
}

static void as_exact_microseconds(char *text, int64_t time)
{
	if (time % MEGA == 0)
		WRITE("%llds", time / MEGA);
	else if (time % KILO == 0)
		WRITE("%lldms", time / KILO);
	else
		WRITE("%" PRId64 "us", time);
}

/* With as many of six decimals as it takes. */
static void as_exact_millionths(char *text, int64_t number)
{
	char *end = text + WRITE("%lld.%06lld", number / MEGA, number % MEGA);

	while (end[-1] == '0')
		end--;
	end[end[-1] == '.' ? -1 : 0] = '\0';
}

static void as_exact_thousandths(char *text, int64_t number)
{
	as_exact_millionths(text, number * KILO);
}

static void as_weight(char *text, int64_t shift)
{
	WRITE(shift ? "1/%.0f" : "1", ldexp(1, shift));
}

<#macro real name format value>
static void ${name}(char *text, int64_t number)
{
	WRITE("${format}", ${value});
}

</#macro>
<@real "as_q31" "%.6f" "number / 0x1p31"/>
<@real "as_short_q31" "%g" "number / 0x1p31"/>
<@real "as_share" "%.6f" "(double)number / UINT32_MAX"/>
<@real "as_short_share" "%g" "(double)number / UINT32_MAX"/>
<@real "as_percent" "%g%%" "100 * ((double)number / UINT32_MAX)"/>
<@real "as_whole_percent" "%g%%" "(double)number"/>
<@real "as_256ths" "%.6f" "number / 256.0"/>
<@real "as_short_256ths" "%g" "number / 256.0"/>
<@real "as_millionths" "%.6f" "number / 1e6"/>
<@real "as_short_thousandths" "%g" "number / 1e3"/>
<@real "as_real_weight" "%g" "ldexp(1, -number)"/>
<#macro unit name text json read="" expected="">
static const struct unit unit_${name} __attribute__((unused)) = {
	as_${text}, as_${json},
<#if read?has_content>
	read_${read}, "${expected}",
<#else>
	NULL, NULL,
</#if>
};

</#macro>
<#assign whole = "a whole number without a sign or unit, such as 100">
<#assign size = "a size with b, kb, mb or gb, such as 50kb">
<#assign time = "a time of 0 or at least 1us, with s, ms or us, such as 10ms">
<#assign percent = "a percentage from 0% to 100%">
<#assign gain = "a gain without a sign or unit, such as 0.16">
<@unit "number" "unsigned" "unsigned" "number" whole/>
<@unit "decimal" "unsigned" "unsigned" "decimal" whole/>
<@unit "signed" "signed" "signed"/>
<@unit "packets" "packets" "unsigned" "packets" "a number of packets, such as 100"/>
<@unit "suffixed_packets" "packets" "unsigned" "suffixed_packets" "a number of packets, such as 3p"/>
<@unit "size" "size" "unsigned" "size" size/>
<@unit "exact_size" "exact_size" "unsigned" "size" size/>
<@unit "rate" "rate" "unsigned" "rate" "a rate such as 10mbit (only jqdisc takes a percentage)"/>
<@unit "nanoseconds" "nanoseconds" "unsigned"/>
<@unit "microseconds" "microseconds" "unsigned" "microseconds" time/>
<@unit "exact_microseconds" "exact_microseconds" "unsigned" "microseconds" time/>
<@unit "q31" "q31" "short_q31" "q31" "a probability from 0 to 1, such as 0.02"/>
<@unit "share" "share" "short_share"/>
<@unit "percent" "percent" "short_share" "percent" percent/>
<@unit "whole_percent" "whole_percent" "unsigned" "whole_percent" percent/>
<@unit "256ths" "256ths" "short_256ths" "256ths" gain/>
<@unit "millionths" "millionths" "exact_millionths" "millionths" gain/>
<@unit "thousandths" "exact_thousandths" "short_thousandths" "thousandths" "a factor with at most three decimals, such as 0.125"/>
<@unit "weight" "weight" "real_weight" "weight" "1 over a power of two, such as 1/32"/>
#endif /* UNITS_H */
