/* Flattening types. */
#include "analysis/memory/layout.h"

/* An array in a union gets slots for each element up to this many, so that the members beside it
 * stay apart. A longer one folds them in with its own. */
enum { MAX_SPREAD_WORDS = 64 };

typedef struct {
  int64_t offset;
  uint32_t member;
  bool in_union, is_last;
} Site;

static void flatten(const TypeTable *types, Layout *layout, TypeId id, Site site);

static void add_leaf(Layout *layout, TypeId type, Site site, int64_t size, LeafKind kind) {
  vec_push(&layout->leaves, (Leaf){site.offset, size, type, site.member, kind});
}

static void flatten_array(const TypeTable *types, Layout *layout, TypeId id, Site site) {
  const Type *type = type_at(types, id), *element = type_at(types, type->element);
  const Type *scalar = type_at(types, without_arrays(types, id));
  /* A last array of no or one element is, by an old idiom, as long as the allocation allows. */
  bool is_open =
      type->size == 0 || (site.is_last && site.member != NO_ID && type->size == element->size);
  Array array = {site.offset, is_open ? UNBOUNDED : type->size, element->size, ARRAY_FOLDED};
  if (is_narrow_kind(scalar->kind) || scalar->kind == TYPE_VOID) {
    array.stride = 1;
    array.kind = ARRAY_OVERLAID;
    vec_push(&layout->arrays, array);
    add_leaf(layout, id, site, array.size,
             array.size >= types->pointer_size ? LEAF_RAW : LEAF_INERT);
    return;
  }
  if (array.stride == 0) array.stride = scalar->size ? scalar->size : 1;
  if (is_open && (site.in_union || !site.is_last))
    array.kind = ARRAY_OVERLAID;
  else if (site.in_union && array.size <= MAX_SPREAD_WORDS * types->pointer_size)
    array.kind = ARRAY_SPREAD;
  vec_push(&layout->arrays, array);
  site.is_last = false;
  int64_t end = array.offset + (array.kind == ARRAY_SPREAD ? array.size : 1);
  for (; site.offset < end; site.offset += array.stride)
    flatten(types, layout, type->element, site);
}

static void flatten_record(const TypeTable *types, Layout *layout, TypeId id, Site site) {
  const Type *type = type_at(types, id);
  bool is_union = type->kind == TYPE_UNION;
  vec_push(&layout->parts, (Part){site.offset, id});
  layout->is_open |= site.offset == 0 && type->flags & TYPE_HEADER && layout->parts.count == 1;
  for (uint32_t i = 0; i < type->members.count; i++) {
    const Member *member = &members_of(types, type)[i];
    Site inner = {site.offset + member->offset, type->members.first + i, site.in_union || is_union,
                  site.is_last && (is_union || i + 1 == type->members.count)};
    if (inner.offset <= MAX_BYTES) flatten(types, layout, member->type, inner);
  }
  if (type->members.count == 0) add_leaf(layout, id, site, 0, LEAF_INERT);
}

static void flatten(const TypeTable *types, Layout *layout, TypeId id, Site site) {
  const Type *type = type_at(types, id);
  if (type->kind == TYPE_ARRAY) {
    flatten_array(types, layout, id, site);
  } else if (is_record_kind(type->kind)) {
    flatten_record(types, layout, id, site);
  } else if (is_carrier_kind(type->kind)) {
    if (type->size > types->pointer_size && types->pointer_size)
      vec_push(&layout->arrays,
               (Array){site.offset, type->size, types->pointer_size, ARRAY_FOLDED});
    add_leaf(layout, id, site, type->size, LEAF_CELL);
  } else if (is_narrow_kind(type->kind)) {
    add_leaf(layout, id, site, type->size, LEAF_INERT);
  } else {
    vec_push(&layout->arrays, (Array){site.offset, UNBOUNDED, 1, ARRAY_OVERLAID});
    add_leaf(layout, id, site, UNBOUNDED, LEAF_RAW);
  }
}

static int64_t fold(const Layout *layout, int64_t offset) {
  vec_each (array, &layout->arrays)
    if (array->kind == ARRAY_FOLDED && array_holds(array, offset))
      offset = array->offset + (offset - array->offset) % array->stride;
  return offset;
}

/* Arrays of different members of a union may overlap, so one pass may not settle an offset. */
static int64_t fold_fully(const Layout *layout, int64_t offset) {
  for (int64_t folded; (folded = fold(layout, offset)) != offset;) offset = folded;
  return offset;
}

static int compare_leaves(const void *left, const void *right) {
  const Leaf *a = left, *b = right;
  if (a->offset != b->offset) return a->offset < b->offset ? -1 : 1;
  return (a->member > b->member) - (a->member < b->member);
}

/* Types come after their members in the table, so a higher id is the outer record. */
static int compare_parts(const void *left, const void *right) {
  const Part *a = left, *b = right;
  if (a->offset != b->offset) return a->offset < b->offset ? -1 : 1;
  return (a->type < b->type) - (a->type > b->type);
}

static void gather_slots(Layout *layout) {
  for (uint32_t i = 0; i < layout->leaves.count; i++) {
    const Leaf *leaf = &layout->leaves.items[i];
    if (i == 0 || leaf->offset != vec_last(&layout->slots).offset)
      vec_push(&layout->slots, (Slot){leaf->offset, {i, 0}, LEAF_INERT});
    Slot *slot = &vec_last(&layout->slots);
    slot->leaves.count++;
    if (leaf->kind > slot->kind) slot->kind = leaf->kind;
    layout->has_raw |= leaf->kind == LEAF_RAW;
    layout->has_cells |= leaf->kind == LEAF_CELL;
  }
}

Layout *layout_new(const TypeTable *types, TypeId type) {
  Layout *layout = alloc_zeroed(1, sizeof *layout);
  layout->type = type;
  layout->size = type_at(types, type)->size ? type_at(types, type)->size : UNBOUNDED;
  flatten(types, layout, type, (Site){0, NO_ID, false, true});
  bool has_union = false, has_start = false;
  vec_each (part, &layout->parts) has_union |= kind_at(types, part->type) == TYPE_UNION;
  if (has_union) {
    vec_each (leaf, &layout->leaves) leaf->offset = fold_fully(layout, leaf->offset);
    vec_each (part, &layout->parts) part->offset = fold_fully(layout, part->offset);
  }
  vec_each (leaf, &layout->leaves) has_start |= leaf->offset == 0;
  if (!has_start) add_leaf(layout, VOID_TYPE, (Site){0, NO_ID, false, false}, 0, LEAF_INERT);
  vec_sort(&layout->leaves, compare_leaves);
  vec_sort(&layout->parts, compare_parts);
  gather_slots(layout);
  return layout;
}

void layout_free(Layout *layout) {
  if (!layout) return;
  vec_free(&layout->leaves);
  vec_free(&layout->slots);
  vec_free(&layout->arrays);
  vec_free(&layout->parts);
  free(layout);
}

bool layout_has_open_cells(const Layout *layout) {
  vec_each (array, &layout->arrays) {
    if (array->size != UNBOUNDED) continue;
    vec_each (leaf, &layout->leaves)
      if (leaf->kind == LEAF_CELL && array_holds(array, leaf->offset)) return true;
  }
  return false;
}

static uint32_t slot_starting_at(const Layout *layout, int64_t offset) {
  uint32_t low = 0, high = layout->slots.count;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (layout->slots.items[middle].offset < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low < layout->slots.count && layout->slots.items[low].offset == offset ? low : NO_ID;
}

uint32_t layout_slot_at(const Layout *layout, int64_t offset) {
  uint32_t slot = slot_starting_at(layout, offset);
  if (slot != NO_ID || layout->arrays.count == 0) return slot;
  offset = fold_fully(layout, offset);
  slot = slot_starting_at(layout, offset);
  vec_each (array, &layout->arrays)
    if (slot == NO_ID && array->kind == ARRAY_OVERLAID && array_holds(array, offset))
      slot = slot_starting_at(
          layout, fold_fully(layout, array->offset + (offset - array->offset) % array->stride));
  return slot;
}

Span layout_parts_at(const Layout *layout, int64_t offset) {
  uint32_t low = 0, high = layout->parts.count;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (layout->parts.items[middle].offset < offset)
      low = middle + 1;
    else
      high = middle;
  }
  while (high < layout->parts.count && layout->parts.items[high].offset == offset) high++;
  return (Span){low, high - low};
}

bool layout_has_part(const Layout *layout, int64_t offset, TypeId record) {
  Span parts = layout_parts_at(layout, offset);
  for (uint32_t i = 0; i < parts.count; i++)
    if (layout->parts.items[parts.first + i].type == record) return true;
  return false;
}

/* Of a union's members at the offset, one that is a pointer says most about what is there. */
static const Member *member_holding(const TypeTable *types, const Type *record, int64_t offset) {
  const Member *best = NULL;
  for (uint32_t i = 0; i < record->members.count; i++) {
    const Member *member = &members_of(types, record)[i];
    const Type *type = type_at(types, member->type);
    bool is_scalar = type->kind != TYPE_ARRAY && !is_record_kind(type->kind);
    bool holds =
        member->offset == offset || (!is_scalar && member->offset < offset &&
                                     (type->size == 0 || offset - member->offset < type->size));
    if (holds && (!best || best->offset < member->offset ||
                  (kind_at(types, best->type) != TYPE_POINTER && type->kind == TYPE_POINTER)))
      best = member;
  }
  return best;
}

void layout_append_path(const TypeTable *types, TypeId id, int64_t offset, Text *path) {
  for (;;) {
    const Type *type = type_at(types, id);
    if (type->kind == TYPE_ARRAY) {
      id = type->element;
      int64_t stride = type_at(types, id)->size;
      if (stride && offset >= stride) text_printf(path, "[%lld]", (long long)(offset / stride));
      if (stride) offset %= stride;
      continue;
    }
    const Member *member = is_record_kind(type->kind) ? member_holding(types, type, offset) : NULL;
    if (!member) break;
    if (member->name) text_printf(path, ".%s", strings_get(types->strings, member->name));
    id = member->type;
    offset -= member->offset;
  }
  if (offset) text_printf(path, "+%lld", (long long)offset);
}
