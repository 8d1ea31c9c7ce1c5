/* Leaves out the nodes that are sure to be empty or to equal another. */
#include "solver/matrix/rows.h"

#include "solver/fast/substitution.h"
#include "solver/groups.h"
#include "solver/unify/unify.h"

static NodeId copied_node(const Statement *statement) {
  return statement->kind == STATEMENT_COPY ? statement->from : NO_ID;
}

/* Counts the nodes whose address is taken, and those that an address reaches by copies alone. */
uint32_t rows_at_least(const System *system) {
  enum { IS_TARGET = 1, IS_POINTER = 2 };
  uint8_t *marks = alloc_zeroed(system_node_count(system), sizeof *marks);
  Groups copies = groups_of_statements(system, copied_node);
  IdVec pending = {0};
  vec_each (statement, &system->statements) {
    if (statement->kind != STATEMENT_ADDRESS) continue;
    marks[statement->from] |= IS_TARGET;
    vec_push(&pending, statement->to);
  }
  while (pending.count) {
    NodeId node = vec_pop(&pending);
    if (marks[node] & IS_POINTER) continue;
    marks[node] |= IS_POINTER;
    group_each (copy, &copies, node) vec_push(&pending, system->statements.items[*copy].to);
  }
  NodeId *replacements = substitute_variables(system);
  uint32_t count = 0;
  for (NodeId node = 0; node < system_node_count(system); node++)
    count += marks[node] && replacements[node] == node;
  free(replacements);
  free(marks);
  groups_free(&copies);
  vec_free(&pending);
  return count;
}

/* Unification covers the solution and is cheap, so it tells which nodes need no row. Nodes that
 * have equal sets by their definitions have them in every round, and share one. */
Rows rows_choose(System *system) {
  Rows rows = {0};
  Solution coarse = {0};
  solve_unify(system, &coarse);
  uint32_t n = system_node_count(system);
  rows.row_of_node = alloc_ones(n, sizeof *rows.row_of_node);
  vec_each (node, &coarse.node_of_element) rows.row_of_node[*node] = 0;
  NodeId *replacements = substitute_variables(system);
  for (NodeId node = 0; node < n; node++)
    if (rows.row_of_node[node] != NO_ID ||
        (replacements[node] == node && coarse.set_of_node.items[node] != SET_EMPTY))
      rows.row_of_node[node] = vec_push(&rows.node_of_row, node);
  for (NodeId node = 0; node < n; node++)
    if (replacements[node] != NO_ID) rows.row_of_node[node] = rows.row_of_node[replacements[node]];
  free(replacements);
  solution_free(&coarse);
  return rows;
}

void rows_free(Rows *rows) {
  free(rows->row_of_node);
  vec_free(&rows->node_of_row);
}
