/* Steps that act on all the cells of an object: copies of unknown type, pools and unknown code. */
#include "analysis/memory/rule.h"

static void wire(const Move *move, Target from, Target to) {
  vec_push(move->targets, from);
  vec_push(move->targets, to);
}

static void wire_out(const Move *move, uint32_t slot, NodeId to) {
  wire(move, slot_target(move, slot), node_target(to));
}

static void wire_in(const Move *move, NodeId from, uint32_t slot) {
  if (move->from.lifetime != OBJECT_READ_ONLY)
    wire(move, node_target(from), slot_target(move, slot));
}

/* A copy takes and leaves whatever others left. Memory that lies within shared storage meets its
 * loads and stores, but not other such memory. */
typedef enum { MANNER_SPILL = 1, MANNER_FILL = 2, MANNER_COPY = 3, MANNER_WITHIN = 4 } Manner;

static void exchange(const Move *move, uint32_t slot, Manner manner, NodeId written,
                     NodeId readable) {
  if (manner & MANNER_SPILL) wire_out(move, slot, written);
  if (manner & MANNER_FILL) wire_in(move, readable, slot);
  if (manner != MANNER_WITHIN) return;
  wire_out(move, slot, readable);
  wire_in(move, written, slot);
}

static void exchange_by_type(const Move *move, uint32_t slot, Manner manner, TypeId type) {
  const Storage *storage = &move->memory->storage;
  exchange(move, slot, manner, storage->raw_written + type, storage->raw_readable + type);
  if (manner != MANNER_WITHIN)
    exchange(move, slot, manner, storage->raw_readable + type, storage->raw_written + type);
}

static void exchange_bytes(const Move *move, uint32_t slot, Manner manner) {
  NodeId bytes = move->memory->storage.bytes;
  if (manner != MANNER_WITHIN) exchange(move, slot, manner, bytes, bytes);
}

static Manner manner_of(const Move *move) {
  switch (move->step.kind) {
  case STEP_SPILL: return MANNER_SPILL;
  case STEP_FILL: return MANNER_FILL;
  case STEP_CROWD: return MANNER_COPY;
  default: return MANNER_WITHIN;
  }
}

/* An array of words or pointers may be the room for a record, whose members are then its cell. */
static void exchange_as_records(const Move *move, uint32_t slot, TypeId element) {
  const Storage *storage = &move->memory->storage;
  group_each (record, &move->memory->laid_over, element)
    vec_each (leaf, &memory_layout(move->memory, *record)->leaves)
      if (leaf->kind == LEAF_CELL && leaf->member != NO_ID)
        exchange(move, slot, manner_of(move), storage->written + leaf->member,
                 storage->readable + leaf->member);
}

/* A cell that is no member, or whose own address was given, may be copied to any of its type. */
static void exchange_cell(const Move *move, uint32_t slot, const Leaf *leaf) {
  const Storage *storage = &move->memory->storage;
  Manner manner = manner_of(move);
  if (leaf->member != NO_ID)
    exchange(move, slot, manner, storage->written + leaf->member, storage->readable + leaf->member);
  else if (move->from.layout->arrays.count || move->from.lifetime == OBJECT_HEAP)
    exchange_as_records(move, slot, leaf->type);
  bool is_exposed = memory_is_exposed(move->memory, leaf->member),
       is_given = slot == move->from.index || !slot_of(move),
       is_code = pointee_kind(move->types, leaf->type) == TYPE_FUNCTION;
  if (is_code && is_exposed && is_given && manner == MANNER_SPILL)
    wire_out(move, slot, storage->copied + leaf->type);
  if (leaf->member == NO_ID || (is_exposed && is_given && manner != MANNER_WITHIN))
    exchange_by_type(move, slot, manner, leaf->type);
  else if (move->step.kind == STEP_POOLED ||
           (move->step.kind == STEP_CROWD && (is_exposed || !is_code)))
    exchange_by_type(move, slot, MANNER_WITHIN, leaf->type);
  else if (manner == MANNER_FILL && is_code && !move->step.amount)
    wire_in(move, storage->raw_written + leaf->type, slot); /* It may be gathered from pieces. */
}

static void exchange_slot(const Move *move, uint32_t index) {
  const Layout *layout = move->from.layout;
  slot_each_leaf (leaf, layout, &layout->slots.items[index]) {
    if (leaf->kind == LEAF_RAW) exchange_bytes(move, index, manner_of(move));
    if (leaf->kind == LEAF_CELL) exchange_cell(move, index, leaf);
  }
}

/* Whether the object, from here on, is nothing but the type that is copied member by member. */
static bool is_covered(const Move *move) {
  const Layout *layout = move->from.layout;
  if (move->step.type == VOID_TYPE) return false;
  if (without_arrays(move->types, layout->type) == move->step.type) return true;
  const Slot *slot = slot_of(move);
  if (!slot) return false;
  bool is_there = layout_has_part(layout, slot->offset, move->step.type);
  /* A union's cell may be read again as any of its members. */
  is_there |=
      slot->leaves.count == 1 && layout->leaves.items[slot->leaves.first].type == move->step.type;
  vec_each (array, &layout->arrays)
    if (is_there && array->offset == slot->offset &&
        array->stride == type_at(move->types, move->step.type)->size)
      return true;
  return false;
}

typedef struct {
  int64_t start, end;
} Range;

static Range copied_range(const Move *move) {
  const Layout *layout = move->from.layout;
  const Slot *slot = slot_of(move);
  if (!slot || move->step.kind >= STEP_POOLED) return (Range){0, UNBOUNDED};
  Range range = {slot->offset, move->step.amount ? slot->offset + move->step.amount : UNBOUNDED};
  bool starts_record = layout_parts_at(layout, slot->offset).count > 0;
  slot_each_leaf (leaf, layout, slot)
    if (leaf->kind == LEAF_RAW && !move->step.amount && !starts_record)
      return (Range){slot->offset, slot->offset + leaf->size};
  if (!move->step.amount && move->from.lifetime == OBJECT_HEAP && !layout->is_open) range.start = 0;
  vec_each (array, &layout->arrays)
    if (array->kind == ARRAY_FOLDED && array_holds(array, slot->offset) &&
        range.end > array->offset + array->stride && array->offset < range.start)
      range.start = array->offset;
  return range;
}

static void exchange_with_storage(const Move *move) {
  const Layout *layout = move->from.layout;
  if (is_covered(move)) return;
  Range range = copied_range(move);
  for (uint32_t i = 0; i < layout->slots.count; i++)
    if (layout->slots.items[i].offset >= range.start && layout->slots.items[i].offset < range.end)
      exchange_slot(move, i);
  if (range.end > layout->size &&
      (layout->slots.count > 1 || layout->slots.items[0].kind == LEAF_INERT))
    exchange_bytes(move, anywhere_slot(layout), manner_of(move));
}

static void exchange_as_record_at(const Move *move, int64_t start, uint32_t only_slot) {
  const Storage *storage = &move->memory->storage;
  const Layout *layout = move->from.layout;
  vec_each (leaf, &memory_layout(move->memory, move->step.type)->leaves) {
    uint32_t slot = only_slot == NO_ID ? layout_slot_at(layout, start + leaf->offset) : only_slot;
    if (leaf->kind == LEAF_CELL && leaf->member != NO_ID && slot != NO_ID &&
        layout->slots.items[slot].kind == LEAF_CELL)
      exchange(move, slot, MANNER_WITHIN, storage->written + leaf->member,
               storage->readable + leaf->member);
  }
}

/* A record that lies partly in the object and partly in shared storage is the same in both. */
static void exchange_overhanging(const Move *move) {
  const Layout *layout = move->from.layout;
  if (is_room(move->types, &move->from)) {
    exchange_as_record_at(move, 0, 0);
    return;
  }
  vec_each (start, &layout->slots)
    if (memory_fit(move->memory, layout, start->offset, move->step.type) == FIT_OVERLAY &&
        !lies_within(move, start->offset))
      exchange_as_record_at(move, start->offset, NO_ID);
}

static void wire_nodes(const Move *move, NodeId from, NodeId to) {
  wire(move, node_target(from), node_target(to));
}

static void expose_storage(const Move *move, const World *world) {
  if (!move->memory->uses_types) return;
  wire_nodes(move, move->memory->storage.anything, world->given);
  wire_nodes(move, world->gives, move->memory->storage.everywhere);
}

static void expose_object(const Move *move, const World *world) {
  const Layout *layout = move->from.layout;
  for (uint32_t i = 0; i < object_node_count(layout); i++) {
    if (i != anywhere_slot(layout) && layout->slots.items[i].kind == LEAF_INERT) continue;
    wire_out(move, i, world->given);
    wire_in(move, world->gives, i);
  }
  if ((layout->has_raw || layout->is_open) && move->from.lifetime != OBJECT_READ_ONLY)
    expose_storage(move, world);
}

static void expose_function(const Move *move, const World *world) {
  const Callee *callee = &move->memory->callees.items[move->from.index];
  if (callee->block == NO_ID) return;
  const Type *signature = type_at(move->types, callee->signature);
  if (!is_narrow_kind(kind_at(move->types, signature->element)))
    wire_nodes(move, callee->block + RESULT_NODE, world->given);
  wire_nodes(move, world->gives, callee->block + VARARGS_NODE);
  for (uint32_t i = 0; i < callee->parameter_count; i++)
    if (i >= signature->members.count ||
        !is_narrow_kind(kind_at(move->types, members_of(move->types, signature)[i].type)))
      wire_nodes(move, world->gives, callee->block + FIRST_PARAMETER_NODE + i);
}

static void expose(const Move *move) {
  const World *world = &move->memory->worlds[move->step.amount];
  if (is_in_object(move))
    expose_object(move, world);
  else if (move->from.kind == POSITION_FUNCTION)
    expose_function(move, world);
  else if (move->from.kind == POSITION_STORAGE || move->from.kind == POSITION_STORAGE_MEMBER)
    expose_storage(move, world);
}

/* A copy out of unknown memory gives anything, and a copy into it gives away what was copied. */
static void exchange_with_world(const Move *move) {
  const World *world = &move->memory->worlds[move->from.index];
  if (move->step.type != VOID_TYPE) return;
  if (move->step.kind == STEP_SPILL)
    wire_nodes(move, world->gives, move->memory->storage.everywhere);
  if (move->step.kind == STEP_FILL) wire_nodes(move, move->memory->storage.anything, world->given);
}

void step_by_wire(const Move *move) {
  if (move->step.kind == STEP_ESCAPE)
    expose(move);
  else if (move->step.kind == STEP_OVERHANG && is_in_object(move))
    exchange_overhanging(move);
  else if (is_in_object(move))
    exchange_with_storage(move);
  else if (move->from.kind == POSITION_STAND_IN)
    exchange_with_world(move);
  else if (move->from.kind == POSITION_FUNCTION && move->step.kind == STEP_CROWD &&
           move->memory->summarises_code)
    expose_function(move, &move->memory->worlds[WORLD_UNKNOWN]);
}
