/* Telling names from places, and the messages that both kinds of look-up share. */
#include "tool/query/resolve.h"

enum { CANDIDATES_SHOWN = 10 };

bool subjects_resolve(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                      Error *error) {
  bool resolved = is_place(text) ? subjects_placed(sources, text, kinds, found, error)
                                 : subjects_named(sources, text, kinds, found, error);
  if (resolved)
    subjects_sort(sources->report, found);
  else
    vec_free(found);
  return resolved;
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
