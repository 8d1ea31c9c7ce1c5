/* Constraint systems as text. docs/constraints.md has the syntax. */
#ifndef CPA_ANALYSIS_APA_APA_H
#define CPA_ANALYSIS_APA_APA_H

#include <stdio.h>

#include "analysis/results/report.h"
#include "solver/solve.h"

enum { APA_VERSION = 1 };

#define APA_TEMPORARY '%' /* A name that starts with this is left out of a report's pointers. */

typedef struct {
  StringId name;
  uint32_t line, column; /* Of its first mention. */
  Span block;            /* Of nodes; a node in no block is alone in one. */
} ApaNode;

typedef struct StepTable StepTable;

typedef struct {
  System system;
  Strings names;
  VEC(ApaNode) nodes;
  StepTable *steps; /* What the system's rule reads. */
} ApaFile;

/* `text` is UTF-8, followed by a NUL. Errors start with `path:line:column`. */
bool apa_parse(const char *path, const char *text, size_t size, ApaFile *file, Error *error);
void apa_free(ApaFile *file);

/* `path` is absolute; its folder becomes the report's root. */
void apa_report(const ApaFile *file, const Solution *solution, const char *path, Report *report);

/* Appends the name of a node, which must be unlike that of any other. */
typedef void NodeNamer(const void *context, NodeId node, Text *name);

/* A rule cannot be printed, so its table is: for every step that is taken in `solution`. The text
 * then has the same least solution. False, with errno set, if a write failed. */
bool apa_print(System *system, const Solution *solution, NodeNamer *namer, const void *context,
               FILE *out);

#endif
