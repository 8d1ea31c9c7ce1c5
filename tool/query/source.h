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
bool source_line_is_utf8(SourceLine line);
/* Replaces the file's text with a copy of the bytes. */
void source_set(SourceFile *file, const char *bytes, size_t size);
void source_free(SourceFile *file);

/* Files as they were at some time, by absolute path. A zeroed one is empty. */
typedef struct {
  Strings paths;
  VEC(SourceFile) files; /* Entry i is that of path i + 1. */
} SourceTexts;

/* NULL if it has none. */
const SourceFile *source_texts_find(const SourceTexts *texts, const char *path);
/* These do nothing for a path that it has, or that is not a readable file's. */
void source_texts_add(SourceTexts *texts, const char *path, const char *bytes, size_t size);
void source_texts_read(SourceTexts *texts, const char *path);
void source_texts_free(SourceTexts *texts);

/* A cache of a report's files. Start it as `{.report = report}`. */
typedef struct {
  const Report *report;
  const SourceTexts *texts; /* If not NULL, these come before the disk. */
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
