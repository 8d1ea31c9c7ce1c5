/* Decides whether a record can lie at some offset of an object. It can if it is declared there, if
 * one of the two is laid out as the start of the other, or if the program casts between them. */
#include "analysis/memory/memory.h"

static bool pointees_match(const TypeTable *types, TypeId a, TypeId b) {
  TypeKind first = kind_at(types, a), second = kind_at(types, b);
  return first == second || first == TYPE_VOID || second == TYPE_VOID;
}

bool scalars_match(const TypeTable *types, TypeId a, TypeId b) {
  const Type *first = type_at(types, a), *second = type_at(types, b);
  if (a == b) return true;
  if (first->kind == TYPE_POINTER || second->kind == TYPE_POINTER)
    return first->kind == second->kind && pointees_match(types, first->element, second->element);
  return first->size == second->size;
}

/* The two records that are being compared. */
typedef struct {
  const TypeTable *types;
  const Layout *start, *whole;
  int64_t offset;
  bool is_lenient;
} Comparison;

static bool points_to_own_record(const TypeTable *types, const Layout *layout, int64_t offset,
                                 TypeId pointer) {
  StringId name = type_at(types, type_at(types, pointer)->element)->name;
  Span parts = layout_parts_at(layout, offset);
  for (uint32_t i = 0; name && i < parts.count; i++)
    if (type_at(types, layout->parts.items[parts.first + i].type)->name == name) return true;
  return false;
}

/* Strictly, data pointers must lead to one type, or each to its own record as a list's links do. */
static bool leaves_match(const Comparison *pair, const Leaf *wanted, const Leaf *found) {
  const TypeTable *types = pair->types;
  if (found->kind != wanted->kind || !scalars_match(types, found->type, wanted->type)) return false;
  if (found->type == wanted->type || kind_at(types, found->type) != TYPE_POINTER) return true;
  /* An array of void * would otherwise pass for every record of pointers, all in one cell. */
  if (found->offset != pair->offset + wanted->offset) return false;
  bool is_code = pointee_kind(types, found->type) == TYPE_FUNCTION;
  if (is_code != (pointee_kind(types, wanted->type) == TYPE_FUNCTION)) return false;
  if (is_code)
    return signatures_alike(types, type_at(types, found->type)->element,
                            type_at(types, wanted->type)->element);
  if (pair->is_lenient) return true;
  return points_to_own_record(types, pair->start, 0, wanted->type) &&
         points_to_own_record(types, pair->whole, pair->offset, found->type);
}

static bool has_match(const Comparison *pair, const Leaf *wanted) {
  if (wanted->kind == LEAF_RAW && wanted->size == UNBOUNDED && wanted->offset > 0) return true;
  uint32_t slot = layout_slot_at(pair->whole, pair->offset + wanted->offset);
  if (slot == NO_ID) return false;
  slot_each_leaf (found, pair->whole, &pair->whole->slots.items[slot])
    if (leaves_match(pair, wanted, found)) return true;
  return false;
}

/* Whether each slot of `start` has its like in `whole`, from an offset on. */
static bool is_prefix(Comparison pair) {
  vec_each (slot, &pair.start->slots) {
    bool matched = false;
    slot_each_leaf (leaf, pair.start, slot) matched = matched || has_match(&pair, leaf);
    if (!matched) return false;
  }
  return true;
}

/* A record that no object has exists only as a view of others, so it is matched more freely. */
bool memory_may_view(Memory *memory, const Layout *whole, int64_t offset, TypeId start) {
  bool is_view = map_get(&memory->instantiated, start) == NO_ID;
  return is_prefix(
      (Comparison){memory->types, memory_layout(memory, start), whole, offset, is_view});
}

bool memory_starts_with(Memory *memory, TypeId whole, TypeId start) {
  const Layout *layout = memory_layout(memory, whole);
  if (layout_has_part(layout, 0, start)) return true;
  if (!is_record_kind(kind_at(memory->types, whole))) return false;
  if (is_record_kind(kind_at(memory->types, start)))
    return is_prefix((Comparison){memory->types, memory_layout(memory, start), layout, 0, false});
  slot_each_leaf (leaf, layout, &layout->slots.items[0])
    if (leaf->type == start) return true;
  return false;
}

/* void ** and pointers to numbers are how programs get at any memory, so they select nothing. */
bool memory_can_select(const Memory *memory, TypeId type) {
  const TypeTable *types = memory->types;
  return is_record_kind(kind_at(types, type)) ||
         (kind_at(types, type) == TYPE_POINTER && !is_generic_carrier(types, type));
}

void memory_add_pun(Memory *memory, TypeId a, TypeId b) {
  if (kind_at(memory->types, a) == TYPE_FUNCTION) map_add(&memory->disguises, b);
  if (kind_at(memory->types, b) == TYPE_FUNCTION) map_add(&memory->disguises, a);

  if (!map_add(&memory->puns, pair_key(a, b))) return;
  map_add(&memory->puns, pair_key(b, a));
  memory_overlay_members(memory, a, b);
  memory_add_copy_conversions(memory, a, b);
  memory_add_copy_conversions(memory, b, a);
}

static bool is_punned(const Memory *memory, const Layout *layout, int64_t offset, TypeId record) {
  Span parts = layout_parts_at(layout, offset);
  for (uint32_t i = 0; i < parts.count; i++)
    if (map_get(&memory->puns, pair_key(layout->parts.items[parts.first + i].type, record)) !=
        NO_ID)
      return true;
  uint32_t slot = layout_slot_at(layout, offset);
  if (slot == NO_ID) return false;
  slot_each_leaf (leaf, layout, &layout->slots.items[slot])
    if (leaf->kind == LEAF_CELL && map_get(&memory->puns, pair_key(leaf->type, record)) != NO_ID)
      return true;
  return false;
}

/* An object may be larger than the type that it was first seen as, if that is only its start. */
static bool may_extend(Memory *memory, const Layout *layout, int64_t offset, TypeId record) {
  Span parts = layout_parts_at(layout, offset);
  bool is_composed = type_at(memory->types, layout->type)->name == 0;
  for (uint32_t i = 0; i < parts.count && (offset == 0 || is_composed); i++) {
    TypeId outermost = layout->parts.items[parts.first + i].type;
    if (type_at(memory->types, outermost)->name)
      return memory_starts_with(memory, record, outermost);
  }
  return false;
}

/* Records that open with the same members, by name too, are read through one another. */
static bool shares_opening(const TypeTable *types, const Layout *layout, int64_t offset,
                           TypeId record) {
  Span parts = layout_parts_at(layout, offset);
  const Type *type = type_at(types, record);
  for (uint32_t i = 0; i < parts.count; i++) {
    const Type *other = type_at(types, layout->parts.items[parts.first + i].type);
    for (uint32_t m = 0; m < type->members.count && m < other->members.count; m++) {
      const Member *a = &members_of(types, type)[m], *b = &members_of(types, other)[m];
      if (a->name != b->name || a->offset != b->offset || a->type != b->type) break;
      if (kind_at(types, a->type) == TYPE_POINTER) return true;
    }
  }
  return false;
}

static bool may_stand_for_code(Memory *memory, TypeId data, TypeId code) {
  const TypeTable *types = memory->types;
  return pointee_kind(types, code) == TYPE_FUNCTION && is_generic_carrier(types, data) &&
         memory_is_erased(memory, type_at(types, code)->element);
}

bool memory_lines_up(Memory *memory, TypeId cell, TypeId member) {
  return cell == member
             ? kind_at(memory->types, member) == TYPE_POINTER
             : may_stand_for_code(memory, cell, member) || may_stand_for_code(memory, member, cell);
}

/* Text and untyped pointers lie at equal offsets of many records by chance. */
static bool is_telling(const TypeTable *types, TypeId pointer) {
  return pointee_kind(types, pointer) == TYPE_FUNCTION || pointee_kind(types, pointer) == TYPE_TAG;
}

/* Each pointer of the record that lies within the object is on one of its kind, and some member
 * lines up with what is there in a telling way. */
static bool pointers_line_up(Memory *memory, const Layout *record, const Layout *layout,
                             int64_t offset) {
  const TypeTable *types = memory->types;
  bool is_found = false;
  vec_each (wanted, &record->leaves) {
    if (wanted->kind != LEAF_CELL || offset + wanted->offset >= layout->size) continue;
    uint32_t slot = layout_slot_at(layout, offset + wanted->offset);
    bool is_code = pointee_kind(types, wanted->type) == TYPE_FUNCTION,
         is_like = kind_at(types, wanted->type) == TYPE_WORD;
    Span leaves = slot == NO_ID ? (Span){0} : layout->slots.items[slot].leaves;
    for (uint32_t i = 0; i < leaves.count; i++) {
      const Leaf *leaf = &layout->leaves.items[leaves.first + i];
      bool lines_up = memory_lines_up(memory, leaf->type, wanted->type);
      is_found |= lines_up && (is_telling(types, wanted->type) || is_telling(types, leaf->type));
      is_like |= lines_up || (leaf->kind == LEAF_CELL &&
                              (pointee_kind(types, leaf->type) == TYPE_FUNCTION) == is_code);
    }
    if (!is_like) return false;
  }
  return is_found;
}

/* Byte arithmetic on a pointer that may be anything reaches every member. Only at these offsets is
 * a likeness of layout more than chance. */
static bool starts_something(const Layout *layout, int64_t offset) {
  vec_each (array, &layout->arrays)
    if (array->offset == offset) return true;
  return offset == 0 || layout_parts_at(layout, offset).count > 0;
}

Fit memory_fit(Memory *memory, const Layout *layout, int64_t offset, TypeId record) {
  if (layout_has_part(layout, offset, record)) return FIT_EXACT;
  const TypeTable *types = memory->types;
  const Layout *own = memory_layout(memory, record);
  if (is_punned(memory, layout, offset, record)) return FIT_OVERLAY;
  if (!starts_something(layout, offset)) return FIT_NONE;
  if (memory_may_view(memory, layout, offset, record) || may_extend(memory, layout, offset, record))
    return FIT_OVERLAY;
  if (!layout->has_cells) return FIT_NONE;
  return shares_opening(types, layout, offset, record) ||
                 pointers_line_up(memory, own, layout, offset)
             ? FIT_MEMBERS
             : FIT_NONE;
}
