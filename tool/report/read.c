/* Reads a JSON report back, whatever its layout and the order of its keys. */
#include <string.h>
#include <sys/stat.h>

#include "support/file.h"
#include "support/map.h"
#include "tool/report/document.h"
#include "tool/report/json.h"
#include "tool/report/record.h"

static bool add_object(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportObject object = {0};
  if (!record_read(reader, &object_layout, json, &object, error)) return false;
  vec_push(&reader->report->objects, object);
  return true;
}

static bool add_set(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportSet set = {.extends = NO_ID};
  if (!record_read(reader, &set_layout, json, &set, error)) return false;
  vec_push(&reader->report->sets, set);
  return true;
}

static bool add_pointer(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportPointer pointer = {0};
  if (!record_read(reader, &pointer_layout, json, &pointer, error)) return false;
  vec_push(&reader->report->pointers, pointer);
  return true;
}

static bool add_function(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportFunction function = {0};
  if (!record_read(reader, &function_layout, json, &function, error)) return false;
  uint32_t index = record_function(reader, function.id);
  reader->report->functions.items[index] = function;
  return true;
}

static bool add_alias(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportAlias alias = {0};
  if (!record_read(reader, &alias_layout, json, &alias, error)) return false;
  vec_push(&reader->report->aliases, alias);
  return true;
}

static StringId callee_in_id(Report *report, StringId id) {
  const char *text = report_text(report, id);
  Span part = call_id_callee(text);
  char *copy = alloc_copy(text + part.first, part.count + 1, 1);
  StringId callee = strings_intern_bytes(&report->strings, copy, part.count);
  free(copy);
  return callee;
}

static bool add_call(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportCall call = {0};
  if (!record_read(reader, &call_layout, json, &call, error)) return false;
  if (!cJSON_GetObjectItemCaseSensitive(json, "callee"))
    call.callee = callee_in_id(reader->report, call.id);
  vec_push(&reader->report->calls, call);
  return true;
}

static bool add_unmodelled(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportUnmodelled unmodelled = {0};
  if (!record_read(reader, &unmodelled_layout, json, &unmodelled, error)) return false;
  vec_push(&reader->report->unmodelled, unmodelled);
  return true;
}

static bool add_outline(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  ReportOutline outline = {0};
  if (!record_read(reader, &outline_layout, json, &outline, error)) return false;
  vec_push(&reader->report->outlines, outline);
  return true;
}

static const char *string_in(const cJSON *json, const char *key) {
  return cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, key));
}

static bool add_diagnostic(void *context, const cJSON *json, Error *error) {
  RecordReader *reader = context;
  const char *name = string_in(json, "severity"), *code = string_in(json, "code");
  const char *message = string_in(json, "message"), *file = string_in(json, "file");
  if (!name || !code || !message)
    return fail(error, "needs the strings \"severity\", \"code\" and \"message\"");
  const cJSON *line_json = cJSON_GetObjectItemCaseSensitive(json, "line");
  uint32_t line = 0;
  if (line_json && !cJSON_IsNull(line_json) && !record_read_number(line_json, &line))
    return fail(error, "\"line\" must be a whole number that is not negative");
  for (Severity severity = SEVERITY_NOTE; severity <= SEVERITY_ERROR; severity++) {
    if (strcmp(name, severity_name(severity)) != 0) continue;
    diagnose(&reader->report->diagnostics, severity, code, file ? file : "", line, "%s", message);
    return true;
  }
  return fail(error, "\"severity\" must be note, warning or error");
}

/* Gathers the small top-level members into one object. */
static bool parse_header(const Document *document, cJSON *header, Error *error) {
  static const char *const keys[] = {"format", "version", "root",   "complete",
                                     "bound",  "files",   "options"};
  for (size_t i = 0; i < COUNT_OF(keys); i++) {
    const char *at = document_find(document, keys[i]);
    if (!at) continue;
    cJSON *value = document_parse(document, &at, error);
    if (!value) return false;
    if (!cJSON_AddItemToObjectCS(header, keys[i], value)) out_of_memory();
  }
  return true;
}

static bool check_format(const char *name, const cJSON *header, Error *error) {
  const char *format = string_in(header, "format");
  if (!format || strcmp(format, REPORT_FORMAT) != 0)
    return fail(error, "%s is not a cpa report: it lacks \"format\": \"%s\"", name, REPORT_FORMAT);
  uint32_t version;
  if (!record_read_number(cJSON_GetObjectItem(header, "version"), &version) || version == 0)
    return fail(error, "%s: \"version\" must be a whole number from 1 up", name);
  if (version <= REPORT_VERSION) return true;
  return fail(error, "%s is a report of version %u, and this cpa reads up to %d: upgrade cpa", name,
              version, REPORT_VERSION);
}

static bool read_options(Report *report, const cJSON *options, Error *error) {
  if (!options) return true;
  if (!cJSON_IsObject(options)) return fail(error, "\"options\" must be an object");
  for (const cJSON *option = options->child; option; option = option->next) {
    if (!cJSON_IsString(option)) return fail(error, "option %s must be a string", option->string);
    StringId name = strings_intern(&report->strings, option->string);
    StringId value = strings_intern(&report->strings, option->valuestring);
    vec_push(&report->options, (ReportOption){name, value});
  }
  return true;
}

static bool read_header_fields(RecordReader *reader, const cJSON *header, Error *error) {
  static const RecordField fields[] = {
      {"root", offsetof(Report, root), FIELD_TEXT, FIELD_WRITTEN},
      {"complete", offsetof(Report, complete), FIELD_FLAG, FIELD_REQUIRED},
      {"bound", offsetof(Report, bound), FIELD_NUMBER, FIELD_OPTIONAL},
      {"files", offsetof(Report, file_count), FIELD_NUMBER, FIELD_WRITTEN},
  };
  static const RecordLayout layout = {"", fields, COUNT_OF(fields), sizeof(Report)};
  Report *report = reader->report;
  report->bounded = cJSON_IsNumber(cJSON_GetObjectItem(header, "bound"));
  return record_read(reader, &layout, header, report, error) &&
         read_options(report, cJSON_GetObjectItem(header, "options"), error);
}

static bool read_header(const Document *document, RecordReader *reader, Error *error) {
  cJSON *header = cJSON_CreateObject();
  if (!header) out_of_memory();
  bool read = parse_header(document, header, error) &&
              check_format(document->name, header, error) &&
              (read_header_fields(reader, header, error) ||
               fail(error, "%s: %s", document->name, error->message));
  cJSON_Delete(header);
  return read;
}

static bool read_arrays(const Document *document, RecordReader *reader, Error *error) {
  /* Each array refers only to those above it. */
  static const struct {
    const char *key;
    ElementVisitor *add;
    bool required;
  } arrays[] = {
      {"objects", add_object, true},          {"sets", add_set, true},
      {"pointers", add_pointer, true},        {"functions", add_function, false},
      {"aliases", add_alias, false},          {"calls", add_call, true},
      {"unmodelled", add_unmodelled, false},  {"outlines", add_outline, false},
      {"diagnostics", add_diagnostic, false},
  };
  for (size_t i = 0; i < COUNT_OF(arrays); i++) {
    if (arrays[i].required && !document_find(document, arrays[i].key))
      return fail(error, "%s: \"%s\" is missing", document->name, arrays[i].key);
    if (!document_each(document, arrays[i].key, arrays[i].add, reader, error)) return false;
  }
  return true;
}

/* Calls that came without ids are numbered within their callers, direct and indirect apart. */
static void name_calls(Report *report) {
  Map seen = {0};
  vec_each (call, &report->calls) {
    if (call->id) continue;
    uint32_t *count = map_at(&seen, pair_key(call->caller, call->indirect));
    *count = *count == NO_ID ? 1 : *count + 1;
    const char *caller = report_text(report, report->functions.items[call->caller].id);
    char *id = format_string("%s::%s#%u", caller, call->indirect ? "indirect" : "call", *count);
    call->id = strings_intern(&report->strings, id);
    free(id);
  }
  map_free(&seen);
}

bool report_parse_json(const char *name, const Text *json, Report *report, Error *error) {
  Document document;
  RecordReader reader = {.report = report};
  bool read = document_open(&document, name, json, error) &&
              read_header(&document, &reader, error) && read_arrays(&document, &reader, error);
  document_close(&document);
  record_reader_free(&reader);
  if (read) {
    name_calls(report);
  } else {
    report_free(report);
    *report = (Report){0};
  }
  return read;
}

bool report_read_json(const char *path, Report *report, Error *error) {
  Text json = {0};
  bool read = file_read_text(path, &json, error) && report_parse_json(path, &json, report, error);
  vec_free(&json);
  return read;
}

bool report_file_is_json_object(const char *path) {
  struct stat status;
  FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
  if (!file) return false;
  /* White space, byte-order marks, and the zero bytes of UTF-16 and UTF-32. */
  static const char ignored[] = " \t\r\n\xef\xbb\xbf\xfe\xff";
  int byte;
  do byte = getc(file);
  while (byte != EOF && memchr(ignored, byte, sizeof ignored));
  (void)fclose(file);
  return byte == '{';
}
