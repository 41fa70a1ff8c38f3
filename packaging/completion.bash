# Bash completion for touchstone. It asks the program, so it knows whatever that knows.
# For a protocol of your own: complete -F _touchstone PROGRAM
# shellcheck shell=bash

# A tab must not make the launcher start a build.
_touchstone_ask() { TOUCHSTONE_NO_BUILD=1 "$program" "$@" 2>/dev/null </dev/null; }

# The first word of each row under a heading of `help`.
_touchstone_rows() { sed -n "/^$1:/,/^\$/s/^  \([^ ][^ ]*\).*/\1/p" <<<"$help"; }

_touchstone_protocols() { _touchstone_ask list | sed -n 's/^\([^ ]*\) (.*/\1/p'; }

_touchstone_operations() { _touchstone_ask call hello | sed 's/.*"ops":\[\([^]]*\)\].*/\1/; s/[",]/ /g'; }

# The settings or adversaries of the protocols among `words`, or else of all.
_touchstone_listed() {
  _touchstone_ask list | awk -v heading="$1:" -v words=" ${words[*]} " '
    /^[^ ]/ { named = index(words, " " $1 " ") }
    $1 == heading { $1 = ""; all = all $0; if (named) chosen = chosen $0 }
    END { print chosen != "" ? chosen : all }'
}

_touchstone_offer() { mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen "$@" -- "$current" | sort -u); }

_touchstone_paths() {
  compopt -o filenames 2>/dev/null
  _touchstone_offer "$1"
}

# The value of a flag or an argument, by its name and by what the help calls its type.
_touchstone_value() {
  case $1:$2 in
    --set:*)
      compopt -o nospace 2>/dev/null
      _touchstone_offer -S = -W "$(_touchstone_listed settings)"
      ;;
    --adversary:*) _touchstone_offer -W "$(_touchstone_listed adversaries)" ;;
    --scenario:*)
      _touchstone_offer -W "$(_touchstone_ask list | sed -n '/^stored scenarios/,/^$/s/^  \([^ ]*\).*/\1/p')"
      if [ -n "$current" ]; then _touchstone_paths -f; fi
      ;;
    ID:*) _touchstone_offer -W "$(_touchstone_protocols)" ;;
    OP:*) _touchstone_offer -W "$(_touchstone_operations)" ;;
    TARGET:*) _touchstone_offer -W "$(_touchstone_protocols) $(_touchstone_operations | sed 's/hello//')" ;;
    *:*DIR* | DIR:*) _touchstone_paths -d ;;
    *:*FILE* | [A-Z]*) _touchstone_paths -f ;;
    *:*\|*) _touchstone_offer -W "${2//|/ }" ;;
  esac
}

_touchstone() {
  local program=${1/#\~\//$HOME/} current=$2 previous=$3 words=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
  local help word command=() type
  COMPREPLY=()
  # Bash breaks words at =, as in --crypto=real and --set n=5.
  if [ "${COMP_WORDS[COMP_CWORD]}" = = ]; then
    current=
    [[ $previous == --* ]] || return 0
  elif [ "$previous" = = ]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $previous == --* ]] || return 0
  fi

  help=$(_touchstone_ask --help) || return 0
  for word in "${words[@]}"; do
    if [ "$word" = -- ]; then
      if [ "$previous" = -- ]; then _touchstone_paths -c; else _touchstone_paths -f; fi
      return 0
    elif [[ $help == *$'\n'Subcommands:*$'\n'"  $word  "* ]]; then
      command+=("$word")
      help=$(_touchstone_ask "${command[@]}" --help)
    fi
  done

  # A flag takes a value if its row names a type one space after it.
  type=$(awk -v flag="$previous" '/^  -/ && index("," $1 ",", "," flag ",") && /^  [^ ]+ [^ ]/ { print $2 }' <<<"$help")
  if [ -n "$type" ] && [[ $type != *: ]]; then
    _touchstone_value "$previous" "$type"
  elif [[ $current == -* ]]; then
    _touchstone_offer -W "$(_touchstone_rows Options | tr , ' ')"
  elif [[ $help == *$'\n'Subcommands:* ]]; then
    _touchstone_offer -W "$(_touchstone_rows Subcommands)"
  else
    _touchstone_value "$(_touchstone_rows Positionals | sed -n 1p)" ""
  fi
}

complete -F _touchstone touchstone
