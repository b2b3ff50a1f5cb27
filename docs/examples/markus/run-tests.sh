#!/usr/bin/env bash
# A MarkUs custom tester. Upload it with a folder called instructor that holds the pupil program,
# suite.rkt and the files that the suite names.
set -euo pipefail

# MarkUs puts that folder among the student's files, and the tester may neither move nor change it.
# Pupil keeps the suite's folder from the student's program.
pupil=instructor/pupil
if [[ ! -x $pupil ]]; then
  pupil=$(mktemp)
  trap 'rm -f "$pupil"' EXIT
  install -m 700 instructor/pupil "$pupil"
fi

# Every row is printed at the end, so a run that MarkUs cuts short reports none, and never a few.
"$pupil" grade instructor/suite.rkt . --single --format markus
