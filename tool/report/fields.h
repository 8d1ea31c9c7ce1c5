/* The fields of each kind of record, as tables that both the writer and the reader follow. */
#ifndef CPA_TOOL_REPORT_FIELDS_H
#define CPA_TOOL_REPORT_FIELDS_H

#include "analysis/results/report.h"

/* What a field is in C, and in JSON. */
typedef enum {
  FIELD_TEXT,         /* StringId: a string. */
  FIELD_TEXT_OR_NULL, /* StringId: null stands for the empty string. */
  FIELD_CALLEE,       /* StringId: for a direct call, left out when the call's id spells it. */
  FIELD_NUMBER,       /* uint32_t */
  FIELD_FLAG,         /* bool */
  FIELD_OFFSET,       /* int64_t: null stands for REPORT_ANYWHERE. */
  FIELD_SET,          /* uint32_t: the index of a set that has already been listed. */
  FIELD_FUNCTION,     /* uint32_t: the id of the function with that index. */
  FIELD_OBJECTS,      /* Span: an array of indices. */
  FIELD_FUNCTIONS,    /* Span: an array of function ids. */
  FIELD_NAMES,        /* Span: an array of strings. */
} FieldKind;

typedef enum {
  FIELD_REQUIRED, /* Always written, and an error to lack. */
  FIELD_WRITTEN,  /* Always written, but the reader can do without. */
  FIELD_OPTIONAL, /* Left out when empty. */
} FieldPresence;

typedef struct {
  const char *name;
  size_t offset;
  FieldKind kind;
  FieldPresence presence;
} RecordField;

/* One of the report's top-level arrays. */
typedef struct {
  const char *name;
  const RecordField *fields;
  size_t field_count, record_size;
} RecordLayout;

extern const RecordLayout object_layout, set_layout, pointer_layout, function_layout, alias_layout,
    call_layout, expression_layout, reference_layout, unmodelled_layout, outline_layout;

/* Appends a diagnostic's record, whose strings are not interned. */
void diagnostic_add_json(Text *out, const Diagnostic *diagnostic,
                         void (*add_string)(Text *, const char *));

/* The `callee` of an id "caller::callee#n", as a part of that id. */
Span call_id_callee(const char *id);

#endif
