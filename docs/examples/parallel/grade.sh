#!/usr/bin/env bash
# Grades a class in shards with GNU parallel, and then merges them. Any further arguments go to
# parallel: with --sshloginfile and --workdir . it uses machines that share this folder.
#
#     grade.sh SUITE CLASS RESULTS_FOLDER [SHARDS [OPTION...]]
set -euo pipefail
suite=$1 class=$2 results=$3 shards=${4:-8}
pupil=${PUPIL:-pupil}

seq 0 $((shards - 1)) | parallel --quote "${@:5}" \
  "$pupil" grade "$suite" "$class" --shard "{}/$shards" --jobs 1 --out "$results/shards" >/dev/null
"$pupil" merge "$results/shards" --out "$results"
