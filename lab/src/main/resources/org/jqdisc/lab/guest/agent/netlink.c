/* Just enough rtnetlink to build links, pass on the host's requests and copy out replies. */
#include "agent.h"

#include <linux/rtnetlink.h>
#include <string.h>
#include <sys/socket.h>

static _Alignas(struct nlmsghdr) char replies[32768];

int netlink_open(void)
{
	const int on = 1;
	int fd = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), "open a netlink socket");

	must(setsockopt(fd, SOL_NETLINK, NETLINK_EXT_ACK, &on, sizeof(on)), "ask for error messages");
	must(setsockopt(fd, SOL_NETLINK, NETLINK_CAP_ACK, &on, sizeof(on)), "ask for short replies");
	return fd;
}

static void *end_of(struct nlmsghdr *message)
{
	return (char *)message + NLMSG_ALIGN(message->nlmsg_len);
}

struct rtattr *netlink_put(struct nlmsghdr *message, int type, const void *data, size_t size)
{
	struct rtattr *attribute = end_of(message);

	*attribute = (struct rtattr){ RTA_LENGTH(size), type };
	if (size)
		memcpy(RTA_DATA(attribute), data, size);
	message->nlmsg_len = NLMSG_ALIGN(message->nlmsg_len) + RTA_SPACE(size);
	return attribute;
}

void netlink_put_u32(struct nlmsghdr *message, int type, uint32_t value)
{
	netlink_put(message, type, &value, sizeof(value));
}

void netlink_close_nest(struct nlmsghdr *message, struct rtattr *nest)
{
	nest->rta_len = (char *)end_of(message) - (char *)nest;
}

static const char *explanation(struct nlmsghdr *reply)
{
	struct nlmsgerr *error = NLMSG_DATA(reply);
	int left = NLMSG_PAYLOAD(reply, sizeof(*error));

	for (struct rtattr *attribute = (void *)(error + 1); RTA_OK(attribute, left);
	     attribute = RTA_NEXT(attribute, left)) {
		if (attribute->rta_type == NLMSGERR_ATTR_MSG)
			return RTA_DATA(attribute);
	}
	return strerror(-error->error);
}

void netlink_request(int fd, struct nlmsghdr *message, const char *what)
{
	struct nlmsghdr *reply = (void *)replies;

	message->nlmsg_flags |= NLM_F_REQUEST | NLM_F_ACK;
	must(send(fd, message, message->nlmsg_len, 0), "send a netlink request");
	must(recv(fd, replies, sizeof(replies), 0), "read a netlink reply");
	if (((struct nlmsgerr *)NLMSG_DATA(reply))->error)
		fail("the guest's kernel refused %s: %s", what, explanation(reply));
}

static void print_hex(const void *data, size_t size, FILE *out)
{
	putc('"', out);
	for (const unsigned char *byte = data; size--; byte++) {
		putc_unlocked("0123456789abcdef"[*byte >> 4], out);
		putc_unlocked("0123456789abcdef"[*byte & 15], out);
	}
	putc('"', out);
}

/* Prints a qdisc as a JSON string: the kernel's message, in hexadecimal. */
void netlink_print_qdisc(int fd, int link, uint32_t handle, FILE *out)
{
	const struct {
		struct nlmsghdr header;
		struct tcmsg body;
	} dump = { .header = { .nlmsg_len = sizeof(dump), .nlmsg_type = RTM_GETQDISC,
			       .nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP } };

	must(send(fd, &dump, sizeof(dump), 0), "ask for the qdiscs");
	for (;;) {
		int left = must(recv(fd, replies, sizeof(replies), 0), "read the qdiscs");

		for (struct nlmsghdr *reply = (void *)replies; NLMSG_OK(reply, left); reply = NLMSG_NEXT(reply, left)) {
			const struct tcmsg *qdisc = NLMSG_DATA(reply);

			if (reply->nlmsg_type != RTM_NEWQDISC)
				return;
			if (qdisc->tcm_ifindex == link && qdisc->tcm_handle == handle)
				print_hex(reply, reply->nlmsg_len, out);
		}
	}
}
