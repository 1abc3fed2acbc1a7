#!/bin/bash
# Bash completion for afesim. It asks the command itself, so it cannot fall behind.

_afesim_words() {
    local afesim=${COMP_WORDS[0]/#\~/$HOME} command=${COMP_WORDS[1]} word=$1 before=$2
    if [ "$COMP_CWORD" -eq 1 ] || [ "$before" = help ]; then
        "$afesim" --help | awk '/^  [a-z]/ { print $1 } END { print "--help --version" }'
    elif [ "$before" = --chip ] || [[ $before = describe && $word != -* ]]; then
        "$afesim" chips | awk 'NR > 1 { print $1 }'
    elif [[ $word = -* ]]; then
        "$afesim" "$command" --help | sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p'
    fi
}

_afesim() {
    mapfile -t COMPREPLY < <(compgen -W "$(_afesim_words "$2" "$3" 2>/dev/null)" -- "$2")
}

complete -o default -F _afesim afesim
