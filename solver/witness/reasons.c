/* A rule can be asked only where a step leads, never where it came from. So every step that the
 * solution takes is taken once more here, and filed under the node where it arrives. */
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
  add_arrivals(reasons, 1U << STATEMENT_SHIFT | 1U << STATEMENT_STORE, &destinations);
  add_arrivals(reasons, 1U << STATEMENT_WIRE, &destinations);
  reasons->arrivals_at =
      groups_by_key(destinations.items, destinations.count, system_node_count(reasons->system));
  vec_free(&destinations);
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
}
