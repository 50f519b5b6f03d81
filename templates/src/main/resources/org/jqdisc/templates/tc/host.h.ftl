/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* What tc offers a plug-in, and what it expects of one. tc installs no header. */
#ifndef HOST_H
#define HOST_H

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stdio.h>

/* tc looks one up as KIND_qdisc_util. Only the order of the members matters. */
struct tc_handler {
	void *link;
	const char *kind;
	int (*parse)(const struct tc_handler *self, int count, char **words,
		     struct nlmsghdr *request, const char *device);
	int (*print_options)(const struct tc_handler *self, FILE *out,
			     struct rtattr *nest);
	int (*print_statistics)(const struct tc_handler *self, FILE *out,
				struct rtattr *block);
	void *for_classes_and_blocks[3];
};

extern int show_details;
extern int use_iec;
/* A newline, or what stands for one under -oneline. */
extern const char *_SL_;

int addattr_l(struct nlmsghdr *request, int room, int type, const void *data,
	      int length);

struct json_writer;

bool is_json_context(void);
struct json_writer *get_json_writer(void);
void jsonw_name(struct json_writer *json, const char *key);
void jsonw_printf(struct json_writer *json, const char *format, ...);
void jsonw_start_array(struct json_writer *json);
void jsonw_end_array(struct json_writer *json);
void jsonw_start_object(struct json_writer *json);
void jsonw_end_object(struct json_writer *json);

#endif /* HOST_H */
