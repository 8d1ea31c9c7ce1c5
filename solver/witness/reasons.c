/* A rule can be asked only where a step leads, never where it came from. So every step that the
 * solution takes is taken once more here, and filed under the node where it arrives. */
#include "solver/witness/reasons.h"

#include "solver/starts.h"

static const Fact NO_FACT = {NO_ID, NO_ID};

static SetId set_of_node(const Reasons *reasons, NodeId node) {
  return reasons->solution->set_of_node.items[node];
}

static bool set_has_node(const Reasons *reasons, SetId set, NodeId node) {
  uint32_t element = reasons->element_of_node[node];
  return element != NO_ID && set_contains(reasons->solution->pool, set, element);
}

bool reasons_hold(const Reasons *reasons, Fact fact) {
  return set_has_node(reasons, set_of_node(reasons, fact.node), fact.target);
}

static bool writes_memory(const Statement *statement) {
  return statement->kind == STATEMENT_STORE || statement->kind == STATEMENT_WIRE;
}

static NodeId defined_node(const Statement *statement) {
  return writes_memory(statement) ? NO_ID : statement->to;
}

static void take_step(Reasons *reasons, NodeId start, StepId step) {
  reasons->stepped.count = 0;
  system_step(reasons->system, start, step, &reasons->stepped);
}

static void add_arrivals(Reasons *reasons, unsigned kinds, IdVec *destinations) {
  uint32_t stride = kinds == 1U << STATEMENT_WIRE ? 2 : 1;
  IdVec starts = {0};
  step_starts(reasons->system, reasons->solution, kinds, &starts);
  for (StepId step = 0; step < starts.count; step++) {
    if (starts.items[step] == NO_ID) continue;
    solution_nodes(reasons->solution, starts.items[step], &reasons->nodes);
    vec_each (start, &reasons->nodes) {
      take_step(reasons, *start, step);
      const NodeId *x = reasons->stepped.items;
      for (uint32_t i = stride - 1; i < reasons->stepped.count; i += stride) {
        vec_push(&reasons->arrivals, (Arrival){step, *start, stride == 2 ? x[i - 1] : NO_ID});
        vec_push(destinations, x[i]);
      }
    }
  }
  vec_free(&starts);
}

static void index_arrivals(Reasons *reasons) {
  IdVec destinations = {0};
  add_arrivals(reasons, 1U << STATEMENT_SHIFT | 1U << STATEMENT_STORE, &destinations);
  add_arrivals(reasons, 1U << STATEMENT_WIRE, &destinations);
  reasons->arrivals_at =
      groups_by_key(destinations.items, destinations.count, system_node_count(reasons->system));
  vec_free(&destinations);
}

static uint32_t writing_key(StepId step, bool wire) { return 2 * step + wire; }

static void index_batches(Reasons *reasons) {
  uint32_t count = reasons->system->statements.count, key_count = 0;
  reasons->batch_of_statement = alloc_ones(count, sizeof(uint32_t));
  Map known[2] = {0}; /* Of loads, and of the rest. */
  IdVec keys = {0};
  for (uint32_t i = 0; i < count; i++) {
    const Statement *statement = &reasons->system->statements.items[i];
    uint32_t key = writing_key(statement->step, statement->kind == STATEMENT_WIRE);
    if (key >= key_count) key_count = key + 1;
    if (statement->kind != STATEMENT_LOAD && !writes_memory(statement)) continue;
    SetId set = set_of_node(reasons, statement_pointer(statement));
    if (set == SET_EMPTY) continue;
    uint32_t *batch = map_at(&known[writes_memory(statement)], pair_key(key, set));
    if (*batch == NO_ID) {
      *batch = vec_push(&reasons->batches, (Batch){set, {NO_ID, 0}});
      vec_push(&keys, writes_memory(statement) ? key : NO_ID);
    }
    reasons->batch_of_statement[i] = *batch;
  }
  reasons->batch_statements = groups_by_key(reasons->batch_of_statement, count, keys.count);
  reasons->writing_batches = groups_by_key(keys.items, keys.count, key_count);
  map_free(&known[0]);
  map_free(&known[1]);
  vec_free(&keys);
}

Reasons reasons_new(System *system, const Solution *solution) {
  Reasons reasons = {.system = system,
                     .solution = solution,
                     .element_of_node = alloc_ones(system_node_count(system), sizeof(uint32_t)),
                     .definitions = groups_of_statements(system, defined_node)};
  for (uint32_t element = 0; element < solution->node_of_element.count; element++)
    reasons.element_of_node[solution->node_of_element.items[element]] = element;
  index_arrivals(&reasons);
  index_batches(&reasons);
  return reasons;
}

void reasons_free(Reasons *reasons) {
  free(reasons->element_of_node);
  groups_free(&reasons->definitions);
  vec_free(&reasons->arrivals);
  groups_free(&reasons->arrivals_at);
  vec_free(&reasons->batches);
  free(reasons->batch_of_statement);
  groups_free(&reasons->batch_statements);
  groups_free(&reasons->writing_batches);
  vec_free(&reasons->cells);
  vec_free(&reasons->nodes);
  vec_free(&reasons->stepped);
}

typedef struct {
  Reasons *reasons;
  Fact fact;
  Map *offered;
  ReasonVisitor *visit;
  void *context;
} Query;

/* False if the reason holds and is refused. */
static bool offer(const Query *query, uint32_t statement, Fact carried, Fact access) {
  return !reasons_hold(query->reasons, carried) ||
         query->visit(query->context, (Reason){statement, carried, access});
}

static Span cells_of(Reasons *reasons, uint32_t index, StepId step) {
  Batch *batch = &reasons->batches.items[index];
  if (batch->cells.first != NO_ID) return batch->cells;
  batch->cells.first = reasons->cells.count;
  solution_nodes(reasons->solution, batch->set, &reasons->nodes);
  vec_each (start, &reasons->nodes) {
    take_step(reasons, *start, step);
    vec_each (node, &reasons->stepped)
      if (set_of_node(reasons, *node) != SET_EMPTY)
        vec_push(&reasons->cells, (Cell){*node, *start});
  }
  batch->cells.count = reasons->cells.count - batch->cells.first;
  return batch->cells;
}

static void visit_load(const Query *query, uint32_t index, const Statement *load) {
  Reasons *reasons = query->reasons;
  uint32_t batch = reasons->batch_of_statement[index];
  uint64_t key = pair_key(batch, query->fact.target);
  if (batch == NO_ID || map_get(query->offered, key) != NO_ID) return;
  Span cells = cells_of(reasons, batch, load->step);
  bool accepted = true;
  for (uint32_t i = 0; i < cells.count; i++) {
    Cell cell = reasons->cells.items[cells.first + i];
    accepted &=
        offer(query, index, (Fact){cell.node, query->fact.target}, (Fact){load->from, cell.start});
  }
  if (accepted) map_add(query->offered, key);
}

static void visit_shift(const Query *query, uint32_t index, const Statement *shift) {
  group_each (at, &query->reasons->arrivals_at, query->fact.target) {
    const Arrival *arrival = &query->reasons->arrivals.items[*at];
    if (arrival->step == shift->step && arrival->other == NO_ID)
      offer(query, index, (Fact){shift->from, arrival->start}, NO_FACT);
  }
}

static void visit_definition(const Query *query, uint32_t index) {
  const Statement *statement = &query->reasons->system->statements.items[index];
  if (statement->kind == STATEMENT_ADDRESS && statement->from == query->fact.target)
    query->visit(query->context, (Reason){index, NO_FACT, NO_FACT});
  if (statement->kind == STATEMENT_COPY)
    offer(query, index, (Fact){statement->from, query->fact.target}, NO_FACT);
  if (statement->kind == STATEMENT_SHIFT) visit_shift(query, index, statement);
  if (statement->kind == STATEMENT_LOAD) visit_load(query, index, statement);
}

static void visit_writers(const Query *query, const Arrival *arrival) {
  const Reasons *reasons = query->reasons;
  bool wire = arrival->other != NO_ID;
  NodeId target = query->fact.target;
  if (wire && !reasons_hold(reasons, (Fact){arrival->other, target})) return;
  group_each (batch, &reasons->writing_batches, writing_key(arrival->step, wire)) {
    if (!set_has_node(reasons, reasons->batches.items[*batch].set, arrival->start) ||
        map_get(query->offered, pair_key(*batch, target)) != NO_ID)
      continue;
    bool accepted = true;
    group_each (index, &reasons->batch_statements, *batch) {
      const Statement *statement = &reasons->system->statements.items[*index];
      accepted &= offer(query, *index, (Fact){wire ? arrival->other : statement->from, target},
                        (Fact){statement->to, arrival->start});
    }
    if (accepted && !wire) map_add(query->offered, pair_key(*batch, target));
  }
}

void reasons_visit(Reasons *reasons, Fact fact, Map *offered, ReasonVisitor *visit, void *context) {
  Query query = {reasons, fact, offered, visit, context};
  group_each (index, &reasons->definitions, fact.node) visit_definition(&query, *index);
  group_each (at, &reasons->arrivals_at, fact.node)
    visit_writers(&query, &reasons->arrivals.items[*at]);
}
