/* Taking steps, with each answer of the rule remembered. */
#include "solver/system.h"

/* The positions of one object are consecutive and tend to be asked about together, so they are
 * kept side by side. */
enum { NEIGHBOURS = 4, FIRST_CAPACITY = 1024 };

static Answer *find_answer(const System *system, uint32_t position, StepId step) {
  uint32_t mask = system->answer_capacity - 1;
  uint32_t at = (uint32_t)hash_mix(pair_key(position / NEIGHBOURS, step)) * NEIGHBOURS +
                position % NEIGHBOURS;
  for (;; at++) {
    Answer *answer = &system->answers[at & mask];
    if (answer->step == STEP_NONE || (answer->step == step && answer->position == position))
      return answer;
  }
}

static void grow_answers(System *system) {
  Answer *old = system->answers;
  uint32_t capacity = system->answer_capacity;
  if (capacity > UINT32_MAX / 2) out_of_memory();
  system->answer_capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
  system->answers = alloc_zeroed(system->answer_capacity, sizeof *system->answers);
  for (uint32_t i = 0; i < capacity; i++)
    if (old[i].step != STEP_NONE) *find_answer(system, old[i].position, old[i].step) = old[i];
  free(old);
}

static Span ask_rule(System *system, uint32_t position, StepId step) {
  Span run = {system->targets.count, 0};
  system->rule(system->rule_context, position, step, &system->targets);
  run.count = system->targets.count - run.first;
  if (run.count != 1) return run;
  Target target = vec_last(&system->targets);
  uint32_t *shared =
      map_at(&system->single_targets, pair_key(target.fixed, (uint32_t)target.value));
  if (*shared == NO_ID)
    *shared = run.first;
  else
    system->targets.count--;
  return (Span){*shared, 1};
}

Span system_targets(System *system, uint32_t position, StepId step) {
  if (system->likeness) position = system->likeness(system->rule_context, position, step);
  if (system->answer_count >= system->answer_capacity / 2) grow_answers(system);
  Answer *answer = find_answer(system, position, step);
  if (answer->step == STEP_NONE) {
    *answer = (Answer){position, step, ask_rule(system, position, step)};
    system->answer_count++;
  }
  return answer->targets;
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
  map_free(&system->single_targets);
  free(system->answers);
  system->answers = NULL;
  system->answer_count = system->answer_capacity = 0;
  vec_free(&system->targets);
}
