/* Columns with one table of strings are a third of the size of the JSON report, and a browser
 * parses them several times faster. */
#include "tool/html/data.h"

#include <string.h>

#include "tool/query/source.h"
#include "tool/report/fields.h"
#include "tool/report/json_string.h"
#include "tool/report/places.h"

IdVec page_files(Report *report) {
  IdVec files = {0};
  source_list(report, &files);
  vec_each (diagnostic, &report->diagnostics)
    vec_push(&files, strings_intern(&report->strings, diagnostic->file));
  ids_sort_unique(&files);
  uint32_t kept = 0;
  vec_each (file, &files)
    if (file_name_is_on_disk(report_text(report, *file))) files.items[kept++] = *file;
  files.count = kept;
  return files;
}

void page_add_string(Text *out, const char *string) {
  if (!strchr(string, '<')) {
    json_add_string(out, string);
    return;
  }
  Text json = {0};
  json_add_string(&json, string);
  for (const char *rest = json.items; *rest;) {
    size_t length = strcspn(rest, "<");
    text_add_bytes(out, rest, length);
    rest += length;
    for (; *rest == '<'; rest++) text_add(out, "\\u003c");
  }
  vec_free(&json);
}

static void add_numbers(Text *out, const IdVec *numbers, Span span) {
  text_add_char(out, '[');
  for (uint32_t i = 0; i < span.count; i++) {
    if (i) text_add_char(out, ',');
    text_add_number(out, numbers->items[span.first + i]);
  }
  text_add_char(out, ']');
}

static void add_cell(const Report *report, FieldKind kind, const void *value, Text *out) {
  const int64_t *offset = value;
  const uint32_t *word = value;
  switch (kind) {
  case FIELD_FLAG: text_add_number(out, *(const bool *)value); break;
  case FIELD_OFFSET:
    *offset == REPORT_ANYWHERE ? text_add(out, "null") : text_add_number(out, *offset);
    break;
  case FIELD_OBJECTS:
  case FIELD_FUNCTIONS:
  case FIELD_NAMES: add_numbers(out, &report->members, *(const Span *)value); break;
  default: text_add_number(out, *word == NO_ID ? -1 : (int64_t)*word);
  }
}

static void write_table(const Report *report, const RecordLayout *layout, const void *records,
                        uint32_t count, Stream *out) {
  text_printf(&out->text, ",\n\"%s\":{", layout->name);
  for (size_t i = 0; i < layout->field_count; i++) {
    const RecordField *field = &layout->fields[i];
    text_printf(&out->text, "%s\"%s\":[", i ? ",\n" : "", field->name);
    for (uint32_t row = 0; row < count; row++) {
      const char *record = (const char *)records + row * layout->record_size;
      if (row) text_add_char(&out->text, ',');
      add_cell(report, field->kind, record + field->offset, &out->text);
      stream_drain(out);
    }
    text_add_char(&out->text, ']');
  }
  text_add_char(&out->text, '}');
}

static void write_strings(const Report *report, Stream *out) {
  text_add(&out->text, ",\n\"strings\":[");
  for (StringId id = 0; id < strings_count(&report->strings); id++) {
    if (id) text_add_char(&out->text, ',');
    page_add_string(&out->text, report_text(report, id));
    stream_drain(out);
  }
  text_add_char(&out->text, ']');
}

static void add_diagnostics(const Diagnostics *diagnostics, Text *out) {
  text_add(out, ",\n\"diagnostics\":[");
  vec_each (diagnostic, diagnostics) {
    if (diagnostic != diagnostics->items) text_add_char(out, ',');
    diagnostic_add_json(out, diagnostic, page_add_string);
  }
  text_add_char(out, ']');
}

static void add_header(const Report *report, const IdVec *files, Text *out) {
  text_add(out, "\"root\":");
  page_add_string(out, report_text(report, report->root));
  text_printf(out, ",\"complete\":%s,\"options\":[", report->complete ? "true" : "false");
  vec_each (option, &report->options)
    text_printf(out, "%s[%u,%u]", option == report->options.items ? "" : ",", option->name,
                option->value);
  text_add(out, "],\"files\":");
  add_numbers(out, files, (Span){0, files->count});
}

static void add_pointer_bases(const Report *report, Text *out) {
  IdVec bases = pointer_bases(report);
  text_add(out, ",\n\"pointer_bases\":");
  add_numbers(out, &bases, (Span){0, bases.count});
  vec_free(&bases);
}

/* The calls that may reach outside code other than the library functions that they list. */
static void add_unnamed_calls(const Report *report, Text *out) {
  IdVec rows = {0};
  for (uint32_t row = 0; row < report->calls.count; row++) {
    const ReportCall *call = &report->calls.items[row];
    bool is_named = call->external.count && (call->external_is_all || !call->indirect);
    if (call->unknown && !is_named) vec_push(&rows, row);
  }
  text_add(out, ",\n\"unnamed_calls\":");
  add_numbers(out, &rows, (Span){0, rows.count});
  vec_free(&rows);
}

void page_write_report(const Report *report, const IdVec *files, Stream *out) {
  text_add_char(&out->text, '{');
  add_header(report, files, &out->text);
  add_diagnostics(&report->diagnostics, &out->text);
  add_pointer_bases(report, &out->text);
  add_unnamed_calls(report, &out->text);
  write_strings(report, out);
  write_table(report, &object_layout, report->objects.items, report->objects.count, out);
  write_table(report, &set_layout, report->sets.items, report->sets.count, out);
  write_table(report, &pointer_layout, report->pointers.items, report->pointers.count, out);
  write_table(report, &function_layout, report->functions.items, report->functions.count, out);
  write_table(report, &call_layout, report->calls.items, report->calls.count, out);
  write_table(report, &expression_layout, report->expressions.items, report->expressions.count,
              out);
  write_table(report, &reference_layout, report->references.items, report->references.count, out);
  write_table(report, &unmodelled_layout, report->unmodelled.items, report->unmodelled.count, out);
  text_add_char(&out->text, '}');
}
