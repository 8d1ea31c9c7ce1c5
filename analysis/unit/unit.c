/* Making and releasing units. */
#include "analysis/unit/unit.h"

#include <ctype.h>

#include "support/file.h"
#include "support/path.h"

void unit_init(Unit *unit, const char *file) {
  *unit = (Unit){.role = UNIT_PROGRAM};
  unit->file = strings_intern(&unit->strings, file);
  vec_push(&unit->types, (Type){.kind = TYPE_VOID});
  vec_push(&unit->accesses, (Access){.kind = ACCESS_NONE});
}

static bool is_word_character(char character) {
  return isalnum((unsigned char)character) || character == '_';
}

static void mention(Unit *unit, const char *word, size_t size) {
  uint32_t known = strings_count(&unit->strings);
  StringId name = strings_intern_bytes(&unit->strings, word, size);
  if (name < known) return;
  vec_push(&unit->symbols, (Symbol){.name = name,
                                    .link_name = name,
                                    .flags = SYMBOL_EXTERNAL | SYMBOL_MENTIONED,
                                    .body = NO_ID});
}

/* The file's code is unknown, but its words tell which of the program's symbols it can reach. */
static void mention_words(Unit *unit, const char *file) {
  Text source = {0};
  Error unreadable;
  if (path_is_file(file) && file_read_text(file, &source, &unreadable)) {
    for (uint32_t at = 0; at < source.count; at++) {
      uint32_t start = at;
      while (at < source.count && is_word_character(source.items[at])) at++;
      if (at > start && !isdigit((unsigned char)source.items[start]))
        mention(unit, source.items + start, at - start);
    }
  }
  vec_free(&source);
}

void unit_init_failed(Unit *unit, const char *file, const char *code, const char *reason) {
  unit_init(unit, file);
  unit->failed = true;
  diagnose(&unit->diagnostics, SEVERITY_ERROR, code, file, 0, "%s", reason);
  mention_words(unit, file);
}

void unit_free(Unit *unit) {
  strings_free(&unit->strings);
  diagnostics_free(&unit->diagnostics);
#define FREE_ARRAY(array) vec_free(&unit->array);
  UNIT_ARRAYS(FREE_ARRAY)
}
