# shellcheck shell=sh
# Follows the lines that set the environment, and the directory and the command as the arguments.
if ! cd "$1" 2>/dev/null; then
	printf 'jqdisc: the guest has no directory %s.\nStart elsewhere, or pass it with --share.\n' "$1" >&2
	exit 2
fi
shift
if ! command -v -- "$1" >/dev/null; then
	printf 'jqdisc: %s: command not found.\nThe guest runs the programs of the host: install it there.\n' "$1" >&2
	exit 127
fi
exec "$@"
