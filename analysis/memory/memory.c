/* Positions and steps, each interned once. */
#include "analysis/memory/memory.h"

#include <string.h>

#include "analysis/memory/rule.h"

static World add_world(Memory *memory, WorldKind kind) {
  System *system = memory->system;
  World world = {.given = system_add_node(system, POSITION_NONE)};
  world.stand_in = memory_add_place(memory, POSITION_STAND_IN, kind);
  world.gives = system_add_node(system, POSITION_NONE);
  StepId escape = memory_step(memory, (Step){.kind = STEP_ESCAPE, .amount = kind});
  vec_push(&system->statements,
           (Statement){STATEMENT_ADDRESS, world.gives, world.stand_in, STEP_NONE});
  vec_push(&system->statements, (Statement){STATEMENT_WIRE, world.given, world.given, escape});
  return world;
}

void memory_init(Memory *memory, TypeTable *types, System *system) {
  *memory = (Memory){.types = types, .system = system};
  system->rule = memory_rule;
  system->likeness = memory_likeness;
  system->rule_context = memory;
  vec_push(&memory->positions, (Position){.kind = POSITION_NONE});
  vec_push(&memory->steps, (Step){.kind = STEP_SAME});
  memory->text_position = vec_push(&memory->positions, (Position){.kind = POSITION_TEXT});
  for (WorldKind kind = 0; kind < WORLD_COUNT; kind++)
    memory->worlds[kind] = add_world(memory, kind);
  memory->distance_position = vec_push(&memory->positions, (Position){.kind = POSITION_DISTANCE});
  memory->escaped_distances = system_add_node(system, POSITION_NONE);
  vec_push(&system->statements, (Statement){STATEMENT_LOAD, memory->escaped_distances,
                                            memory->worlds[WORLD_UNKNOWN].given,
                                            memory_step(memory, (Step){.kind = STEP_DISPLACE})});
}

void memory_free(Memory *memory) {
  vec_each (layout, &memory->layouts) layout_free(*layout);
  vec_free(&memory->layouts);
  vec_free(&memory->positions);
  vec_free(&memory->steps);
  vec_free(&memory->callees);
  vec_free(&memory->overlays);
  map_free(&memory->is_overlaid);
  map_free(&memory->other_types);
  map_free(&memory->first_positions);
  map_free(&memory->step_ids);
  map_free(&memory->redirects);
  map_free(&memory->puns);
  map_free(&memory->disguises);
  map_free(&memory->exposed);

  map_free(&memory->instantiated);
  map_free(&memory->convertible);
  map_free(&memory->closed);
  map_free(&memory->erased);
  groups_free(&memory->laid_over);
  groups_free(&memory->conversions);
  groups_free(&memory->function_casts);
}

const Layout *memory_layout(Memory *memory, TypeId type) {
  vec_pad(&memory->layouts, type + 1, 0);
  if (!memory->layouts.items[type]) memory->layouts.items[type] = layout_new(memory->types, type);
  return memory->layouts.items[type];
}

const Layout *memory_object_layout(Memory *memory, TypeId type) {
  return memory_layout(memory, memory->uses_fields ? type : VOID_TYPE);
}

NodeId memory_add_object(Memory *memory, const Layout *layout, Lifetime lifetime) {
  uint32_t count = object_node_count(layout);
  if (lifetime == OBJECT_READ_ONLY && !memory->uses_types) lifetime = OBJECT_DECLARED;
  uint32_t *first = map_at(&memory->first_positions, pair_key(layout->type, lifetime));
  if (*first == NO_ID) {
    *first = memory->positions.count;
    vec_each (part, &layout->parts) map_add(&memory->instantiated, part->type);
    for (uint32_t i = 0; i < count; i++)
      vec_push(&memory->positions,
               (Position){i < layout->slots.count ? POSITION_SLOT : POSITION_ANYWHERE, i, layout,
                          lifetime});
  }
  NodeId node = system_node_count(memory->system);
  for (uint32_t i = 0; i < count; i++) system_add_node(memory->system, *first + i);
  return node;
}

NodeId memory_add_place(Memory *memory, PositionKind kind, uint32_t index) {
  return system_add_node(memory->system,
                         vec_push(&memory->positions, (Position){.kind = kind, .index = index}));
}

StepId memory_step(Memory *memory, Step step) {
  for (uint64_t key = hash_bytes(&step, sizeof step);; key++) {
    StepId *id = map_at(&memory->step_ids, key);
    if (*id == NO_ID) *id = vec_push(&memory->steps, step);
    if (memcmp(&memory->steps.items[*id], &step, sizeof step) == 0) return *id;
  }
}

void memory_list_step_targets(Memory *memory) {
  System *system = memory->system;
  for (WorldKind kind = 0; kind < WORLD_COUNT; kind++) {
    vec_push(&system->step_targets, (Span){memory->worlds[kind].given, 1});
    vec_push(&system->step_targets, (Span){memory->worlds[kind].gives, 1});
  }
  vec_push(&system->step_targets, (Span){memory->escaped_distances, 1});
  vec_push(&system->step_targets,
           (Span){memory->storage.as_type, memory->storage.end - memory->storage.as_type});
  vec_each (callee, &memory->callees)
    if (callee->block != NO_ID)
      vec_push(&system->step_targets,
               (Span){callee->block, FIRST_PARAMETER_NODE + callee->parameter_count});
}
