/* What every question does: read its command line, get a report, resolve names, and print. */
#ifndef CPA_TOOL_QUERY_INQUIRY_H
#define CPA_TOOL_QUERY_INQUIRY_H

#include "tool/pipeline.h"
#include "tool/query/analysed.h"
#include "tool/query/json_tree.h"
#include "tool/query/listing.h"

typedef struct {
  CommandLine line;
  Settings settings;
  const char *saved; /* --report */
  bool demand, exhaustive;
  bool served; /* The units and their texts are `analysed`, from the language server. */
  Analysed analysed;
  const void *choices; /* The question's. */
  ReportNodes nodes;   /* Of the report, while the pipeline points to them. */
  Pipeline pipeline;   /* Its report is the one to answer from, saved or not. */
  bool has_report;
  ReportScope scope;
  Sources sources;
  cJSON *json; /* The answer goes here when it is not NULL, and otherwise in `listing`. */
  Listing listing;
  bool refuted; /* The answer is that there is no such thing. */
} Inquiry;

typedef struct {
  const char *name, *usage, *about;
  uint32_t operand_count;
  const Option *options; /* Its own, which write to `choices`. */
  size_t option_count;
  const void *choices;
  bool explains; /* It needs witnesses, and so the analysis itself rather than a saved report. */
  bool is_uncut; /* Its answer has no list that --limit could cut. */
  bool (*answer)(Inquiry *inquiry, Error *error);
  /* Appends the pointers, expressions and calls that the answer is read from; false if the operands
   * do not resolve. NULL when the answer rests on the whole call graph. */
  bool (*subjects)(Inquiry *inquiry, Subjects *subjects);
} Question;

/* Gives the exit status. */
int inquiry_run(const Question *question, int argc, char **argv);

/* Makes sure of a report with at least this scope, if the input has one. A larger scope replaces
 * the report, and with it the meaning of subjects that were resolved before. */
bool inquiry_require(Inquiry *inquiry, ReportScope scope, Error *error);

#endif
