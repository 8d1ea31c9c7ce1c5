/* A file is broken when it has more errors than its last units had. One that has always had some,
 * such as a construct that clang lacks, still follows its edits. */
#include "tool/lsp/last_good.h"

#include "support/path.h"

static const char *file_of(const Unit *unit) { return unit_text(unit, unit->file); }

/* An error that costs the whole file outweighs any that cost a function each. */
static uint64_t damage_of(const Unit *unit) {
  uint64_t errors = 0;
  vec_each (diagnostic, &unit->diagnostics) errors += diagnostic->severity == SEVERITY_ERROR;
  return errors && unit->failed ? UINT32_MAX : errors;
}

/* A file that is compiled in several ways has its worst unit's. */
typedef struct {
  Strings files;
  VEC(uint64_t) damage; /* By file. */
} Damages;

static Damages damages_of(const UnitList *units) {
  Damages damages = {0};
  vec_each (unit, units) {
    StringId file = strings_intern(&damages.files, file_of(unit));
    vec_pad(&damages.damage, file + 1, 0);
    if (damage_of(unit) > damages.damage.items[file]) damages.damage.items[file] = damage_of(unit);
  }
  return damages;
}

/* A file that is gone is not being edited, so nothing is kept for it. */
static void find_broken(const UnitList *units, const UnitList *last, Strings *broken) {
  Damages before = damages_of(last);
  vec_each (unit, units) {
    StringId file = strings_find(&before.files, file_of(unit));
    if (file < before.damage.count && damage_of(unit) > before.damage.items[file] &&
        path_is_file(file_of(unit)))
      strings_intern(broken, file_of(unit));
  }
  strings_free(&before.files);
  vec_free(&before.damage);
}

static bool is_among(const Strings *files, const Unit *unit) {
  return strings_find(files, file_of(unit)) != NO_ID;
}

/* Takes over both lists. The errors of the units that it drops still go to the log. */
static UnitList replace_broken(UnitList *units, UnitList *last, const Strings *broken) {
  UnitList chosen = {0};
  vec_each (unit, units) {
    if (!is_among(broken, unit)) {
      vec_push(&chosen, *unit);
      continue;
    }
    cli_diagnostics(&unit->diagnostics, SEVERITY_ERROR);
    unit_free(unit);
  }
  vec_each (unit, last) {
    if (is_among(broken, unit))
      vec_push(&chosen, *unit);
    else
      unit_free(unit);
  }
  vec_free(units);
  vec_free(last);
  return chosen;
}

static bool keep_good_units(UnitList *units, const Analysed *last, Strings *broken, Error *error) {
  bool has_errors = false;
  vec_each (unit, units) has_errors |= damage_of(unit) > 0;
  if (!has_errors) return true;
  UnitList old = {0};
  bool read = analysed_units(last, &old, error);
  if (read) find_broken(units, &old, broken);
  *units = replace_broken(units, &old, broken);
  return read;
}

/* Adds the texts that a unit has places in, from `known` or else from the disk. */
static void add_texts(SourceTexts *texts, const Unit *unit, const SourceTexts *known) {
  bool *used = alloc_zeroed(strings_count(&unit->strings), sizeof *used);
  used[unit->file] = true;
  vec_each (symbol, &unit->symbols) used[symbol->place.file] = true;
  vec_each (local, &unit->locals) used[local->place.file] = true;
  vec_each (operation, &unit->operations) used[operation->place.file] = true;
  vec_each (call, &unit->calls) used[call->place.file] = true;
  vec_each (expression, &unit->expressions) used[expression->place.file] = true;
  for (StringId file = 1; file < strings_count(&unit->strings); file++) {
    if (!used[file]) continue;
    const char *path = unit_text(unit, file);
    const SourceFile *source = source_texts_find(known, path);
    if (source)
      source_texts_add(texts, path, text_string(&source->text), source->text.count);
    else
      source_texts_read(texts, path);
  }
  free(used);
}

/* A header has one text: that of a unit without errors, or else of a kept one, or else of any. */
static void choose_texts(const UnitList *units, const SourceTexts *last, const SourceTexts *fresh,
                         Analysed *next) {
  vec_each (unit, units)
    if (!is_among(&next->broken, unit) && damage_of(unit) == 0)
      add_texts(&next->texts, unit, fresh);
  vec_each (unit, units)
    if (is_among(&next->broken, unit)) add_texts(&next->texts, unit, last);
  vec_each (unit, units)
    if (damage_of(unit) > 0) add_texts(&next->texts, unit, fresh);
}

bool lower_keeping_good(Pipeline *pipeline, const Analysed *last, Analysed *next, Error *error) {
  /* Read before parsing, since the user may save again before that ends. */
  SourceTexts fresh = {0};
  vec_each (command, &pipeline->input.commands) source_texts_read(&fresh, command->file);
  for (StringId path = 1; path < strings_count(&last->texts.paths); path++)
    source_texts_read(&fresh, strings_get(&last->texts.paths, path));
  bool lowered = pipeline_lower(pipeline, error) &&
                 keep_good_units(&pipeline->units, last, &next->broken, error);
  if (lowered) choose_texts(&pipeline->units, &last->texts, &fresh, next);
  source_texts_free(&fresh);
  return lowered;
}
