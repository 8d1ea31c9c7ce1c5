/* Telling names from places, and the messages that both kinds of look-up share. */
#include "tool/query/resolve.h"

#include <string.h>

#include "support/printable.h"
#include "support/utf8.h"
#include "tool/cli/status.h"
#include "tool/query/spelling.h"

enum { CANDIDATES_SHOWN = 10 };

static bool resolve_as_spelled(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                               Error *error) {
  found->count = 0;
  return is_place(text) ? subjects_placed(sources, text, kinds, found, error)
                        : subjects_named(sources, text, kinds, found, error);
}

/* A name that is not UTF-8 may have been copied from JSON or from an answer, with their escapes. */
static bool resolve_unescaped(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                              Error *error) {
  char *bytes = alloc_string(text);
  utf8_unescape(bytes);
  if (strcmp(bytes, text) == 0) printable_unescape(bytes);
  bool resolved =
      strcmp(bytes, text) != 0 && resolve_as_spelled(sources, bytes, kinds, found, error);
  free(bytes);
  return resolved;
}

bool subjects_resolve(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                      Error *error) {
  bool resolved = resolve_as_spelled(sources, text, kinds, found, error) ||
                  resolve_unescaped(sources, text, kinds, found, error);
  if (resolved)
    subjects_sort(sources->report, found);
  else
    vec_free(found);
  return resolved;
}

static Span chain_of(Sources *sources, Subject subject) {
  SourcePlace place = subject_facts(sources->report, subject).place;
  SourceLine line = sources_line(sources, place);
  Span name = spelling_name_at(line, place.column);
  return name.count ? spelling_chain(line, name) : (Span){place.column - 1, 0};
}

/* Drops the subjects, which are in order on one line, that lie in the chain of a later one. */
static void keep_whole_chains(Sources *sources, Subjects *found) {
  uint32_t kept = 0;
  vec_each (subject, found) {
    Span chain = chain_of(sources, *subject);
    for (; kept > 0; kept--) {
      Span part = chain_of(sources, found->items[kept - 1]);
      if (part.first < chain.first || part.count >= chain.count) break;
    }
    found->items[kept++] = *subject;
  }
  found->count = kept;
}

static bool have_one_label(Sources *sources, const Subjects *subjects) {
  Text first = {0}, other = {0};
  subject_label(sources, subjects->items[0], &first);
  bool same = true;
  for (uint32_t i = 1; same && i < subjects->count; i++) {
    text_truncate(&other, 0);
    subject_label(sources, subjects->items[i], &other);
    same = strcmp(text_string(&first), text_string(&other)) == 0;
  }
  vec_free(&first);
  vec_free(&other);
  return same;
}

bool subjects_resolve_one(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                          Error *error) {
  if (!subjects_resolve(sources, text, kinds, found, error)) return false;
  if (is_place(text)) keep_whole_chains(sources, found);
  if (have_one_label(sources, found)) return true;
  char *headline = format_string("'%s' is ambiguous; give one of these %u:", text, found->count);
  fail_with_candidates(sources, headline, found, error);
  free(headline);
  vec_free(found);
  return false;
}

int resolve_print_error(const Error *error) {
  const char *line = error->message;
  size_t length = strcspn(line, "\n");
  int status = cli_error("%.*s", (int)length, line);
  while (line[length]) {
    line += length + 1;
    length = strcspn(line, "\n");
    cli_say("%.*s", (int)length, line);
  }
  return status;
}

bool fail_with_candidates(Sources *sources, const char *headline, const Subjects *candidates,
                          Error *error) {
  Text message = {0};
  text_add(&message, headline);
  for (uint32_t i = 0; i < candidates->count && i < CANDIDATES_SHOWN; i++) {
    SourcePlace place = subject_facts(sources->report, candidates->items[i]).place;
    text_add_char(&message, '\n');
    if (place.file) {
      place_add(&message, sources->report, place);
      text_add(&message, ": ");
    }
    subject_label(sources, candidates->items[i], &message);
  }
  if (candidates->count > CANDIDATES_SHOWN)
    text_printf(&message, "\n... and %u more", candidates->count - CANDIDATES_SHOWN);
  error_set(error, "%s", text_string(&message));
  vec_free(&message);
  return false;
}

void subject_kinds_add(Text *out, unsigned kinds) {
  static const struct {
    unsigned kinds;
    const char *noun;
  } nouns[] = {{SUBJECT_POINTER | SUBJECT_EXPRESSION, "pointer"},
               {SUBJECT_FUNCTION | SUBJECT_LIBRARY, "function"},
               {SUBJECT_OBJECT, "object"},
               {SUBJECT_CALL, "call"}};
  for (size_t i = 0; i < COUNT_OF(nouns); i++) {
    if (!(kinds & nouns[i].kinds)) continue;
    kinds &= ~nouns[i].kinds;
    text_printf(out, "%s%s", nouns[i].noun, kinds ? " or " : "");
  }
}
