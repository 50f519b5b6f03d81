/* What TCP and UDP flows have in common: their addresses. */
#include "agent.h"

#include <errno.h>
#include <netinet/in.h>

static struct sockaddr_in endpoint(uint32_t address, int port)
{
	return (struct sockaddr_in){ .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = { htonl(address) } };
}

static int open_at(int group, struct sockaddr_in local)
{
	int type = plan.groups[group].udp ? SOCK_DGRAM : SOCK_STREAM;
	int fd = must(socket(AF_INET, type | SOCK_NONBLOCK, 0), "open a socket");

	/* Ports are then counted per flow, not over all of them. */
	socket_set(fd, IPPROTO_IP, IP_BIND_ADDRESS_NO_PORT, 1);
	must(bind(fd, (struct sockaddr *)&local, sizeof(local)), "bind a socket");
	return fd;
}

int socket_for_receiver(int group)
{
	return open_at(group, endpoint(RECEIVER_ADDRESS, GROUP_PORT(group)));
}

int socket_for_sender(int flow)
{
	int group = plan.flows[flow].group;

	return open_at(group, endpoint(FLOW_ADDRESS(group, flow), 0));
}

void socket_connect(int fd, int flow)
{
	const struct sockaddr_in remote = endpoint(RECEIVER_ADDRESS, GROUP_PORT(plan.flows[flow].group));

	if (connect(fd, (const struct sockaddr *)&remote, sizeof(remote)) < 0 && errno != EINPROGRESS)
		must(-1, "connect a socket");
}

void socket_set(int fd, int level, int option, int value)
{
	must(setsockopt(fd, level, option, &value, sizeof(value)), "set a socket option");
}
