/* Warns of the user's models that have no effect, since another definition takes their place. */
#include <string.h>

#include "analysis/link/program.h"
#include "support/path.h"

static bool has_routine(const Program *program, EntityId entity, const Symbol *symbol) {
  group_each (id, &program->definitions, entity)
    if (program->routines.items[*id].symbol == symbol) return true;
  return false;
}

/* A model never stands in for a static function. Gives the first of this name, or NULL. */
static const Entity *static_namesake(const Program *program, const char *name) {
  vec_each (entity, &program->entities)
    if (is_function(entity) && is_own(entity) && !(entity->flags & SYMBOL_EXTERNAL) &&
        strcmp(entity_name(entity), name) == 0)
      return entity;
  return NULL;
}

static bool is_declared_by_program(const Program *program, EntityId entity) {
  vec_each (home, &program->units)
    for (uint32_t i = 0; home->unit->role == UNIT_PROGRAM && i < home->unit->symbols.count; i++)
      if (home->entities[i] == entity) return true;
  return false;
}

static void warn(Program *program, const char *root, const Unit *unit, const Symbol *model,
                 const Entity *winner) {
  const Unit *other = winner->home->unit;
  const char *file = unit_text(unit, model->place.file);
  const char *other_file = unit_text(other, winner->symbol->place.file);
  /* Both may include one header's definition. */
  if (strcmp(file, other_file) == 0 && model->place.line == winner->symbol->place.line) return;
  diagnose(&program->diagnostics, SEVERITY_WARNING, "overridden-model", file, model->place.line,
           "the model of %s is not used: %s at %s:%u takes its place", unit_text(unit, model->name),
           other->role == UNIT_PROGRAM ? "the program's own definition" : "another model",
           relative_path(root, other_file), winner->symbol->place.line);
}

static void check_model(Program *program, const char *root, const LinkedUnit *home,
                        const Body *body) {
  const Symbol *model = &home->unit->symbols.items[body->symbol];
  if (!(model->flags & SYMBOL_FUNCTION) || !(model->flags & SYMBOL_EXTERNAL) ||
      model->strength == STRENGTH_SYSTEM_INLINE)
    return;
  EntityId id = home->entities[body->symbol];
  const Entity *winner = &program->entities.items[id];
  if (has_routine(program, id, model)) {
    winner = static_namesake(program, unit_text(home->unit, model->name));
    if (!winner || is_declared_by_program(program, id)) return;
  }
  warn(program, root, home->unit, model, winner);
}

void warn_of_overridden_models(Program *program, const char *root) {
  vec_each (home, &program->units) {
    if (home->unit->role != UNIT_USER_MODELS || home->unit->failed) continue;
    vec_each (body, &home->unit->bodies) check_model(program, root, home, body);
  }
}
