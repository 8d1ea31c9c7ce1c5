/* Symbol resolution. Where a database holds several programs, a name keeps every definition that
 * any one of them could be using. */
#include "analysis/link/program.h"

#include <string.h>

#include "support/path.h"

/* How many aliases are followed before a chain is taken for a loop. */
enum { MAX_ALIAS_CHAIN = 64 };

static uint64_t content_hash(const Unit *unit) {
  Text bytes = {0};
  unit_encode(unit, &bytes);
  uint64_t hash = hash_bytes(bytes.items, bytes.count);
  vec_free(&bytes);
  return hash;
}

/* Program files first, so that types and ids do not depend on the models. */
static int compare_units(const void *left, const void *right) {
  const Unit *a = *(const Unit *const *)left, *b = *(const Unit *const *)right;
  if (a->role != b->role) return a->role > b->role ? -1 : 1;
  int order = strcmp(unit_text(a, a->file), unit_text(b, b->file));
  if (order) return order;
  uint64_t first = content_hash(a), second = content_hash(b);
  return (first > second) - (first < second);
}

static uint64_t external_key(StringId name, bool is_function) {
  return pair_key(name, is_function);
}

EntityId program_external(const Program *program, const char *name, bool is_function) {
  return map_get(&program->externals,
                 external_key(strings_find(&program->strings, name), is_function));
}

static EntityId entity_for(Program *program, const LinkedUnit *home, const Symbol *symbol) {
  Entity entity = {home, symbol, home->types[symbol->type], home->types[symbol->type],
                   .resolver = NO_ID};
  if (!(symbol->flags & SYMBOL_EXTERNAL)) return vec_push(&program->entities, entity);
  StringId name = strings_intern(&program->strings, unit_text(home->unit, symbol->link_name));
  EntityId *id = map_at(&program->externals, external_key(name, symbol->flags & SYMBOL_FUNCTION));
  if (*id == NO_ID) *id = vec_push(&program->entities, entity);
  return *id;
}

/* Higher wins. A program's weak definition still beats the library's. */
static unsigned precedence(const Unit *unit, const Symbol *symbol) {
  if (symbol->strength == STRENGTH_DECLARED) return 0;
  if (symbol->strength == STRENGTH_SYSTEM_INLINE) return 1;
  if (unit->role != UNIT_PROGRAM) return unit->role == UNIT_USER_MODELS ? 3 : 2;
  if (symbol->strength == STRENGTH_INLINE) return 4;
  return symbol->flags & SYMBOL_WEAK ? 5 : 6;
}

static void add_symbol(Program *program, const LinkedUnit *home, const Symbol *symbol,
                       Entity *entity) {
  unsigned rank = precedence(home->unit, symbol),
           best = precedence(entity->home->unit, entity->symbol);
  TypeId type = home->types[symbol->type];
  /* A variable is as large as any file takes it to be. */
  bool is_larger =
      !(symbol->flags & SYMBOL_FUNCTION) && (rank > 0 || best == 0) &&
      type_at(&program->types, type)->size > type_at(&program->types, entity->type)->size;
  if (rank > best) {
    entity->home = home;
    entity->symbol = symbol;
  }
  if (rank > best || is_larger) entity->type = type;
  uint32_t read_only = entity->flags & SYMBOL_READ_ONLY;
  if (rank > 0) read_only = (entity->is_defined ? read_only : SYMBOL_READ_ONLY) & symbol->flags;
  entity->flags = ((entity->flags | symbol->flags) & ~(uint32_t)SYMBOL_READ_ONLY) | read_only;
  entity->is_defined |= rank > 0;
}

static void add_unit(Program *program, LinkedUnit *home) {
  const Unit *unit = home->unit;
  program->has_unparsed_code |= diagnostics_have_error(&unit->diagnostics);
  home->types = type_table_merge(&program->types, unit);
  home->entities = alloc_ones(unit->symbols.count, sizeof *home->entities);
  for (uint32_t i = 0; i < unit->symbols.count && !unit->failed; i++) {
    const Symbol *symbol = &unit->symbols.items[i];
    home->entities[i] = entity_for(program, home, symbol);
    add_symbol(program, home, symbol, &program->entities.items[home->entities[i]]);
    program->main_count += unit->role == UNIT_PROGRAM && symbol->body != NO_ID &&
                           symbol->flags & SYMBOL_EXTERNAL &&
                           strcmp(unit_text(unit, symbol->link_name), "main") == 0;
  }
}

static void mark_mentioned(Program *program, const Unit *unit) {
  vec_each (word, &unit->symbols)
    for (int is_function = 0; word->flags & SYMBOL_MENTIONED && is_function < 2; is_function++) {
      EntityId id = program_external(program, unit_text(unit, word->name), is_function);
      if (id != NO_ID) program->entities.items[id].flags |= SYMBOL_MENTIONED;
    }
}

static EntityId alias_target(const Program *program, const Entity *alias) {
  const Unit *unit = alias->home->unit;
  for (uint32_t i = 0; i < unit->symbols.count; i++)
    if (unit->symbols.items[i].link_name == alias->symbol->alias && !unit->symbols.items[i].scope)
      return alias->home->entities[i];
  return program_external(program, unit_text(unit, alias->symbol->alias), is_function(alias));
}

/* The function whose name follows the prefix in this one's; NO_ID if there is none. */
static EntityId named_after(const Program *program, const Entity *entity, const char *prefix) {
  const char *name = word_after(entity_name(entity), prefix);
  return name && is_function(entity) ? program_external(program, name, true) : NO_ID;
}

/* With `ld --wrap=f`, an undefined `__real_f` is `f`. */
static EntityId stands_for(const Program *program, const Entity *entity) {
  if (entity->symbol->alias) return alias_target(program, entity);
  return entity->is_defined ? NO_ID : named_after(program, entity, "__real_");
}

/* From here on, an alias's name leads straight to its target, which is exported if either is. */
static void resolve_aliases(Program *program) {
  EntityId *final = alloc_zeroed(program->entities.count, sizeof *final);
  for (EntityId id = 0; id < program->entities.count; id++) {
    Entity *entity = &program->entities.items[id];
    EntityId target = stands_for(program, entity);
    final[id] = target == NO_ID || entity->flags & SYMBOL_RESOLVED ? id : target;
    if (entity->symbol->alias && entity->flags & SYMBOL_RESOLVED) entity->resolver = target;
    if (entity->symbol->alias) entity->is_defined = entity->resolver != NO_ID;
  }
  for (EntityId id = 0; id < program->entities.count; id++) {
    for (int hops = 0; hops < MAX_ALIAS_CHAIN; hops++) final[id] = final[final[id]];
    uint32_t passed_on = SYMBOL_EXTERNAL | SYMBOL_MENTIONED | SYMBOL_KEPT | SYMBOL_CONSTRUCTOR;
    program->entities.items[final[id]].flags |= program->entities.items[id].flags & passed_on;
  }
  vec_each (home, &program->units)
    for (uint32_t i = 0; i < home->unit->symbols.count && !home->unit->failed; i++)
      home->entities[i] = final[home->entities[i]];
  for (uint32_t i = 0; i < program->externals.capacity; i++)
    if (program->externals.slots[i].used)
      program->externals.slots[i].value = final[program->externals.slots[i].value];
  free(final);
}

static bool is_in_effect(const Program *program, const LinkedUnit *home, const Symbol *symbol,
                         const Entity *entity) {
  unsigned rank = precedence(home->unit, symbol),
           best = precedence(entity->home->unit, entity->symbol);
  bool is_program = home->unit->role == UNIT_PROGRAM;
  if (rank == best) return is_program || symbol == entity->symbol;
  /* C11 6.7.4p7 lets a call use an inline definition or the external one. */
  if (is_program && symbol->strength == STRENGTH_INLINE) return true;
  /* The library's variable keeps its value when the program defines it too. */
  if (!is_program && !is_function(entity)) return true;
  return program->main_count > 1 && rank > 1 && entity->home->unit->role == UNIT_PROGRAM;
}

/* Each file that includes an inline definition has a copy of it, and one is enough. */
static bool is_repeated_inline(Map *seen, const Unit *unit, const Symbol *symbol, EntityId entity) {
  if (!(symbol->flags & SYMBOL_EXTERNAL) || symbol->strength > STRENGTH_INLINE) return false;
  const Body *body = &unit->bodies.items[symbol->body];
  StringId file = symbol->place.file;
  uint64_t key = hash_bytes(unit_text(unit, file), strings_length(&unit->strings, file));
  key = hash_combine(hash_combine(key, pair_key(entity, symbol->place.line)),
                     pair_key(body->operations.count, body->calls.count));
  return !map_add(seen, key);
}

static void add_routines(Program *program, const LinkedUnit *home, Map *inlines) {
  const Unit *unit = home->unit;
  vec_each (body, &unit->bodies) {
    const Symbol *symbol = &unit->symbols.items[body->symbol];
    EntityId id = home->entities[body->symbol];
    const Entity *entity = &program->entities.items[id];
    /* A body whose name now leads elsewhere was a weak definition that an alias replaced. */
    bool is_displaced = strcmp(unit_text(unit, symbol->link_name),
                               unit_text(entity->home->unit, entity->symbol->link_name)) != 0;
    if (is_displaced || !is_in_effect(program, home, symbol, entity) ||
        is_repeated_inline(inlines, unit, symbol, id))
      continue;
    Routine routine = {home, body, symbol, id, program->site_count, .copying = COPIED_NEVER};
    groups_add(&program->definitions, id, vec_push(&program->routines, routine));
    program->site_count += body->calls.count;
  }
  vec_each (node, &unit->nodes)
    if (node->kind == NODE_SYMBOL)
      program->entities.items[home->entities[node->reference]].is_address_taken = true;
}

/* A database does not show `ld --wrap=f`, so a call of `f` may reach it or `__wrap_f`. Where `f` is
 * unknown code, that is what calls the wrapper. */
static void add_wrappers(Program *program) {
  for (RoutineId id = 0; id < program->routines.count; id++) {
    Entity *wrapper = &program->entities.items[program->routines.items[id].entity];
    EntityId wrapped = named_after(program, wrapper, "__wrap_");
    if (wrapped == NO_ID) continue;
    if (program->entities.items[wrapped].is_defined)
      groups_add(&program->definitions, wrapped, id);
    else
      wrapper->flags |= SYMBOL_MENTIONED;
  }
}

static void note_several_programs(Program *program) {
  enum { MAX_NAMED = 3 };
  EntityId main = program_external(program, "main", true);
  Text names = {0};
  const char *last = "";
  unsigned count = 0;
  group_each (id, &program->definitions, main) {
    const Unit *unit = unit_of(&program->routines.items[*id]);
    const char *file = unit_text(unit, unit->file);
    if (strcmp(file, last) == 0) continue;
    last = file;
    if (count++ <= MAX_NAMED)
      text_printf(&names, "%s%s", count > 1 ? ", " : "",
                  count > MAX_NAMED ? "..." : path_basename(file));
  }
  if (count > 1)
    diagnose(
        &program->diagnostics, SEVERITY_NOTE, "several-programs", "", 0,
        "%u files define main (%s), and all are analysed as one program; choose one with --program "
        "FILE.c for smaller answers",
        count, text_string(&names));
  vec_free(&names);
}

static void mark_allocators(Program *program, const Words *names) {
  vec_each (name, names) {
    bool found = false;
    vec_each (entity, &program->entities)
      if (is_function(entity) && strcmp(entity_name(entity), *name) == 0)
        found = entity->is_allocator = true;
    if (!found)
      diagnose(&program->diagnostics, SEVERITY_WARNING, "unknown-allocator", "", 0,
               "--allocator %s: the program has no such function", *name);
  }
}

static void link_units(Program *program) {
  vec_each (home, &program->units) add_unit(program, home);
  vec_each (home, &program->units) mark_mentioned(program, home->unit);
  resolve_aliases(program);
  Map inlines = {0};
  vec_each (home, &program->units)
    if (!home->unit->failed) add_routines(program, home, &inlines);
  map_free(&inlines);
  add_wrappers(program);
  groups_seal(&program->definitions, program->entities.count);
}

bool program_link(Program *program, const UnitList *units, const AnalysisOptions *options,
                  Error *error) {
  *program = (Program){0};
  type_table_init(&program->types, &program->strings);
  UnitRefs chosen = {0};
  vec_each (unit, units) vec_push(&chosen, unit);
  vec_sort(&chosen, compare_units);
  bool found = !options->program || select_program(&chosen, options->program, error);
  vec_each (unit, &chosen) vec_push(&program->units, (LinkedUnit){.unit = *unit});
  vec_free(&chosen);
  if (!found) return false;

  link_units(program);
  program->is_library = options->library || program->main_count == 0;
  if (program->main_count > 1) note_several_programs(program);
  mark_allocators(program, &options->allocators);
  warn_of_overridden_models(program, options->root);
  summarise_routines(program, options);
  return true;
}

void program_free(Program *program) {
  vec_each (home, &program->units) {
    free(home->types);
    free(home->entities);
  }
  vec_free(&program->units);
  vec_free(&program->entities);
  vec_free(&program->routines);
  vec_free(&program->indirect_allocators);
  map_free(&program->externals);
  groups_free(&program->definitions);
  diagnostics_free(&program->diagnostics);
  type_table_free(&program->types);
  strings_free(&program->strings);
}
