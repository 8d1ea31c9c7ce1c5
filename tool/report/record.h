/* Turns one parsed JSON record into its C form, checking every type and index. */
#ifndef CPA_TOOL_REPORT_RECORD_H
#define CPA_TOOL_REPORT_RECORD_H

#include <cjson/cJSON.h>

#include "support/error.h"
#include "tool/report/fields.h"

typedef struct {
  Report *report;
  IdVec function_of; /* For each string, the function with that id, or NO_ID. */
  IdVec list;        /* The array that is being read. */
} RecordReader;

/* The index of the function with this id, which is added to the report if it is new. */
uint32_t record_function(RecordReader *reader, StringId id);
bool record_read_number(const cJSON *json, uint32_t *number);
/* Fields that are absent keep the value that they have in `record`; unknown ones are ignored. */
bool record_read(RecordReader *reader, const RecordLayout *layout, const cJSON *json, void *record,
                 Error *error);
void record_reader_free(RecordReader *reader);

#endif
