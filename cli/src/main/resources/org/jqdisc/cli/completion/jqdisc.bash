# Completion of jqdisc for bash. jqdisc itself works out the candidates.
_jqdisc() {
    local candidate
    COMPREPLY=()
    while IFS= read -r candidate; do
        # A device's name may hold characters that mean something to the shell.
        printf -v candidate %q "$candidate"
        COMPREPLY+=("$candidate")
    done < <("${1/#\~/$HOME}" completion --line="${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
}
complete -o default -F _jqdisc jqdisc
