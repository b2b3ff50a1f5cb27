# shellcheck shell=bash
# Bash completion for pupil. The commands, options and choices are read from its --help.

_pupil() {
  local pupil=$1 word=$2 previous=$3 help entry candidates=
  if ((COMP_CWORD == 1)); then
    candidates="$("$pupil" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    candidates+=" --help --version"
  else
    help=$("$pupil" "${COMP_WORDS[1]}" --help 2>/dev/null)
    entry=$(grep -F -m 1 -e "  $previous NAME " <<<"$help")
    if [[ $entry ]]; then
      candidates=$(tr -d , <<<"${entry##*: }")
    elif [[ $word == -* ]]; then
      candidates=$(sed -n 's/^  \(-.,\)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}

# With no candidate, file names are offered.
complete -o default -F _pupil pupil
