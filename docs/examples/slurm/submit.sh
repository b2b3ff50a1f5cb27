#!/usr/bin/env bash
# Grades a class as a Slurm job array, and then merges the shards. Prints the merging job's id.
# Every path must be on a file system that the nodes share.
#
#     submit.sh SUITE CLASS RESULTS_FOLDER [SHARDS]
set -euo pipefail
suite=$1 class=$2 results=$3 shards=${4:-8}
mkdir -p "$results/shards"

array=$(sbatch --parsable --array="0-$((shards - 1))" --output="$results/shards/task-%a.log" \
  "$(dirname "$0")/grade.sbatch" "$suite" "$class" "$results/shards")

# With afterany the merge runs even if a task failed, and its log names the missing shards.
sbatch --parsable --job-name=pupil-merge --dependency="afterany:${array%%;*}" \
  --output="$results/merge.log" \
  --wrap="${PUPIL:-pupil} merge $(printf '%q --out %q' "$results/shards" "$results")"
