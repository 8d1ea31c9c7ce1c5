/* Reads the program's casts. One from untyped memory, or down to a larger record, selects the
 * places that can have the new type. Any other shows that the program treats one type as another.
 */
#include "analysis/link/anchors.h"

typedef struct {
  Graph *graph;
  Memory *memory;
  const TypeTable *types;
  const Definitions *definitions;
  Map decided;     /* A pair of types, to whether a cast between them selects. */
  IdVec forgotten; /* Records whose pointers become untyped ones. */
  IdVec recovered; /* Records whose pointers are made from untyped ones. */
  IdVec to_code;   /* The statements that make a function pointer from another. */
} Casts;

static TypeId signature_or_void(const TypeTable *types, TypeId type) {
  return kind_at(types, type) == TYPE_FUNCTION ? type : VOID_TYPE;
}

/* A cast of a function pointer converts it. So may a cast of a pointer to one. */
static void note_conversions(Casts *casts, TypeId from, TypeId to) {
  const TypeTable *types = casts->types;
  memory_add_conversion(casts->memory, signature_or_void(types, from),
                        signature_or_void(types, to));
  from = without_arrays(types, from), to = without_arrays(types, to);
  if (!is_carrier_kind(kind_at(types, from)) || !is_carrier_kind(kind_at(types, to))) return;
  TypeId a = signature_or_void(types, type_at(types, from)->element),
         b = signature_or_void(types, type_at(types, to)->element);
  memory_add_conversion(casts->memory, a, b);
  memory_add_conversion(casts->memory, b, a);
}

static bool decide(Casts *casts, TypeId from, TypeId to) {
  const TypeTable *types = casts->types;
  note_conversions(casts, from, to);
  from = without_arrays(types, from), to = without_arrays(types, to);
  if (is_untyped_kind(kind_at(types, to)) && is_record_kind(kind_at(types, from)))
    vec_push(&casts->forgotten, from);
  if (is_untyped_kind(kind_at(types, from))) {
    if (is_record_kind(kind_at(types, to))) vec_push(&casts->recovered, to);
    return memory_can_select(casts->memory, to);
  }
  if (from == to || is_untyped_kind(kind_at(types, to)) || kind_at(types, from) == TYPE_TAG ||
      kind_at(types, to) == TYPE_TAG)
    return false;
  bool is_down = memory_starts_with(casts->memory, to, from),
       is_up = memory_starts_with(casts->memory, from, to);
  if (is_down || is_up)
    memory_overlay_members(casts->memory, from, to);
  else
    memory_add_pun(casts->memory, from, to);
  return is_down && !is_up && memory_can_select(casts->memory, to);
}

static bool selects(Casts *casts, TypeId from, TypeId to) {
  uint32_t known = map_get(&casts->decided, pair_key(from, to));
  if (known == NO_ID) map_put(&casts->decided, pair_key(from, to), known = decide(casts, from, to));
  return known;
}

/* NO_ID unless the node is a temporary that holds the address of one function. */
static uint32_t named_callee(const Casts *casts, NodeId node, Cause cause) {
  const Definitions *definitions = casts->definitions;
  if (cause.kind != CAUSE_OPERATION || node >= definitions->node_count) return NO_ID;
  const Routine *routine = routine_of(casts->graph, cause.instance);
  Operand operand = operation_at(routine, cause.index)->from;
  uint32_t index = definitions->first[node];
  if (operand < FIRST_PARAMETER_NODE + routine->body->parameter_count ||
      node_at(routine, operand)->kind != NODE_TEMPORARY || index == NO_ID ||
      definitions->next[index] != NO_ID ||
      definitions->statements.items[index].kind != STATEMENT_ADDRESS)
    return NO_ID;
  const Position *position =
      memory_position(casts->memory, definitions->statements.items[index].from);
  return position->kind == POSITION_FUNCTION ? position->index : NO_ID;
}

/* A cast of a function's name says nothing of the other functions of its type. */
static bool note_function_cast(Casts *casts, Statement *statement) {
  const Graph *graph = casts->graph;
  const Step *step = step_of(graph, statement);
  if (kind_at(casts->types, step->leaf) != TYPE_FUNCTION) return false;
  uint32_t callee = named_callee(casts, statement->from,
                                 graph->causes.items[statement - graph->system.statements.items]);
  TypeKind target = kind_at(casts->types, step->type);
  if (callee == NO_ID || !(target == TYPE_FUNCTION || is_untyped_kind(target))) return false;
  memory_add_function_cast(casts->memory, callee, signature_or_void(casts->types, step->type));
  *statement = (Statement){STATEMENT_COPY, statement->to, statement->from, STEP_NONE};
  return true;
}

static bool forgets_cells(const Casts *casts, Step cast) {
  TypeKind target = kind_at(casts->types, without_arrays(casts->types, cast.type));
  return (is_untyped_kind(target) || is_carrier_kind(target)) &&
         is_record_kind(kind_at(casts->types, cast.leaf)) &&
         memory_layout(casts->memory, cast.leaf)->has_cells;
}

static void classify(Casts *casts, Statement *statement, Provenance provenance) {
  const TypeTable *types = casts->types;
  if (note_function_cast(casts, statement)) return;
  Step step = *step_of(casts->graph, statement);
  /* A record that is opaque in this file is usually defined in another. */
  if (completed(types, step.type) != VOID_TYPE) step.type = completed(types, step.type);
  if (completed(types, step.leaf) != VOID_TYPE) step.leaf = completed(types, step.leaf);
  bool is_traced = provenance.type != VOID_TYPE && provenance.type != NO_ID &&
                   (kind_at(types, provenance.type) != TYPE_FUNCTION ||
                    kind_at(types, step.type) != TYPE_FUNCTION) &&
                   !provenance.is_moved && is_untyped_kind(kind_at(types, step.leaf)) &&
                   !(type_at(types, step.type)->flags & TYPE_HEADER);
  bool is_selection = selects(casts, step.leaf, step.type);
  if (step.kind == STEP_CONTAINER) is_selection = is_record_kind(kind_at(types, step.type));
  if (step.kind == STEP_CAST && is_traced && provenance.type != step.type)
    is_selection &= selects(casts, provenance.type, step.type);
  if (kind_at(types, step.type) == TYPE_FUNCTION && kind_at(types, step.leaf) != TYPE_FUNCTION)
    vec_push(&casts->to_code, (uint32_t)(statement - casts->graph->system.statements.items));
  if (is_selection)
    statement->step = memory_step(
        casts->memory, (Step){.kind = step.kind, .type = without_arrays(types, step.type)});
  else if (forgets_cells(casts, step))
    statement->step = memory_step(casts->memory, (Step){.kind = STEP_FORGET, .type = step.leaf});
  else
    *statement = (Statement){STATEMENT_COPY, statement->to, statement->from, STEP_NONE};
}

/* In shared storage nothing says which record is there, so one that may be read as its own start
 * through a void * shares those cells with it. */
static void overlay_prefixes(Casts *casts) {
  ids_sort_unique(&casts->forgotten);
  ids_sort_unique(&casts->recovered);
  vec_each (start, &casts->recovered) {
    const Layout *layout = memory_layout(casts->memory, *start);
    if (!layout->has_cells) continue;
    vec_each (whole, &casts->forgotten) {
      bool may_fit = *whole != *start &&
                     type_at(casts->types, *whole)->size >= type_at(casts->types, *start)->size;
      if (may_fit &&
          memory_may_view(casts->memory, memory_layout(casts->memory, *whole), 0, *start))
        memory_overlay_members(casts->memory, *start, *whole);
    }
  }
}

/* The record that one unit means by a parameter's or a result's type; void if there is none. */
static TypeId record_meant(const TypeTable *types, const LinkedUnit *home, TypeId type) {
  if (kind_at(types, type) == TYPE_POINTER) type = type_at(types, type)->element;
  if (kind_at(types, type) != TYPE_TAG) return VOID_TYPE;
  StringId name = type_at(types, type)->name;
  TypeId known = map_get(&types->records_by_name, name);
  for (uint32_t i = 0; known == VOID_TYPE && i < home->unit->types.count; i++) {
    const Type *record = type_at(types, home->types[i]);
    if (is_record_kind(record->kind) && record->name == name) known = home->types[i];
  }
  return known == NO_ID ? VOID_TYPE : known;
}

static void reconcile_signatures(Casts *casts, const LinkedUnit *home, TypeId declared,
                                 const Entity *function) {
  const TypeTable *types = casts->types;
  const Type *ours = type_at(types, declared), *theirs = type_at(types, function->type);
  for (uint32_t i = 0; i <= ours->members.count && i <= theirs->members.count; i++) {
    TypeId a = record_meant(types, home, i ? members_of(types, ours)[i - 1].type : ours->element),
           b = record_meant(types, function->home,
                            i ? members_of(types, theirs)[i - 1].type : theirs->element);
    if (a != b && a != VOID_TYPE && b != VOID_TYPE) selects(casts, a, b);
  }
}

/* Two files may disagree on what a function is, or on the members of a record. */
static void reconcile_declarations(Casts *casts) {
  const Program *program = casts->graph->program;
  vec_each (home, &program->units)
    for (uint32_t i = 0; i < home->unit->symbols.count && !home->unit->failed; i++) {
      const Entity *entity = &program->entities.items[home->entities[i]];
      TypeId declared = home->types[home->unit->symbols.items[i].type];
      if (declared != entity->type && entity->is_address_taken)
        selects(casts, entity->type, declared);
      if (is_function(entity) && entity->home != home)
        reconcile_signatures(casts, home, declared, entity);
    }
}

/* A function that was cast to a record has become a place of shared storage. */
static void recover_functions(Casts *casts) {
  Graph *graph = casts->graph;
  StepId hidden = memory_step(casts->memory, (Step){.kind = STEP_HIDDEN});
  vec_each (index, &casts->to_code) {
    Statement cast = graph->system.statements.items[*index];
    add_statement(graph, (Statement){STATEMENT_LOAD, cast.to, cast.from, hidden},
                  graph->causes.items[*index]);
  }
}

void classify_casts(Graph *graph, const Definitions *definitions) {
  Casts casts = {.graph = graph,
                 .definitions = definitions,
                 .memory = &graph->memory,
                 .types = &graph->program->types};
  vec_each (statement, &graph->system.statements) {
    StepKind kind = step_of(graph, statement)->kind;
    if (statement->kind != STATEMENT_SHIFT) continue;
    if (graph->memory.uses_types && (kind == STEP_CAST || kind == STEP_CONTAINER))
      classify(&casts, statement, definitions->provenance[statement->from]);
    else if (kind == STEP_CONTAINER && graph->memory.uses_fields)
      statement->step = memory_step(&graph->memory, (Step){.kind = STEP_ANYWHERE});
    else if (kind == STEP_CAST || kind == STEP_TO_WORD || kind == STEP_FROM_WORD ||
             !graph->memory.uses_fields)
      *statement = (Statement){STATEMENT_COPY, statement->to, statement->from, STEP_NONE};
  }
  if (graph->memory.uses_types) reconcile_declarations(&casts);
  overlay_prefixes(&casts);
  recover_functions(&casts);
  map_free(&casts.decided);
  vec_free(&casts.to_code);
  vec_free(&casts.forgotten);
  vec_free(&casts.recovered);
}
