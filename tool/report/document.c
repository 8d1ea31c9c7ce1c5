/* Finds the members of a JSON object by matching brackets, without parsing what is inside. */
#include "tool/report/document.h"

#include <string.h>

#include "support/utf8.h"
#include "tool/report/json_string.h"

static const char *skip_space(const char *at) { return at + strspn(at, " \t\r\n"); }

/* Puts the line and column of `at` in front of the message. */
static bool fail_at(const Document *document, const char *at, const char *message, Error *error) {
  size_t line = 1;
  const char *line_start = document->start, *newline;
  for (; (newline = memchr(line_start, '\n', (size_t)(at - line_start))); line++)
    line_start = newline + 1;
  return fail(error, "%s:%zu:%td: %s", document->name, line, at - line_start + 1, message);
}

static bool syntax_error(const Document *document, const char *at, Error *error) {
  const char *message = at < document->end ? "not valid JSON" : "the JSON is cut short";
  return fail_at(document, at, message, error);
}

/* From an opening quote to the closing one, or to the NUL if there is none. */
static const char *string_end(const char *at) {
  for (at++; *at && *at != '"'; at++)
    if (*at == '\\' && at[1]) at++;
  return at;
}

/* To the comma or bracket that follows the value, or to the NUL. */
static const char *skip_value(const char *at) {
  for (size_t depth = 0; *at; at++) {
    if (*at == '"') {
      at = string_end(at);
      if (!*at) break;
    } else if (*at == '[' || *at == '{') {
      depth++;
    } else if (*at == ']' || *at == '}') {
      if (depth-- == 0) break;
    } else if (*at == ',' && depth == 0) {
      break;
    }
  }
  return at;
}

cJSON *document_parse(const Document *document, const char **at, Error *error) {
  const char *stop = *at;
  cJSON *value = cJSON_ParseWithLengthOpts(*at, (size_t)(document->end - *at) + 1, &stop, false);
  *at = skip_space(stop);
  if (value && document->has_escapes) json_unescape_strings(value);
  if (value && **at && strchr(",:]}", **at)) return value;
  cJSON_Delete(value);
  (void)syntax_error(document, *at, error);
  return NULL;
}

static bool add_member(Document *document, const char **at, Error *error) {
  if (**at != '"') return syntax_error(document, *at, error);
  cJSON *key = document_parse(document, at, error);
  if (!key) return false;
  bool valid = **at == ':';
  if (valid) {
    vec_push(&document->members,
             (DocumentMember){alloc_string(key->valuestring), skip_space(*at + 1)});
    *at = skip_value(*at + 1);
  }
  cJSON_Delete(key);
  return valid || syntax_error(document, *at, error);
}

bool document_open(Document *document, const char *name, const Text *text, Error *error) {
  *document = (Document){.name = name, .start = text_string(text)};
  document->end = document->start + text->count;
  document->has_escapes =
      strstr(document->start, UTF8_REPLACEMENT) || strstr(document->start, "\\u");
  const char *at = skip_space(document->start);
  if (at == document->end) return fail(error, "%s is empty", name);
  if (*at != '{') return fail(error, "%s is not a cpa report, which is a JSON object", name);
  at = skip_space(at + 1);
  for (bool more = *at != '}'; more;) {
    if (!add_member(document, &at, error)) return false;
    more = *at == ',';
    if (more) at = skip_space(at + 1);
  }
  if (*at != '}') return syntax_error(document, at, error);
  at = skip_space(at + 1);
  return at == document->end || fail_at(document, at, "text after the end of the report", error);
}

void document_close(Document *document) {
  vec_each (member, &document->members) free(member->key);
  vec_free(&document->members);
}

const char *document_find(const Document *document, const char *key) {
  const char *value = NULL; /* The last of a repeated key counts, as it does for jq. */
  vec_each (member, &document->members)
    if (strcmp(member->key, key) == 0) value = member->value;
  return value;
}

bool document_each(const Document *document, const char *key, ElementVisitor *visit, void *context,
                   Error *error) {
  const char *at = document_find(document, key);
  if (!at) return true;
  if (*at != '[') {
    error_set(error, "\"%s\" must be an array", key);
    return fail_at(document, at, error->message, error);
  }
  at = skip_space(at + 1);
  size_t index = 0;
  for (bool more = *at != ']'; more; index++) {
    const char *start = at;
    cJSON *element = document_parse(document, &at, error);
    if (!element) return false;
    bool accepted = visit(context, element, error);
    cJSON_Delete(element);
    if (!accepted) {
      error_set(error, "%s[%zu]: %s", key, index, error->message);
      return fail_at(document, start, error->message, error);
    }
    more = *at == ',';
    if (more) at = skip_space(at + 1);
  }
  if (*at != ']') return syntax_error(document, at, error);
  at = skip_space(at + 1);
  return *at == ',' || *at == '}' || syntax_error(document, at, error);
}
