#!/usr/bin/env bash
# Lowers a database as a Slurm array, one shard a task, on a shared file system:
#   job=$(sbatch --parsable --array=1-16 shards.sbatch /src/build/compile_commands.json units)
#   sbatch --dependency="afterok:$job" --mem=8G --wrap 'cpa link units/*.units -o report.json'
#SBATCH --job-name=cpa-lower
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=1G
set -euo pipefail

database=${1:?name the database} folder=${2:?name a folder for the unit files}
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
mkdir -p "$folder"
# Status 3 means that a file failed to parse, which linking reports.
"${CPA:-cpa}" lower "$database" --shard "$shard/$SLURM_ARRAY_TASK_COUNT" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" -o "$folder/$shard.units" || (($? == 3))
