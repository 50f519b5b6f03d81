#!/jqdisc/busybox sh
# shellcheck shell=dash disable=SC1091,SC2154
# The guest's first process: makes the host's files its root. "settings" gives
# release and modules, and the shared directories as the arguments. Where the
# host's programs cannot run, it names others in root, triplet and loader.
set -e
trap 'echo "jqdisc-init: a step of the boot failed"' EXIT

# Busybox runs its applets through /proc/self/exe.
/jqdisc/busybox mkdir -p /proc /host /changes /guest
/jqdisc/busybox mount -t proc proc /proc
. /jqdisc/settings

for module in /modules/*.ko; do
	[ ! -e "$module" ] || insmod "$module"
done

transport=trans=virtio,version=9p2000.L,msize=512000
mount -t 9p -o "ro,$transport,cache=loose" host /host
mount -t tmpfs -o size=75% changes /changes
mkdir /changes/upper /changes/work
mount -t overlay -o lowerdir=/host,upperdir=/changes/upper,workdir=/changes/work root /guest

cd /guest
mount -t sysfs sysfs sys
mount -t devtmpfs devtmpfs dev
mkdir -p dev/pts dev/shm run/jqdisc run/netns run/modprobe.d "lib/modules/$release"
mount -t devpts devpts dev/pts
mount -t tmpfs shm dev/shm
mount -t tmpfs netns run/netns
mount -t tmpfs jqdisc run/jqdisc
mount -o bind "/host$modules" "lib/modules/$release"
cp -a /jqdisc/. run/jqdisc
cp /jqdisc/modprobe.conf run/modprobe.d/jqdisc.conf

if [ -n "$root" ]; then
	mkdir -p "usr/lib/$triplet"
	mount -o bind "/host$root/usr/lib/$triplet" "usr/lib/$triplet"
	ln -sf "$triplet/$loader" usr/lib
	for programs in usr/bin usr/sbin; do
		mount -t tmpfs programs $programs
		cp -a "/host$root/$programs/." $programs
	done
fi

# Without directio, kernels from 6.4 on keep what is written until the file is closed.
index=0
for share; do
	[ -d "/guest$share" ] || mkdir -p "/guest$share"
	mount -t 9p -o "$transport,cache=mmap,directio" "share$index" "/guest$share"
	index=$((index + 1))
done

mount -t proc proc proc
exec switch_root /guest /run/jqdisc/supervise
