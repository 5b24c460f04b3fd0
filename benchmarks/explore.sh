#!/bin/sh
# Exploration beside Spin and Maude, in CPU seconds (the best of three runs) and peak megabytes.
# Usage: benchmarks/explore.sh PSISCOPE MAKE-FAMILY
set -eu

psiscope=$(realpath "$1")
make_family=$(realpath "$2")
for tool in spin maude gcc /usr/bin/time; do
  command -v "$tool" >/dev/null || {
    echo "$tool is missing; build-aux/install-packages benchmark installs it" >&2
    exit 1
  }
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C

# Sets seconds and megabytes, and leaves the command's output in the file out.
measure() {
  runs=$1
  shift
  rm -f usage
  for _ in $(seq "$runs"); do
    /usr/bin/time -a -o usage -f '%U %S %M' "$@" >out </dev/null
  done
  seconds=$(awk '{ print $1 + $2 }' usage | sort -n | head -n 1)
  megabytes=$(awk 'END { printf "%.0f", $3 / 1024 }' usage)
}

calculate() {
  awk "BEGIN { printf \"%.$1f\", $2 }"
}

row() {
  printf '%-28s %9s %10s %7s %5s %8s  %s\n' "$@"
}

# Also sets states, edges and each, the nanoseconds for an edge.
explore() {
  "$make_family" "$1" "$2" >model.psi
  name="$1 $2 ${3-}"
  shift 2
  measure 3 "$psiscope" lts model.psi --stats --json "$@"
  states=$(sed -n 's/.*"state_count": \([0-9]*\).*/\1/p' out)
  edges=$(sed -n 's/.*"edge_count": \([0-9]*\).*/\1/p' out)
  each=$(calculate 0 "$seconds * 1e9 / $edges")
}

report() {
  row "$name" "$states" "$edges" "$seconds" "$megabytes" "$each" "${1-}"
}

row model states edges seconds MB ns/edge ratio

seq 0 17 | sed 's/.*/active proctype t&() { do :: printf("a"); printf("b") od }/' >toggles.pml
spin -o3 -a toggles.pml >/dev/null
gcc -O2 -DNOREDUCE -DSAFETY -o pan pan.c 2>/dev/null
measure 3 ./pan -E -w22 -m300000
spin=$seconds
row 'Spin, toggles 18' "$(awk '/states, stored/ { print $1 }' out)" '' "$seconds" "$megabytes" '' ''

cat >toggles.maude <<END
mod TOGGLES is
  protecting NAT . sort Cells . var N : Nat .
  ops a b : Nat -> Cells . op none : -> Cells . op __ : Cells Cells -> Cells [assoc comm] .
  rl a(N) => b(N) . rl b(N) => a(N) .
endm
search $(seq 0 17 | sed 's/.*/a(&)/' | tr '\n' ' ') =>* none .
quit
END
measure 1 maude -no-banner toggles.maude
row 'Maude, toggles 18' "$(awk '/^states:/ { print $2 }' out)" '' "$seconds" "$megabytes" '' \
  "$(calculate 2 "$seconds / $spin") of Spin"

explore toggles 18
toggles=$each
report "$(calculate 2 "$seconds / $spin") of Spin (target 1.0)"
explore chain 18
chain=$each
report "$(calculate 2 "$seconds / $spin") of Spin (target 1.5)"
explore pipe 6
report "$(calculate 1 "$each / $toggles") edges of toggles 18 (target 15)"
explore pipe 6 --up-to-renaming
report
explore flood 14 --tau-only
report "$(calculate 1 "$each / $toggles") edges of toggles 18 (target 15)"
explore clients 40
report "$(calculate 2 "$seconds / $spin") of Spin (target 1.0)"
explore toggles 21
report "$(calculate 2 "$each / $toggles") edges of toggles 18 (target 1.5)"
explore chain 21
report "$(calculate 2 "$each / $chain") edges of chain 18 (target 1.5)"

# A thousand facts over 500 names: a path with chords in one calculus, and a tree in the other.
for calculus in graph preorder; do
  awk -v calculus=$calculus 'BEGIN {
    print "calculus " calculus
    for (i = 1; i <= 1000; i++) {
      from = i % 500; to = i <= 500 ? (from + 1) % 500 : (from * 7 + 3) % 500
      fact = calculus == "graph" ? "link(n" from ",n" to ")" : "n" i " < n" int(i / 2)
      print (i == 1 ? "env (| " : ", ") fact
    }
    print "|) def Main = \047n1<m> | n2(\\)<m> | \047n400 | n401 | \047n77.n78"
  }' >model.psi
  measure 3 "$psiscope" step model.psi --brief -t 1
  row "step, $calculus, 1000 facts" '' '' "$seconds" "$megabytes" '' ''
done
