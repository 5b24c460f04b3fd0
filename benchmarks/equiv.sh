#!/bin/bash
# Times comparisons. Usage: equiv.sh PSISCOPE
set -euo pipefail
export LC_ALL=C

psiscope=$1
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Milner's scheduler as a ring of cells, and its specification. Next_I_X is about to start task I,
# while the tasks in the bit set X run.
scheduler() {
  local n=$1 i j running ring='' tokens='' summands
  echo "def Wait(start, end, own, next) = 'next.Cell(start, end, own, next)"
  echo "def Cell(start, end, own, next) = start.own.("
  echo "  end.Wait(start, end, own, next) + 'next.end.Cell(start, end, own, next))"
  for ((i = 0; i < n; i++)); do
    tokens+="${tokens:+,}c$i"
    ring+="${ring:+ | }$([ "$i" = 0 ] && echo Cell || echo Wait)(a$i, b$i, c$i, c$(((i + n - 1) % n)))"
    for ((running = 0; running < 1 << n; running++)); do
      summands=''
      ((running >> i & 1)) || summands="a$i.Next_$(((i + 1) % n))_$((running | 1 << i))"
      for ((j = 0; j < n; j++)); do
        ((running >> j & 1)) && summands+="${summands:+ + }b$j.Next_${i}_$((running ^ 1 << j))"
      done
      echo "def Next_${i}_$running = $summands"
    done
  done
  echo "def Ring = (new $tokens)($ring)"
}

# The least CPU time of three runs, with reading the model and working out the evidence.
measure() {
  local title=$1 expected=$2 seconds best='' positions TIMEFORMAT='%3U %3S'
  shift 2
  for _ in 1 2 3; do
    seconds=$({ time "$psiscope" equiv "$@" --budget 120 >/dev/null 2>&1 || true; } 2>&1)
    best=$(echo "$seconds $best" | awk '{ t = $1 + $2; print (NF == 2 || t < $3) ? t : $3 }')
  done
  "$psiscope" equiv "$@" --budget 120 --json --no-evidence >"$work/answer" || true
  if ! grep -q "\"verdict\" *: *\"$expected\"" "$work/answer"; then
    echo "$title: the verdict is not $expected" >&2
    exit 1
  fi
  positions=$(sed -n 's/.*"position_count" *: *\([0-9]*\).*/\1/p' "$work/answer")
  printf '| %-58s | %9s | %7.3f |\n' "$title" "$positions" "$best"
}

scheduler 7 >"$work/scheduler7.psi"
scheduler 9 >"$work/scheduler9.psi"
echo 'calculus preorder' >"$work/preorder.psi"
split="'a.(| c < d |) | (new x)((| b < x |) | x.'c)"
joined="(new x)('a.(| c < d |) | (| b < x |) | x.'c)"

printf '| %-58s | %9s | %7s |\n' Comparison Positions 'CPU (s)'
measure 'GSM handover, weak' equivalent "$here/equiv-handover.psi" Closed Empty -r weak
measure 'The same with its six signals free' equivalent "$here/equiv-handover.psi" Open Empty -r weak
measure 'GSM handover against a two-place buffer' different "$here/equiv-handover.psi" Closed \
  "in(u).(in(v).'out<u>.One(v) + 'out<u>.Empty)" -r weak
measure 'Scheduler of 7 cells, weak' equivalent "$work/scheduler7.psi" Ring Next_0_0 -r weak
measure 'Scheduler of 9 cells, weak' equivalent "$work/scheduler9.psi" Ring Next_0_0 -r weak
measure 'Scope extension in preorder, four free names' equivalent "$work/preorder.psi" "$split" "$joined"
measure 'The same with --no-laws' equivalent "$work/preorder.psi" "$split" "$joined" --no-laws
measure 'Expansion law in preorder, four free names' equivalent "$work/preorder.psi" "'a.c | b.d" \
  "'a.(c | b.d) + b.('a.c | d) + [a ~ b]tau.(c | d)"
