/*
 * Makes what a filter can name, so that the tests need neither bpftool nor ipset:
 *   make pin PATH TYPE RESULT    pins a program of this type that returns RESULT
 *   make set NAME ADDRESS        makes a set of the type hash:ip that holds ADDRESS
 */
#include <arpa/inet.h>
#include <errno.h>
#include <linux/bpf.h>
#include <linux/netfilter.h>
#include <linux/netfilter/ipset/ip_set.h>
#include <linux/netfilter/nfnetlink.h>
#include <linux/netlink.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static union {
	struct nlmsghdr header;
	char bytes[512];
} message;

static int pin(const char *path, int type, int result)
{
	struct bpf_insn code[] = {
		{ .code = BPF_ALU64 | BPF_MOV | BPF_K, .imm = result },
		{ .code = BPF_JMP | BPF_EXIT },
	};
	static union bpf_attr load, name;

	load.prog_type = type;
	load.insn_cnt = 2;
	load.insns = (unsigned long)code;
	load.license = (unsigned long)"";
	name.pathname = (unsigned long)path;
	name.bpf_fd = syscall(SYS_bpf, BPF_PROG_LOAD, &load, sizeof(load));
	return syscall(SYS_bpf, BPF_OBJ_PIN, &name, sizeof(name));
}

/* The length of an attribute that holds others counts them, and they are put after it. */
static void put(int type, const void *value, int length)
{
	struct nlattr *attribute = (void *)(message.bytes + message.header.nlmsg_len);

	attribute->nla_type = type;
	attribute->nla_len = NLA_HDRLEN + length;
	message.header.nlmsg_len += NLA_HDRLEN;
	if (value) {
		memcpy(attribute + 1, value, length);
		message.header.nlmsg_len += NLA_ALIGN(length);
	}
}

static void begin(int command, const char *name)
{
	memset(&message, 0, sizeof(message));
	message.header.nlmsg_len = NLMSG_LENGTH(sizeof(struct nfgenmsg));
	message.header.nlmsg_type = NFNL_SUBSYS_IPSET << 8 | command;
	message.header.nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK;
	put(IPSET_ATTR_PROTOCOL, &(char){ IPSET_PROTOCOL }, 1);
	put(IPSET_ATTR_SETNAME, name, strlen(name) + 1);
}

static int ask(int kernel)
{
	if (write(kernel, &message, message.header.nlmsg_len) < 0 || read(kernel, &message, sizeof(message)) < 0)
		return -1;
	errno = -((struct nlmsgerr *)NLMSG_DATA(&message.header))->error;
	return errno;
}

static int set(const char *name, in_addr_t address)
{
	int kernel = socket(AF_NETLINK, SOCK_RAW, NETLINK_NETFILTER);

	begin(IPSET_CMD_CREATE, name);
	put(IPSET_ATTR_TYPENAME, "hash:ip", sizeof("hash:ip"));
	put(IPSET_ATTR_REVISION, &(char){ 1 }, 1);
	put(IPSET_ATTR_FAMILY, &(char){ NFPROTO_IPV4 }, 1);
	if (ask(kernel))
		return -1;
	begin(IPSET_CMD_ADD, name);
	put(IPSET_ATTR_DATA | NLA_F_NESTED, NULL, 2 * NLA_HDRLEN + sizeof(address));
	put(IPSET_ATTR_IP | NLA_F_NESTED, NULL, NLA_HDRLEN + sizeof(address));
	put(IPSET_ATTR_IPADDR_IPV4 | NLA_F_NET_BYTEORDER, &address, sizeof(address));
	return ask(kernel);
}

int main(int count, char **words)
{
	if (count == 5 ? pin(words[2], atoi(words[3]), strtol(words[4], NULL, 0)) : set(words[2], inet_addr(words[3]))) {
		perror(words[2]);
		return 1;
	}
	return 0;
}
