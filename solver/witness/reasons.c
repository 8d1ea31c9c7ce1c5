/* A rule can be asked only where a step leads, never where it came from. So the steps that the
 * solution takes are taken once more here, and filed under the nodes where they arrive: those of
 * stores and wires at once, and that of a shift when it is first asked about. */
#include "solver/witness/reasons.h"

#include "solver/starts.h"

bool reasons_hold(const Reasons *reasons, Fact fact, Moment by) {
  const Solution *solution = reasons->solution;
  uint32_t element = reasons->element_of_node[fact.target];
  return element != NO_ID &&
         set_contains(solution->pool, history_set_at(&solution->history, fact.node, by), element);
}

Moment reasons_moment(const Reasons *reasons, Fact fact) {
  return history_moment_of(&reasons->solution->history, reasons->solution->pool, fact.node,
                           reasons->element_of_node[fact.target]);
}

static void add_arrivals(Reasons *reasons, unsigned kinds, IdVec *destinations) {
  uint32_t stride = kinds == 1U << STATEMENT_WIRE ? 2 : 1;
  IdVec starts = {0}, nodes = {0}, x = {0};
  step_starts(reasons->system, reasons->solution, kinds, &starts);
  for (StepId step = 0; step < starts.count; step++) {
    if (starts.items[step] == NO_ID) continue;
    solution_nodes(reasons->solution, starts.items[step], &nodes);
    vec_each (start, &nodes) {
      x.count = 0;
      system_step(reasons->system, *start, step, &x);
      for (uint32_t i = stride - 1; i < x.count; i += stride) {
        vec_push(&reasons->arrivals, (Arrival){step, *start, stride == 2 ? x.items[i - 1] : NO_ID});
        vec_push(destinations, x.items[i]);
      }
    }
  }
  vec_free(&starts);
  vec_free(&nodes);
  vec_free(&x);
}

static void index_arrivals(Reasons *reasons) {
  IdVec destinations = {0};
  add_arrivals(reasons, 1U << STATEMENT_STORE, &destinations);
  add_arrivals(reasons, 1U << STATEMENT_WIRE, &destinations);
  reasons->arrivals_at =
      groups_by_key(destinations.items, destinations.count, system_node_count(reasons->system));
  vec_free(&destinations);
}

/* Most shifts are casts, which lead most nodes to themselves. That needs no entry. */
static void index_departures(Reasons *reasons, StepId step) {
  IdVec starts = {0}, x = {0};
  solution_nodes(reasons->solution, reasons->shift_starts.items[step], &starts);
  reasons->shift_starts.items[step] = SET_EMPTY;
  vec_each (start, &starts) {
    x.count = 0;
    system_step(reasons->system, *start, step, &x);
    vec_each (end, &x) {
      if (*end == *start) continue;
      uint32_t *first = map_at(&reasons->first_departures, pair_key(step, *end));
      *first = vec_push(&reasons->departures, (Departure){*start, *first});
    }
  }
  vec_free(&starts);
  vec_free(&x);
}

void reasons_unshift(Reasons *reasons, StepId step, NodeId target, IdVec *starts) {
  if (reasons->shift_starts.items[step] != SET_EMPTY) index_departures(reasons, step);
  starts->count = 0;
  system_step(reasons->system, target, step, starts);
  bool stays = false;
  vec_each (end, starts) stays |= *end == target;
  starts->count = 0;
  if (stays) vec_push(starts, target);
  for (uint32_t at = map_get(&reasons->first_departures, pair_key(step, target)); at != NO_ID;
       at = reasons->departures.items[at].next)
    vec_push(starts, reasons->departures.items[at].start);
}

static void index_writers(Reasons *reasons) {
  uint32_t key_count = 0;
  for (uint32_t i = 0; i < reasons->system->statements.count; i++) {
    const Statement *statement = &reasons->system->statements.items[i];
    uint32_t key = writer_key(statement->step, statement->kind == STATEMENT_WIRE);
    if (key >= key_count) key_count = key + 1;
    if (statement_defined(statement) == NO_ID) groups_add(&reasons->writers, key, i);
  }
  groups_seal(&reasons->writers, key_count);
}

Reasons reasons_new(System *system, const Solution *solution) {
  Reasons reasons = {.system = system,
                     .solution = solution,
                     .element_of_node = alloc_ones(system_node_count(system), sizeof(uint32_t)),
                     .definitions = groups_of_statements(system, statement_defined)};
  for (uint32_t element = 0; element < solution->node_of_element.count; element++)
    reasons.element_of_node[solution->node_of_element.items[element]] = element;
  index_arrivals(&reasons);
  index_writers(&reasons);
  step_starts(system, solution, 1U << STATEMENT_SHIFT, &reasons.shift_starts);
  return reasons;
}

void reasons_free(Reasons *reasons) {
  free(reasons->element_of_node);
  groups_free(&reasons->definitions);
  groups_free(&reasons->writers);
  vec_free(&reasons->arrivals);
  groups_free(&reasons->arrivals_at);
  vec_free(&reasons->inflows);
  map_free(&reasons->inflow_runs);
  vec_free(&reasons->runs);
  vec_free(&reasons->shift_starts);
  vec_free(&reasons->departures);
  map_free(&reasons->first_departures);
}
