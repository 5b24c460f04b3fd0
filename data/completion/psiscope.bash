# Completion for bash. Commands and options come from the program's own help.
# shellcheck shell=bash

_psiscope_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$2" -- "$1")
}

_psiscope() {
  local program=${1/#\~/$HOME} word=$2 option=$3
  COMPREPLY=()

  # Bash splits --format=svg at the equals sign.
  if [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  elif [[ $word == = ]]; then
    word=
  fi

  case $option in
    --semantics) _psiscope_offer "$word" 'provenance original reoriented late unordered reduction' ;;
    --relation)
      _psiscope_offer "$word" \
        'strong congruence weak weak-tau weak-congruence barbed static structural' ;;
    --format) _psiscope_offer "$word" 'svg pdf png tikz tex dot aut json text' ;;
    encode) _psiscope_offer "$word" 'choice preorder' ;;
    *)
      if ((COMP_CWORD == 1)); then
        _psiscope_offer "$word" "--help --version $("$program" --help |
          sed -n '/^  psiscope/!s/^  \([a-z]\{1,\}\) .*/\1/p')"
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
      elif [[ $word == -* && ! -e ${COMP_WORDS[1]} ]]; then
        _psiscope_offer "$word" "$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
          sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')"
      fi
      ;;
  esac
}

complete -o default -o filenames -F _psiscope psiscope
