/* The source files that a report speaks of, read on demand and cut into lines. */
#ifndef CPA_TOOL_QUERY_SOURCE_H
#define CPA_TOOL_QUERY_SOURCE_H

#include "analysis/results/report.h"
#include "support/map.h"

/* A zeroed one has no lines. */
typedef struct {
  Text text; /* Read without its byte-order mark, which columns do not count. */
  IdVec starts;
} SourceFile;

/* The bytes of a line, without its end. Column c is `bytes[c - 1]`. */
typedef struct {
  const char *bytes;
  uint32_t length;
} SourceLine;

/* The size of the byte-order mark that the line starts with, or 0. */
uint32_t source_mark_size(SourceLine line);
/* False, leaving no lines, when the file cannot be read. */
bool source_read(SourceFile *file, const char *path);
/* Finds the lines again after a change to `text`. They end at LF, CRLF or CR. */
void source_index(SourceFile *file);
/* Lines start at 1. One that the file lacks is empty. */
SourceLine source_line(const SourceFile *file, uint32_t line);
void source_free(SourceFile *file);

/* A cache of a report's files. Start it as `{.report = report}`. */
typedef struct {
  const Report *report;
  Map index;
  VEC(SourceFile) files;
} Sources;

/* The line at a place; it lasts as long as the cache. */
SourceLine sources_line(Sources *sources, SourcePlace place);
void sources_free(Sources *sources);

/* The absolute path of one of a report's files, which the caller frees. */
char *source_path(const Report *report, StringId file);
/* Appends the files that the report has places in. */
void source_list(const Report *report, IdVec *files);
/* Takes `folder` for the root of a report that was made elsewhere, as in CI. */
void source_relocate(Report *report, const char *folder);

#endif
