/* Sends bytes exactly as the host has written them, in hexadecimal. Each line of standard input is one of:
 *
 *   ask BYTES                             Prints the replies to a netlink request on one line.
 *   must DEV BYTES WORDS                  Makes a request about DEV, or about "-", and fails with WORDS if it is refused.
 *   dump BYTES                            Prints "DEV BYTES" for each qdisc that the request dumps.
 *   send DEV COUNT GAP_US PRIORITY BYTES  Sends a frame, whose bytes start with a virtio_net_hdr.
 *   capture                               At the end, prints "DEV BYTES" for each frame transmitted since.
 *   pause US
 */
#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static char hex[1 << 17];
static unsigned char bytes[1 << 16] __attribute__((aligned(4)));
static int netlink, out = -1, tap = -1;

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

static int digit(char c)
{
	return c <= '9' ? c - '0' : c - 'a' + 10;
}

static size_t decode(void)
{
	size_t size = strlen(hex) / 2;

	for (size_t i = 0; i < size; i++)
		bytes[i] = digit(hex[2 * i]) << 4 | digit(hex[2 * i + 1]);
	return size;
}

static void print(const void *start, int size)
{
	for (const unsigned char *byte = start; size--; byte++) {
		putchar_unlocked("0123456789abcdef"[*byte >> 4]);
		putchar_unlocked("0123456789abcdef"[*byte & 15]);
	}
}

static void print_for_device(int index, const void *start, int size)
{
	struct ifreq request = { .ifr_ifindex = index };

	must(ioctl(netlink, SIOCGIFNAME, &request), "ioctl");
	printf("%s ", request.ifr_name);
	print(start, size);
	putchar('\n');
}

static int index_of(const char *device)
{
	struct ifreq request = {};

	strcpy(request.ifr_name, device);
	must(ioctl(netlink, SIOCGIFINDEX, &request), device);
	return request.ifr_ifindex;
}

static int receive(void)
{
	return must(recv(netlink, bytes, sizeof(bytes), 0), "recv");
}

static void ask(void)
{
	must(send(netlink, bytes, decode(), 0), "send");
	do
		print(bytes, receive());
	while (((struct nlmsghdr *)bytes)->nlmsg_type != NLMSG_ERROR);
	putchar('\n');
}

/* A request about a link has the device's index in the same place as one about a qdisc. */
static void demand(const char *device, const char *words)
{
	struct tcmsg *request = NLMSG_DATA(bytes);
	struct nlmsgerr *reply = NLMSG_DATA(bytes);
	size_t size = decode();

	if (strcmp(device, "-"))
		request->tcm_ifindex = index_of(device);
	must(send(netlink, bytes, size, 0), "send");
	receive();
	errno = -reply->error;
	if (errno)
		err(1, "the kernel refuses \"%s\"", words);
}

static void dump(void)
{
	must(send(netlink, bytes, decode(), 0), "send");
	for (;;) {
		int size = receive();

		for (struct nlmsghdr *reply = (void *)bytes; NLMSG_OK(reply, size); reply = NLMSG_NEXT(reply, size)) {
			struct tcmsg *qdisc = NLMSG_DATA(reply);

			if (reply->nlmsg_type != RTM_NEWQDISC) {
				errno = -*(int *)NLMSG_DATA(reply);
				must(-errno, "dump");
				return;
			}
			print_for_device(qdisc->tcm_ifindex, qdisc, reply->nlmsg_len - NLMSG_HDRLEN);
		}
	}
}

static void send_frames(const char *device, int count, int gap, int priority)
{
	struct sockaddr_ll link = { .sll_family = AF_PACKET, .sll_ifindex = index_of(device) };
	size_t size = decode();

	if (out < 0) {
		out = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
		set_option(out, SOL_PACKET, PACKET_VNET_HDR, 1);
		set_option(out, SOL_SOCKET, SO_SNDBUFFORCE, 512 << 20);
	}
	set_option(out, SOL_SOCKET, SO_PRIORITY, priority);
	while (count--) {
		/* A drop is an error here, and the host reads it from the qdisc. */
		sendto(out, bytes, size, 0, (void *)&link, sizeof(link));
		if (gap)
			usleep(gap);
	}
}

static void start_capture(void)
{
	tap = must(socket(AF_PACKET, SOCK_RAW, htons(ETH_P_ALL)), "socket");
	set_option(tap, SOL_SOCKET, SO_RCVBUFFORCE, 64 << 20);
}

static void print_captured(void)
{
	struct sockaddr_ll link;
	socklen_t room = sizeof(link);
	int size;

	while ((size = recvfrom(tap, bytes, sizeof(bytes), MSG_DONTWAIT, (void *)&link, &room)) > 0)
		print_for_device(link.sll_ifindex, bytes, size);
}

int main(void)
{
	char verb[16], device[IF_NAMESIZE], words[1024];
	int count, gap, priority;

	netlink = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), "socket");
	set_option(netlink, SOL_NETLINK, NETLINK_EXT_ACK, 1);
	while (scanf("%15s", verb) == 1) {
		if (!strcmp(verb, "ask") && scanf("%131071s", hex) == 1)
			ask();
		else if (!strcmp(verb, "must") && scanf("%15s %131071s %1023[^\n]", device, hex, words) == 3)
			demand(device, words);
		else if (!strcmp(verb, "dump") && scanf("%131071s", hex) == 1)
			dump();
		else if (!strcmp(verb, "send") &&
			 scanf("%15s %d %d %d %131071s", device, &count, &gap, &priority, hex) == 5)
			send_frames(device, count, gap, priority);
		else if (!strcmp(verb, "pause") && scanf("%d", &gap) == 1)
			usleep(gap);
		else if (!strcmp(verb, "capture"))
			start_capture();
		else
			errx(1, "cannot read a line that starts with %s", verb);
	}
	if (tap >= 0)
		print_captured();
	return 0;
}
