/* The stores and wires that write to a cell, whatever they carry. A shared cell is reached from
 * thousands of starts, so those are taken as a set. */
#include "solver/witness/reasons.h"

typedef VEC(Arrival) Arrivals;

static int compare_arrivals(const void *left, const void *right) {
  const Arrival *a = left, *b = right;
  uint64_t first = pair_key(a->step, a->other), second = pair_key(b->step, b->other);
  return (first > second) - (first < second);
}

static int compare_inflows(const void *left, const void *right) {
  const Inflow *a = left, *b = right;
  if (a->since != b->since) return a->since < b->since ? -1 : 1;
  uint64_t first = pair_key(a->statement, a->source), second = pair_key(b->statement, b->source);
  return (first > second) - (first < second);
}

/* Moves `inflow` to when the statement's pointer first had one of the starts, if that is earlier.
 */
static void advance(const Reasons *reasons, uint32_t statement, SetId starts, Inflow *inflow) {
  const Solution *solution = reasons->solution;
  NodeId pointer = reasons->system->statements.items[statement].to;
  while (inflow->since > 0) {
    SetId earlier = history_set_at(&solution->history, pointer, inflow->since - 1);
    SetId common = set_intersection(solution->pool, earlier, starts);
    if (common == SET_EMPTY) return;
    uint32_t element = set_lowest(solution->pool, common);
    inflow->since = history_moment_of(&solution->history, solution->pool, pointer, element);
    inflow->start = solution->node_of_element.items[element];
    inflow->statement = statement;
  }
}

static void add_stores(Reasons *reasons, StepId step, SetId starts) {
  group_each (store, &reasons->writers, writer_key(step, false)) {
    Inflow inflow = {UINT64_MAX, NO_ID, reasons->system->statements.items[*store].from, NO_ID};
    advance(reasons, *store, starts, &inflow);
    if (inflow.statement != NO_ID) vec_push(&reasons->inflows, inflow);
  }
}

/* All wires of one step do the same, so the first is enough. */
static void add_wire(Reasons *reasons, StepId step, NodeId source, SetId starts) {
  Inflow inflow = {UINT64_MAX, NO_ID, source, NO_ID};
  group_each (wire, &reasons->writers, writer_key(step, true))
    advance(reasons, *wire, starts, &inflow);
  vec_push(&reasons->inflows, inflow);
}

static void add_inflows(Reasons *reasons, const Arrivals *arrivals) {
  IdVec elements = {0};
  vec_each (arrival, arrivals) {
    vec_push(&elements, reasons->element_of_node[arrival->start]);
    if (arrival != &vec_last(arrivals) && compare_arrivals(arrival, arrival + 1) == 0) continue;
    ids_sort_unique(&elements);
    SetId starts = set_of(reasons->solution->pool, elements.items, elements.count);
    if (arrival->other == NO_ID)
      add_stores(reasons, arrival->step, starts);
    else
      add_wire(reasons, arrival->step, arrival->other, starts);
    elements.count = 0;
  }
  vec_free(&elements);
}

Span reasons_inflows(Reasons *reasons, NodeId cell) {
  if (group_size(&reasons->arrivals_at, cell) == 0) return (Span){0};
  uint32_t *run = map_at(&reasons->inflow_runs, cell);
  if (*run != NO_ID) return reasons->runs.items[*run];
  Arrivals arrivals = {0};
  group_each (at, &reasons->arrivals_at, cell) vec_push(&arrivals, reasons->arrivals.items[*at]);
  vec_sort(&arrivals, compare_arrivals);
  uint32_t first = reasons->inflows.count;
  add_inflows(reasons, &arrivals);
  vec_free(&arrivals);
  Span inflows = {first, reasons->inflows.count - first};
  if (inflows.count)
    qsort(reasons->inflows.items + first, inflows.count, sizeof(Inflow), compare_inflows);
  *run = vec_push(&reasons->runs, inflows);
  return inflows;
}
