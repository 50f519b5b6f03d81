/* Sends bytes exactly as a test has written them, in hexadecimal on standard input.
 *
 *   raw netlink        Each line is a request. Prints the replies to it on one line.
 *   raw frames         Each line is "DEV COUNT GAP_US PRIORITY BYTES", where the bytes start with a virtio_net_hdr.
 *   raw capture        The same, and prints "DEV BYTES" for each frame that a device transmits meanwhile.
 */
#include <arpa/inet.h>
#include <err.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <linux/netlink.h>
#include <net/if.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static char hex[1 << 17];
static unsigned char bytes[1 << 16] __attribute__((aligned(4)));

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

static void print(int size)
{
	for (int i = 0; i < size; i++) {
		putchar_unlocked("0123456789abcdef"[bytes[i] >> 4]);
		putchar_unlocked("0123456789abcdef"[bytes[i] & 15]);
	}
}

static void netlink(void)
{
	int fd = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), "socket");

	set_option(fd, SOL_NETLINK, NETLINK_EXT_ACK, 1);
	while (scanf("%131071s", hex) == 1) {
		must(send(fd, bytes, decode(), 0), "send");
		do
			print(must(recv(fd, bytes, sizeof(bytes), 0), "recv"));
		while (((struct nlmsghdr *)bytes)->nlmsg_type != NLMSG_ERROR);
		putchar('\n');
	}
}

static struct sockaddr_ll address(int fd, const char *device)
{
	struct ifreq request = {};

	strcpy(request.ifr_name, device);
	must(ioctl(fd, SIOCGIFINDEX, &request), device);
	return (struct sockaddr_ll){ .sll_family = AF_PACKET, .sll_ifindex = request.ifr_ifindex };
}

static void print_captured(int tap)
{
	struct sockaddr_ll link;
	socklen_t room = sizeof(link);
	int size;

	while ((size = recvfrom(tap, bytes, sizeof(bytes), MSG_DONTWAIT, (void *)&link, &room)) > 0) {
		struct ifreq request = { .ifr_ifindex = link.sll_ifindex };

		must(ioctl(tap, SIOCGIFNAME, &request), "ioctl");
		printf("%s ", request.ifr_name);
		print(size);
		putchar('\n');
	}
}

static void frames(bool capture)
{
	int out = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
	int tap = must(socket(AF_PACKET, SOCK_RAW, capture ? htons(ETH_P_ALL) : 0), "socket");
	int count, gap, priority, size;
	char device[IF_NAMESIZE];
	struct sockaddr_ll link;

	set_option(out, SOL_PACKET, PACKET_VNET_HDR, 1);
	set_option(out, SOL_SOCKET, SO_SNDBUFFORCE, 512 << 20);
	set_option(tap, SOL_SOCKET, SO_RCVBUFFORCE, 64 << 20);
	while (scanf("%15s %d %d %d %131071s", device, &count, &gap, &priority, hex) == 5) {
		link = address(out, device);
		size = decode();
		set_option(out, SOL_SOCKET, SO_PRIORITY, priority);
		while (count--) {
			/* A drop is an error here, and the test reads it from the qdisc. */
			sendto(out, bytes, size, 0, (void *)&link, sizeof(link));
			if (gap)
				usleep(gap);
		}
	}
	print_captured(tap);
}

int main(int argc, char **argv)
{
	if (strcmp(argv[1], "netlink"))
		frames(!strcmp(argv[1], "capture"));
	else
		netlink();
	return 0;
}
