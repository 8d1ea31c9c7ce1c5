/* Finds the tables of functions that the program indexes in untyped memory of unknown origin. Any
 * record may be such a table, so all members that hold its type of function are exposed. */
#include "analysis/link/builder.h"

enum { MAX_FOLLOWED = 64 };

typedef struct {
  Graph *graph;
  const TypeTable *types;
  const Groups *uses;
  Map reached; /* Twice a node that points into such memory, plus one if it was moved there. */
  IdVec pending;
  Map signatures; /* Of the functions that are kept in tables. */
} Search;

static bool may_hold_code(const TypeTable *types, TypeId type) {
  return is_generic_carrier(types, type) || pointee_kind(types, type) == TYPE_FUNCTION;
}

static void reach(Search *search, NodeId node, bool is_moved) {
  if (map_add(&search->reached, 2 * node + is_moved))
    vec_push(&search->pending, 2 * node + is_moved);
}

/* A pointer to bytes has usually been moved before it is cast. */
static void find_table_pointers(Search *search, const Provenance *provenance) {
  Graph *graph = search->graph;
  vec_each (cast, &graph->system.statements) {
    const Step *step = step_of(graph, cast);
    if (step->kind == STEP_CAST && is_untyped_kind(kind_at(search->types, step->leaf)) &&
        provenance[cast->from].type == NO_ID && may_hold_code(search->types, step->type))
      reach(search, cast->to, kind_at(search->types, step->leaf) == TYPE_BYTE);
  }
  while (search->pending.count) {
    uint32_t state = vec_pop(&search->pending);
    group_each (index, search->uses, state / 2) {
      const Statement *use = &graph->system.statements.items[*index];
      StepKind kind = step_of(graph, use)->kind;
      if (kind == STEP_OFFSET || kind == STEP_INDEX) reach(search, use->to, true);
      if (use->kind == STATEMENT_COPY) reach(search, use->to, state % 2);
    }
  }
}

static bool is_table_access(const Search *search, const Statement *statement) {
  const Step *step = step_of(search->graph, statement);
  NodeId pointer = statement->kind == STATEMENT_STORE ? statement->to : statement->from;
  return (step->kind == STEP_READ || step->kind == STEP_WRITE) && step->type == VOID_TYPE &&
         map_get(&search->reached, 2 * pointer + true) != NO_ID;
}

/* Follows a value a short way. `made_from` is the signature that it had, or void if it was loaded
 * from a table. */
static void follow_value(Search *search, NodeId value, TypeId made_from) {
  Graph *graph = search->graph;
  search->pending.count = 0;
  vec_push(&search->pending, value);
  for (uint32_t i = 0; i < search->pending.count; i++) {
    NodeId node = search->pending.items[i];
    group_each (index, search->uses, node) {
      const Statement *use = &graph->system.statements.items[*index];
      const Step *step = step_of(graph, use);
      if (use->from != node) continue;
      if (made_from == VOID_TYPE && step->kind == STEP_CAST &&
          kind_at(search->types, step->type) == TYPE_FUNCTION)
        map_add(&search->signatures, step->type);
      if (made_from != VOID_TYPE && use->kind == STATEMENT_STORE && is_table_access(search, use))
        map_add(&search->signatures, made_from);
      bool keeps_value = use->kind == STATEMENT_COPY || step->kind == STEP_CAST ||
                         step->kind == STEP_TO_WORD || step->kind == STEP_FROM_WORD;
      if (keeps_value && search->pending.count < MAX_FOLLOWED) vec_push(&search->pending, use->to);
    }
  }
}

static void find_signatures(Search *search) {
  const TypeTable *types = search->types;
  vec_each (statement, &search->graph->system.statements) {
    const Step *step = step_of(search->graph, statement);
    if (step->kind == STEP_CAST && kind_at(types, step->leaf) == TYPE_FUNCTION)
      follow_value(search, statement->to, step->leaf);
    if (!is_table_access(search, statement)) continue;
    if (pointee_kind(types, step->leaf) == TYPE_FUNCTION)
      map_add(&search->signatures, type_at(types, step->leaf)->element);
    if (statement->kind == STATEMENT_LOAD) follow_value(search, statement->to, VOID_TYPE);
  }
}

void expose_code_tables(Graph *graph, const Groups *uses, const Provenance *provenance) {
  if (!graph->memory.uses_types) return;
  const TypeTable *types = &graph->program->types;
  Search search = {.graph = graph, .types = types, .uses = uses};
  find_table_pointers(&search, provenance);
  find_signatures(&search);
  for (uint32_t member = 0; member < types->members.count; member++) {
    TypeId type = without_arrays(types, types->members.items[member].type);
    if (pointee_kind(types, type) == TYPE_FUNCTION &&
        map_get(&search.signatures, type_at(types, type)->element) != NO_ID)
      map_add(&graph->memory.exposed, member);
  }
  map_free(&search.reached);
  map_free(&search.signatures);
  vec_free(&search.pending);
}
