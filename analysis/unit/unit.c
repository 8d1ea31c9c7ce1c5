/* Making and releasing units. */
#include "analysis/unit/unit.h"

#include <ctype.h>

#include "support/file.h"
#include "support/map.h"
#include "support/path.h"

void unit_init(Unit *unit, const char *file) {
  *unit = (Unit){.role = UNIT_PROGRAM};
  unit->file = strings_intern(&unit->strings, file);
  vec_push(&unit->types, (Type){.kind = TYPE_VOID});
  vec_push(&unit->accesses, (Access){.kind = ACCESS_NONE});
}

/* The file's code is unknown, but its words tell which of the program's symbols it can reach. */
static void init_unread(Unit *unit, const char *file) {
  unit_init(unit, file);
  unit->failed = true;
  Text source = {0};
  Error unreadable;
  if (path_is_file(file) && file_read_text(file, &source, &unreadable))
    unit_mention_words(unit, &source);
  vec_free(&source);
}

void unit_init_failed(Unit *unit, const char *file, const char *code, const char *reason) {
  init_unread(unit, file);
  diagnose(&unit->diagnostics, SEVERITY_ERROR, code, file, 0, "%s", reason);
}

void unit_init_other_language(Unit *unit, const char *file) {
  init_unread(unit, file);
  unit->role = UNIT_OTHER_LANGUAGE;
}

static bool is_word_character(char character) {
  return isalnum((unsigned char)character) || character == '_';
}

void unit_mention_words(Unit *unit, const Text *code) {
  Map seen = {0};
  for (uint32_t at = 0; at < code->count; at++) {
    uint32_t start = at;
    while (at < code->count && is_word_character(code->items[at])) at++;
    if (at == start || isdigit((unsigned char)code->items[start])) continue;
    StringId name = strings_intern_bytes(&unit->strings, code->items + start, at - start);
    if (map_add(&seen, name))
      vec_push(&unit->symbols,
               (Symbol){.name = name, .link_name = name, .flags = SYMBOL_MENTIONED, .body = NO_ID});
  }
  map_free(&seen);
}

void unit_free(Unit *unit) {
  strings_free(&unit->strings);
  diagnostics_free(&unit->diagnostics);
#define FREE_ARRAY(array) vec_free(&unit->array);
  UNIT_ARRAYS(FREE_ARRAY)
}
