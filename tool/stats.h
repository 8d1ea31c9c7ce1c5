/* What --stats shows: the time and peak memory of each phase, and named counts. */
#ifndef CPA_TOOL_STATS_H
#define CPA_TOOL_STATS_H

#include "solver/solve.h"

typedef struct {
  const char *name;
  double seconds, cpu_seconds; /* The latter with those of the workers. */
  uint64_t peak_bytes;         /* Of this process, up to the phase's end. */
} Phase;

/* Zeroed stats are empty. */
typedef struct {
  VEC(Phase) phases;
  SolveStats counts;
} Stats;

/* Names must outlive the stats. Phases do not nest. */
void stats_begin(Stats *stats, const char *phase);
void stats_end(Stats *stats);
void stats_count(Stats *stats, const char *name, uint64_t value);
void stats_add_counts(Stats *stats, const SolveStats *counts);
double stats_total_seconds(const Stats *stats);
/* To standard error. */
void stats_print(const Stats *stats);
void stats_free(Stats *stats);

#endif
