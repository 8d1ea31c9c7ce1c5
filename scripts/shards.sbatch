#!/usr/bin/env bash
# Lowers a database as a Slurm array, one shard a task, on a shared file system:
#   job=$(sbatch --parsable --array=1-16 shards.sbatch /src/build/compile_commands.json units)
#   sbatch --dependency="afterok:$job" --mem=8G --wrap 'cpa link units/*.units -o report.json'
# With a third operand, the number of shards, task I lowers shard I. That repeats some of a set:
#   sbatch --array=3,7 shards.sbatch /src/build/compile_commands.json units 16
#SBATCH --job-name=cpa-lower
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=1G
set -euo pipefail

refuse() {
  printf 'shards.sbatch: %s\n' "$*" >&2
  exit 2
}

# Slurm tells a task the bounds of its array, but not the other indices. So each task of a list
# claims a shard with a symbolic link, which only one can create, and finds it again if requeued.
claim_shard() {
  [[ ${SLURM_ARRAY_JOB_ID-} ]] || refuse "the array is uneven, and SLURM_ARRAY_JOB_ID is not set"
  local claims=$folder/.job-$SLURM_ARRAY_JOB_ID
  mkdir -p -- "$claims"
  for ((shard = 1; shard <= count; shard++)); do
    if ln -sT -- "$task" "$claims/$shard" 2>/dev/null; then return; fi
    if [[ $(readlink -- "$claims/$shard") == "$task" ]]; then return; fi
  done
  refuse "task $task cannot claim one of $count shards in $claims"
}

find_shard() {
  local first=${SLURM_ARRAY_TASK_MIN-} step=${SLURM_ARRAY_TASK_STEP:-1}
  count=${SLURM_ARRAY_TASK_COUNT-}
  [[ $first && $count ]] ||
    refuse "Slurm does not give the array's size: add the number of shards, and use --array=1-N"
  local last=$((first + (count - 1) * step))
  if ((${SLURM_ARRAY_TASK_MAX:-last} != last)); then
    claim_shard
  elif (((task - first) % step == 0 && task >= first && task <= last)); then
    shard=$(((task - first) / step + 1))
  else
    refuse "cannot tell which of $count shards task $task is: use --array=1-$count"
  fi
}

# A part of an array that is submitted anew looks like a smaller whole, and would spoil the set.
refuse_a_larger_set() {
  local file number
  for file in "$folder"/*.units; do
    number=$(basename -- "$file" .units)
    [[ $number =~ ^[1-9][0-9]*$ ]] || continue
    ((number <= count)) || refuse "$file is from a set of more than $count shards: use an empty" \
      "folder, or add the number of shards to repeat some of that set"
  done
}

(($# == 2 || $# == 3)) || refuse "usage: sbatch --array=1-N shards.sbatch DATABASE FOLDER [SHARDS]"
database=$1 folder=$2 count=${3-} task=${SLURM_ARRAY_TASK_ID-}
[[ $task ]] || refuse "this is no task of an array: submit it with sbatch --array=1-N"
if (($# == 2)); then
  find_shard
else
  [[ $count =~ ^[1-9][0-9]*$ ]] || refuse "the number of shards must be above zero, not '$count'"
  ((task >= 1 && task <= count)) || refuse "task $task names no shard: they are 1 to $count"
  shard=$task
fi
refuse_a_larger_set
mkdir -p -- "$folder"
# Status 3 means that a file failed to parse, which linking reports.
"${CPA:-cpa}" lower "$database" --shard "$shard/$count" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" -o "$folder/$shard.units" || (($? == 3))
