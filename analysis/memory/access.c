/* The cells that a load or a store reaches, and the place that the address of a member is. */
#include "analysis/memory/rule.h"

static bool is_write(const Move *move) { return move->step.kind == STEP_WRITE; }

static void reach_member_cell(const Move *move, uint32_t member) {
  const Storage *storage = &move->memory->storage;
  reach_node(move, (is_write(move) ? storage->written : storage->readable) + member);
}

/* A plain access to untyped memory also meets the records that shared storage keeps there. */
static void meet_storage(const Move *move, bool has_own_cell) {
  const Storage *storage = &move->memory->storage;
  TypeId type = move->step.leaf;
  if (!move->memory->uses_types) return;
  if (!is_carrier_kind(kind_at(move->types, type))) {
    if (!has_own_cell) reach_node(move, storage->bytes);
    return;
  }
  if (is_write(move) || !has_own_cell) reach_node(move, storage->raw_written + type);
  if (!is_write(move) || !has_own_cell) reach_node(move, storage->raw_readable + type);
  if (pointee_kind(move->types, type) == TYPE_VOID)
    reach_node(move, is_write(move) ? storage->untyped : storage->any_data);
  if (pointee_kind(move->types, type) == TYPE_FUNCTION)
    reach_node(move, is_write(move) ? storage->code : storage->any_code);
}

/* Whether a plain access can be to a cell of this type. Where the pointer is known to be at the
 * cell it nearly always can; where it could be anywhere, the types must agree more closely. */
static bool cell_accepts(const Move *move, const Leaf *leaf, bool is_exact) {
  TypeId cell = leaf->type;
  const TypeTable *types = move->types;
  TypeId access = move->step.leaf;
  if (!move->memory->uses_types || memory_may_hold(move->memory, leaf, access)) return true;
  if (kind_at(types, access) != TYPE_POINTER)
    return kind_at(types, cell) == TYPE_WORD || is_room(types, &move->from);
  bool cell_is_code = pointee_kind(types, cell) == TYPE_FUNCTION,
       access_is_code = pointee_kind(types, access) == TYPE_FUNCTION;
  if (cell_is_code && !memory_is_exposed(move->memory, leaf->member) &&
      !(access_is_code && types->members.items[leaf->member].offset == 0))
    return false;
  if (cell_is_code != access_is_code) {
    TypeId code = cell_is_code ? cell : access, data = cell_is_code ? access : cell;
    return (is_generic_carrier(types, data) || is_exact) &&
           memory_is_erased(move->memory, type_at(types, code)->element);
  }
  return is_exact || cell_is_code || is_generic_carrier(types, access) ||
         pointee_kind(types, cell) == TYPE_VOID;
}

static bool slot_accepts(const Move *move, const Slot *slot, bool is_exact) {
  slot_each_leaf (leaf, move->from.layout, slot)
    if (leaf->kind == LEAF_RAW || (leaf->kind == LEAF_CELL && cell_accepts(move, leaf, is_exact)))
      return true;
  return false;
}

static void reach_every_cell(const Move *move) {
  const Layout *layout = move->from.layout;
  for (uint32_t i = 0; i < layout->slots.count; i++)
    if (slot_accepts(move, &layout->slots.items[i], false)) reach_slot(move, i);
  if (!move->memory->uses_types) reach_anywhere(move);
}

static void access_slot(const Move *move, uint32_t index) {
  const Layout *layout = move->from.layout;
  const Slot *slot = &layout->slots.items[index];
  bool is_accepted = slot_accepts(move, slot, true);
  if (is_accepted || (!move->memory->uses_types))
    reach_slot(move, is_accepted ? index : anywhere_slot(layout));
  if (slot->kind != LEAF_CELL || !is_accepted) meet_storage(move, is_accepted);
}

static void access_plainly(const Move *move) {
  if (slot_of(move)) {
    access_slot(move, move->from.index);
    return;
  }
  reach_every_cell(move);
  const Layout *layout = move->from.layout;
  bool is_found = move->targets->count > move->first_target;
  if (!is_found || layout->has_raw || layout->is_open) meet_storage(move, is_found);
}

/* The scalar that the step's member is or starts with; NULL if the record has none there. */
static const Leaf *member_leaf(const Move *move) {
  const Layout *record = memory_layout(move->memory, move->step.type);
  uint32_t slot = layout_slot_at(record, move->step.amount);
  if (slot == NO_ID) return NULL;
  const Leaf *found = NULL;
  slot_each_leaf (leaf, record, &record->slots.items[slot])
    if (!found || leaf->kind > found->kind ||
        (leaf->kind == found->kind && leaf->type == move->step.leaf))
      found = leaf;
  return found;
}

/* An open block has room for the member, but an inner record's own cells are in shared storage. */
static void reach_member_without_cell(const Move *move, TypeId element) {
  bool is_record = is_record_kind(kind_at(move->types, element)),
       has_room = is_in_object(move) && move->from.layout->is_open;
  if (has_room) stay(move);
  if (!has_room || (is_record && memory_layout(move->memory, element)->has_cells))
    reach_storage(move, is_record ? element : VOID_TYPE);
}

static void access_member_in_storage(const Move *move) {
  const Leaf *leaf = member_leaf(move);
  TypeId element = without_arrays(move->types, move->step.leaf);
  bool has_cell = leaf && leaf->kind == LEAF_CELL && leaf->member != NO_ID &&
                  is_carrier_kind(kind_at(move->types, element));
  if (has_cell)
    reach_member_cell(move, leaf->member);
  else if (move->step.kind != STEP_MEMBER)
    meet_storage(move, false);
  else
    reach_member_without_cell(move, element);
}

static bool slot_lines_up(const Move *move, uint32_t slot, TypeId member) {
  const Layout *layout = move->from.layout;
  slot_each_leaf (leaf, layout, &layout->slots.items[slot])
    if (memory_lines_up(move->memory, leaf->type, member)) return true;
  return false;
}

/* The record that has the leaf as its own member, and where that starts in the step's record. */
static Part innermost_record(const Move *move, const Leaf *leaf) {
  const Layout *record = memory_layout(move->memory, move->step.type);
  int64_t start = leaf->offset - move->types->members.items[leaf->member].offset;
  Span parts = layout_parts_at(record, start);
  for (uint32_t i = 0; i < parts.count; i++) {
    Part part = record->parts.items[parts.first + i];
    Span members = type_at(move->types, part.type)->members;
    if (leaf->member - members.first < members.count) return part;
  }
  return (Part){0, move->step.type};
}

/* A member's array stands for all its elements, which have slots of their own inside a union. */
static void reach_spread_elements(const Move *move, int64_t record_start, int64_t offset,
                                  uint32_t first_array) {
  const Layout *layout = move->from.layout, *record = memory_layout(move->memory, move->step.type);
  for (uint32_t i = first_array; i < layout->arrays.count; i++) {
    const Array *array = &layout->arrays.items[i];
    bool is_folded = false;
    if (array->kind != ARRAY_SPREAD || !array_holds(array, offset)) continue;
    vec_each (own, &record->arrays)
      is_folded |= own->kind != ARRAY_SPREAD && own->stride == array->stride &&
                   array_holds(own, move->step.amount) && array->offset >= record_start;
    for (int64_t at = offset + array->stride; is_folded && array_holds(array, at);
         at += array->stride) {
      uint32_t slot = layout_slot_at(layout, at);
      if (slot != NO_ID) reach_slot(move, slot);
      reach_spread_elements(move, record_start, at, i + 1);
    }
  }
}

/* A record's array that is laid over other members has an element in each of them. */
static void reach_overlaid_elements(const Move *move, int64_t record_start) {
  const Layout *layout = move->from.layout, *record = memory_layout(move->memory, move->step.type);
  bool is_whole_array = kind_at(move->types, move->step.leaf) == TYPE_ARRAY;
  vec_each (array, &record->arrays) {
    if (!array_holds(array, move->step.amount) || array->stride == 1 ||
        (array->kind == ARRAY_SPREAD && !is_whole_array))
      continue;
    for (uint32_t i = 0; i < layout->slots.count; i++) {
      int64_t at = layout->slots.items[i].offset - record_start;
      if (array_holds(array, at) && (at - move->step.amount) % array->stride == 0)
        reach_slot(move, i);
    }
  }
}

/* A union may fit a cell by one member, while a pointer to another is sent to shared storage. */
static bool holds_every_alternative(const Move *move, const Slot *cell) {
  const Layout *record = memory_layout(move->memory, move->step.type);
  const Slot *own = &record->slots.items[layout_slot_at(record, move->step.amount)];
  if (own->leaves.count == 1) return true;
  slot_each_leaf (leaf, record, own)
    if (leaf->kind == LEAF_CELL && memory_can_select(move->memory, leaf->type) &&
        !slot_holds(move, cell, leaf->type, false))
      return false;
  return true;
}

/* False if the member is not, or not only, in the object's own cell. */
static bool access_member_in_view(const Move *move, View view) {
  const Layout *layout = move->from.layout;
  uint32_t slot = layout_slot_at(layout, view.offset + move->step.amount);
  if (slot == NO_ID) return false;
  const Leaf *leaf = member_leaf(move);
  bool needs_cell = leaf && leaf->kind == LEAF_CELL;
  if (view.fit == FIT_MEMBERS && (!needs_cell || !slot_lines_up(move, slot, leaf->type)))
    return false;
  if (view.fit != FIT_EXACT && needs_cell && layout->slots.items[slot].kind != LEAF_CELL)
    return false;
  reach_slot(move, slot);
  reach_spread_elements(move, view.offset, view.offset + move->step.amount, 0);
  if (view.fit == FIT_EXACT || !needs_cell || leaf->member == NO_ID) return true;
  if (view.fit == FIT_OVERLAY) reach_overlaid_elements(move, view.offset);
  if (!holds_every_alternative(move, &layout->slots.items[slot])) return false;
  /* A pointer to an inner record may be judged not to fit where the outer one did. */
  Part inner = innermost_record(move, leaf);
  return memory_fit(move->memory, layout, view.offset + inner.offset, inner.type) >= FIT_OVERLAY;
}

/* After container_of on a list's head, the record is not there but its link is. */
static void access_member_of_link(const Move *move) {
  const Leaf *leaf = member_leaf(move);
  if (!leaf || leaf->member == NO_ID) return;
  bool is_record = is_record_kind(kind_at(move->types, move->step.leaf));
  Part link = is_record ? (Part){move->step.amount, move->step.leaf} : innermost_record(move, leaf);
  vec_each (part, &move->from.layout->parts) {
    uint32_t slot =
        part->type == link.type
            ? layout_slot_at(move->from.layout, part->offset + move->step.amount - link.offset)
            : NO_ID;
    if (slot != NO_ID) reach_slot(move, slot);
  }
}

static void access_member_by_type(const Move *move) {
  Views views = {0};
  bool is_shared = find_views(move, &views);
  if (is_shared && !slot_of(move)) access_member_of_link(move);
  vec_each (view, &views)
    is_shared |= !access_member_in_view(move, *view) && view->fit != FIT_MEMBERS;
  if (is_shared)
    access_member_in_storage(move);
  else if (move->step.kind == STEP_MEMBER && move->step.amount == 0 && slot_of(move))
    reach_payload(move);
  vec_free(&views);
}

static void access_member_by_offset(const Move *move) {
  const Slot *from = slot_of(move);
  uint32_t slot =
      from ? layout_slot_at(move->from.layout, from->offset + move->step.amount) : NO_ID;
  if (from) reach_spread_elements(move, from->offset, from->offset + move->step.amount, 0);
  if (from && !layout_has_part(move->from.layout, from->offset, move->step.type))
    reach_overlaid_elements(move, from->offset);
  if (move->step.kind == STEP_MEMBER)
    reach_slot(move, slot == NO_ID ? anywhere_slot(move->from.layout) : slot);
  else if (slot == NO_ID)
    reach_every_cell(move);
  else
    access_slot(move, slot);
}

static void access_object(const Move *move) {
  if (is_write(move) && move->from.lifetime == OBJECT_READ_ONLY) return;
  if (move->step.type == VOID_TYPE)
    access_plainly(move);
  else if (move->memory->uses_types)
    access_member_by_type(move);
  else
    access_member_by_offset(move);
}

static void access_world(const Move *move) {
  const World *world = &move->memory->worlds[move->from.index];
  if (move->step.kind == STEP_MEMBER)
    stay(move);
  else
    reach_node(move, is_write(move) ? world->given : world->gives);
}

void step_to_access(const Move *move) {
  bool is_member = move->step.type != VOID_TYPE;
  switch (move->from.kind) {
  case POSITION_SLOT:
  case POSITION_ANYWHERE: access_object(move); break;
  case POSITION_STAND_IN: access_world(move); break;
  case POSITION_STORAGE:
  case POSITION_STORAGE_MEMBER:
    if (is_member)
      access_member_in_storage(move);
    else if (move->from.kind == POSITION_STORAGE)
      meet_storage(move, false);
    else
      reach_member_cell(move, move->from.index);
    break;
  case POSITION_TEXT:
    if (move->step.kind == STEP_MEMBER) stay(move);
    break;
  default: break;
  }
}
