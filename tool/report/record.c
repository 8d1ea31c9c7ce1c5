/* Reads the fields of a record by the tables of fields.c. */
#include "tool/report/record.h"

#include <string.h>

#define MAX_OFFSET 0x1p63

static const char *const expectations[] = {
    [FIELD_TEXT] = "a string",
    [FIELD_TEXT_OR_NULL] = "a string or null",
    [FIELD_CALLEE] = "a string",
    [FIELD_NUMBER] = "a whole number that is not negative",
    [FIELD_FLAG] = "true or false",
    [FIELD_OFFSET] = "a whole number or null",
    [FIELD_SET] = "the index of a set that is listed earlier",
    [FIELD_FUNCTION] = "the id of a function",
    [FIELD_OBJECTS] = "an array of indices into \"objects\"",
    [FIELD_FUNCTIONS] = "an array of function ids",
    [FIELD_NAMES] = "an array of strings",
};

uint32_t record_function(RecordReader *reader, StringId id) {
  Report *report = reader->report;
  vec_pad(&reader->function_of, strings_count(&report->strings), 0xff);
  uint32_t *function = &reader->function_of.items[id];
  if (*function != NO_ID) return *function;
  char *text = alloc_string(report_text(report, id));
  const char *colon = strrchr(text, ':');
  StringId name = strings_intern(&report->strings, colon ? colon + 1 : text);
  free(text);
  *function = vec_push(&report->functions, (ReportFunction){id, name, .reachable = true});
  return *function;
}

bool record_read_number(const cJSON *json, uint32_t *number) {
  if (!cJSON_IsNumber(json) || json->valuedouble < 0 || json->valuedouble > UINT32_MAX)
    return false;
  *number = (uint32_t)json->valuedouble;
  return *number == json->valuedouble;
}

static bool read_index(const cJSON *json, uint32_t count, uint32_t *index) {
  return record_read_number(json, index) && *index < count;
}

static bool read_offset(const cJSON *json, int64_t *offset) {
  *offset = REPORT_ANYWHERE;
  if (cJSON_IsNull(json)) return true;
  if (!cJSON_IsNumber(json) || json->valuedouble <= -MAX_OFFSET || json->valuedouble >= MAX_OFFSET)
    return false;
  *offset = (int64_t)json->valuedouble;
  return (double)*offset == json->valuedouble;
}

static bool read_text(RecordReader *reader, const cJSON *json, StringId *text) {
  if (!cJSON_IsString(json)) return false;
  *text = strings_intern(&reader->report->strings, json->valuestring);
  return true;
}

static bool read_function(RecordReader *reader, const cJSON *json, uint32_t *function) {
  StringId id;
  if (!read_text(reader, json, &id)) return false;
  *function = record_function(reader, id);
  return true;
}

static bool read_member(RecordReader *reader, FieldKind kind, const cJSON *json, uint32_t *member) {
  if (kind == FIELD_OBJECTS) return read_index(json, reader->report->objects.count, member);
  if (kind == FIELD_FUNCTIONS) return read_function(reader, json, member);
  return read_text(reader, json, member);
}

static bool read_list(RecordReader *reader, FieldKind kind, const cJSON *json, Span *span) {
  if (!cJSON_IsArray(json)) return false;
  IdVec *list = &reader->list, *members = &reader->report->members;
  list->count = 0;
  bool ascending = true;
  for (const cJSON *element = json->child; element; element = element->next) {
    uint32_t member;
    if (!read_member(reader, kind, element, &member)) return false;
    if (list->count && member <= vec_last(list)) ascending = false;
    vec_push(list, member);
  }
  if (kind != FIELD_NAMES && !ascending) ids_sort_unique(list);
  *span = (Span){members->count, list->count};
  if (list->count) vec_append(members, list->items, list->count);
  return true;
}

static bool read_value(RecordReader *reader, FieldKind kind, const cJSON *json, void *value) {
  switch (kind) {
  case FIELD_TEXT:
  case FIELD_TEXT_OR_NULL:
  case FIELD_CALLEE: return read_text(reader, json, value);
  case FIELD_NUMBER: return record_read_number(json, value);
  case FIELD_FLAG: *(bool *)value = cJSON_IsTrue(json); return cJSON_IsBool(json);
  case FIELD_OFFSET: return read_offset(json, value);
  case FIELD_SET: return read_index(json, reader->report->sets.count, value);
  case FIELD_FUNCTION: return read_function(reader, json, value);
  case FIELD_OBJECTS:
  case FIELD_FUNCTIONS:
  case FIELD_NAMES: return read_list(reader, kind, json, value);
  }
  return false;
}

bool record_read(RecordReader *reader, const RecordLayout *layout, const cJSON *json, void *record,
                 Error *error) {
  if (!cJSON_IsObject(json)) return fail(error, "must be an object");
  const cJSON *next = json->child; /* Fields mostly come in the order that they were written in. */
  for (size_t i = 0; i < layout->field_count; i++) {
    const RecordField *field = &layout->fields[i];
    bool in_order = next && strcmp(next->string, field->name) == 0;
    const cJSON *value = in_order ? next : cJSON_GetObjectItemCaseSensitive(json, field->name);
    if (value) next = value->next;
    if (field->presence != FIELD_REQUIRED && (!value || cJSON_IsNull(value))) continue;
    if (!value) return fail(error, "\"%s\" is missing", field->name);
    if (!read_value(reader, field->kind, value, (char *)record + field->offset))
      return fail(error, "\"%s\" must be %s", field->name, expectations[field->kind]);
  }
  return true;
}

void record_reader_free(RecordReader *reader) {
  vec_free(&reader->function_of);
  vec_free(&reader->list);
}
