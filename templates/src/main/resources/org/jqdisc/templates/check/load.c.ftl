// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* Drives a traced qdisc on the guest's loopback device.
 *
 * Usage: load SEED EVENTS <REQUESTS
 *
 * Sends netlink requests one by one, with spells of TCP and UDP between them,
 * until the trace has that many events. The sequence number of a request says
 * whether traffic follows it.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/netlink.h>
#include <netinet/in.h>
#include <netinet/udp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CONNECTIONS	4
#define PORT		5001
#define QDISC_HANDLE	0x20000
#define SPELL_MAX_MS	2000

static char payload[65536];
static int senders[CONNECTIONS], receivers[CONNECTIONS], datagrams[2];

static int must(int result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);
	return result;
}

static void set_option(int fd, int level, int name, int value)
{
	must(setsockopt(fd, level, name, &value, sizeof(value)), "setsockopt");
}

/* Returns the end that listens, and sets @client to one connected to it. */
static int open_pair(int ipv6, int type, int port, int *client)
{
	struct sockaddr_in6 v6 = { AF_INET6, htons(port), 0, IN6ADDR_LOOPBACK_INIT };
	struct sockaddr_in v4 = { AF_INET, htons(port), { htonl(INADDR_LOOPBACK) } };
	struct sockaddr *address = ipv6 ? (void *)&v6 : (void *)&v4;
	socklen_t size = ipv6 ? sizeof(v6) : sizeof(v4);
	int server = must(socket(address->sa_family, type, 0), "socket");

	/* An earlier run in this guest may have left connections that are closing. */
	set_option(server, SOL_SOCKET, SO_REUSEADDR, 1);
	must(bind(server, address, size), "bind");
	if (type == SOCK_STREAM)
		must(listen(server, 1), "listen");
	*client = must(socket(address->sa_family, type, 0), "socket");
	must(connect(*client, address, size), "connect");
	return server;
}

static void open_sockets(void)
{
	for (int i = 0; i < CONNECTIONS; i++) {
		int server = open_pair(i % 2, SOCK_STREAM, PORT + i, &senders[i]);

		receivers[i] = must(accept(server, NULL, NULL), "accept");
		set_option(senders[i], SOL_SOCKET, SO_SNDBUF, 65536);
	}
	for (int ipv6 = 0; ipv6 < 2; ipv6++) {
		open_pair(ipv6, SOCK_DGRAM, PORT, &datagrams[ipv6]);
		set_option(datagrams[ipv6], SOL_SOCKET, SO_SNDBUFFORCE, 8 << 20);
		set_option(datagrams[ipv6], SOL_UDP, UDP_SEGMENT, 1400);
	}
}

static void send_datagrams(int count)
{
	int ipv6 = random() % 2, fd = datagrams[ipv6];

	set_option(fd, ipv6 ? SOL_IPV6 : SOL_IP, ipv6 ? IPV6_TCLASS : IP_TOS, random() % 4);
	set_option(fd, SOL_SOCKET, SO_PRIORITY, random() % 4 ? 0 : QDISC_HANDLE + random() % 4);
	while (count--)
		send(fd, payload, random() % (random() % 50 ? 1400 : 14000), MSG_DONTWAIT);
}

static long events_traced(void)
{
	FILE *file = fopen("/sys/kernel/debug/aqm/events", "r");
	long events;

	if (!file || fscanf(file, "%ld", &events) != 1)
		err(1, "reading the count of events");
	fclose(file);
	return events;
}

static void run_spell(long until)
{
	int connections = random() % (CONNECTIONS + 1);
	int burst = 1 << random() % 7;

	for (int ms = 0; ms < SPELL_MAX_MS && (ms % 4 || events_traced() < until); ms++) {
		for (int i = 0; i < CONNECTIONS; i++) {
			if (i < connections)
				send(senders[i], payload, sizeof(payload), MSG_DONTWAIT | MSG_NOSIGNAL);
			recv(receivers[i], NULL, 1 << 20, MSG_DONTWAIT | MSG_TRUNC);
		}
		send_datagrams(random() % (burst + 1));
		usleep(1000);
	}
	if (random() % 3 == 0)
		usleep(random() % 300000);
}

/* The core may refuse a change, since options from two examples can clash. */
static void request(int netlink, const struct nlmsghdr *message)
{
	struct { struct nlmsghdr header; int error; } reply;

	must(send(netlink, message, message->nlmsg_len, 0), "send");
	must(recv(netlink, &reply, sizeof(reply), 0), "recv");
	errno = -reply.error;
	if (errno && (errno != EINVAL || message->nlmsg_flags & NLM_F_CREATE))
		err(1, "the kernel refuses a request");
}

int main(int argc, char **argv)
{
	static union { struct nlmsghdr header; char bytes[16384]; } message;
	int netlink = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), "socket");
	long events = atol(argv[2]);

	srandom(atol(argv[1]));
	open_sockets();
	while (events_traced() < events && fread(&message, NLMSG_HDRLEN, 1, stdin) &&
	       fread(NLMSG_DATA(&message), message.header.nlmsg_len - NLMSG_HDRLEN, 1, stdin)) {
		request(netlink, &message.header);
		if (message.header.nlmsg_seq)
			run_spell(events_traced() + events / 50 + 1);
	}
	return 0;
}
