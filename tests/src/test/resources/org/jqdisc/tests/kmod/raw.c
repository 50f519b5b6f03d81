/* Sends bytes exactly as a test has written them, in hexadecimal on standard input.
 *
 *   raw netlink        Each line is a request. Prints the replies to it on one line.
 *   raw frames [DEV]   Each line is "DEV COUNT GAP_US PRIORITY BYTES", where the bytes start with a virtio_net_hdr.
 *                      Then prints the frames that DEV has transmitted.
 */
#include <arpa/inet.h>
#include <err.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <linux/netlink.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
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

static struct sockaddr_ll address(const char *device, int protocol)
{
	struct sockaddr_ll found = { AF_PACKET, htons(protocol), if_nametoindex(device) };

	if (!found.sll_ifindex)
		err(1, "%s", device);
	return found;
}

static void frames(const char *watched)
{
	int out = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
	int tap = must(socket(AF_PACKET, SOCK_RAW, 0), "socket");
	int count, gap, priority, size;
	char device[IF_NAMESIZE];
	struct sockaddr_ll link;

	set_option(out, SOL_PACKET, PACKET_VNET_HDR, 1);
	set_option(out, SOL_SOCKET, SO_SNDBUFFORCE, 512 << 20);
	if (watched) {
		link = address(watched, ETH_P_ALL);
		set_option(tap, SOL_SOCKET, SO_RCVBUFFORCE, 64 << 20);
		must(bind(tap, (void *)&link, sizeof(link)), "bind");
	}
	while (scanf("%15s %d %d %d %131071s", device, &count, &gap, &priority, hex) == 5) {
		link = address(device, 0);
		size = decode();
		set_option(out, SOL_SOCKET, SO_PRIORITY, priority);
		while (count--) {
			/* A drop is an error here, and the test reads it from the qdisc. */
			sendto(out, bytes, size, 0, (void *)&link, sizeof(link));
			if (gap)
				usleep(gap);
		}
	}
	while (watched && (size = recv(tap, bytes, sizeof(bytes), MSG_DONTWAIT)) > 0) {
		print(size);
		putchar('\n');
	}
}

int main(int argc, char **argv)
{
	if (strcmp(argv[1], "netlink"))
		frames(argv[2]);
	else
		netlink();
	return 0;
}
