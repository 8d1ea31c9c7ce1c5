/* Taking steps, with each answer of the rule remembered. */
#include "solver/system.h"

Span system_targets(System *system, uint32_t position, StepId step) {
  uint32_t *index = map_at(&system->answer_index, pair_key(position, step));
  if (*index == NO_ID) {
    uint32_t first = system->targets.count;
    system->rule(system->rule_context, position, step, &system->targets);
    *index = vec_push(&system->answers, (Span){first, system->targets.count - first});
  }
  return system->answers.items[*index];
}

void system_step(System *system, NodeId node, StepId step, IdVec *nodes) {
  if (step == STEP_NONE) {
    vec_push(nodes, node);
    return;
  }
  Span run = system_targets(system, system->positions.items[node], step);
  for (uint32_t i = 0; i < run.count; i++)
    vec_push(nodes, target_node(system->targets.items[run.first + i], node));
}

bool *system_direct_nodes(const System *system) {
  bool *is_direct = alloc_zeroed(system_node_count(system), sizeof *is_direct);
  bool has_steps = false;
  vec_each (statement, &system->statements) has_steps |= statement->step != STEP_NONE;
  if (has_steps && system->step_targets.count == 0) return is_direct;
  for (NodeId node = 0; node < system_node_count(system); node++)
    is_direct[node] = !has_steps || system->positions.items[node] == 0;
  vec_each (run, &system->step_targets)
    for (uint32_t i = 0; i < run->count; i++) is_direct[run->first + i] = false;
  vec_each (statement, &system->statements)
    if (statement->kind == STATEMENT_ADDRESS) is_direct[statement->from] = false;
  return is_direct;
}

void system_free(System *system) {
  vec_free(&system->step_targets);
  vec_free(&system->positions);
  vec_free(&system->statements);
  map_free(&system->answer_index);
  vec_free(&system->answers);
  vec_free(&system->targets);
}
