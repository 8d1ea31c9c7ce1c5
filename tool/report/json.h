/* The JSON form of a report, which docs/report.md describes. */
#ifndef CPA_TOOL_REPORT_JSON_H
#define CPA_TOOL_REPORT_JSON_H

#include <stdio.h>

#include "analysis/results/report.h"
#include "support/error.h"

#define REPORT_FORMAT "cpa-report"
#define REPORT_VERSION 1

/* Streams the report, one record a line. False, with errno set, when a write failed. */
bool report_write_json(const Report *report, FILE *out);

/* Both fill a zeroed `report`, and leave it zeroed on failure. Every index in a report that they
 * accept is in range. `name` stands for the text in messages. */
bool report_read_json(const char *path, Report *report, Error *error);
bool report_parse_json(const char *name, const Text *json, Report *report, Error *error);

/* Whether the path names a file that holds a JSON object, which a compilation database is not. */
bool report_file_is_json_object(const char *path);

#endif
