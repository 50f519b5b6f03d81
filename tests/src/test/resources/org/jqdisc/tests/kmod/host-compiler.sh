#!/bin/sh
# Stands in a guest for gcc and make, and has HostCompiler run them on a copy of the directory that they work in.
set -eu

name=${0##*/}
work=
[ "$name" = make ] || work=$PWD
for word; do
    case $word in
        M=*) work=${word#M=} ;;
    esac
done
# Only a make for a module is worth sending.
[ -n "$work" ] || exec "$0.emulated" "$@"

job=@JOBS@/$$
mkdir "$job"
tar -C "$work" -cf "$job/before.tar" .
# The link to the kernel's headers exists only in the guest.
for word in "$work" "$name" "$@"; do
    [ ! -L "$word" ] || word=$(readlink -f "$word")
    printf '%s\n' "$word"
done >"$job/command"
: >"$job/ready"
until [ -e "$job/status" ]; do
    sleep 0.5
done
find "$work" -mindepth 1 -delete
tar -C "$work" -xf "$job/after.tar"
cat "$job/output"
read -r status <"$job/status"
exit "$status"
