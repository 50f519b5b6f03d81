# shellcheck shell=sh disable=SC2154
# Follows the lines that set the environment, jqdisc_remedy, and the directory and the command as the arguments.
if ! cd "$1" 2>/dev/null; then
	printf 'jqdisc: the guest has no directory %s.\nStart elsewhere, or pass it with --share.\n' "$1" >&2
	exit 2
fi
shift
if ! command -v -- "$1" >/dev/null; then
	printf 'jqdisc: %s: command not found.\n%s\n' "$1" "$jqdisc_remedy" >&2
	exit 127
fi
exec "$@"
