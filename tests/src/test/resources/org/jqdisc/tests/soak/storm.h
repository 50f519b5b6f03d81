/* What the parts of the storm's player offer each other. */
#ifndef STORM_H
#define STORM_H

#define _GNU_SOURCE
#include <err.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array)	(sizeof(array) / sizeof(*(array)))
#define MAX_DEVICES	8
#define POLL_MICROS	20000

/* storm.c */
extern int devices[MAX_DEVICES], device_count;

/* traffic.c */
void start_senders(unsigned int seed);
void add_frame(char *sort, void *bytes, size_t size);
void connect_senders(void);
void start_traffic(void);
void await_bursts(long count);
void stop_traffic(void);
void report_traffic(void);

/* failures.c */
void allow_failures(void);
void start_failures(bool in_modules);
void stop_failures(void);
void report_failures(void);

static inline int must(int result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);
	return result;
}

#endif
