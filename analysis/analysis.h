/* The back half of the pipeline: link units, solve their constraints, and read off the results. */
#ifndef CPA_ANALYSIS_ANALYSIS_H
#define CPA_ANALYSIS_ANALYSIS_H

#include "analysis/commands/commands.h"
#include "analysis/results/report.h"
#include "analysis/unit/unit.h"
#include "solver/solve.h"

/* The precision techniques, all on unless switched off. */
typedef enum {
  TECHNIQUE_WRAPPERS = 1 << 0,     /* A copy of an allocator wrapper for each call. */
  TECHNIQUE_POOLS = 1 << 1,        /* Blocks from a pool or free list count as fresh. */
  TECHNIQUE_TYPES = 1 << 2,        /* Values change type only where the program converts them. */
  TECHNIQUE_HELPERS = 1 << 3,      /* A copy of a small function for each call. */
  TECHNIQUE_REACHABILITY = 1 << 4, /* Functions that never run add no facts. */
  TECHNIQUE_SPLITTING = 1 << 5,    /* Locals are split by assignment. */
  TECHNIQUE_PLUGINS = 1 << 6, /* Code loaded by a computed name hands back only its own pointers. */
  TECHNIQUE_CROWDS = 1 << 7,  /* A set that mixes very many kinds of place is summarised. */
} Technique;

typedef struct {
  const char *root;    /* Paths below it are reported relative to it. */
  const char *program; /* The absolute path of a file of the program to link, or NULL for all. */
  bool library;
  bool no_fields;
  bool has_context; /* False leaves the choice of contexts to the techniques. */
  uint32_t context, heap_context;
  uint32_t crowd_limit; /* 0 leaves it to the size of the program. */
  unsigned disabled;    /* Technique bits. */
  Words allocators;
  SolveOptions solve;
} AnalysisOptions;

typedef struct Analysis Analysis;

/* The units, in any order, must outlive the analysis. NULL on failure. */
Analysis *analysis_link(const UnitList *units, const AnalysisOptions *options, Error *error);
bool analysis_solve(Analysis *analysis, Error *error);
void analysis_report(const Analysis *analysis, ReportScope scope, Report *report);
/* Measures the solution, which takes some time; call it once. */
const SolveStats *analysis_stats(Analysis *analysis);
void analysis_free(Analysis *analysis);

#endif
