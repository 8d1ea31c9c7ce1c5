/* A region is an object, a function with the blocks of its copies, or a world with the functions
 * that lead into it. Any other node that a step can reach, such as shared storage, is open. */
#include "analysis/demand/regions.h"

#include "solver/demand/demand.h"

static void assign(uint32_t *regions, NodeId first, uint32_t count, NodeId region) {
  for (uint32_t i = 0; i < count; i++) regions[first + i] = region;
}

static void assign_object(const Memory *memory, uint32_t *regions, NodeId first) {
  const Position *position = memory_position(memory, first);
  bool is_unknown =
      position->kind == POSITION_FUNCTION && memory->callees.items[position->index].is_unknown;
  assign(regions, first, position->layout ? object_node_count(position->layout) : 1,
         is_unknown ? memory->worlds[WORLD_UNKNOWN].stand_in : first);
}

uint32_t *graph_regions(const Graph *graph) {
  const Memory *memory = &graph->memory;
  uint32_t count = system_node_count(&graph->system);
  uint32_t *regions = alloc_zeroed(count, sizeof *regions);
  bool *is_direct = system_direct_nodes(&graph->system);
  for (NodeId node = 0; node < count; node++)
    regions[node] = is_direct[node] ? REGION_NONE : REGION_OPEN;
  free(is_direct);
  vec_each (object, &graph->objects) assign_object(memory, regions, object->first);
  for (uint32_t i = 0; i < memory->callees.count; i++) {
    const Callee *callee = &memory->callees.items[i];
    if (callee->block != NO_ID)
      assign(regions, callee->block, FIRST_PARAMETER_NODE + callee->parameter_count,
             graph->routine_places[graph->callee_routines.items[i]]);
  }
  for (const World *world = memory->worlds; world < memory->worlds + WORLD_COUNT; world++)
    regions[world->given] = regions[world->gives] = regions[world->stand_in] = world->stand_in;
  return regions;
}
