# shellcheck shell=sh
# Fails with the evidence if a detector has found something. Those that warn have ended the machine already; lockdep,
# RCU and the check for sleeping only write to the log, and kmemleak has to be asked.
set -e
kmemleak=/sys/kernel/debug/kmemleak
# kmemleak may also fail to allocate a scan area, but then it scans the whole object and goes on.
reports='BUG: |WARNING: |INFO: |ODEBUG|kmemleak: .*(disabled|Cannot insert|kmemleak_object)|Stack depot reached'

fail() {
	echo "$1" >&2
	exit 1
}

log=$(dmesg | grep -E -A 120 -m 1 "$reports") && fail "$log"
[ -e /proc/lockdep_stats ] || exit 0
grep -q '^ debug_locks: *1$' /proc/lockdep_stats || fail 'lockdep has turned itself off'

# It spares objects for five seconds, and reports only those that have not changed since the last scan.
mountpoint -q /sys/kernel/debug || mount -t debugfs debugfs /sys/kernel/debug
sleep 6
for _ in 1 2 3; do
	echo scan >$kmemleak
done
leaks=$(cat $kmemleak)
[ -z "$leaks" ] || fail "$leaks"
