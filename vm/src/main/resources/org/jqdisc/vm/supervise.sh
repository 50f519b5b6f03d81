#!/run/jqdisc/busybox sh
# shellcheck shell=dash disable=SC1091,SC2154,SC3045
# The guest's first process, once its root is in place: runs the command with
# its streams joined to the host's. "settings" gives end_mark and root.
set -e
trap 'echo "jqdisc-init: a step of the boot failed"' EXIT
cd /run/jqdisc
. ./settings

ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin
ln -s fd/1 /dev/stdout
ln -s fd/2 /dev/stderr
[ -z "$root" ] || /run/jqdisc/busybox --install -s /usr/bin
hostname jqdisc
ip link set lo up
[ ! -e links ] || ./links

# Only built-in commands, since in virtual time one wait for the host can outlast the watchdog's 30 s.
# Busybox's own feeder has such a wait: it writes to /var/run.
feed_watchdog() {
	while echo; do
		read -r -t 5 _ || true
	done
}

watchdog=
if [ -e /dev/watchdog ]; then
	mkfifo silence
	feed_watchdog <>silence >/dev/watchdog &
	watchdog=$!
fi

# The host announces the ports one by one, in order.
until set -- /dev/vport*p1 /dev/vport*p2 /dev/vport*p3 && [ -e "$3" ]; do
	usleep 1000
done
exec 3<>"$1" 4>"$2" 5>"$3"
echo >&3

# A port can be opened only once, so the command gets pipes, which /dev/stdout can reopen.
mkfifo stdin stdout stderr
cat <&3 >stdin &
cat stdout >&4 &
out=$!
cat stderr >&5 &
err=$!

trap - EXIT
set +e
# What may block is done in subshells. Here the end of any child would interrupt it, and busybox does not try again.
{ (exec setsid /bin/sh command <stdin >stdout 2>stderr 3>&- 4>&- 5>&-); } 2>/dev/null
status=$?

# What the command left running would hold its pipes open for ever. Kernel threads have no program.
kill -STOP -1
# Looking at a program may wait for the host.
[ -z "$watchdog" ] || kill -CONT "$watchdog"
for process in /proc/[0-9]*; do
	case ${process#/proc/} in
	1 | "$out" | "$err" | "$watchdog") ;;
	*) [ ! -e "$process/exe" ] || kill -KILL "${process#/proc/}" ;;
	esac
done 2>/dev/null
kill -CONT -1
wait "$out" "$err" 2>/dev/null
sync

(printf '\377%s%03d' "$end_mark" "$status" >&5)
(printf '\377%s%03d' "$end_mark" "$status" >&4)
while true; do
	sleep 3600
done
