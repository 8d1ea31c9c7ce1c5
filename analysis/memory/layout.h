/* A type flattened to its scalars, with the elements of each array folded onto the first. */
#ifndef CPA_ANALYSIS_MEMORY_LAYOUT_H
#define CPA_ANALYSIS_MEMORY_LAYOUT_H

#include "analysis/memory/type_table.h"

#define UNBOUNDED (MAX_BYTES * 4) /* The size of an array of unknown length. */

typedef enum {
  LEAF_INERT, /* A small number. */
  LEAF_RAW,   /* An array of them, or memory of no type: one cell for whatever is put in it. */
  LEAF_CELL,  /* A pointer, or a number that can hold one. */
} LeafKind;

typedef struct {
  int64_t offset, size;
  TypeId type;
  uint32_t member; /* The innermost member that it is, in the type table, or NO_ID. */
  LeafKind kind;
} Leaf;

/* The leaves at one offset; there are several in a union. An object has a node for each slot. */
typedef struct {
  int64_t offset;
  Span leaves;
  LeafKind kind; /* The highest among them. */
} Slot;

typedef enum {
  ARRAY_FOLDED,   /* Every offset in it stands for the same offset in the first element. */
  ARRAY_OVERLAID, /* The first element stands for all, but a union's other members keep theirs. */
  ARRAY_SPREAD,   /* A short array in a union, with slots for each element. */
} ArrayKind;

typedef struct {
  int64_t offset, size, stride;
  ArrayKind kind;
} Array;

/* A record within the type, or the type itself. */
typedef struct {
  int64_t offset;
  TypeId type;
} Part;

typedef struct {
  TypeId type;
  int64_t size;      /* UNBOUNDED when unknown. */
  VEC(Leaf) leaves;  /* By offset. */
  VEC(Slot) slots;   /* By offset; never empty. */
  VEC(Array) arrays; /* Outer before inner. */
  VEC(Part) parts;   /* By offset, outer before inner. */
  bool has_raw, has_cells;
  bool is_open; /* The program reaches beyond this type's members, and comes back. */
} Layout;

Layout *layout_new(const TypeTable *types, TypeId type);
void layout_free(Layout *layout);
/* The slot that stands for an offset, or NO_ID if that is in no array and starts no scalar. */
uint32_t layout_slot_at(const Layout *layout, int64_t offset);
/* The records that start at a slot's offset. */
Span layout_parts_at(const Layout *layout, int64_t offset);
bool layout_has_part(const Layout *layout, int64_t offset, TypeId record);
/* Whether an array of unknown length has cells, which may then lie beyond `size`. */
bool layout_has_open_cells(const Layout *layout);
/* Appends the names of the members that lead to an offset, as in `.ops.open`. */
void layout_append_path(const TypeTable *types, TypeId id, int64_t offset, Text *path);

static inline bool array_holds(const Array *array, int64_t offset) {
  return offset >= array->offset && offset - array->offset < array->size;
}

#define slot_each_leaf(leaf, layout, slot)                                                         \
  for (const Leaf *(leaf) = (layout)->leaves.items + (slot)->leaves.first;                         \
       (leaf) < (layout)->leaves.items + (slot)->leaves.first + (slot)->leaves.count; (leaf)++)

#endif
