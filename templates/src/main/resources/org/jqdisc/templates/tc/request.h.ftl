/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* From typed options to attributes. The module checks the rules between options. */
#ifndef REQUEST_H
#define REQUEST_H

#include <stdarg.h>

#include "fields.h"

/* Far less than tc's buffer, and far more than all options together. */
#define REQUEST_ROOM	4096

__attribute__((format(printf, 1, 2)))
static bool refuse(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	fputs(KIND ": ", stderr);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
	va_end(arguments);
	return false;
}

static bool read_choice(const struct field *field, const char *word,
			int64_t *number)
{
	for (const struct choice *c = field->choices; c && c->word; c++) {
		if (*word && !strcmp(c->word, word)) {
			*number = c->number;
			return true;
		}
	}
	return false;
}

static bool in_range(const struct field *field, int64_t number)
{
	return number >= field->least && number <= field->greatest;
}

static bool has_keyword(const struct value *value, const char *keyword)
{
	return value->field->keyword && !strcmp(value->field->keyword, keyword);
}

/* Options may share a keyword. The value's unit then says which is meant. */
static bool take_value(struct value *first, const char *word)
{
	const struct field *field = first->field;
	const char *keyword = field->keyword;
	const struct choice *reserved;
	struct value *meant = NULL;
	int64_t number;

	if (read_choice(field, word, &number)) {
		value_set(first, number);
		return true;
	}
	for (struct value *value = first; value->field; value++) {
		const struct unit *unit = value->field->unit;

		if (!has_keyword(value, keyword))
			continue;
		value->present = unit && unit->read(word, &value->number);
		if (value->present && meant)
			return refuse("%s: \"%s\" has no unit; add one", keyword, word);
		if (value->present)
			meant = value;
	}
	if (!meant)
		return refuse("%s: \"%s\" is not valid; use %s", keyword, word,
			      field->unit ? field->unit->expected : field->range);
	reserved = choice_numbered(meant->field, meant->number);
	if (reserved)
		return refuse("%s: \"%s\" would mean \"%s\"; write that, or use another value",
			      keyword, word, reserved->word);
	return in_range(meant->field, meant->number) ||
	       refuse("%s: %s is out of range; use %s", keyword, word,
		      meant->field->range);
}

/* Returns how many words the first option takes, or 0 after a complaint. */
static int take_option(struct value *value, int count, char **words)
{
	for (; value->field; value++) {
		const struct field *field = value->field;
		int64_t number;

		if (!field->keyword && read_choice(field, words[0], &number)) {
			value_set(value, number);
			return 1;
		}
		if (!has_keyword(value, words[0]))
			continue;
		if (!field->unit && !field->choices)
			return refuse("only jqdisc takes %s; use \"jqdisc\" in place of \"tc\"",
				      words[0]);
		if (count < 2)
			return refuse("%s needs a value; see \"tc qdisc add " KIND " help\"",
				      words[0]);
		return take_value(value, words[1]) ? 2 : 0;
	}
	return refuse("\"%s\" is not an option; see \"tc qdisc add " KIND " help\"",
		      words[0]);
}

static bool take_options(struct value *values, int count, char **words,
			 const char *help)
{
	for (int taken; count > 0; count -= taken, words += taken) {
		if (!strcmp(words[0], "help")) {
			fputs(help, stderr);
			return false;
		}
		taken = take_option(values, count, words);
		if (!taken)
			return false;
	}
	return true;
}

static bool put_options(const struct value *value, struct nlmsghdr *request)
{
	size_t start = NLMSG_ALIGN(request->nlmsg_len);
	struct rtattr *nest = (struct rtattr *)((char *)request + start);

	if (addattr_l(request, REQUEST_ROOM, TCA_OPTIONS | NLA_F_NESTED, NULL, 0))
		return false;
	for (; value->field; value++) {
		union wire wire = to_wire(value);

		if (value->present && value->field->width &&
		    addattr_l(request, REQUEST_ROOM, value->field->place, &wire,
			      value->field->width))
			return false;
	}
	nest->rta_len = request->nlmsg_len - start;
	return true;
}

#endif /* REQUEST_H */
