/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* From a typed word to the integer on the wire, by the same rules as jqdisc. */
#ifndef READING_H
#define READING_H

#include <errno.h>
#include <math.h>
#include <strings.h>

#include "decimal.h"

#define KI	1024LL
#define MI	(KI * KI)
#define GI	(KI * MI)
#define TI	(KI * GI)
#define KILO	1000LL
#define MEGA	(KILO * KILO)
#define GIGA	(KILO * MEGA)
#define TERA	(KILO * GIGA)

struct suffix {
	const char *text;
	int64_t factor;
};

static bool read_scaled(const char *word, const struct suffix *suffix,
			int64_t divisor, int64_t *number)
{
	struct decimal d;

	if (!decimal_split(word, &d))
		return false;
	for (; suffix->text; suffix++)
		if (!strcasecmp(d.suffix, suffix->text))
			return decimal_scale(&d, suffix->factor, divisor, number);
	return false;
}

static bool read_size(const char *word, int64_t *number)
{
	static const struct suffix bytes[] = {
		{ "", 1 }, { "b", 1 },
		{ "k", KI }, { "kb", KI }, { "kbit", KI / 8 },
		{ "m", MI }, { "mb", MI }, { "mbit", MI / 8 },
		{ "g", GI }, { "gb", GI }, { "gbit", GI / 8 },
		{ NULL, 0 },
	};

	return read_scaled(word, bytes, 1, number);
}

static bool read_rate(const char *word, int64_t *number)
{
	static const struct suffix bits[] = {
		{ "", 1 }, { "bit", 1 }, { "bps", 8 },
<#list {"k": "KILO", "m": "MEGA", "g": "GIGA", "t": "TERA", "ki": "KI", "mi": "MI", "gi": "GI", "ti": "TI"} as prefix, factor>
		{ "${prefix}bit", ${factor} }, { "${prefix}bps", 8 * ${factor} },
</#list>
		{ NULL, 0 },
	};

	return read_scaled(word, bits, 8, number);
}

static bool read_microseconds(const char *word, int64_t *number)
{
	static const struct suffix nanoseconds[] = {
		{ "", KILO },
		{ "s", GIGA }, { "sec", GIGA }, { "secs", GIGA },
		{ "ms", MEGA }, { "msec", MEGA }, { "msecs", MEGA },
		{ "us", KILO }, { "usec", KILO }, { "usecs", KILO },
		{ "ns", 1 }, { "nsec", 1 }, { "nsecs", 1 },
		{ NULL, 0 },
	};

	return read_scaled(word, nanoseconds, KILO, number);
}

static bool read_256ths(const char *word, int64_t *number)
{
	static const struct suffix steps[] = { { "", 256 }, { NULL, 0 } };

	return read_scaled(word, steps, 1, number);
}

static bool read_millionths(const char *word, int64_t *number)
{
	static const struct suffix steps[] = { { "", MEGA }, { NULL, 0 } };

	return read_scaled(word, steps, 1, number);
}

static bool read_thousandths(const char *word, int64_t *number)
{
	struct decimal d;

	return !word[strspn(word, "0123456789.")] && decimal_split(word, &d) &&
	       !*d.suffix && zero_from(&d, d.point + 3) &&
	       decimal_scale(&d, KILO, 1, number);
}

/* Returns what follows the integer, or NULL if there is none. */
static const char *take_integer(const char *word, int base, int64_t *number)
{
	char *end;

	if (!isdigit((unsigned char)word[*word == '+']))
		return NULL;
	errno = 0;
	*number = strtoll(word, &end, base);
	return errno ? NULL : end;
}

static bool read_number(const char *word, int64_t *number)
{
	const char *rest = take_integer(word, 0, number);

	return rest && !*rest;
}

static bool read_decimal(const char *word, int64_t *number)
{
	const char *rest = take_integer(word, 10, number);

	return rest && !*rest;
}

static bool read_suffixed_packets(const char *word, int64_t *number)
{
	static const char * const suffixes[] = {
		"p", "pkt", "pkts", "packet", "packets", NULL
	};
	const char *rest = take_integer(word, 10, number);

	for (int i = 0; rest && suffixes[i]; i++)
		if (!strcasecmp(rest, suffixes[i]))
			return true;
	return false;
}

static bool read_packets(const char *word, int64_t *number)
{
	return read_decimal(word, number) || read_suffixed_packets(word, number);
}

/* A share from 0 to 1, times ten to the @shift. */
static bool read_share(const char *word, bool bare_is_percent, int shift,
		       double *share)
{
	struct decimal d;

	if (!decimal_split(word, &d) || (*d.suffix && strcmp(d.suffix, "%")))
		return false;
	if (*d.suffix || bare_is_percent)
		d.point -= 2;
	*share = decimal_real(&d, shift);
	return decimal_real(&d, 0) <= 1;
}

static bool read_q31(const char *word, int64_t *number)
{
	double share;

	if (!read_share(word, false, 0, &share))
		return false;
	*number = fmin(INT32_MAX, rint(share * 0x1p31));
	return *number || !share;
}

static bool read_percent(const char *word, int64_t *number)
{
	double share;

	if (!read_share(word, true, 0, &share))
		return false;
	*number = rint(share * UINT32_MAX);
	return *number || !share;
}

static bool read_whole_percent(const char *word, int64_t *number)
{
	double percent;

	if (!read_share(word, true, 2, &percent))
		return false;
	*number = rint(percent);
	return true;
}

/* 1/32 travels as the shift 5. */
static bool read_weight(const char *word, int64_t *number)
{
	int64_t divisor = 1;

	if (strcmp(word, "1") &&
	    (strncmp(word, "1/", 2) || !read_decimal(word + 2, &divisor)))
		return false;
	if (__builtin_popcountll(divisor) != 1)
		return false;
	*number = __builtin_ctzll(divisor);
	return true;
}

#endif /* READING_H */
