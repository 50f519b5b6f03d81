/*
 * The lab's agent: runs inside the guest, executes the plans that the host
 * wrote, and records what happened. It decides nothing and knows no qdisc.
 *
 *              access              bottleneck
 *   sender ------------> router --------------> receiver
 *     ^                ^ tap     htb + AQM    ^ tap  |
 *     +----------------------------------------------+
 *          one return link per group, with netem
 *
 * Times are nanoseconds since the start of the run.
 */
#ifndef AGENT_H
#define AGENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define MILLISECOND INT64_C(1000000)
#define SECOND (1000 * MILLISECOND)

#define MAX_GROUPS 16
#define CC_NAME_SIZE 16

/* Both ends of a link have the same index. The host addresses its requests to them. */
#define ACCESS_LINK 2
#define BOTTLENECK_LINK 3
#define RETURN_LINK(group) (10 + (group))
#define QDISC_UNDER_TEST 0x100000	/* its handle, 10: */

/* Each flow has a source address of its own, so a packet tells whose it is. */
#define SENDER_NETWORK 0x0a000000u
#define FLOW_ADDRESS(group, flow) (SENDER_NETWORK | (uint32_t)(group) << 16 | (uint32_t)((flow) + 1))
#define FLOW_OF(address) ((int)((address) & 0xffff) - 1)
#define RECEIVER_ADDRESS 0xc0a80001u
#define GROUP_PORT(group) (5000 + (group))

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

enum node { SENDER, ROUTER, RECEIVER, NODES };

/* main.c */

/* Gives up on this plan, leaving the reason for the host. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Returns the result of a system call, unless it failed. */
int must(long result, const char *what);
void *allocate(size_t count, size_t size);

/* plan.c */

struct group {
	bool udp;
	int ecn;		/* TCP: whether to ask for it. UDP: the codepoint */
	int64_t stop;
	int64_t period;		/* from one connection or burst to the next */
	char cc[CC_NAME_SIZE];
	int64_t size;		/* bytes in a connection (0: endless) or in a datagram */
	int64_t lifetime;	/* how long a connection writes; 0: until stop */
	int burst;		/* datagrams sent back to back */
};

struct flow_start {
	int group;
	int64_t time;
};

struct request {
	enum node node;
	void *message;
};

/* A request to send or, without a message, a sample to take. */
struct action {
	int64_t time;		/* negative: during set-up */
	struct request request;
};

struct setting {
	char name[64];
	char value[64];
};

struct plan {
	int64_t warmup, duration;
	int gso;
	int parking;		/* a class, or 0 */
	int chunk;		/* bytes in one write or read of a TCP socket */
	struct group groups[MAX_GROUPS];
	struct flow_start *flows;
	struct action *actions;	/* in order of time */
	struct setting *settings;
	int group_count, flow_count, action_count, setting_count;
};

extern struct plan plan;

/* Returns false at the end of the input. */
bool plan_read(FILE *in);

/* events.c */

struct watch {
	int fd;
	void (*ready)(struct watch *watch);
};

void events_open(void);
void watch_add(struct watch *watch, int fd, uint32_t events, void (*ready)(struct watch *));
void watch_change(struct watch *watch, uint32_t events);
void watch_close(struct watch *watch);
void timer_open(struct watch *timer, void (*ready)(struct watch *));
void timer_set(struct watch *timer, int64_t time, int64_t period);
void timer_cancel(struct watch *timer);
/* Returns how often the timer has expired since the last call. */
uint64_t timer_take(struct watch *timer);
void clock_start(void);
int64_t clock_now(void);
int64_t clock_from_realtime(int64_t realtime);
void clock_sleep(int64_t time);
/* Waits for events, and handles one batch of them. */
void events_dispatch(void);

/* idle.c */

void idle_start(void);
int64_t idle_time(void);

/* netlink.c */

struct nlmsghdr;
struct rtattr;

int netlink_open(void);
struct rtattr *netlink_put(struct nlmsghdr *message, int type, const void *data, size_t size);
void netlink_put_u32(struct nlmsghdr *message, int type, uint32_t value);
/* Makes an attribute enclose all that was put after it. */
void netlink_close_nest(struct nlmsghdr *message, struct rtattr *nest);
void netlink_request(int fd, struct nlmsghdr *message, const char *what);
void netlink_print_qdisc(int fd, int link, uint32_t handle, FILE *out);

/* topology.c */

void topology_build(void);
void topology_park_packet(int class);
/* Sockets opened from now on belong to this node. */
void node_enter(enum node node);
int node_netlink(enum node node);
void sysctl_write(const char *directory, const char *name, const char *value);

/* sockets.c */

int socket_for_receiver(int group);
int socket_for_sender(int flow);
void socket_connect(int fd, int flow);
void socket_set(int fd, int level, int option, int value);

/* tcp.c */

void tcp_open(void);
void tcp_start(void);
/* Reads all that has arrived, and adds each flow's total to received[flow]. */
void tcp_count(int64_t *received);
void tcp_abort(void);
void tcp_print(FILE *out);

/* udp.c */

void udp_open(void);
void udp_start(void);

/* tap.c */

void tap_open(void);
void tap_start(void);
/* Reads both taps, and returns whether any packet has left the bottleneck. */
bool tap_read(void);
/* Adds each UDP flow's delivered payload to received[flow], and returns all that the link has sent. */
int64_t tap_count(int64_t *received);
/* Prints a group's figures since the last call. */
void tap_print_interval(int group, FILE *out);
void tap_print(FILE *out);

/* record.c */

void record_open(void);
void record_sample(int64_t planned_time);
void record_print(FILE *out);

#endif
