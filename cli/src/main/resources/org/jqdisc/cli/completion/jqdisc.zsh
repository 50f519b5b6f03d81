#compdef jqdisc
# Completion of jqdisc for zsh. jqdisc itself works out the candidates.
_jqdisc() {
    local -a candidates
    candidates=(${(f)"$(${(Q)~words[1]} completion --line="${words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
    compadd -a candidates || _files
}

# The file is either loaded from fpath, as the function's body, or sourced.
if [[ $funcstack[1] = _jqdisc ]]; then
    _jqdisc "$@"
else
    compdef _jqdisc jqdisc
fi
