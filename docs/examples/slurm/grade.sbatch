#!/usr/bin/env bash
#SBATCH --job-name=pupil-grade
#SBATCH --cpus-per-task=1
#SBATCH --time=00:30:00
#SBATCH --requeue
# One task of a job array: grades one shard. A task that is requeued resumes where it stopped.
#
#     sbatch --array=0-7 grade.sbatch SUITE CLASS SHARDS_FOLDER
#     sbatch --array=2,5 grade.sbatch SUITE CLASS SHARDS_FOLDER 8    # two of the eight, again
set -euo pipefail
exec "${PUPIL:-pupil}" grade "$1" "$2" --shard "auto${4:+/$4}" --out "$3" >/dev/null
