#!/usr/bin/env bash
# Gradescope runs this once, to build its image. Pupil is one static program and needs no package.
set -euo pipefail
chmod +x "${AUTOGRADER:-/autograder}/source/pupil"
