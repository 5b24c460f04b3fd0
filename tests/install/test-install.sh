#!/bin/bash
# Installs into a scratch directory, and uses what is there as the desktop and the shells would.
# Usage: test-install.sh BUILD-DIRECTORY
set -u

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
meson install -C "$1" --no-rebuild --quiet --destdir "$stage/a root" >&2 || exit 1
cd "$stage" || exit 1
count=0

installed() {
  find "$stage/a root" -type f -path "*/$1" | grep .
}
program=$(installed bin/psiscope)

check() {
  count=$((count + 1))
  if "$1" >&2; then echo "ok $count $1"; else echo "not ok $count $1"; fi
}

runs_an_example() {
  "$program" check "$(installed examples/binders.psi)"
}

desktop_file_is_valid() {
  local said
  said=$(desktop-file-validate "$(installed applications/org.psiscope.Psiscope.desktop)") &&
    [[ -z $said ]] && installed scalable/apps/org.psiscope.Psiscope.svg
}

appstream_is_valid() {
  appstreamcli validate --no-net "$(installed metainfo/org.psiscope.Psiscope.metainfo.xml)"
}

schema_compiles() {
  glib-compile-schemas --strict --dry-run "$(dirname "$(installed '*.gschema.xml')")"
}

models_have_their_type() {
  local share
  share=$(installed mime/packages/org.psiscope.Psiscope.xml) && share=${share%/mime/*} &&
    XDG_DATA_HOME=$share update-mime-database "$share/mime" &&
    grep -F 'text/x-psi:*.psi' "$share/mime/globs2"
}

manual_has_every_command() {
  local page command
  page=$(MANWIDTH=200 man --warnings -l "$(installed man1/psiscope.1)" 2>warnings) || return
  cat warnings
  for command in check step derive lts equiv entails connect encode import; do
    grep "psiscope $command \[" <<<"$page" || return
  done
  grep -e --max-states <<<"$page" && [[ ! -s warnings ]]
}

# What bash offers for the last of the words.
offered() {
  COMP_WORDS=("$program" "$@")
  COMP_CWORD=$#
  _psiscope "$program" "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
  echo "${COMPREPLY[*]}"
}

bash_completes() {
  # shellcheck source=/dev/null
  source "$(installed completions/psiscope)" &&
    [[ $(offered de) == derive && $(offered step --fol) == --follow &&
      $(offered encode c) == choice && $(offered equiv --relation = weak-t) == weak-tau ]]
}

zsh_reads_its_completion() {
  zsh -n "$(installed site-functions/_psiscope)"
}

check runs_an_example
check desktop_file_is_valid
check appstream_is_valid
check schema_compiles
check models_have_their_type
check manual_has_every_command
check bash_completes
check zsh_reads_its_completion
echo "1..$count"
