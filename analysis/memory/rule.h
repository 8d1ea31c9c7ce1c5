/* The parts of the step rule, and what they share. */
#ifndef CPA_ANALYSIS_MEMORY_RULE_H
#define CPA_ANALYSIS_MEMORY_RULE_H

#include "analysis/memory/memory.h"

/* One step from one position. */
typedef struct {
  Memory *memory;
  const TypeTable *types;
  Position from;
  Step step;
  TargetVec *targets;
  uint32_t first_target;
} Move;

StepRule memory_rule;
StepLikeness memory_likeness;
void step_to_access(const Move *move);     /* access.c: reads, writes and members. */
void step_by_arithmetic(const Move *move); /* arithmetic.c */
void step_by_cast(const Move *move);       /* view.c */
void step_by_forgetting(const Move *move);
void step_to_misfit(const Move *move);
void step_by_wire(const Move *move); /* wires.c */

/* An offset at which a record may lie in the object. */
typedef struct {
  int64_t offset;
  Fit fit;
} View;

typedef VEC(View) Views;

/* view.c: where the step's record lies, given that a pointer to it is at the move's position.
 * True if it may also be in shared storage. */
bool find_views(const Move *move, Views *views);
/* Whether each member of the step's record has a cell in the object if it starts there, and a
 * pointer to each inner record would be kept there. */
bool lies_within(const Move *move, int64_t start);
/* Whether a pointer to the scalar type may be at the slot: as declared, or else by its kind. */
bool slot_holds(const Move *move, const Slot *slot, TypeId type, bool exactly);
/* A block's payload may be one more record of a type that its header has. */
void reach_payload(const Move *move);

/* Each adds a target, unless it is there already. */
void reach_node(const Move *move, NodeId node);
void reach_slot(const Move *move, uint32_t slot);

static inline void stay(const Move *move) { reach_slot(move, move->from.index); }

static inline bool is_in_object(const Move *move) { return move->from.layout != NULL; }

/* An array or a block of words or `void *` is room for any record. */
static inline bool is_room(const TypeTable *types, const Position *position) {
  const Leaf *leaf = position->layout->leaves.items;
  return leaf->member == NO_ID && is_generic_carrier(types, leaf->type) &&
         (position->layout->arrays.count || position->lifetime == OBJECT_HEAP);
}

static inline uint32_t anywhere_slot(const Layout *layout) { return object_node_count(layout) - 1; }

static inline void reach_anywhere(const Move *move) {
  reach_slot(move, anywhere_slot(move->from.layout));
}

static inline void reach_storage(const Move *move, TypeId type) {
  reach_node(move, move->memory->storage.as_type + type);
}

/* NULL when the position is anywhere in its object. */
static inline const Slot *slot_of(const Move *move) {
  return move->from.kind == POSITION_SLOT ? &move->from.layout->slots.items[move->from.index]
                                          : NULL;
}

static inline Target slot_target(const Move *move, uint32_t slot) {
  return (Target){false, (int32_t)slot - (int32_t)move->from.index};
}

static inline Target node_target(NodeId node) { return (Target){true, (int32_t)node}; }

#endif
