/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What the DualQ kinds do beyond their tables. */
#ifndef DUALQ_H
#define DUALQ_H

#include "reply.h"
#include "request.h"

#define RTT_SPREAD	6
#define BINS		${binStarts?size}

/* In nanoseconds. */
static const int64_t bin_starts[BINS] __attribute__((unused)) = {
<#list binStarts?chunk(4) as row>
	${row?join(", ")},
</#list>
};

static inline bool derive(struct value *value, int64_t number,
			  const char *source)
{
	const struct field *field = value->field;

	if (value->present)
		return refuse("%s sets %s; leave one of them out", source,
			      field->name);
	value_set(value, number);
	return in_range(field, number) ||
	       refuse("the %s that follows from %s must be %s; use a less extreme round-trip time",
		      field->name, source, field->range);
}

/* Puts the controller's settings in the place of the round-trip times, by RFC 9332. */
static inline bool pi2_complete(struct value *values)
{
	const struct value *typical_rtt = named(values, "typical_rtt");
	const struct value *max_rtt = named(values, "max_rtt");
	const char *source = (max_rtt->present ? max_rtt : typical_rtt)->field->name;
	struct value *alpha = named(values, "alpha");
	int64_t typical, max, update, one_hertz;

	if (!typical_rtt->present && !max_rtt->present)
		return true;
	typical = typical_rtt->present ? typical_rtt->number :
		  fmax(1, max_rtt->number / RTT_SPREAD);
	max = max_rtt->present ? max_rtt->number : typical * RTT_SPREAD;
	if (typical > max)
		return refuse("typical_rtt is above max_rtt; lower the one or raise the other");
	update = fmax(1, fmin(typical, max / 3));
	alpha->field->unit->read("1", &one_hertz);
	/* With times in microseconds, alpha is 10^5 update / max^2. The product overflows an integer. */
	return derive(named(values, "target"), typical, source) &&
	       derive(named(values, "tupdate"), update, source) &&
	       derive(alpha, (int64_t)(1e5L * update * one_hertz / max) / max, source) &&
	       derive(named(values, "beta"), 300000 * one_hertz / max, source);
}

/* iproute2 gives this flag as a null, and only when it is set. */
static inline void dualpi2_print_options(FILE *out, struct value *values)
{
	print_all(out, values);
	if (named(values, "split_gso")->number)
		print_json("split-gso", "null");
}

/* The statistic of the queue whose histogram this is. */
static inline struct value *of_queue(struct value *values,
				     const struct value *histogram,
				     const char *name)
{
	char text[TEXT_SIZE];

	WRITE("%.2s%s", histogram->field->name, name);
	return named(values, text);
}

/* Takes the delays in a bin to be spread evenly, up to the longest that was seen. */
static inline int64_t quantile(const struct value *bins, double share,
			       int64_t longest)
{
	double wanted = 0;

	for (int bin = 0; bin < BINS; bin++)
		wanted += bins[bin].number;
	wanted *= share;
	for (int bin = 0; bin < BINS; bin++) {
		int64_t count = bins[bin].number, start = bin_starts[bin];
		int64_t end = bin < BINS - 1 && bin_starts[bin + 1] < longest ?
			      bin_starts[bin + 1] : longest;

		if (count > 0 && wanted <= count)
			return start + floor((end - start) * wanted / count + 0.5);
		wanted -= count;
	}
	return longest;
}

/* The bins follow @histogram in the table. */
static inline void summarise(struct value *values, struct value *histogram)
{
	struct value *longest;
	uint64_t sent, sum;

	if (!histogram->field)
		return;
	longest = of_queue(values, histogram, "delay_max");
	sent = of_queue(values, histogram, "sent")->number;
	sum = of_queue(values, histogram, "delay_sum")->number;
	if (!sent || !histogram[BINS].present) {
		longest->present &= is_json_context();
		return;
	}
	value_set(of_queue(values, histogram, "delay_mean"), sum / sent);
	value_set(of_queue(values, histogram, "delay_p99"),
		  quantile(histogram + 1, 0.99, longest->number));
}

static inline void print_histogram(FILE *out, const struct value *histogram)
{
	bool json = is_json_context();
	char text[TEXT_SIZE];

	if (!histogram[BINS].present || !(json || show_details))
		return;
	if (json) {
		jsonw_name(get_json_writer(), histogram->field->key);
		jsonw_start_array(get_json_writer());
	}
	for (int bin = 1; bin <= BINS; bin++) {
		as_unsigned(text, histogram[bin].number);
		print_text(out, bin == 1 ? histogram->field->before : " ");
		print_text(out, text);
		print_json(NULL, text);
	}
	if (json)
		jsonw_end_array(get_json_writer());
}

static inline void dualq_print_statistics(FILE *out, struct value *values)
{
	struct value *classic = named(values, "c_delay_histogram");
	struct value *l4s = named(values, "l_delay_histogram");
	struct value *overloads = named(values, "overloads");
	struct value *credit = named(values, "credit");

	summarise(values, classic);
	summarise(values, l4s);
	for (struct value *value = values; value->field; value++) {
		print_value(out, value);
		if (value == credit && credit->present)
			print_text(out, credit->number > 0 ? "(C-queue)" : "(L-queue)");
		if (value == classic || value == l4s)
			print_histogram(out, value);
		if (value == classic)
			print_text(out, "\n");
		if (value == overloads && !overloads->number && !is_json_context())
			break;
	}
}

#endif /* DUALQ_H */
