/* Picks one program out of a database, as a linker picks members from an archive: a file is taken
 * when it defines a name that a taken file needs. */
#include <string.h>

#include "analysis/link/program.h"
#include "support/path.h"

typedef struct {
  const UnitRefs *units;
  Strings names;
  Groups definers;   /* For each name, the units that define it. */
  Groups mentioners; /* For each name, the files in other languages that have it as a word. */
  Groups wrappers;   /* For each name, the units that define its wrapper. */
  Map modelled;
  bool *has_main, *taken;
  IdVec pending;
  const char *entry; /* The file that the program is known by. */
} Selection;

static const char *file_of(const Unit *unit) { return unit_text(unit, unit->file); }

static bool is_exported_definition(const Symbol *symbol) {
  return symbol->flags & SYMBOL_EXTERNAL && symbol->strength >= STRENGTH_INLINE;
}

/* With `ld --wrap=f`, what needs `f` needs `__wrap_f`, and `__real_f` is `f`. */
static void add_definer(Selection *selection, const char *name, uint32_t unit) {
  const char *wrapped = word_after(name, "__wrap_");
  groups_add(&selection->definers, strings_intern(&selection->names, name), unit);
  if (wrapped) groups_add(&selection->wrappers, strings_intern(&selection->names, wrapped), unit);
}

static void index_definitions(Selection *selection) {
  for (uint32_t i = 0; i < selection->units->count; i++) {
    const Unit *unit = selection->units->items[i];
    vec_each (symbol, &unit->symbols) {
      if (unit->role != UNIT_OTHER_LANGUAGE && !is_exported_definition(symbol)) continue;
      const char *name = unit_text(unit, symbol->link_name);
      StringId id = strings_intern(&selection->names, name);
      selection->has_main[i] |= unit->role == UNIT_PROGRAM && strcmp(name, "main") == 0;
      if (unit->role == UNIT_PROGRAM)
        add_definer(selection, name, i);
      else if (unit->role == UNIT_OTHER_LANGUAGE)
        groups_add(&selection->mentioners, id, i);
      else
        map_add(&selection->modelled, id);
    }
  }
  groups_seal(&selection->definers, strings_count(&selection->names));
  groups_seal(&selection->wrappers, strings_count(&selection->names));
  groups_seal(&selection->mentioners, strings_count(&selection->names));
}

static void take(Selection *selection, uint32_t unit) {
  if (!selection->taken[unit]) vec_push(&selection->pending, unit);
  selection->taken[unit] = true;
}

/* The database does not say which of several definers is linked, so all of them are taken. */
static void take_definers(Selection *selection, const char *name) {
  const char *real = word_after(name, "__real_");
  if (real) take_definers(selection, real);
  StringId id = strings_find(&selection->names, name);
  if (id == NO_ID) return;
  group_each (unit, &selection->wrappers, id)
    if (!selection->has_main[*unit]) take(selection, *unit);
  group_each (unit, &selection->definers, id)
    if (selection->has_main[*unit] && selection->taken[*unit]) return;
  group_each (unit, &selection->definers, id)
    if (!selection->has_main[*unit]) take(selection, *unit);
}

/* A name that C code needs and nothing defines may come from any file that has it as a word. */
static void take_mentioners(Selection *selection, const char *name) {
  StringId id = strings_find(&selection->names, name);
  if (id == NO_ID || group_size(&selection->definers, id) ||
      map_get(&selection->modelled, id) != NO_ID)
    return;
  group_each (unit, &selection->mentioners, id) take(selection, *unit);
}

static void take_needed(Selection *selection) {
  while (selection->pending.count) {
    const Unit *unit = selection->units->items[vec_pop(&selection->pending)];
    vec_each (symbol, &unit->symbols) {
      if (symbol->strength == STRENGTH_STRONG && !(symbol->flags & SYMBOL_WEAK)) continue;
      const char *name = unit_text(unit, symbol->link_name);
      if (symbol->flags & (SYMBOL_EXTERNAL | SYMBOL_MENTIONED)) take_definers(selection, name);
      if (symbol->flags & SYMBOL_EXTERNAL) take_mentioners(selection, name);
    }
  }
}

/* A file that registers itself, by a constructor or a section, is needed by no name. It is taken
 * if all that it needs of the project is something that this program has. */
static bool registers_itself(const Selection *selection, const Unit *unit) {
  bool registers = false;
  vec_each (symbol, &unit->symbols) {
    registers |= symbol->strength != STRENGTH_DECLARED &&
                 (symbol->flags & SYMBOL_CONSTRUCTOR || symbol->section);
    StringId id = symbol->strength == STRENGTH_DECLARED
                      ? strings_find(&selection->names, unit_text(unit, symbol->link_name))
                      : NO_ID;
    if (id == NO_ID || group_size(&selection->definers, id) == 0) continue;
    bool is_available = false;
    group_each (definer, &selection->definers, id)
      is_available |= selection->taken[*definer] || !selection->has_main[*definer];
    if (!is_available) return false;
  }
  return registers;
}

/* Start-up code and vector tables are needed by no name. */
static bool is_assembly(const Unit *unit) {
  return unit->role == UNIT_OTHER_LANGUAGE &&
         word_matches(path_extension(file_of(unit)), "s S sx asm");
}

static void take_program_of(Selection *selection, const char *file) {
  const UnitRefs *units = selection->units;
  memset(selection->taken, 0, units->count * sizeof *selection->taken);
  for (uint32_t i = 0; i < units->count; i++)
    if (strcmp(file_of(units->items[i]), file) == 0 || is_assembly(units->items[i]))
      take(selection, i);
  take_needed(selection);
  for (uint32_t i = 0; i < units->count; i++)
    if (!selection->has_main[i] && !selection->taken[i] &&
        registers_itself(selection, units->items[i]))
      take(selection, i);
  take_needed(selection);
}

/* For a file without main: the one program that takes it, or else the file and what it needs. */
static bool find_entry(Selection *selection, uint32_t member, Error *error) {
  const UnitRefs *units = selection->units;
  const char *file = file_of(units->items[member]), *found = NULL;
  for (uint32_t i = 0; i < units->count && !selection->has_main[member]; i++) {
    const char *entry = file_of(units->items[i]);
    if (!selection->has_main[i] || (found && strcmp(found, entry) == 0)) continue;
    take_program_of(selection, entry);
    if (!selection->taken[member]) continue;
    if (found)
      return fail(error,
                  "--program: %s is part of several programs, such as %s and %s; name the file "
                  "that has main",
                  file, found, entry);
    found = entry;
  }
  selection->entry = found ? found : file;
  return true;
}

static bool select_units(Selection *selection, const char *file, Error *error) {
  for (uint32_t i = 0; i < selection->units->count; i++) {
    const Unit *unit = selection->units->items[i];
    if (unit->role != UNIT_PROGRAM ||
        (strcmp(file_of(unit), file) != 0 && !path_same_file(file_of(unit), file)))
      continue;
    index_definitions(selection);
    if (!find_entry(selection, i, error)) return false;
    take_program_of(selection, selection->entry);
    return true;
  }
  return fail(error, "--program: %s is not among the files to analyse", file);
}

/* Nothing tells whether a file that failed belongs to the program, so it may. */
static bool is_in_every_program(const Unit *unit) {
  return unit->role == UNIT_PROGRAM ? unit->failed : unit->role != UNIT_OTHER_LANGUAGE;
}

bool select_program(UnitRefs *units, const char *file, Error *error) {
  Selection selection = {.units = units};
  selection.has_main = alloc_zeroed(units->count, sizeof(bool));
  selection.taken = alloc_zeroed(units->count, sizeof(bool));
  bool found = select_units(&selection, file, error);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < units->count; i++)
    if (selection.taken[i] || is_in_every_program(units->items[i]))
      units->items[kept++] = units->items[i];
  units->count = kept;
  strings_free(&selection.names);
  groups_free(&selection.definers);
  groups_free(&selection.mentioners);
  groups_free(&selection.wrappers);
  map_free(&selection.modelled);
  free(selection.has_main);
  free(selection.taken);
  vec_free(&selection.pending);
  return found;
}
