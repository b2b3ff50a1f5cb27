#!/usr/bin/env bash
# A MarkUs custom tester. Upload it with a folder called instructor that holds the pupil program,
# suite.rkt and the files that the suite names.
set -euo pipefail

# MarkUs puts the instructor's files among the student's, where the student's program could require
# the reference solution. So they are moved away first.
private=$(mktemp -d)
trap 'rm -rf "$private"' EXIT
mv instructor "$private"
chmod +x "$private/instructor/pupil"

# Every row is printed at the end, so a run that MarkUs cuts short reports none, and never a few.
"$private/instructor/pupil" grade "$private/instructor/suite.rkt" . --single --format markus
