/* Building, reading and freeing solutions. */
#include "solver/solution.h"

/* Numbers the pointed-to nodes in ascending order, and gives each node's element. */
static uint32_t *number_elements(Solution *solution, uint32_t node_count, const IdVec *lists,
                                 uint32_t list_count) {
  uint32_t *element_of = alloc_ones(node_count, sizeof *element_of);
  for (uint32_t i = 0; i < list_count; i++)
    vec_each (node, &lists[i]) element_of[*node] = 0;
  for (NodeId node = 0; node < node_count; node++)
    if (element_of[node] != NO_ID) element_of[node] = vec_push(&solution->node_of_element, node);
  return element_of;
}

void solution_from_lists(Solution *solution, uint32_t node_count, IdVec *lists, uint32_t list_count,
                         const uint32_t *list_of_node) {
  solution->pool = sets_new();
  uint32_t *element_of = number_elements(solution, node_count, lists, list_count);
  SetId *sets = alloc_zeroed(list_count, sizeof *sets);
  for (uint32_t i = 0; i < list_count; i++) {
    vec_each (node, &lists[i]) {
      *node = element_of[*node];
    }
    ids_sort_unique(&lists[i]);
    sets[i] = set_of(solution->pool, lists[i].items, lists[i].count);
    vec_free(&lists[i]);
  }
  for (NodeId node = 0; node < node_count; node++) {
    uint32_t list = list_of_node ? list_of_node[node] : node;
    vec_push(&solution->set_of_node, list == NO_ID ? SET_EMPTY : sets[list]);
  }
  free(sets);
  free(element_of);
}

void solution_nodes(const Solution *solution, SetId set, IdVec *nodes) {
  nodes->count = 0;
  set_members(solution->pool, set, nodes);
  bool ascending = true;
  for (uint32_t i = 0; i < nodes->count; i++) {
    nodes->items[i] = solution->node_of_element.items[nodes->items[i]];
    ascending &= i == 0 || nodes->items[i - 1] < nodes->items[i];
  }
  if (!ascending) ids_sort_unique(nodes);
}

uint32_t solution_element_of(const Solution *solution, NodeId node) {
  for (uint32_t element = 0; element < solution->node_of_element.count; element++)
    if (solution->node_of_element.items[element] == node) return element;
  return NO_ID;
}

void solution_free(Solution *solution) {
  sets_free(solution->pool);
  vec_free(&solution->set_of_node);
  vec_free(&solution->node_of_element);
  history_free(&solution->history);
  vec_free(&solution->stats);
  *solution = (Solution){0};
}

Solution solution_new(const System *system) {
  Solution solution = {0};
  solution_count(&solution, "nodes (n)", system_node_count(system));
  solution_count(&solution, "statements (m)", system->statements.count);
  return solution;
}
