#!/bin/sh
# Rules about the tree itself. Each check prints what breaks it, and nothing if all is well.
set -u

cd "$(dirname "$0")/../.." || exit 1

# Each directory may include only itself and those before it.
includes_point_one_way() {
  before=
  for directory in engine/base engine/term engine/calculus engine/syntax engine/semantics \
    engine/explore engine/connect engine/equiv engine/encode engine/import \
    ui/report ui/figure ui/graph ui/state ui/widgets; do
    before="$before${before:+|}${directory#*/}"
    grep -rnE '^#include ".*/' "$directory" | grep -vE "#include \"(engine/)?($before)/"
  done
}

engine_stands_on_glib_alone() {
  grep -rnE '#include <(gtk|gio|cairo|pango|json|adwaita)' engine
  grep -rnE '\b(exit|printf|fprintf|g_print|g_printerr|puts) \(' engine --include='*.c'
  grep -rnE '#include <(gtk|adwaita)' ui/report ui/figure ui/graph ui/state
}

paper_table_names_real_files() {
  grep -oE '(engine|tests|ui|data)/[a-z/-]+\.[a-z]+' docs/paper.md | while read -r file; do
    [ -f "$file" ] || echo "docs/paper.md names $file, which does not exist"
  done
}

count=0
check() {
  count=$((count + 1))
  complaints=$("$1" 2>&1)
  if [ -z "$complaints" ]; then
    echo "ok $count $1"
  else
    echo "not ok $count $1"
    echo "$complaints" | sed 's/^/# /'
  fi
}

check includes_point_one_way
check engine_stands_on_glib_alone
check paper_table_names_real_files
echo "1..$count"
