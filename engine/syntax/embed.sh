#!/bin/sh
# Prints, for each FILE.psi, the C initialiser { "FILE", "its text" }.
set -eu

for file in "$@"; do
  printf '{ "%s",\n' "$(basename "$file" .psi)"
  sed -e 's/[\\"?]/\\&/g' -e 's/.*/  "&\\n"/' "$file"
  printf '},\n'
done
