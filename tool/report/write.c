/* Writes a report as JSON, a record at a time. Each interned string is encoded once. */
#include <string.h>

#include "support/stream.h"
#include "tool/report/fields.h"
#include "tool/report/json.h"
#include "tool/report/json_string.h"

typedef struct {
  const Report *report;
  Stream out;
  Text literals;
  Span *literal_of; /* For each string, its place in `literals`; empty until first used. */
} Writer;

/* Unlike text_add_bytes this is inlined, which makes the many constant sizes count. */
static inline void put_bytes(Writer *writer, const char *bytes, size_t size) {
  Text *pending = &writer->out.text;
  vec_reserve(pending, pending->count + size + 1);
  memcpy(pending->items + pending->count, bytes, size);
  pending->count += (uint32_t)size;
  pending->items[pending->count] = '\0';
}

static inline void put(Writer *writer, const char *text) { put_bytes(writer, text, strlen(text)); }

static void put_number(Writer *writer, int64_t number) {
  text_add_number(&writer->out.text, number);
}

static void put_flag(Writer *writer, bool flag) { put(writer, flag ? "true" : "false"); }

static void put_string(Writer *writer, StringId id) {
  Span *literal = &writer->literal_of[id];
  if (literal->count == 0) {
    literal->first = writer->literals.count;
    json_add_string(&writer->literals, report_text(writer->report, id));
    literal->count = writer->literals.count - literal->first;
  }
  put_bytes(writer, writer->literals.items + literal->first, literal->count);
}

static void put_function(Writer *writer, uint32_t function) {
  put_string(writer, writer->report->functions.items[function].id);
}

static void put_list(Writer *writer, FieldKind kind, Span list) {
  put(writer, "[");
  for (uint32_t i = 0; i < list.count; i++) {
    uint32_t member = writer->report->members.items[list.first + i];
    if (i) put(writer, ",");
    if (kind == FIELD_OBJECTS) put_number(writer, member);
    if (kind == FIELD_FUNCTIONS) put_function(writer, member);
    if (kind == FIELD_NAMES) put_string(writer, member);
  }
  put(writer, "]");
}

static void put_value(Writer *writer, FieldKind kind, const void *value) {
  const uint32_t *word = value;
  const int64_t *offset = value;
  switch (kind) {
  case FIELD_TEXT:
  case FIELD_CALLEE: put_string(writer, *word); break;
  case FIELD_TEXT_OR_NULL: *word ? put_string(writer, *word) : put(writer, "null"); break;
  case FIELD_NUMBER:
  case FIELD_SET: put_number(writer, *word); break;
  case FIELD_FLAG: put_flag(writer, *(const bool *)value); break;
  case FIELD_OFFSET:
    *offset == REPORT_ANYWHERE ? put(writer, "null") : put_number(writer, *offset);
    break;
  case FIELD_FUNCTION: put_function(writer, *word); break;
  case FIELD_OBJECTS:
  case FIELD_FUNCTIONS:
  case FIELD_NAMES: put_list(writer, kind, *(const Span *)value); break;
  }
}

static bool callee_is_implied(const Report *report, const ReportCall *call) {
  if (call->indirect) return false;
  const char *id = report_text(report, call->id);
  Span spelled = call_id_callee(id);
  return spelled.count == strings_length(&report->strings, call->callee) &&
         memcmp(id + spelled.first, report_text(report, call->callee), spelled.count) == 0;
}

static bool is_left_out(const Report *report, const RecordField *field, const void *record) {
  if (field->presence != FIELD_OPTIONAL) return false;
  const void *value = (const char *)record + field->offset;
  switch (field->kind) {
  case FIELD_CALLEE: return callee_is_implied(report, record);
  case FIELD_NAMES: return ((const Span *)value)->count == 0;
  case FIELD_SET: return *(const uint32_t *)value == NO_ID;
  default: return *(const uint32_t *)value == 0;
  }
}

static void put_record(Writer *writer, const RecordLayout *layout, const char *record) {
  for (size_t i = 0; i < layout->field_count; i++) {
    const RecordField *field = &layout->fields[i];
    if (is_left_out(writer->report, field, record)) continue;
    put_bytes(writer, i ? ",\"" : "{\"", 2);
    put(writer, field->name);
    put(writer, "\":");
    put_value(writer, field->kind, record + field->offset);
  }
  put(writer, "}");
}

static void put_records(Writer *writer, const RecordLayout *layout, const void *records,
                        uint32_t count) {
  text_printf(&writer->out.text, "\"%s\":[", layout->name);
  for (uint32_t i = 0; i < count && !writer->out.failure; i++) {
    put(writer, i ? ",\n" : "\n");
    put_record(writer, layout, (const char *)records + i * layout->record_size);
    stream_drain(&writer->out);
  }
  put(writer, count ? "\n],\n" : "],\n");
}

static void put_diagnostics(Writer *writer) {
  const Diagnostics *list = &writer->report->diagnostics;
  put(writer, "\"diagnostics\":[");
  vec_each (diagnostic, list) {
    put(writer, diagnostic == list->items ? "\n" : ",\n");
    diagnostic_add_json(&writer->out.text, diagnostic, json_add_string);
  }
  put(writer, list->count ? "\n]\n" : "]\n");
}

static void put_header(Writer *writer) {
  const Report *report = writer->report;
  text_printf(&writer->out.text, "\"format\":\"%s\",\"version\":%d,\"root\":", REPORT_FORMAT,
              REPORT_VERSION);
  put_string(writer, report->root);
  put(writer, ",\"complete\":");
  put_flag(writer, report->complete);
  if (report->bounded) text_printf(&writer->out.text, ",\"bound\":%u", report->bound);
  text_printf(&writer->out.text, ",\"files\":%u,\n\"options\":{", report->file_count);
  vec_each (option, &report->options) {
    if (option != report->options.items) put(writer, ",");
    put_string(writer, option->name);
    put(writer, ":");
    put_string(writer, option->value);
  }
  put(writer, "},\n");
}

bool report_write_json(const Report *report, FILE *out) {
  Writer writer = {.report = report, .out = {.file = out}};
  writer.literal_of = alloc_zeroed(strings_count(&report->strings), sizeof *writer.literal_of);
  put(&writer, "{\n");
  put_header(&writer);
  put_records(&writer, &object_layout, report->objects.items, report->objects.count);
  put_records(&writer, &set_layout, report->sets.items, report->sets.count);
  put_records(&writer, &pointer_layout, report->pointers.items, report->pointers.count);
  put_records(&writer, &function_layout, report->functions.items, report->functions.count);
  if (report->aliases.count)
    put_records(&writer, &alias_layout, report->aliases.items, report->aliases.count);
  put_records(&writer, &call_layout, report->calls.items, report->calls.count);
  put_records(&writer, &unmodelled_layout, report->unmodelled.items, report->unmodelled.count);
  if (report->outlines.count)
    put_records(&writer, &outline_layout, report->outlines.items, report->outlines.count);
  put_diagnostics(&writer);
  put(&writer, "}\n");
  free(writer.literal_of);
  vec_free(&writer.literals);
  return stream_finish(&writer.out);
}
