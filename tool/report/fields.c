/* The records of the JSON report. docs/report.schema.json must say the same. */
#include "tool/report/fields.h"

#include <string.h>

#define FIELD(Record, member, kind, presence) {#member, offsetof(Record, member), kind, presence}
#define PLACE_FIELD(Record, member, kind)                                                          \
  {#member, offsetof(Record, place) + offsetof(SourcePlace, member), kind, FIELD_WRITTEN}
#define PLACE_FIELDS(Record)                                                                       \
  PLACE_FIELD(Record, file, FIELD_TEXT), PLACE_FIELD(Record, line, FIELD_NUMBER),                  \
      PLACE_FIELD(Record, column, FIELD_NUMBER)
#define LAYOUT(name, fields, Record) {name, fields, COUNT_OF(fields), sizeof(Record)}

static const RecordField object_fields[] = {
    FIELD(ReportObject, id, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportObject, name, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportObject, kind, FIELD_TEXT, FIELD_WRITTEN),
    FIELD(ReportObject, base, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportObject, offset, FIELD_OFFSET, FIELD_REQUIRED),
    PLACE_FIELDS(ReportObject),
};

static const RecordField set_fields[] = {
    FIELD(ReportSet, objects, FIELD_OBJECTS, FIELD_REQUIRED),
    FIELD(ReportSet, extends, FIELD_SET, FIELD_OPTIONAL),
};

static const RecordField pointer_fields[] = {
    FIELD(ReportPointer, id, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportPointer, name, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportPointer, function, FIELD_TEXT_OR_NULL, FIELD_WRITTEN),
    FIELD(ReportPointer, type, FIELD_TEXT, FIELD_WRITTEN),
    PLACE_FIELDS(ReportPointer),
    FIELD(ReportPointer, points_to, FIELD_SET, FIELD_REQUIRED),
};

static const RecordField function_fields[] = {
    FIELD(ReportFunction, id, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportFunction, name, FIELD_TEXT, FIELD_REQUIRED),
    PLACE_FIELDS(ReportFunction),
    FIELD(ReportFunction, end_line, FIELD_NUMBER, FIELD_WRITTEN),
    FIELD(ReportFunction, reachable, FIELD_FLAG, FIELD_REQUIRED),
};

static const RecordField alias_fields[] = {
    FIELD(ReportAlias, id, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportAlias, name, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportAlias, targets, FIELD_NAMES, FIELD_REQUIRED),
    PLACE_FIELDS(ReportAlias),
};

static const RecordField call_fields[] = {
    FIELD(ReportCall, id, FIELD_TEXT, FIELD_WRITTEN),
    FIELD(ReportCall, caller, FIELD_FUNCTION, FIELD_REQUIRED),
    FIELD(ReportCall, callee, FIELD_CALLEE, FIELD_OPTIONAL),
    FIELD(ReportCall, indirect, FIELD_FLAG, FIELD_REQUIRED),
    FIELD(ReportCall, via, FIELD_TEXT, FIELD_OPTIONAL),
    FIELD(ReportCall, targets, FIELD_FUNCTIONS, FIELD_REQUIRED),
    FIELD(ReportCall, external, FIELD_NAMES, FIELD_OPTIONAL),
    FIELD(ReportCall, unknown, FIELD_FLAG, FIELD_WRITTEN),
    FIELD(ReportCall, reason, FIELD_TEXT, FIELD_OPTIONAL),
    PLACE_FIELDS(ReportCall),
    FIELD(ReportCall, end_line, FIELD_NUMBER, FIELD_WRITTEN),
    FIELD(ReportCall, end_column, FIELD_NUMBER, FIELD_OPTIONAL),
};

/* Only `cpa html` writes these two. */
static const RecordField expression_fields[] = {
    FIELD(ReportExpression, name, FIELD_TEXT, FIELD_REQUIRED),
    PLACE_FIELDS(ReportExpression),
    FIELD(ReportExpression, points_to, FIELD_SET, FIELD_REQUIRED),
};

static const RecordField reference_fields[] = {
    FIELD(ReportReference, name, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportReference, id, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportReference, is_function, FIELD_FLAG, FIELD_REQUIRED),
    PLACE_FIELDS(ReportReference),
};

static const RecordField unmodelled_fields[] = {
    FIELD(ReportUnmodelled, name, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportUnmodelled, cost, FIELD_NUMBER, FIELD_WRITTEN),
    FIELD(ReportUnmodelled, stub, FIELD_TEXT, FIELD_WRITTEN),
};

static const RecordField outline_fields[] = {
    FIELD(ReportOutline, file, FIELD_TEXT, FIELD_REQUIRED),
    FIELD(ReportOutline, names, FIELD_NAMES, FIELD_WRITTEN),
    FIELD(ReportOutline, lines, FIELD_TEXT, FIELD_WRITTEN),
};

const RecordLayout object_layout = LAYOUT("objects", object_fields, ReportObject);
const RecordLayout set_layout = LAYOUT("sets", set_fields, ReportSet);
const RecordLayout pointer_layout = LAYOUT("pointers", pointer_fields, ReportPointer);
const RecordLayout function_layout = LAYOUT("functions", function_fields, ReportFunction);
const RecordLayout alias_layout = LAYOUT("aliases", alias_fields, ReportAlias);
const RecordLayout call_layout = LAYOUT("calls", call_fields, ReportCall);
const RecordLayout expression_layout = LAYOUT("expressions", expression_fields, ReportExpression);
const RecordLayout reference_layout = LAYOUT("references", reference_fields, ReportReference);
const RecordLayout unmodelled_layout = LAYOUT("unmodelled", unmodelled_fields, ReportUnmodelled);
const RecordLayout outline_layout = LAYOUT("outlines", outline_fields, ReportOutline);

void diagnostic_add_json(Text *out, const Diagnostic *diagnostic,
                         void (*add_string)(Text *, const char *)) {
  text_printf(out, "{\"severity\":\"%s\",\"code\":", severity_name(diagnostic->severity));
  add_string(out, diagnostic->code);
  text_add(out, ",\"message\":");
  add_string(out, diagnostic->message);
  text_add(out, ",\"file\":");
  add_string(out, diagnostic->file);
  text_printf(out, ",\"line\":%u}", diagnostic->line);
}

Span call_id_callee(const char *id) {
  const char *colon = strrchr(id, ':');
  const char *callee = colon ? colon + 1 : id;
  return (Span){(uint32_t)(callee - id), (uint32_t)strcspn(callee, "#")};
}
