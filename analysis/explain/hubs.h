/* Where precision is lost: the holders and the source lines that most facts flow through. */
#ifndef CPA_ANALYSIS_EXPLAIN_HUBS_H
#define CPA_ANALYSIS_EXPLAIN_HUBS_H

#include "analysis/explain/claims.h"

/* Strings and places are those of the report that the hubs were found for. */
typedef struct {
  SourcePlace place; /* Zeroed for shared storage and unknown code. */
  StringId words;    /* A holder's name, or what a line does to one of its facts. */
  uint32_t facts;    /* How many of the traced ones flow through it. */
  uint32_t size;     /* The largest set that it holds or passes on. */
} Hub;

typedef VEC(Hub) HubList;

typedef struct {
  uint64_t facts;
  uint32_t traced;
  HubList crowds; /* The holders that are read as a summary. Each list has the most facts first. */
  HubList holders, statements;
} Hubs;

typedef struct {
  uint32_t samples; /* The most facts to trace; they are spread evenly over all. */
  bool calls;       /* Facts are the targets of indirect calls, not of dereferenced pointers. */
} HubOptions;

Hubs hubs_find(Analysis *analysis, Report *report, const ReportNodes *nodes, HubOptions options);
void hubs_free(Hubs *hubs);

#endif
