/* Units joined by C's rules: what each name stands for, and which code defines it. */
#ifndef CPA_ANALYSIS_LINK_PROGRAM_H
#define CPA_ANALYSIS_LINK_PROGRAM_H

#include "analysis/analysis.h"
#include "analysis/memory/type_table.h"
#include "support/groups.h"

typedef uint32_t EntityId;
typedef uint32_t RoutineId;

typedef struct {
  const Unit *unit;
  TypeId *types;      /* The program's id for each of the unit's types. */
  EntityId *entities; /* For each of its symbols. */
} LinkedUnit;

/* A function or a static variable, which any number of units may name. */
typedef struct {
  const LinkedUnit *home; /* With `symbol`, its best definition, or else its first declaration. */
  const Symbol *symbol;
  TypeId type;
  TypeId declared_type; /* As the program declares a function that a model defines. */
  uint32_t flags; /* Of all its symbols together, but read-only only if every definition is. */
  bool is_defined, is_address_taken;
  bool is_allocator; /* By the user's word. */
  EntityId resolver; /* Of an ifunc, or NO_ID. */
} Entity;

typedef enum {
  COPIED_NEVER,
  COPIED_AS_HELPER,      /* It is small, and mixes what its callers pass. */
  COPIED_AS_CONSTRUCTOR, /* It is small, and returns a new record. */
  COPIED_AS_WRAPPER,     /* It returns new memory that is for the caller to give a type. */
  COPIED_AS_MODEL,
} Copying;

/* A function's body, or a variable's initialiser. */
typedef struct {
  const LinkedUnit *home;
  const Body *body;
  const Symbol *symbol;
  EntityId entity;
  uint32_t first_site; /* Calls are numbered across the program; this is the number of its first. */
  Copying copying;
  bool returns_fresh, is_pool;
} Routine;

typedef struct {
  Strings strings;
  TypeTable types;
  VEC(LinkedUnit) units;
  VEC(Entity) entities;
  Map externals; /* A link name and whether it is a function's, to the entity. */
  VEC(Routine) routines;
  Groups definitions;        /* Each entity's routines. */
  IdVec indirect_allocators; /* The wrappers whose address is taken. */
  uint32_t site_count;
  uint32_t main_count;
  bool is_library;
  bool has_unparsed_code;
  Diagnostics diagnostics;
} Program;

bool program_link(Program *program, const UnitList *units, const AnalysisOptions *options,
                  Error *error);
void program_free(Program *program);
/* NO_ID if no unit names it. */
EntityId program_external(const Program *program, const char *name, bool is_function);

typedef VEC(const Unit *) UnitRefs;

/* selection.c: keeps the models, and the units that a linker would take for `file`'s program. */
bool select_program(UnitRefs *units, const char *file, Error *error);
/* overrides.c */
void warn_of_overridden_models(Program *program, const char *root);
/* summaries.c: finds allocator wrappers, pools and helpers. */
void summarise_routines(Program *program, const AnalysisOptions *options);
/* pools.c */
bool routine_carves_blocks(const Routine *routine, bool allocates);
/* Whether a call through a pointer to this signature may well be a call of the wrapper. */
bool may_be_allocator_call(const Program *program, const Routine *wrapper, TypeId signature);

static inline const Unit *unit_of(const Routine *routine) { return routine->home->unit; }

static inline bool is_model(const Routine *routine) {
  return unit_of(routine)->role != UNIT_PROGRAM;
}

static inline bool is_function(const Entity *entity) { return entity->flags & SYMBOL_FUNCTION; }

static inline bool is_own(const Entity *entity) {
  return entity->is_defined && entity->home->unit->role == UNIT_PROGRAM;
}

static inline bool is_exported(const Entity *entity) {
  return is_own(entity) && entity->flags & SYMBOL_EXTERNAL &&
         entity->symbol->strength != STRENGTH_SYSTEM_INLINE;
}

static inline const char *entity_name(const Entity *entity) {
  return unit_text(entity->home->unit, entity->symbol->name);
}

static inline const Node *node_at(const Routine *routine, Operand operand) {
  return &unit_of(routine)->nodes.items[routine->body->nodes.first + operand];
}

/* NULL when the node is no local. */
static inline const Local *local_at(const Routine *routine, Operand operand) {
  const Node *node = node_at(routine, operand);
  return node->kind == NODE_LOCAL ? &unit_of(routine)->locals.items[node->reference] : NULL;
}

static inline const Operation *operation_at(const Routine *routine, uint32_t index) {
  return &unit_of(routine)->operations.items[routine->body->operations.first + index];
}

static inline const Access *access_of(const Routine *routine, const Operation *operation) {
  return &unit_of(routine)->accesses.items[operation->access];
}

static inline const Expression *expression_at(const Routine *routine, uint32_t index) {
  return &unit_of(routine)->expressions.items[routine->body->expressions.first + index];
}

static inline const Call *call_at(const Routine *routine, uint32_t index) {
  return &unit_of(routine)->calls.items[routine->body->calls.first + index];
}

static inline const Argument *argument_at(const Routine *routine, const Call *call,
                                          uint32_t index) {
  return &unit_of(routine)->arguments.items[call->arguments.first + index];
}

#endif
