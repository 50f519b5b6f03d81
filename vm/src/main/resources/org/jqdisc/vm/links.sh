#!/run/jqdisc/busybox sh
# shellcheck shell=dash
# Makes the guest a router between three namespaces:
#
#   peer0  10.0.0.2 --- 100 Mbit/s --- 10.0.0.1 eth0 |
#   peer1  10.0.1.2 --- 100 Mbit/s --- 10.0.1.1 eth1 | guest
#   peer2  10.0.2.2 ---- 10 Mbit/s --- 10.0.2.1 eth2 |
#
# Link N also has fd00:N::1 and fd00:N::2.
set -e

# Nobody else can hold these addresses, so they need not wait for a duplicate check.
echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad
# By default TCP accepts ECN but never asks for it, and a qdisc would have nothing to mark.
echo 1 >/proc/sys/net/ipv4/tcp_ecn

if [ $# = 1 ]; then
	: >"/run/netns/peer$1"
	mount -o bind /proc/self/ns/net "/run/netns/peer$1"
	nsenter -t $PPID -n ip link set "far$1" netns $$
	ip link set lo up
	ip link set "far$1" name eth0 up
	ip address add "10.0.$1.2/24" dev eth0
	ip address add "fd00:$1::2/64" dev eth0
	ip route add default via "10.0.$1.1"
	ip -6 route add default via "fd00:$1::1"
	exit
fi

echo 1 >/proc/sys/net/ipv4/ip_forward
echo 1 >/proc/sys/net/ipv6/conf/all/forwarding
insmod /run/jqdisc/wire.ko speeds=100,100,10
for link in 0 1 2; do
	ip link set "eth$link" up
	ip address add "10.0.$link.1/24" dev "eth$link"
	ip address add "fd00:$link::1/64" dev "eth$link"
	unshare -n /run/jqdisc/links "$link"
done
