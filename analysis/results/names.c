/* Ids and places. An id is made of source names, so that it survives edits elsewhere. */
#include <string.h>

#include "analysis/results/reporter.h"
#include "support/path.h"

StringId report_string(Reporter *reporter, const Unit *unit, StringId id) {
  return strings_intern_bytes(&reporter->report->strings, unit_text(unit, id),
                              strings_length(&unit->strings, id));
}

StringId take_scratch(Reporter *reporter) {
  StringId id = strings_intern_bytes(&reporter->report->strings, reporter->scratch.items,
                                     reporter->scratch.count);
  text_truncate(&reporter->scratch, 0);
  return id;
}

void scratch_add(Reporter *reporter, StringId id) {
  text_add_bytes(&reporter->scratch, report_text(reporter->report, id),
                 strings_length(&reporter->report->strings, id));
}

SourcePlace report_place(Reporter *reporter, const Unit *unit, SourcePlace place) {
  StringId *file = map_at(&reporter->files, (uintptr_t)unit_text(unit, place.file));
  if (*file == NO_ID)
    *file =
        strings_intern(&reporter->report->strings, relative_path(reporter->analysis->options.root,
                                                                 unit_text(unit, place.file)));
  place.file = *file;
  return place;
}

static bool is_defined_in_several_files(const Program *program, EntityId entity, const char *file) {
  group_each (id, &program->definitions, entity) {
    const Routine *other = &program->routines.items[*id];
    if (other->entity == entity && !is_model(other) &&
        strcmp(unit_text(unit_of(other), other->symbol->place.file), file) != 0)
      return true;
  }
  return false;
}

static const Symbol *enclosing_function(const Unit *unit, const Symbol *local) {
  vec_each (symbol, &unit->symbols)
    if (symbol->name == local->scope && symbol->flags & SYMBOL_FUNCTION) return symbol;
  return NULL;
}

void scratch_add_symbol_id(Reporter *reporter, const LinkedUnit *home, const Symbol *symbol) {
  const Unit *unit = home->unit;
  const Symbol *function =
      symbol->scope && !(symbol->flags & SYMBOL_FUNCTION) ? enclosing_function(unit, symbol) : NULL;
  EntityId entity = home->entities[symbol - unit->symbols.items];
  if (function) {
    scratch_add_symbol_id(reporter, home, function);
    text_add(&reporter->scratch, "::");
  } else if (!(symbol->flags & SYMBOL_EXTERNAL) ||
             (symbol->flags & SYMBOL_FUNCTION && unit->role == UNIT_PROGRAM &&
              is_defined_in_several_files(reporter->program, entity,
                                          unit_text(unit, symbol->place.file)))) {
    scratch_add(reporter, report_place(reporter, unit, symbol->place).file);
    text_add(&reporter->scratch, "::");
  }
  text_add(&reporter->scratch, unit_text(unit, symbol->name));
}

void scratch_add_call_name(Reporter *reporter, const Routine *routine, uint32_t call) {
  StringId spelling = call_at(routine, call)->spelling;
  text_add(&reporter->scratch, spelling ? unit_text(unit_of(routine), spelling) : "call");
  text_add_char(&reporter->scratch, '#');
  text_add_number(&reporter->scratch, reporter->ordinals[routine->first_site + call]);
}

void number_calls(Reporter *reporter) {
  reporter->ordinals = alloc_zeroed(reporter->program->site_count, sizeof(uint32_t));
  IdVec counts = {0};
  vec_each (routine, &reporter->program->routines) {
    uint32_t count = routine->body->calls.count;
    vec_pad(&counts, strings_count(&unit_of(routine)->strings), 0);
    for (uint32_t i = 0; i < count; i++)
      reporter->ordinals[routine->first_site + i] = ++counts.items[call_at(routine, i)->spelling];
    for (uint32_t i = 0; i < count; i++) counts.items[call_at(routine, i)->spelling] = 0;
  }
  vec_free(&counts);
}
