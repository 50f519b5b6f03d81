/*
 * The three namespaces, their links and their routes. The sender is not the
 * router, or TCP small queues would hold it back instead of the AQM.
 * Acknowledgements bypass the router, which saves a hop.
 */
#include "agent.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/ethtool.h>
#include <linux/if_packet.h>
#include <linux/rtnetlink.h>
#include <linux/sockios.h>
#include <linux/veth.h>
#include <net/if.h>
#include <sched.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define LOOPBACK_LINK 1
/* Nobody has this address. Routing through it makes one neighbour per link rather than one per flow. */
#define GATEWAY 0xa9fe0001u
/* Buffers that never limit a flow. They cost little: all payload is the same few pages. */
#define SEND_BUFFERS "4096 134217728 134217728"
/* These start at the usual size. Until its window has grown to fill the buffer, a receiver delays no ACK. */
#define RECEIVE_BUFFERS "4096 131072 134217728"

struct message {
	struct nlmsghdr header;
	union {
		struct ifinfomsg link;
		struct rtmsg route;
	};
	char attributes[256];
};

static int namespaces[NODES], netlinks[NODES];

void node_enter(enum node node)
{
	must(setns(namespaces[node], CLONE_NEWNET), "enter a namespace");
}

int node_netlink(enum node node)
{
	return netlinks[node];
}

void sysctl_write(const char *directory, const char *name, const char *value)
{
	char path[128];
	int fd;

	snprintf(path, sizeof(path), "/proc/sys/net/%s/%s", directory, name);
	fd = open(path, O_WRONLY);
	if (fd < 0 || write(fd, value, strlen(value)) < 0)
		fail("cannot set the guest's sysctl %s to %s: %s", name, value, strerror(errno));
	close(fd);
}

static void tune_tcp(void)
{
	sysctl_write("ipv4", "tcp_rmem", RECEIVE_BUFFERS);
	sysctl_write("ipv4", "tcp_wmem", SEND_BUFFERS);
	sysctl_write("ipv4", "tcp_no_metrics_save", "1");
	/* Otherwise a connection whose first SYN is dropped goes without ECN. */
	sysctl_write("ipv4", "tcp_ecn_fallback", "0");
	for (int i = 0; i < plan.setting_count; i++)
		sysctl_write("ipv4", plan.settings[i].name, plan.settings[i].value);
}

static void add_node(enum node node)
{
	must(unshare(CLONE_NEWNET), "create a namespace");
	namespaces[node] = must(open("/proc/self/ns/net", O_RDONLY), "open a namespace");
	netlinks[node] = netlink_open();
	if (access("/proc/sys/net/ipv6", F_OK) == 0)
		sysctl_write("ipv6", "conf/default/disable_ipv6", "1");
	sysctl_write("ipv4", "conf/all/rp_filter", "0");
	sysctl_write("ipv4", "conf/default/rp_filter", "0");
	/* Spares every packet a lookup of its source address. */
	sysctl_write("ipv4", "conf/all/accept_local", "1");
	if (node == ROUTER)
		sysctl_write("ipv4", "ip_forward", "1");
	else
		tune_tcp();
}

static struct message link_message(int index, int flags)
{
	return (struct message){
		.header = { .nlmsg_len = NLMSG_LENGTH(sizeof(struct ifinfomsg)), .nlmsg_type = RTM_NEWLINK,
			    .nlmsg_flags = flags },
		.link = { .ifi_index = index },
	};
}

/* ARP would have to pass the AQM. Without it, a frame is addressed to its sender, so both ends share an address. */
static void bring_up(enum node node, int index)
{
	static const unsigned char hardware_address[] = { 2, 0, 0, 0, 0, 1 };
	struct message message = link_message(index, 0);

	message.link.ifi_flags = message.link.ifi_change = IFF_UP | IFF_NOARP;
	if (index != LOOPBACK_LINK)
		netlink_put(&message.header, IFLA_ADDRESS, hardware_address, sizeof(hardware_address));
	netlink_request(netlinks[node], &message.header, "to bring a link up");
}

static void add_route(enum node node, uint32_t network, int prefix, int index)
{
	bool local = index == LOOPBACK_LINK;
	struct message message = {
		.header = { .nlmsg_len = NLMSG_LENGTH(sizeof(struct rtmsg)), .nlmsg_type = RTM_NEWROUTE,
			    .nlmsg_flags = NLM_F_CREATE },
		.route = { .rtm_family = AF_INET, .rtm_dst_len = prefix, .rtm_protocol = RTPROT_STATIC,
			   .rtm_table = local ? RT_TABLE_LOCAL : RT_TABLE_MAIN,
			   .rtm_scope = local ? RT_SCOPE_HOST : RT_SCOPE_UNIVERSE,
			   .rtm_type = local ? RTN_LOCAL : RTN_UNICAST,
			   .rtm_flags = local ? 0 : RTNH_F_ONLINK },
	};

	netlink_put_u32(&message.header, RTA_DST, htonl(network));
	netlink_put_u32(&message.header, RTA_OIF, index);
	if (!local)
		netlink_put_u32(&message.header, RTA_GATEWAY, htonl(GATEWAY));
	netlink_request(netlinks[node], &message.header, "a route");
}

static void add_link(int index, enum node from, enum node to, uint32_t network, int prefix)
{
	struct message message = link_message(index, NLM_F_CREATE | NLM_F_EXCL);
	struct nlmsghdr *header = &message.header;
	struct rtattr *info, *data, *peer;

	info = netlink_put(header, IFLA_LINKINFO, NULL, 0);
	netlink_put(header, IFLA_INFO_KIND, "veth", sizeof("veth"));
	data = netlink_put(header, IFLA_INFO_DATA, NULL, 0);
	peer = netlink_put(header, VETH_INFO_PEER, &message.link, sizeof(message.link));
	netlink_put_u32(header, IFLA_NET_NS_FD, namespaces[to]);
	netlink_close_nest(header, peer);
	netlink_close_nest(header, data);
	netlink_close_nest(header, info);
	netlink_request(netlinks[from], header, "a veth link");

	bring_up(from, index);
	bring_up(to, index);
	add_route(from, network, prefix, index);
}

/* The sender then cuts TCP's large packets into segments before they leave it. */
static void turn_off_segmentation_offload(void)
{
	struct ethtool_value off = { .cmd = ETHTOOL_STSO };
	struct ifreq request = { .ifr_data = (void *)&off };

	node_enter(SENDER);
	must(if_indextoname(ACCESS_LINK, request.ifr_name) ? 0 : -1, "name the access link");
	must(ioctl(netlinks[SENDER], SIOCETHTOOL, &request), "turn off segmentation offload");
}

void topology_build(void)
{
	sysctl_write("ipv4", "tcp_mem", "16777216 16777216 16777216");
	sysctl_write("core", "netdev_max_backlog", "1000000");
	for (enum node node = 0; node < NODES; node++) {
		add_node(node);
		bring_up(node, LOOPBACK_LINK);
	}
	add_route(SENDER, SENDER_NETWORK, 8, LOOPBACK_LINK);
	add_route(RECEIVER, RECEIVER_ADDRESS, 32, LOOPBACK_LINK);
	add_link(ACCESS_LINK, SENDER, ROUTER, RECEIVER_ADDRESS, 32);
	add_link(BOTTLENECK_LINK, ROUTER, RECEIVER, RECEIVER_ADDRESS, 32);
	for (int group = 0; group < plan.group_count; group++)
		add_link(RETURN_LINK(group), RECEIVER, SENDER, FLOW_ADDRESS(group, -1), 16);
	if (!plan.gso)
		turn_off_segmentation_offload();
}

void topology_park_packet(int class)
{
	static const char nothing[ETH_ZLEN];
	const struct sockaddr_ll link = { .sll_family = AF_PACKET, .sll_ifindex = BOTTLENECK_LINK, .sll_halen = ETH_ALEN };
	int fd;

	node_enter(ROUTER);
	fd = must(socket(AF_PACKET, SOCK_DGRAM, 0), "open a packet socket");
	socket_set(fd, SOL_SOCKET, SO_PRIORITY, class);
	must(sendto(fd, nothing, sizeof(nothing), 0, (const struct sockaddr *)&link, sizeof(link)), "park a packet");
	node_enter(SENDER);
}
