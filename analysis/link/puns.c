/* Follows the program where it plainly uses memory as another type. An access through a pointer
 * that was cast from a `T *` is repeated on that pointer, as one of the members of T that it
 * covers. All the ways to reach a member then meet, wherever the record turns out to live. */
#include "analysis/link/anchors.h"

/* A record that the program lays over a declared array of bytes. */
typedef struct {
  Anchor buffer;
  TypeId record;
} Overlay;

typedef struct {
  Graph *graph;
  Memory *memory;
  const TypeTable *types;
  const Definitions *definitions;
  Anchors anchors, others;
  VEC(Overlay) overlays;
} Puns;

/* One load into `value`, or one store from it. */
typedef struct {
  StepKind kind;
  NodeId value;
  TypeId type;
  Cause cause;
} Transfer;

static const Layout *layout_of(const Puns *puns, Anchor anchor) {
  return memory_layout(puns->memory, anchor.type);
}

/* The end of the bytes that a slot stands for. */
static int64_t slot_end(const Layout *layout, const Slot *slot) {
  int64_t end = array_end(layout, slot->offset);
  return end > slot->offset ? end : slot->offset + best_leaf(layout, slot)->size;
}

static void transfer_slot(Puns *puns, Anchor anchor, uint32_t index, Transfer transfer) {
  const Layout *layout = layout_of(puns, anchor);
  const Leaf *leaf = best_leaf(layout, &layout->slots.items[index]);
  if (leaf->kind != LEAF_CELL) return;
  bool is_write = transfer.kind == STEP_WRITE;
  Statement statement = {STATEMENT_COPY, transfer.value, anchor.node + index, STEP_NONE};
  if (!anchor.is_object) {
    statement = (Statement){
        is_write ? STATEMENT_STORE : STATEMENT_LOAD, transfer.value, anchor.node,
        cell_step(puns->graph, transfer.kind, without_arrays(puns->types, anchor.type), leaf)};
  }
  if (is_write)
    statement = (Statement){statement.kind, statement.from, statement.to, statement.step};
  add_statement(puns->graph, statement, transfer.cause);
  if (transfer.type != leaf->type && anchor.is_exact)
    memory_add_copy_conversions(puns->memory, is_write ? transfer.type : leaf->type,
                                is_write ? leaf->type : transfer.type);
}

static bool covers(const Puns *puns, Anchor anchor, uint32_t index) {
  const Layout *layout = layout_of(puns, anchor);
  if (anchor.end - anchor.start <= puns->types->pointer_size)
    return layout_slot_at(layout, anchor.start) == index;
  const Slot *slot = &layout->slots.items[index];
  return slot->offset < anchor.end && slot_end(layout, slot) > anchor.start;
}

static void transfer_cells(Puns *puns, Anchor anchor, Transfer transfer) {
  const Layout *layout = layout_of(puns, anchor);
  if (anchor.end - anchor.start <= puns->types->pointer_size) {
    uint32_t index = layout_slot_at(layout, anchor.start);
    if (index != NO_ID) transfer_slot(puns, anchor, index, transfer);
    return;
  }
  for (uint32_t index = 0; index < layout->slots.count; index++)
    if (covers(puns, anchor, index)) transfer_slot(puns, anchor, index, transfer);
}

static bool has_part(const Layout *layout, TypeId record) {
  vec_each (part, &layout->parts)
    if (part->type == record) return true;
  return false;
}

/* A record at an unknown distance from another is its payload, and not laid over it. */
static bool is_pun(const Puns *puns, Anchor anchor, const Step *step) {
  if (!anchor.is_cast || step->type == VOID_TYPE) return anchor.is_cast;
  const Layout *layout = layout_of(puns, anchor);
  if (!anchor.is_exact) return anchor.stride != 1 && !has_part(layout, step->type);
  int64_t start = anchor.start - step->amount;
  uint32_t slot = layout_slot_at(layout, start);
  return slot == NO_ID || !layout_has_part(layout, layout->slots.items[slot].offset, step->type);
}

static bool is_declared_buffer(const Puns *puns, Anchor anchor) {
  return anchor.is_object && !layout_of(puns, anchor)->has_cells &&
         memory_position(puns->memory, anchor.node)->lifetime != OBJECT_HEAP;
}

static void note_overlay(Puns *puns, Anchor buffer, const Step *step) {
  buffer.start -= step->amount;
  vec_each (other, &puns->overlays)
    if (other->buffer.node == buffer.node && other->record == step->type &&
        other->buffer.start == buffer.start)
      return;
  vec_each (other, &puns->overlays)
    if (other->buffer.node == buffer.node && other->record != step->type &&
        (other->buffer.start == buffer.start || other->buffer.is_exact != buffer.is_exact))
      memory_add_pun(puns->memory, other->record, step->type);
  vec_push(&puns->overlays, (Overlay){buffer, step->type});
}

static int64_t accessed_size(const Puns *puns, const Step *step) {
  int64_t size = type_at(puns->types, step->leaf)->size;
  if (step->type == VOID_TYPE) return size;
  int64_t rest = array_end(memory_layout(puns->memory, step->type), step->amount) - step->amount;
  return rest > size ? rest : size;
}

static void follow_access(Puns *puns, Statement access, Cause cause) {
  Step step = *step_of(puns->graph, &access);
  if (step.kind != STEP_READ && step.kind != STEP_WRITE) return;
  bool is_write = step.kind == STEP_WRITE;
  find_anchors(puns->definitions, is_write ? access.to : access.from, step.amount,
               accessed_size(puns, &step), &puns->anchors);
  Transfer transfer = {step.kind, is_write ? access.from : access.to, step.leaf, cause};
  vec_each (anchor, &puns->anchors) {
    if (step.type != VOID_TYPE && is_declared_buffer(puns, *anchor))
      note_overlay(puns, *anchor, &step);
    else if (is_pun(puns, *anchor, &step))
      transfer_cells(puns, *anchor, transfer);
  }
}

/* Where a copy puts a slot's bytes. At unknown offsets, a record is copied to its like. */
static bool find_destination(const Puns *puns, Anchor *to, Anchor from, uint32_t index) {
  const Layout *layout = layout_of(puns, from);
  const Slot *slot = &layout->slots.items[index];
  int64_t start = slot->offset, end = slot_end(layout, slot), distance = to->start - from.start;
  if (to->is_exact && from.is_exact) {
    to->start = (start > from.start ? start : from.start) + distance;
    if (end + distance < to->end) to->end = end + distance;
    return to->start < to->end;
  }
  if (to->type != from.type)
    return to->end - to->start <= puns->types->pointer_size ||
           from.end - from.start <= puns->types->pointer_size;
  if (!covers(puns, *to, index)) return false;
  to->start = start;
  to->end = start + 1;
  return true;
}

static void copy_between(Puns *puns, Anchor to, Anchor from, const BlockCopy *copy) {
  /* Elements that change places, as in a sort, may be the members of one record. */
  bool permutes = copy->to == copy->from && from.stride > 1;
  const Layout *layout = layout_of(puns, from);
  for (uint32_t index = 0; index < layout->slots.count; index++) {
    Anchor destination = to;
    const Leaf *leaf = best_leaf(layout, &layout->slots.items[index]);
    if (leaf->kind != LEAF_CELL || !covers(puns, from, index) ||
        !(permutes || find_destination(puns, &destination, from, index)))
      continue;
    Transfer transfer = {STEP_READ, add_node(puns->graph), leaf->type, copy->cause};
    transfer_slot(puns, from, index, transfer);
    transfer.kind = STEP_WRITE;
    transfer_cells(puns, destination, transfer);
  }
}

static TypeId record_started(const Puns *puns, Anchor anchor) {
  TypeId element = without_arrays(puns->types, anchor.type);
  bool is_start = anchor.is_exact && anchor.start == 0;
  return is_start && is_record_kind(kind_at(puns->types, element)) ? element : VOID_TYPE;
}

/* Records that are copied to their like, which copies.c has seen to. */
static bool is_plain_copy(const Puns *puns) {
  if (puns->anchors.count == 0 || puns->others.count == 0) return true;
  TypeId record = record_started(puns, puns->anchors.items[0]);
  return record != VOID_TYPE && record == record_started(puns, puns->others.items[0]);
}

static void follow_copy(Puns *puns, const BlockCopy *copy) {
  if (copy->type != VOID_TYPE) return;
  int64_t size =
      copy->size == SIZE_CONSTANT || copy->size == SIZE_OF_TYPE ? copy->amount : UNBOUNDED;
  find_anchors(puns->definitions, copy->to, 0, size, &puns->anchors);
  find_anchors(puns->definitions, copy->from, 0, size, &puns->others);
  if (is_plain_copy(puns)) return;
  vec_each (to, &puns->anchors)
    vec_each (from, &puns->others)
      if (layout_of(puns, *to)->has_cells) copy_between(puns, *to, *from, copy);
}

/* A copy through a pointer that was moved off its record is expanded as if it had not been. */
static bool is_guess(const Puns *puns, const Statement *access) {
  NodeId pointer = access->kind == STATEMENT_STORE ? access->to : access->from;
  if (pointer >= puns->definitions->node_count) return true;
  Provenance provenance = puns->definitions->provenance[pointer];
  return provenance.is_moved && provenance.type != NO_ID &&
         step_of(puns->graph, access)->type != VOID_TYPE;
}

void follow_puns(Graph *graph, const Definitions *definitions) {
  if (!graph->memory.uses_fields) return;
  Puns puns = {graph, &graph->memory, &graph->program->types, .definitions = definitions};
  /* A load that has been given a filter since is taken as it was. */
  uint32_t written = definitions->statements.count, count = graph->system.statements.count;
  for (uint32_t i = 0; i < written; i++)
    follow_access(&puns, definitions->statements.items[i], graph->causes.items[i]);
  for (uint32_t i = written; i < count; i++)
    if (!is_guess(&puns, &graph->system.statements.items[i]))
      follow_access(&puns, graph->system.statements.items[i], graph->causes.items[i]);
  vec_each (copy, &graph->block_copies) follow_copy(&puns, copy);
  vec_free(&puns.anchors);
  vec_free(&puns.others);
  vec_free(&puns.overlays);
}
