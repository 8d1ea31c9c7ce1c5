/* A large JSON object, read a piece at a time: this finds where its members lie, and cJSON parses
 * one member, or one element of an array member, on request. */
#ifndef CPA_TOOL_REPORT_DOCUMENT_H
#define CPA_TOOL_REPORT_DOCUMENT_H

#include <cjson/cJSON.h>

#include "support/error.h"

typedef struct {
  char *key;
  const char *value;
} DocumentMember;

typedef struct {
  const char *name; /* For messages. */
  const char *start, *end;
  bool has_escapes; /* Its strings may have been through utf8_add_escaped. */
  VEC(DocumentMember) members;
} Document;

/* The text must outlive the document, which is to be closed even when this fails. */
bool document_open(Document *document, const char *name, const Text *text, Error *error);
void document_close(Document *document);

/* Where a member's value starts, or NULL. */
const char *document_find(const Document *document, const char *key);
/* The value at `*at`, which the caller deletes; moves `*at` past it. NULL on a syntax error. */
cJSON *document_parse(const Document *document, const char **at, Error *error);

/* A visitor that fails leaves a message about the element alone; its place is added. */
typedef bool ElementVisitor(void *context, const cJSON *element, Error *error);
/* Visits the elements of the array under `key`. An absent key counts as an empty array. */
bool document_each(const Document *document, const char *key, ElementVisitor *visit, void *context,
                   Error *error);

#endif
