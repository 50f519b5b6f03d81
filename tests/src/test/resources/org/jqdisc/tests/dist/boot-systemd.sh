# shellcheck shell=sh
# Becomes systemd, as the first process of new namespaces in a guest. It knows jqdisc's units and none of the host's.
# Usage: sh boot-systemd.sh CHECKOUT JAVA_HOME
set -eu
if [ ! -x /run/jqdisc/busybox ]; then
    echo 'This changes the whole system, so it runs only in a guest.' >&2
    exit 2
fi

mount -t tmpfs -o mode=755 run /run
mount -t cgroup2 cgroup2 /sys/fs/cgroup

# The checkout and the JDK may be in /tmp or a home directory, which the units cannot see. They must keep their paths,
# or the launcher would spend a minute on a new class archive.
for directory in "$1" "$2"; do
    while [ "$directory" != / ]; do
        chmod o+x "$directory"
        directory=$(dirname "$directory")
    done
done
ln -sf "$1/bin/jqdisc" /usr/local/bin/jqdisc

units=/etc/systemd/system
mount -t tmpfs -o mode=755 units $units
cp "$1"/examples/systemd/*.service $units
for target in sysinit basic multi-user network network-online; do
    echo '[Unit]' >$units/$target.target
done
mkdir $units/service.d $units/jqdisc-apply.service.d
cat >$units/service.d/test.conf <<END
[Service]
BindReadOnlyPaths="$1" "$2"
Environment="JAVA_HOME=$2"
StandardOutput=append:/dev/shm/log
StandardError=inherit
END

# This runs under the unit's restrictions, and writes where apply keeps its records.
cat >$units/jqdisc-apply.service.d/probe.conf <<END
[Service]
ExecStartPost=install -D /dev/null /run/jqdisc/applied/probe
END

exec env -i container=test SYSTEMD_UNIT_PATH=$units SYSTEMD_GENERATOR_PATH=/run/none \
    SYSTEMD_ENVIRONMENT_GENERATOR_PATH=/run/none /lib/systemd/systemd --system --unit=multi-user.target
