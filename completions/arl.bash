# shellcheck shell=bash
# Bash completion for arl and arl2c. It needs nothing from the package bash-completion.
#
# _arl_complete sets `current`, the text to complete, for the functions that it calls.

_arl_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_arl_offer_paths() {
    compopt -o filenames 2>/dev/null
    _arl_offer "$@"
}

_arl_offer_sources() {
    _arl_offer_paths -d
    local path
    while IFS= read -r path; do
        [[ -d $path ]] || COMPREPLY+=("$path")
    done < <(compgen -f -X '!*.ar[lc]' -- "$current")
}

# Takes the command's flags.
_arl_complete() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} flags=$* word
    COMPREPLY=()
    # Bash splits --emit=ir into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        case $word in
        --) flags= ;;
        --args)
            _arl_offer_paths -f
            return
            ;;
        esac
    done
    [[ " $flags " == *" $previous "* ]] || previous=
    case $previous in
    -e | --eval) ;;
    --dialect) _arl_offer -W 'arl arc' ;;
    --emit) _arl_offer -W 'expanded ir c' ;;
    -I) _arl_offer_paths -d ;;
    -o | --output) _arl_offer_paths -f ;;
    -f | --file) _arl_offer_sources ;;
    *)
        if [[ $current == -* && $flags ]]; then
            _arl_offer -W "$flags"
        else
            _arl_offer_sources
        fi
        ;;
    esac
}

_arl() {
    _arl_complete --args --dialect -e --eval -f --file -h --help -I -n --no-stdlib -O -q --quiet \
        -v --version
}

_arl2c() {
    _arl_complete --check --dialect --emit --exe -g -h --help -I --lib -MD -n --no-defer --no-r \
        --no-stdlib -o --output --static -v --version
}

complete -F _arl arl
complete -F _arl2c arl2c
