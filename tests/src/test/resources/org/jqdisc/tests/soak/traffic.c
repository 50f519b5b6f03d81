/* The storm's traffic: on each processor, a thread sends raw frames and TCP. */
#include "storm.h"

#include <errno.h>
#include <linux/if_packet.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#define SENDERS		2

struct sender {
	pthread_t	thread;
	pthread_mutex_t	busy;
	int		cpu;
	unsigned int	seed;
	int		raw[MAX_DEVICES];	/* one each, or a slow device would use up the buffer of all */
	int		client, server;		/* TCP over lo */
};

static struct frame {
	char		*sort;
	void		*bytes;
	size_t		size;
	atomic_long	sent;
} frames[256];

/* The classes of the parent, a few of the leaves' own, and none. */
static const int priorities[] = { 0x20001, 0x20001, 0x20001, 0x20002, 0x20002, 0x20002, 0x30001, 0x40002, 0x50003, 0 };

static struct sender senders[SENDERS];
static int frame_count;
static atomic_long bursts, tcp_bytes;
static atomic_bool calm = true;

static void set_option(int fd, int level, int name, int value)
{
	must(setsockopt(fd, level, name, &value, sizeof(value)), "setsockopt");
}

static void send_frames(struct sender *sender)
{
	int device = rand_r(&sender->seed) % device_count;
	struct sockaddr_ll link = { .sll_family = AF_PACKET, .sll_ifindex = devices[device] };

	set_option(sender->raw[device], SOL_SOCKET, SO_PRIORITY, priorities[rand_r(&sender->seed) % LENGTH(priorities)]);
	for (int left = 1 << rand_r(&sender->seed) % 6; left; left--) {
		struct frame *frame = &frames[rand_r(&sender->seed) % frame_count];

		/* ENOBUFS is a drop. After other errors, as of a link that is down, no qdisc has seen the frame. */
		if (sendto(sender->raw[device], frame->bytes, frame->size, MSG_DONTWAIT, (void *)&link, sizeof(link)) > 0 ||
		    errno == ENOBUFS)
			frame->sent++;
		else if (errno != EMSGSIZE && errno != EINVAL)
			break;
	}
}

static void send_tcp(struct sender *sender)
{
	static const char zeros[20000];
	ssize_t received;

	send(sender->client, zeros, sizeof(zeros), MSG_DONTWAIT | MSG_NOSIGNAL);
	received = recv(sender->server, NULL, 1 << 20, MSG_DONTWAIT | MSG_TRUNC);
	if (received > 0)
		tcp_bytes += received;
}

static _Noreturn void *keep_sending(void *argument)
{
	struct sender *sender = argument;
	cpu_set_t cpus = {};

	CPU_SET(sender->cpu, &cpus);
	must(sched_setaffinity(0, sizeof(cpus), &cpus), "choosing a processor");
	/* So that the requests, and the kernel's own threads, do not wait for their turn. */
	must(nice(5), "nice");
	while (true) {
		pthread_mutex_lock(&sender->busy);
		if (!calm) {
			send_frames(sender);
			send_tcp(sender);
			bursts++;
		}
		pthread_mutex_unlock(&sender->busy);
		if (calm)
			usleep(POLL_MICROS);
	}
}

static void start_sender(int cpu, unsigned int seed)
{
	struct sender *sender = &senders[cpu];

	*sender = (struct sender){ .busy = PTHREAD_MUTEX_INITIALIZER, .cpu = cpu, .seed = seed + cpu };
	for (int i = 0; i < device_count; i++) {
		sender->raw[i] = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
		set_option(sender->raw[i], SOL_PACKET, PACKET_VNET_HDR, 1);
		set_option(sender->raw[i], SOL_SOCKET, SO_SNDBUFFORCE, 256 << 10);
	}
	if (pthread_create(&sender->thread, NULL, keep_sending, sender))
		errx(1, "cannot start a thread");
}

/* IPv4 on one processor and IPv6 on the other. If the qdisc of lo drops the handshake, this round has no TCP. */
static void connect_tcp(struct sender *sender)
{
	struct sockaddr_in6 v6 = { .sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT };
	struct sockaddr_in v4 = { .sin_family = AF_INET, .sin_addr = { htonl(INADDR_LOOPBACK) } };
	struct sockaddr *address = sender->cpu ? (void *)&v6 : (void *)&v4;
	socklen_t size = sender->cpu ? sizeof(v6) : sizeof(v4);
	int listener = must(socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK, 0), "socket");

	sender->client = must(socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK, 0), "socket");
	set_option(listener, SOL_SOCKET, SO_PRIORITY, priorities[0]);
	set_option(sender->client, SOL_SOCKET, SO_PRIORITY, priorities[0]);
	if (!bind(listener, address, size) && !listen(listener, 1) && !getsockname(listener, address, &size))
		connect(sender->client, address, size);
	usleep(POLL_MICROS);
	sender->server = accept(listener, NULL, NULL);
	close(listener);
}

/* With a reset, which leaves nothing to send again. */
static void abort_tcp(int fd)
{
	setsockopt(fd, SOL_SOCKET, SO_LINGER, &(struct linger){ .l_onoff = 1 }, sizeof(struct linger));
	close(fd);
}

void start_senders(unsigned int seed)
{
	for (int cpu = 0; cpu < SENDERS; cpu++)
		start_sender(cpu, seed);
}

void add_frame(char *sort, void *bytes, size_t size)
{
	frames[frame_count++] = (struct frame){ .sort = sort, .bytes = bytes, .size = size };
}

void connect_senders(void)
{
	for (int i = 0; i < SENDERS; i++)
		connect_tcp(&senders[i]);
}

void start_traffic(void)
{
	calm = false;
}

void await_bursts(long count)
{
	for (long until = bursts + count; bursts < until;)
		usleep(2000);
}

void stop_traffic(void)
{
	calm = true;
	for (int i = 0; i < SENDERS; i++) {
		pthread_mutex_lock(&senders[i].busy);
		abort_tcp(senders[i].client);
		abort_tcp(senders[i].server);
		pthread_mutex_unlock(&senders[i].busy);
	}
}

void report_traffic(void)
{
	for (int i = 0; i < frame_count; i++)
		printf("count %ld frames, %s\n", frames[i].sent, frames[i].sort);
	printf("count %ld bytes of TCP\n", tcp_bytes);
}
