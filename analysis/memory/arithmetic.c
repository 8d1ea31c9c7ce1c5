/* Where pointer arithmetic leads within an object. It never leaves the object. */
#include "analysis/memory/rule.h"

static int64_t magnitude(int64_t amount) { return amount < 0 ? -amount : amount; }

static bool counts_bytes(const Move *move) {
  return is_untyped_kind(kind_at(move->types, move->step.type));
}

/* The array whose elements a step of this many bytes keeps in place, innermost first. */
static const Array *array_stepped_through(const Layout *layout, int64_t offset, int64_t bytes) {
  for (uint32_t i = layout->arrays.count; i-- > 0;) {
    const Array *array = &layout->arrays.items[i];
    if (array->kind != ARRAY_SPREAD && array_holds(array, offset) && bytes % array->stride == 0 &&
        magnitude(bytes) <= array->size)
      return array;
  }
  return NULL;
}

/* A pointer to an array that opens a record is also a pointer to that record. */
static bool opens_larger_record(const Layout *layout, const Array *array) {
  if (layout_parts_at(layout, array->offset).count == 0 || array->size == UNBOUNDED) return false;
  int64_t end = array->offset + array->size;
  vec_each (leaf, &layout->leaves)
    if (leaf->offset >= end && leaf->kind == LEAF_CELL) return true;
  return false;
}

/* A union may give a flexible array its room by an array of like elements. */
static bool is_given_room(const Layout *layout, const Array *flexible) {
  vec_each (array, &layout->arrays)
    if (array->kind == ARRAY_SPREAD && array->stride == flexible->stride &&
        array_holds(array, flexible->offset))
      return true;
  return false;
}

static bool overlays_cells(const Layout *layout, const Array *array) {
  if (array->kind != ARRAY_OVERLAID) return false;
  if (array->size == UNBOUNDED) return is_given_room(layout, array);
  vec_each (leaf, &layout->leaves)
    if (leaf->kind == LEAF_CELL && array_holds(array, leaf->offset)) return true;
  return false;
}

/* A record that is walked as an array: every slot that could be an element. */
static void reach_like_elements(const Move *move, int64_t stride) {
  const Layout *layout = move->from.layout;
  TypeId element = without_arrays(move->types, move->step.type);
  bool is_record = is_record_kind(kind_at(move->types, element));
  if (!move->memory->uses_types || (!is_record && (kind_at(move->types, element) != TYPE_POINTER ||
                                                   is_generic_carrier(move->types, element)))) {
    reach_anywhere(move);
    return;
  }
  int64_t start = slot_of(move)->offset;
  for (uint32_t i = 0; i < layout->slots.count; i++) {
    const Slot *slot = &layout->slots.items[i];
    bool is_like = i == move->from.index;
    if (is_record)
      is_like |= (slot->offset - start) % stride == 0 &&
                 memory_fit(move->memory, layout, slot->offset, element) >= FIT_OVERLAY;
    else
      slot_each_leaf (leaf, layout, slot)
        is_like |= leaf->kind != LEAF_INERT &&
                   (leaf->size == UNBOUNDED || scalars_match(move->types, leaf->type, element));
    if (is_like) reach_slot(move, i);
  }
}

/* A union's members overlap, so the pointer may be in any of the arrays that hold its offset. */
static void reach_spread_elements(const Move *move, int64_t stride) {
  const Layout *layout = move->from.layout;
  int64_t from = slot_of(move)->offset;
  vec_each (array, &layout->arrays) {
    if (array->kind != ARRAY_SPREAD || !array_holds(array, from) || stride % array->stride)
      continue;
    for (int64_t at = array->offset + (from - array->offset) % stride; array_holds(array, at);
         at += stride) {
      uint32_t slot = layout_slot_at(layout, at);
      if (slot != NO_ID) reach_slot(move, slot);
    }
  }
}

static bool is_in_spread_array(const Layout *layout, int64_t offset) {
  vec_each (array, &layout->arrays)
    if (array->kind == ARRAY_SPREAD && array_holds(array, offset)) return true;
  return false;
}

static void step_by_index(const Move *move) {
  const Layout *layout = move->from.layout;
  int64_t stride = move->step.amount;
  if (stride) reach_spread_elements(move, magnitude(stride));
  const Array *array = stride ? array_stepped_through(layout, slot_of(move)->offset, stride) : NULL;
  bool is_whole =
      stride && stride % layout->size == 0 &&
      (is_record_kind(kind_at(move->types, move->step.type)) || !layout_has_open_cells(layout));
  if (array || is_whole) stay(move);
  if (is_whole) return;
  if (stride == 0)
    reach_anywhere(move);
  else if (!array || overlays_cells(layout, array) ||
           (opens_larger_record(layout, array) &&
            !is_record_kind(kind_at(move->types, move->step.type))))
    reach_like_elements(move, stride);
}

/* The pointer may have been in any element of the arrays around it, not only in the first. */
static void reach_other_elements(const Move *move, int64_t from) {
  const Layout *layout = move->from.layout;
  int64_t to = from + move->step.amount;
  vec_each (array, &layout->arrays) {
    if (array->kind != ARRAY_FOLDED || !array_holds(array, from) || array_holds(array, to) ||
        magnitude(move->step.amount) >= array->size)
      continue;
    int64_t within = ((to - array->offset) % array->stride + array->stride) % array->stride;
    uint32_t slot = layout_slot_at(layout, array->offset + within);
    reach_slot(move, slot == NO_ID ? anywhere_slot(layout) : slot);
  }
}

/* The array of scalars that a slot starts; NULL if there is none. */
static const Array *array_started(const Layout *layout, const Slot *slot) {
  vec_each (array, &layout->arrays)
    if (array->offset == slot->offset && array->kind != ARRAY_SPREAD &&
        (slot->kind == LEAF_RAW || array->stride == layout->leaves.items[slot->leaves.first].size))
      return array;
  return NULL;
}

/* A record that is entered by arithmetic is not held to the array that this lands in. */
static bool lands_in_array(const Move *move, uint32_t slot) {
  const Layout *layout = move->from.layout;
  if (slot == NO_ID || is_record_kind(kind_at(move->types, move->step.type)) ||
      layout->slots.items[slot].kind == LEAF_INERT ||
      !array_started(layout, &layout->slots.items[slot]) ||
      layout_parts_at(layout, slot_of(move)->offset).count == 0)
    return false;
  /* The one slot of an array of bytes forgets how far in the pointer is, and so the way back. */
  bool is_inside = layout->slots.items[slot].kind == LEAF_RAW &&
                   slot_of(move)->offset + move->step.amount != layout->slots.items[slot].offset;
  for (uint32_t i = is_inside ? 0 : slot + 1; i < layout->slots.count; i++)
    if (layout->slots.items[i].kind == LEAF_CELL) return true;
  return false;
}

/* From a later element than the first, a step in bytes may lead to a member beside the array. */
static void reach_neighbours(const Move *move, int64_t from) {
  const Layout *layout = move->from.layout;
  vec_each (array, &layout->arrays) {
    if (array->kind != ARRAY_FOLDED || !array_holds(array, from)) continue;
    for (uint32_t i = 0; i < layout->slots.count; i++) {
      int64_t to = layout->slots.items[i].offset, start = to - move->step.amount;
      if (!array_holds(array, to) && array_holds(array, start) &&
          layout_slot_at(layout, start) == move->from.index)
        reach_slot(move, i);
    }
  }
}

static void step_by_offset(const Move *move) {
  const Layout *layout = move->from.layout;
  int64_t from = slot_of(move)->offset, amount = move->step.amount;
  uint32_t slot = layout_slot_at(layout, from + amount);
  const Array *array = array_stepped_through(layout, from, amount);
  if (counts_bytes(move)) reach_neighbours(move, from);
  if (array) {
    stay(move);
    if (counts_bytes(move) || overlays_cells(layout, array) || is_in_spread_array(layout, from) ||
        !move->memory->uses_types) {
      if (slot != NO_ID) reach_slot(move, slot);
      if (array->kind == ARRAY_OVERLAID && amount > 0 && slot == move->from.index &&
          opens_larger_record(layout, array))
        reach_anywhere(move);
    } else if (opens_larger_record(layout, array) &&
               !is_record_kind(kind_at(move->types, move->step.type))) {
      reach_like_elements(move, array->stride);
    }
  } else if (slot == NO_ID && amount % layout->size == 0) {
    stay(move);
  } else {
    reach_slot(move, slot == NO_ID ? anywhere_slot(layout) : slot);
    reach_other_elements(move, from);
    if (lands_in_array(move, slot)) reach_anywhere(move);
    /* A last array of one element may be just that, with the next record after it. */
    if (slot != NO_ID && layout_has_part(layout, from, move->step.type) &&
        (layout->slots.items[slot].kind == LEAF_CELL || layout_has_open_cells(layout)))
      stay(move);
  }
}

static void step_within_storage(const Move *move) {
  const Type *member = type_at(move->types, move->types->members.items[move->from.index].type);
  stay(move);
  bool is_element = member->kind == TYPE_ARRAY && !counts_bytes(move);
  if (!is_element && move->step.kind != STEP_TAG) reach_storage(move, VOID_TYPE);
}

static bool is_tag_on_aligned_slot(const Move *move) {
  return move->step.kind == STEP_TAG && move->types->pointer_size &&
         slot_of(move)->offset % move->types->pointer_size == 0;
}

void step_by_arithmetic(const Move *move) {
  if (move->from.kind == POSITION_STORAGE_MEMBER)
    step_within_storage(move);
  else if (move->from.kind != POSITION_SLOT || move->from.layout->slots.count == 1 ||
           is_tag_on_aligned_slot(move))
    stay(move);
  else if (move->step.kind == STEP_OFFSET)
    step_by_offset(move);
  else if (move->step.kind == STEP_INDEX)
    step_by_index(move);
  else
    reach_anywhere(move);
}
