/* Shared storage: where records live whose memory has no type of its own, or has another. It has a
 * cell for each member of each record, and meets plain loads and stores by their type. */
#include "analysis/memory/memory.h"

uint32_t memory_member_class(Memory *memory, uint32_t member) {
  IdVec *classes = &memory->member_classes;
  vec_pad(classes, member + 1, 0xff);
  uint32_t root = member;
  while (classes->items[root] != NO_ID) root = classes->items[root];
  if (root != member) classes->items[member] = root;
  return root;
}

static void unite(Memory *memory, const Leaf *a, const Leaf *b) {
  if (a->kind != LEAF_CELL || b->kind != LEAF_CELL || a->member == NO_ID || b->member == NO_ID)
    return;
  uint32_t first = memory_member_class(memory, a->member),
           second = memory_member_class(memory, b->member);
  if (first != second)
    memory->member_classes.items[first > second ? first : second] = first < second ? first : second;
}

void memory_overlay_members(Memory *memory, TypeId a, TypeId b) {
  const Layout *first = memory_layout(memory, a), *second = memory_layout(memory, b);
  vec_each (leaf, &first->leaves) {
    uint32_t slot = leaf->kind == LEAF_CELL ? layout_slot_at(second, leaf->offset) : NO_ID;
    if (slot == NO_ID) continue;
    slot_each_leaf (other, second, &second->slots.items[slot]) unite(memory, leaf, other);
  }
}

void memory_expose_members(Memory *memory, TypeId type, bool all) {
  vec_each (leaf, &memory_layout(memory, type)->leaves)
    if (pointee_kind(memory->types, leaf->type) == TYPE_FUNCTION && (all || leaf->offset == 0))
      map_add(&memory->exposed, leaf->member);
}

bool memory_is_exposed(const Memory *memory, uint32_t member) {
  return member == NO_ID || memory->types->members.items[member].flags & MEMBER_ADDRESSED ||
         map_get(&memory->exposed, member) != NO_ID;
}

static void add_statement(Memory *memory, StatementKind kind, NodeId to, NodeId from, StepId step) {
  vec_push(&memory->system->statements, (Statement){kind, to, from, step});
}

static void add_copy(Memory *memory, NodeId to, NodeId from) {
  add_statement(memory, STATEMENT_COPY, to, from, STEP_NONE);
}

static NodeId add_nodes(Memory *memory, uint32_t count, uint32_t position) {
  NodeId first = system_node_count(memory->system);
  for (uint32_t i = 0; i < count; i++) system_add_node(memory->system, position);
  return first;
}

static void add_nodes_of_storage(Memory *memory) {
  uint32_t type_count = memory->types->types.count, member_count = memory->types->members.count;
  Storage *storage = &memory->storage;
  storage->as_type = add_nodes(memory, type_count + 1,
                               vec_push(&memory->positions, (Position){.kind = POSITION_STORAGE}));
  storage->summary = storage->as_type + type_count;
  storage->readable = system_node_count(memory->system);
  for (uint32_t member = 0; member < member_count; member++)
    memory_add_place(memory, POSITION_STORAGE_MEMBER, member);
  storage->written = add_nodes(memory, member_count, POSITION_NONE);
  storage->raw_written = add_nodes(memory, type_count, POSITION_NONE);
  storage->raw_readable = add_nodes(memory, type_count, POSITION_NONE);
  storage->bytes = add_nodes(memory, 1, POSITION_NONE);
  storage->untyped = add_nodes(memory, 1, POSITION_NONE);
  storage->any_data = add_nodes(memory, 1, POSITION_NONE);
  storage->anything = add_nodes(memory, 1, POSITION_NONE);
  storage->everywhere = add_nodes(memory, 1, POSITION_NONE);
  storage->end = system_node_count(memory->system);
}

static bool is_erased_code(Memory *memory, TypeId type) {
  return pointee_kind(memory->types, type) == TYPE_FUNCTION &&
         memory_is_erased(memory, type_at(memory->types, type)->element);
}

static void connect_member(Memory *memory, uint32_t member) {
  const Storage *storage = &memory->storage;
  TypeId type = without_arrays(memory->types, memory->types->members.items[member].type);
  if (!is_carrier_kind(kind_at(memory->types, type))) return;
  uint32_t class = memory_member_class(memory, member);
  if (class == member) {
    add_copy(memory, storage->readable + class, storage->written + class);
    add_copy(memory, storage->readable + class, storage->everywhere);
  }
  if (pointee_kind(memory->types, type) != TYPE_FUNCTION || memory_is_exposed(memory, member))
    add_copy(memory, storage->readable + class, storage->raw_written + type);
  add_copy(memory, storage->raw_readable + type, storage->written + class);
  if (is_erased_code(memory, type) && memory_is_exposed(memory, member))
    add_copy(memory, storage->any_data, storage->written + class);
}

/* A void * may be read from any pointer, and written to one of any type that it can be cast to. */
static void connect_type(Memory *memory, TypeId type) {
  TypeId void_pointer = memory->types->void_pointer;
  const TypeTable *types = memory->types;
  const Storage *storage = &memory->storage;
  if (!is_carrier_kind(kind_at(types, type))) return;
  add_copy(memory, storage->anything, storage->raw_readable + type);
  add_copy(memory, storage->raw_readable + type, storage->everywhere);
  if (void_pointer == VOID_TYPE || type == void_pointer || kind_at(types, type) == TYPE_WORD)
    return;
  TypeId pointee = completed(types, type_at(types, type)->element);
  bool is_code = kind_at(types, pointee) == TYPE_FUNCTION;
  if (is_code && !is_erased_code(memory, type)) return;
  add_copy(memory, storage->any_data,
           (is_code ? storage->raw_written : storage->raw_readable) + type);
  StepId cast = is_record_kind(kind_at(types, pointee))
                    ? memory_step(memory, (Step){.kind = STEP_CAST, .type = pointee})
                    : STEP_NONE;
  add_statement(memory, cast ? STATEMENT_SHIFT : STATEMENT_COPY, storage->raw_written + type,
                storage->untyped, cast);
}

void memory_add_storage(Memory *memory) {
  const TypeTable *types = memory->types;
  if (!memory->uses_types) return;
  for (TypeId type = 0; type < types->types.count; type++)
    if (kind_at(types, type) == TYPE_UNION) memory_overlay_members(memory, type, type);
  add_nodes_of_storage(memory);
  for (TypeId type = 0; type < types->types.count; type++) {
    const Type *record = type_at(types, type);
    connect_type(memory, type);
    for (uint32_t i = 0; is_record_kind(record->kind) && i < record->members.count; i++)
      connect_member(memory, record->members.first + i);
  }
}
