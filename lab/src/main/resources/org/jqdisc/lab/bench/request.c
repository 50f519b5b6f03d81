/* Sends the netlink request on standard input. If the kernel refuses it, prints the answer in hexadecimal and fails. */
#include <linux/netlink.h>
#include <stdio.h>
#include <sys/socket.h>

static union {
	struct nlmsghdr header;
	unsigned char bytes[1 << 17];
} message;

int main(void)
{
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);
	ssize_t size = fread(&message, 1, sizeof(message), stdin);
	const struct nlmsgerr *verdict = NLMSG_DATA(&message.header);
	int on = 1;

	message.header.nlmsg_flags |= NLM_F_REQUEST | NLM_F_ACK;
	if (fd < 0 || setsockopt(fd, SOL_NETLINK, NETLINK_EXT_ACK, &on, sizeof(on)) ||
	    send(fd, &message, size, 0) < 0 || (size = recv(fd, &message, sizeof(message), 0)) < 0) {
		perror("netlink");
		return 2;
	}
	if (!verdict->error)
		return 0;

	printf("refused ");
	for (ssize_t i = 0; i < size; i++)
		printf("%02x", message.bytes[i]);
	printf("\n");
	return 1;
}
