/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* From the kernel's reply to the text or JSON that jqdisc prints. */
#ifndef REPLY_H
#define REPLY_H

#include "fields.h"

#define for_each_attribute(attribute, nest, rest)			\
	for (attribute = RTA_DATA(nest), rest = RTA_PAYLOAD(nest);	\
	     RTA_OK(attribute, rest); attribute = RTA_NEXT(attribute, rest))

static void print_text(FILE *out, const char *text)
{
	if (is_json_context())
		return;
	for (; *text; text++) {
		if (*text == '\n')
			fputs(_SL_, out);
		else
			fputc(*text, out);
	}
}

static void print_json(const char *key, const char *literal)
{
	if (!is_json_context())
		return;
	if (key)
		jsonw_name(get_json_writer(), key);
	jsonw_printf(get_json_writer(), "%s", literal);
}

static bool is_shown(const struct value *value)
{
	const struct field *field = value->field;
	bool json = is_json_context();

	if (!value->present || !(json ? field->key : field->before) ||
	    (field->is_detail && !show_details))
		return false;
	return value->number != field->omitted || field->omit == OMIT_NEVER ||
	       (field->omit == OMIT_IN_TEXT && json);
}

static void print_value(FILE *out, const struct value *value)
{
	const struct field *field = value->field;
	const struct choice *choice;
	char text[TEXT_SIZE];

	if (!is_shown(value))
		return;
	choice = choice_numbered(field, value->number);
	if (is_json_context()) {
		if (!choice)
			field->unit->json(text, value->number);
		print_json(field->key, choice ? choice->json : text);
		return;
	}
	if (choice)
		WRITE("%s", choice->word);
	else if (field->suffix)
		WRITE("%" PRId64 "%s", value->number, field->suffix);
	else
		field->unit->text(text, value->number);
	if (*text) {
		print_text(out, field->before);
		print_text(out, text);
		print_text(out, field->after);
	}
}

static inline void print_all(FILE *out, struct value *value)
{
	for (; value->field; value++)
		print_value(out, value);
}

/* The option that travels in an attribute, or the list's end. */
static struct value *carried_by(struct value *value,
				const struct rtattr *attribute)
{
	while (value->field && (!value->field->width || value->field->place !=
				(attribute->rta_type & NLA_TYPE_MASK)))
		value++;
	return value;
}

static void get_options(struct value *values, struct rtattr *nest)
{
	struct rtattr *attribute;
	int rest;

	for_each_attribute(attribute, nest, rest) {
		struct value *value = carried_by(values, attribute);

		if (value->field)
			from_wire(value, RTA_DATA(attribute),
				  RTA_PAYLOAD(attribute), 0);
	}
}

static void print_unknown_attribute(FILE *out, const struct rtattr *attribute)
{
	const unsigned char *bytes = RTA_DATA(attribute);
	size_t size = RTA_PAYLOAD(attribute);
	char hex[2 * size + 1], text[TEXT_SIZE];

	hex[0] = '\0';
	for (size_t i = 0; i < size; i++)
		sprintf(hex + 2 * i, "%02x", bytes[i]);
	WRITE("%d", attribute->rta_type & NLA_TYPE_MASK);
	if (is_json_context()) {
		jsonw_name(get_json_writer(), text);
		jsonw_printf(get_json_writer(), "\"%s\"", hex);
	} else {
		fprintf(out, "[Unknown attribute %s: %s] ", text, hex);
	}
}

/* The options of a module that is newer than this plug-in. */
static void print_unknown(FILE *out, struct value *values, struct rtattr *nest)
{
	struct rtattr *attribute;
	bool opened = false;
	int rest;

	for_each_attribute(attribute, nest, rest) {
		if (carried_by(values, attribute)->field)
			continue;
		if (is_json_context() && !opened) {
			jsonw_name(get_json_writer(), "unknown_attributes");
			jsonw_start_object(get_json_writer());
			opened = true;
		}
		print_unknown_attribute(out, attribute);
	}
	if (opened)
		jsonw_end_object(get_json_writer());
}

static void get_statistics(struct value *value, struct rtattr *block,
			   size_t expected_size)
{
	static bool warned;

	if (RTA_PAYLOAD(block) < expected_size && !warned) {
		fputs(KIND ": the loaded module is older than this plug-in, so some values are left out; see \"jqdisc kmod status\"\n",
		      stderr);
		warned = true;
	}
	for (; value->field; value++)
		from_wire(value, RTA_DATA(block), RTA_PAYLOAD(block),
			  value->field->place);
}

#endif /* REPLY_H */
