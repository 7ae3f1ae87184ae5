# Completion for Bash. The topics and examples come from the program itself.
_saddle() {
  local line=${COMP_LINE:0:COMP_POINT} command=${COMP_WORDS[1]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local word=${line##* } choices=
  if [[ $word == example:* ]]; then # Bash splits words at the colon
    word=${word#example:}
    choices=$("$1" examples | cut -d ' ' -f 1)
  elif [[ $word == -* ]]; then
    case $command in
    solve) choices='--json --set' ;;
    render) choices='--output --step --substep --size --set' ;;
    report) choices='--output --slides --set' ;;
    generate) choices=--seed ;;
    *) choices='--help --version' ;;
    esac
  elif ((COMP_CWORD == 1)); then
    choices='solve render report generate examples'
  elif [[ $before == generate || $before == --help ]]; then
    choices=$("$1" --help | sed -n '/^Topics:/,$ s/^  \([^ ]*\).*/\1/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _saddle saddle
