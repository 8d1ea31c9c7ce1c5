/* Expands block copies. Where the type at either end is known, a copy is a load and a store for
 * each cell. Whatever that may not cover passes through shared storage, member by member. */
#include "analysis/link/builder.h"

/* A short copy past the end of a known type is followed word by word. */
enum { MAX_WORDWISE_BYTES = 256 };

/* One end of a copy: a pointer, and the type that it is taken to lead to. */
typedef struct {
  NodeId pointer;
  TypeId type;
} End;

StepId cell_step(Graph *graph, StepKind kind, TypeId whole, const Leaf *leaf) {
  bool is_member = is_record_kind(kind_at(&graph->program->types, whole));
  return memory_step(&graph->memory, (Step){is_member ? leaf->offset : 0, kind,
                                            is_member ? whole : VOID_TYPE, leaf->type, 0});
}

static void copy_cell(Graph *graph, const BlockCopy *copy, Statement load, Statement store) {
  load.to = store.from = add_node(graph);
  add_statement(graph, load, copy->cause);
  add_statement(graph, store, copy->cause);
}

const Leaf *best_leaf(const Layout *layout, const Slot *slot) {
  slot_each_leaf (leaf, layout, slot)
    if (leaf->kind == slot->kind) return leaf;
  return NULL;
}

/* Copies the cells of `from.type` that lie below `limit` to the same offsets of `to.type`. */
static void copy_by_type(Graph *graph, const BlockCopy *copy, End to, End from, int64_t limit) {
  const Layout *source = memory_layout(&graph->memory, from.type),
               *target = memory_layout(&graph->memory, to.type);
  vec_each (slot, &source->slots) {
    uint32_t other = layout_slot_at(target, slot->offset);
    if (slot->kind == LEAF_INERT || slot->offset >= limit || other == NO_ID) continue;
    StepId read = cell_step(graph, STEP_READ, from.type, best_leaf(source, slot));
    StepId write =
        cell_step(graph, STEP_WRITE, to.type, best_leaf(target, &target->slots.items[other]));
    copy_cell(graph, copy, (Statement){STATEMENT_LOAD, NO_ID, from.pointer, read},
              (Statement){STATEMENT_STORE, to.pointer, NO_ID, write});
  }
}

static NodeId shifted(Graph *graph, const BlockCopy *copy, NodeId pointer, Step step) {
  NodeId result = add_node(graph);
  add_shift(graph, result, pointer, step, copy->cause);
  return result;
}

static void copy_as(Graph *graph, const BlockCopy *copy, NodeId to, NodeId from, TypeId type) {
  StepId read = memory_step(&graph->memory, (Step){.kind = STEP_READ, .leaf = type});
  StepId write = memory_step(&graph->memory, (Step){.kind = STEP_WRITE, .leaf = type});
  copy_cell(graph, copy, (Statement){STATEMENT_LOAD, NO_ID, from, read},
            (Statement){STATEMENT_STORE, to, NO_ID, write});
}

static void copy_plainly(Graph *graph, const BlockCopy *copy, NodeId to, NodeId from) {
  copy_as(graph, copy, to, from, type_table_void_pointer(&graph->program->types));
}

static void copy_by_word(Graph *graph, const BlockCopy *copy) {
  TypeTable *types = &graph->program->types;
  copy_plainly(graph, copy, copy->to, copy->from);
  for (int64_t offset = types->pointer_size; offset > 0 && offset < copy->amount;
       offset += types->pointer_size) {
    Step step = {.amount = offset, .kind = STEP_OFFSET, .type = type_table_byte(types)};
    NodeId to = shifted(graph, copy, copy->to, step);
    copy_plainly(graph, copy, to, shifted(graph, copy, copy->from, step));
  }
}

/* Any cell may go to any other. The function pointers of the `source` type keep their own types. */
static void copy_any_to_any(Graph *graph, const BlockCopy *copy, TypeId source) {
  NodeId to = shifted(graph, copy, copy->to, (Step){.kind = STEP_ANYWHERE}),
         from = shifted(graph, copy, copy->from, (Step){.kind = STEP_ANYWHERE});
  copy_plainly(graph, copy, to, from);
  Map copied = {0};
  vec_each (leaf, &memory_layout(&graph->memory, source)->leaves)
    if (pointee_kind(&graph->program->types, leaf->type) == TYPE_FUNCTION &&
        map_add(&copied, leaf->type))
      copy_as(graph, copy, to, from, leaf->type);
  map_free(&copied);
}

static void copy_the_rest(Graph *graph, const BlockCopy *copy, TypeId covered) {
  if (!graph->memory.uses_types) {
    copy_any_to_any(graph, copy, VOID_TYPE);
    return;
  }
  bool is_exact = copy->size == SIZE_CONSTANT || copy->size == SIZE_OF_TYPE;
  Step step = {.amount = is_exact ? copy->amount : 0, .kind = STEP_SPILL, .type = covered};
  add_wire(graph, copy->from, step, copy->cause);
  step.kind = STEP_FILL;
  add_wire(graph, copy->to, step, copy->cause);
}

/* Void unless the provenance is one type that has cells. */
static TypeId known_type(Graph *graph, Provenance provenance) {
  if (provenance.type == NO_ID || provenance.type == VOID_TYPE) return VOID_TYPE;
  TypeId element = without_arrays(&graph->program->types, provenance.type);
  return memory_layout(&graph->memory, element)->has_cells ? element : VOID_TYPE;
}

static bool is_whole(const Graph *graph, const BlockCopy *copy, End end, bool is_moved) {
  int64_t size = type_at(&graph->program->types, end.type)->size;
  if (end.type == VOID_TYPE || is_moved || copy->size == SIZE_UNKNOWN) return false;
  return copy->size == SIZE_MULTIPLE ? copy->amount == size : copy->amount <= size;
}

static bool is_whole_records(const Graph *graph, const BlockCopy *copy, TypeId type) {
  return copy->size != SIZE_UNKNOWN && copy->amount == type_at(&graph->program->types, type)->size;
}

static bool is_record_of_numbers(Graph *graph, TypeId type) {
  if (type == NO_ID || !is_record_kind(kind_at(&graph->program->types, type))) return false;
  const Layout *layout = memory_layout(&graph->memory, type);
  return !layout->has_cells && !layout->has_raw;
}

/* A record of small numbers is assigned as if it held nothing. Without shared storage to carry the
 * pieces of a pointer that were copied into one, they count as fragments. */
static void copy_pieces(Graph *graph, const BlockCopy *copy, Provenance target, Provenance source) {
  TypeId any = type_table_void_pointer(&graph->program->types);
  Step step = {.kind = STEP_READ, .leaf = any};
  if (is_record_of_numbers(graph, target.type))
    add_statement(graph,
                  (Statement){STATEMENT_LOAD, graph->fragments, copy->from,
                              memory_step(&graph->memory, step)},
                  copy->cause);
  step.kind = STEP_WRITE;
  if (is_record_of_numbers(graph, source.type))
    add_statement(
        graph,
        (Statement){STATEMENT_STORE, copy->to, graph->fragments, memory_step(&graph->memory, step)},
        copy->cause);
}

static void expand_untyped(Graph *graph, const BlockCopy *copy, Provenance target,
                           Provenance source) {
  End to = {copy->to, known_type(graph, target)}, from = {copy->from, known_type(graph, source)};
  bool is_exact = copy->size == SIZE_CONSTANT || copy->size == SIZE_OF_TYPE;
  bool to_is_whole = is_whole(graph, copy, to, target.is_moved),
       from_is_whole = is_whole(graph, copy, from, source.is_moved);
  bool has_both = to.type != VOID_TYPE && from.type != VOID_TYPE;
  int64_t limit = is_exact && (to_is_whole || from_is_whole) ? copy->amount : UNBOUNDED;
  if (to.type != VOID_TYPE) copy_by_type(graph, copy, to, (End){from.pointer, to.type}, limit);
  if (from.type != VOID_TYPE && from.type != to.type)
    copy_by_type(graph, copy, (End){to.pointer, from.type}, from, limit);
  if (has_both && from.type != to.type) {
    copy_by_type(graph, copy, to, from, limit);
    memory_add_copy_conversions(&graph->memory, from.type, to.type);
  }
  if (has_both && target.is_moved && source.is_moved && from.type == to.type &&
      !is_whole_records(graph, copy, from.type))
    copy_any_to_any(graph, copy, from.type);
  if (has_both ? to_is_whole && from_is_whole : to_is_whole || from_is_whole) return;
  if (is_exact && copy->amount <= MAX_WORDWISE_BYTES && has_both &&
      (from.type != to.type || !is_record_kind(kind_at(&graph->program->types, to.type))))
    copy_by_word(graph, copy);
  else
    copy_the_rest(graph, copy,
                  has_both && from.type != to.type ? VOID_TYPE
                  : to.type                        ? to.type
                                                   : from.type);
}

void expand_block_copies(Graph *graph, const Provenance *provenance) {
  vec_each (copy, &graph->block_copies) {
    if (!graph->memory.uses_types && copy->type == VOID_TYPE)
      copy_pieces(graph, copy, provenance[copy->to], provenance[copy->from]);
    if (!graph->memory.uses_fields)
      copy_plainly(graph, copy, copy->to, copy->from);
    else if (copy->type != VOID_TYPE)
      copy_by_type(graph, copy, (End){copy->to, copy->type}, (End){copy->from, copy->type},
                   UNBOUNDED);
    else
      expand_untyped(graph, copy, provenance[copy->to], provenance[copy->from]);
  }
}
