/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Decimal arithmetic on typed words, so that 0.29ms is 290us and not 289. */
#ifndef DECIMAL_H
#define DECIMAL_H

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_WORD	64

/* 1.5Mbit has the digits "15", one of them before the point, and the suffix "Mbit". */
struct decimal {
	char digits[LONGEST_WORD + 1];
	int count;
	int point;
	const char *suffix;
};

static const char *take_digits(const char *at, struct decimal *d)
{
	while (isdigit((unsigned char)*at))
		d->digits[d->count++] = *at++;
	return at;
}

static const char *take_exponent(const char *at, struct decimal *d)
{
	size_t sign, length;

	if (*at != 'e' && *at != 'E')
		return at;
	sign = at[1] == '-' || at[1] == '+';
	length = strspn(at + 1 + sign, "0123456789");
	if (length < 1 || length > 2)
		return at;
	d->point += atoi(at + 1);
	return at + 1 + sign + length;
}

static bool decimal_split(const char *word, struct decimal *d)
{
	memset(d, 0, sizeof(*d));
	if (strlen(word) > LONGEST_WORD)
		return false;
	word = take_digits(word + (*word == '+'), d);
	d->point = d->count;
	if (*word == '.')
		word = take_digits(word + 1, d);
	d->suffix = take_exponent(word, d);
	return d->count > 0;
}

static int digit_at(const struct decimal *d, int place)
{
	return place >= 0 && place < d->count ? d->digits[place] - '0' : 0;
}

/* Whether all digits from this place on are zero. */
static bool zero_from(const struct decimal *d, int place)
{
	for (; place < d->count; place++)
		if (digit_at(d, place))
			return false;
	return true;
}

/* The number times @factor over @divisor, rounded down but never to nothing. */
static bool decimal_scale(const struct decimal *d, int64_t factor,
			  int64_t divisor, int64_t *result)
{
	int64_t whole = 0, fraction = 0;

	for (int place = 0; place < d->point; place++)
		if (__builtin_mul_overflow(whole, 10, &whole) ||
		    __builtin_add_overflow(whole, digit_at(d, place), &whole))
			return false;
	for (int place = d->count - 1; place >= d->point; place--)
		fraction = (digit_at(d, place) * factor + fraction) / 10;
	if (__builtin_mul_overflow(whole, factor, &whole) ||
	    __builtin_add_overflow(whole, fraction, &whole))
		return false;
	*result = whole / divisor;
	return *result || zero_from(d, 0);
}

/* The double that is nearest to the number times ten to the @shift. */
static double decimal_real(const struct decimal *d, int shift)
{
	char text[LONGEST_WORD + 20];

	snprintf(text, sizeof(text), "0.%se%d", d->digits, d->point + shift);
	return strtod(text, NULL);
}

#endif /* DECIMAL_H */
