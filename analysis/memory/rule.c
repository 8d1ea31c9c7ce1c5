/* The step rule: hands each kind of step to its part, and resolves calls itself. */
#include "analysis/memory/rule.h"

/* Long lists come from walking over all slots, which gives no repeats to look for. */
enum { RECENT_TARGETS = 16 };

static void reach(const Move *move, Target target) {
  TargetVec *targets = move->targets;
  for (uint32_t i = targets->count; i > move->first_target && targets->count - i < RECENT_TARGETS;
       i--)
    if (targets->items[i - 1].fixed == target.fixed && targets->items[i - 1].value == target.value)
      return;
  vec_push(targets, target);
}

void reach_node(const Move *move, NodeId node) { reach(move, node_target(node)); }

void reach_slot(const Move *move, uint32_t slot) { reach(move, slot_target(move, slot)); }

static void step_into_world(const Move *move, WorldKind kind) {
  const World *world = &move->memory->worlds[kind];
  reach_node(move, move->step.amount == RESULT_NODE ? world->gives : world->given);
}

static void step_into_function(const Move *move) {
  Memory *memory = move->memory;
  uint32_t redirected = map_get(&memory->redirects, pair_key(move->step.leaf, move->from.index));
  const Callee *callee = &memory->callees.items[move->from.index];
  if (!memory_may_call(memory, move->from.index, move->step.type)) return;
  if (redirected != NO_ID) callee = &memory->callees.items[redirected];
  if (callee->is_unknown) step_into_world(move, WORLD_UNKNOWN);
  if (callee->block == NO_ID) return;
  bool is_extra = move->step.amount >= FIRST_PARAMETER_NODE + callee->parameter_count;
  reach_node(move, callee->block + (is_extra ? VARARGS_NODE : (NodeId)move->step.amount));
}

static void step_as_code(const Move *move) {
  uint32_t callee = move->from.index;
  if (move->from.kind != POSITION_FUNCTION ||
      (move->step.type == VOID_TYPE ? memory_may_be_data(move->memory, callee)
                                    : memory_may_have_type(move->memory, callee, move->step.type)))
    stay(move);
}

static bool is_callable(const Move *move) {
  return move->from.kind == POSITION_FUNCTION || move->from.kind == POSITION_STAND_IN;
}

static void step_to_summary(const Move *move) {
  bool is_summarised = move->memory->summarises_code && move->from.kind == POSITION_FUNCTION;
  if ((is_callable(move) && !is_summarised) || move->from.kind == POSITION_DISTANCE)
    stay(move);
  else
    reach_node(move, move->memory->storage.summary);
}

static void step_to_code(const Move *move) {
  if (is_callable(move))
    stay(move);
  else if (move->memory->summarises_code && move->from.kind == POSITION_STORAGE)
    reach_node(move, move->memory->worlds[WORLD_UNKNOWN].stand_in);
}

static void step_by_distance(const Move *move) {
  if (move->from.kind == POSITION_DISTANCE)
    stay(move);
  else if (move->from.kind == POSITION_STAND_IN && move->from.index == WORLD_UNKNOWN)
    reach_node(move, move->memory->escaped_distances);
}

void memory_rule(void *context, uint32_t position, StepId step, TargetVec *targets) {
  Memory *memory = context;
  Move move = {memory,  memory->types, memory->positions.items[position], memory->steps.items[step],
               targets, targets->count};
  if (move.from.kind == POSITION_NONE) return;
  switch (move.step.kind) {
  case STEP_TO_WORD:
  case STEP_FROM_WORD:
  case STEP_SAME: stay(&move); break;
  case STEP_READ:
  case STEP_WRITE:
  case STEP_MEMBER: step_to_access(&move); break;
  case STEP_OFFSET:
  case STEP_INDEX:
  case STEP_ANYWHERE:
  case STEP_DIFFERENCE:
  case STEP_TAG: step_by_arithmetic(&move); break;
  case STEP_CAST:
  case STEP_CONTAINER: step_by_cast(&move); break;
  case STEP_FORGET: step_by_forgetting(&move); break;
  case STEP_SUMMARY: step_to_summary(&move); break;
  case STEP_AS_CODE: step_as_code(&move); break;
  case STEP_CODE: step_to_code(&move); break;
  case STEP_HIDDEN:
    if (move.from.kind == POSITION_STORAGE && move.from.index == 0)
      reach_node(&move, memory->storage.hidden);
    break;
  case STEP_DISPLACE: step_by_distance(&move); break;
  case STEP_MISFIT: step_to_misfit(&move); break;
  case STEP_CALL:
    if (move.from.kind == POSITION_FUNCTION) step_into_function(&move);
    if (move.from.kind == POSITION_STAND_IN) step_into_world(&move, move.from.index);
    break;
  case STEP_SPILL:
  case STEP_FILL:
  case STEP_POOLED:
  case STEP_ABSORB:
  case STEP_CROWD:
  case STEP_OVERHANG:
  case STEP_ESCAPE: step_by_wire(&move); break;
  }
}

uint32_t memory_likeness(const void *context, uint32_t position, StepId step) {
  const Memory *memory = context;
  const Position *from = &memory->positions.items[position];
  if (from->kind != POSITION_FUNCTION) return position;
  StepKind kind = memory->steps.items[step].kind;
  uint32_t like = memory->callees.items[from->index].like;
  return !like || kind == STEP_CALL || kind == STEP_AS_CODE || kind == STEP_ESCAPE ||
                 kind == STEP_CROWD
             ? position
             : like;
}
