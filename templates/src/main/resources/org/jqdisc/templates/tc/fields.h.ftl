/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* A kind's declaration as tables, and the values of one request or reply. */
#ifndef FIELDS_H
#define FIELDS_H

#include "units.h"

/* A value with a word of its own. A list ends at a null @word. */
struct choice {
	const char *word;
	int64_t number;
	const char *json;
};

enum omission { OMIT_NEVER, OMIT_IN_TEXT, OMIT_ALWAYS };

/**
 * struct field - an option or a statistic
 * @name: as declared; null at the end of a table
 * @keyword: what is typed before the value, if anything
 * @unit: of the values that are no choices
 * @choices: the values that are
 * @place: an option's attribute, or a statistic's offset
 * @width: its bytes on the wire; 0 if it does not travel
 * @is_signed: whether the top bit is a sign
 * @least: the start of its range
 * @greatest: the end of its range
 * @range: the range, or the choices, as a user would type them
 * @before: the text before the value; null to leave it out of text
 * @after: the text after the value
 * @suffix: shows the number on the wire with this, in place of the unit's text
 * @key: its name in JSON; null to leave it out of JSON
 * @omit: where to leave out the value @omitted
 * @omitted: zero or the default
 * @is_detail: whether it takes -details to see it
 */
struct field {
	const char *name;
	const char *keyword;
	const struct unit *unit;
	const struct choice *choices;
	int place;
	size_t width;
	bool is_signed;
	int64_t least, greatest;
	const char *range;
	const char *before, *after, *suffix, *key;
	enum omission omit;
	int64_t omitted;
	bool is_detail;
};

/* A list has one for each field of a table, and ends at a null @field. */
struct value {
	const struct field *field;
	bool present;
	int64_t number;
};

static void values_init(struct value *value, const struct field *field)
{
	for (; field->name; field++)
		*value++ = (struct value){ .field = field };
	*value = (struct value){ .field = NULL };
}

static void value_set(struct value *value, int64_t number)
{
	value->present = true;
	value->number = number;
}

/* The value of that name, or the list's end, which is never present. */
static inline struct value *named(struct value *value, const char *name)
{
	while (value->field && strcmp(value->field->name, name))
		value++;
	return value;
}

static const struct choice *choice_numbered(const struct field *field,
					    int64_t number)
{
	for (const struct choice *c = field->choices; c && c->word; c++)
		if (c->number == number)
			return c;
	return NULL;
}

/* An integer of any width, in the host's byte order. */
union wire {
	uint8_t u8;
	uint16_t u16;
	uint32_t u32;
	int64_t s64;
};

static union wire to_wire(const struct value *value)
{
	switch (value->field->width) {
	case 1:
		return (union wire){ .u8 = value->number };
	case 2:
		return (union wire){ .u16 = value->number };
	case 4:
		return (union wire){ .u32 = value->number };
	default:
		return (union wire){ .s64 = value->number };
	}
}

/* What a module leaves out or cuts short stays absent, and never reads as zero. */
static void from_wire(struct value *value, const char *bytes, size_t size,
		      size_t offset)
{
	const struct field *field = value->field;
	union wire wire;
	int64_t number;

	if (!field->width || size < offset + field->width)
		return;
	memcpy(&wire, bytes + offset, field->width);
	number = field->width == 1 ? wire.u8 : field->width == 2 ? wire.u16 :
		 field->width == 4 ? wire.u32 : wire.s64;
	if (field->is_signed && field->width < 8 &&
	    number >> (8 * field->width - 1))
		number -= 1LL << 8 * field->width;
	if (field->unit || choice_numbered(field, number))
		value_set(value, number);
}

#endif /* FIELDS_H */
