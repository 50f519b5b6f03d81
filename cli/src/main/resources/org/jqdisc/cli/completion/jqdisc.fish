# Completion of jqdisc for fish. jqdisc itself works out the candidates.
function __jqdisc_candidates
    set -l before (commandline --current-process --tokenize --cut-at-cursor)
    set -l begun (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex '^~/' "$HOME/" -- $before[1])
    set -l candidates ($program completion --line="$before $begun" 2>/dev/null)
    if set -q candidates[1]
        printf '%s\n' $candidates
    else
        __fish_complete_path "$begun"
    end
end
complete --command jqdisc --no-files --arguments '(__jqdisc_candidates)'
