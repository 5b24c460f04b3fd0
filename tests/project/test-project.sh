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

template_has_every_string() {
  scratch=$(mktemp)
  build-aux/make-template >"$scratch"
  msgcmp --use-untranslated po/psiscope.pot "$scratch"
  rm "$scratch"
}

translations_are_complete() {
  for translation in po/*.po; do
    msgcmp "$translation" po/psiscope.pot
    msgfmt --check -o /dev/null "$translation"
  done
}

# msgfmt checks printf's directives, but not the {holes} that formulas fill.
translations_keep_their_holes() {
  for translation in po/*.po; do
    msgcat --no-wrap "$translation" | awk '
      function holes(text, found, rest) {
        split("", found)
        for (rest = text; match(rest, /\{[a-z0-9]+\}/); rest = substr(rest, RSTART + RLENGTH))
          found[substr(rest, RSTART, RLENGTH)]
      }
      /^msgid / { holes($0, wanted) }
      /^msgstr/ {
        holes($0, kept)
        for (hole in wanted) if (!(hole in kept)) print hole " is missing from " $0
        for (hole in kept) if (!(hole in wanted)) print hole " is extra in " $0
      }'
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
check template_has_every_string
check translations_are_complete
check translations_keep_their_holes
echo "1..$count"
