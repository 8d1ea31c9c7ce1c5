/* Shared storage: where records live whose memory has no type of its own, or has another. It has a
 * cell for each member of each record, and meets plain loads and stores by their type. */
#include "analysis/memory/memory.h"

static void overlay(Memory *memory, const Leaf *a, const Leaf *b) {
  if (b->kind != LEAF_CELL || a->member == NO_ID || b->member == NO_ID || a->member == b->member)
    return;
  map_add(&memory->other_types, pair_key(a->member, b->type));
  map_add(&memory->other_types, pair_key(b->member, a->type));
  GroupPair pair =
      a->member < b->member ? (GroupPair){a->member, b->member} : (GroupPair){b->member, a->member};
  if (map_add(&memory->is_overlaid, pair_key(pair.key, pair.value)))
    vec_push(&memory->overlays, pair);
}

/* An array's first element stands for the rest, so each side has offsets that the other lacks. */
static void overlay_on(Memory *memory, TypeId upper, TypeId lower) {
  if (is_record_kind(kind_at(memory->types, upper)) &&
      is_carrier_kind(kind_at(memory->types, lower)))
    groups_add(&memory->laid_over, lower, upper);
  const Layout *first = memory_layout(memory, upper), *second = memory_layout(memory, lower);
  vec_each (leaf, &first->leaves) {
    uint32_t slot = leaf->kind == LEAF_CELL ? layout_slot_at(second, leaf->offset) : NO_ID;
    if (slot == NO_ID) continue;
    slot_each_leaf (other, second, &second->slots.items[slot]) overlay(memory, leaf, other);
  }
}

void memory_overlay_members(Memory *memory, TypeId a, TypeId b) {
  overlay_on(memory, a, b);
  if (a != b) overlay_on(memory, b, a);
}

bool memory_may_hold(const Memory *memory, const Leaf *leaf, TypeId type) {
  return leaf->type == type || map_get(&memory->other_types, pair_key(leaf->member, type)) != NO_ID;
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
  storage->as_type = add_nodes(memory, type_count,
                               vec_push(&memory->positions, (Position){.kind = POSITION_STORAGE}));
  storage->summary = memory_add_place(memory, POSITION_STORAGE, 1);
  storage->readable = system_node_count(memory->system);
  for (uint32_t member = 0; member < member_count; member++)
    memory_add_place(memory, POSITION_STORAGE_MEMBER, member);
  storage->written = add_nodes(memory, member_count, POSITION_NONE);
  storage->raw_written = add_nodes(memory, type_count, POSITION_NONE);
  storage->raw_readable = add_nodes(memory, type_count, POSITION_NONE);
  storage->copied = add_nodes(memory, type_count, POSITION_NONE);
  storage->bytes = add_nodes(memory, 1, POSITION_NONE);
  storage->untyped = add_nodes(memory, 1, POSITION_NONE);
  storage->any_data = add_nodes(memory, 1, POSITION_NONE);
  storage->any_code = add_nodes(memory, 1, POSITION_NONE);
  storage->code = add_nodes(memory, 1, POSITION_NONE);

  storage->hidden = add_nodes(memory, 1, POSITION_NONE);

  storage->anything = add_nodes(memory, 1, POSITION_NONE);
  storage->everywhere = add_nodes(memory, 1, POSITION_NONE);
  storage->end = system_node_count(memory->system);
}

static StepId code_step(Memory *memory, TypeId pointer) {
  return memory_step(
      memory, (Step){.kind = STEP_AS_CODE, .type = type_at(memory->types, pointer)->element});
}

static bool is_erased_code(Memory *memory, TypeId type) {
  return pointee_kind(memory->types, type) == TYPE_FUNCTION &&
         memory_is_erased(memory, type_at(memory->types, type)->element);
}

/* A pointer to a record is also one to its first member. */
static void connect_member(Memory *memory, uint32_t member) {
  const Storage *storage = &memory->storage;
  const Member *field = &memory->types->members.items[member];
  TypeId type = without_arrays(memory->types, field->type);
  if (!is_carrier_kind(kind_at(memory->types, type))) return;
  NodeId readable = storage->readable + member, written = storage->written + member;
  bool is_exposed = memory_is_exposed(memory, member);
  add_copy(memory, readable, written);
  add_copy(memory, readable, storage->everywhere);
  add_copy(memory, storage->raw_readable + type, written);
  if (pointee_kind(memory->types, type) != TYPE_FUNCTION || is_exposed)
    add_copy(memory, readable, storage->raw_written + type);
  else
    add_copy(memory, readable, storage->copied + type);
  if (pointee_kind(memory->types, type) == TYPE_FUNCTION && field->offset == 0)
    add_statement(memory, STATEMENT_SHIFT, readable, storage->code, code_step(memory, type));
  if (is_exposed && is_erased_code(memory, type)) add_copy(memory, storage->any_data, written);
}

/* A member that lies over a scalar also meets the plain accesses that are made to that. */
static void connect_to_scalar(Memory *memory, uint32_t member, TypeId scalar) {
  const Storage *storage = &memory->storage;
  add_copy(memory, storage->readable + member, storage->raw_written + scalar);
  add_copy(memory, storage->raw_readable + scalar, storage->written + member);
}

static void connect_laid_records(Memory *memory, TypeId word) {
  group_each (record, &memory->laid_over, word)
    vec_each (leaf, &memory_layout(memory, *record)->leaves)
      if (leaf->kind == LEAF_CELL && leaf->member != NO_ID)
        connect_to_scalar(memory, leaf->member, word);
}

static void connect_overlay(Memory *memory, uint32_t member, uint32_t other) {
  const Storage *storage = &memory->storage;
  add_copy(memory, storage->readable + member, storage->written + other);
  TypeId type = without_arrays(memory->types, memory->types->members.items[other].type);
  if (kind_at(memory->types, type) == TYPE_WORD || memory_is_exposed(memory, other))
    connect_to_scalar(memory, member, type);
}

/* A call checks the signature, so functions of all types may share these nodes. */
static void connect_code(Memory *memory, TypeId type) {
  const Storage *storage = &memory->storage;
  StepId as_code = code_step(memory, type);
  add_copy(memory, storage->any_code, storage->raw_readable + type);

  add_statement(memory, STATEMENT_SHIFT, storage->raw_written + type, storage->code, as_code);
  if (!is_erased_code(memory, type)) return;
  add_copy(memory, storage->any_data, storage->raw_written + type);
  add_statement(memory, STATEMENT_SHIFT, storage->raw_written + type, storage->untyped, as_code);
}

/* What is stored as one pointer may be read as any other that it can be cast to. */
static void connect_data(Memory *memory, TypeId type) {
  const TypeTable *types = memory->types;
  const Storage *storage = &memory->storage;
  TypeId pointee = completed(types, type_at(types, type)->element);
  StepId cast = is_record_kind(kind_at(types, pointee))
                    ? memory_step(memory, (Step){.kind = STEP_CAST, .type = pointee})
                    : STEP_NONE;
  add_copy(memory, storage->any_data, storage->raw_readable + type);
  add_copy(memory, storage->untyped, storage->raw_written + type);
  add_statement(memory, cast ? STATEMENT_SHIFT : STATEMENT_COPY, storage->raw_written + type,
                storage->untyped, cast);
}

static void connect_type(Memory *memory, TypeId type) {
  const Storage *storage = &memory->storage;
  if (!is_carrier_kind(kind_at(memory->types, type))) return;
  add_copy(memory, storage->anything, storage->raw_readable + type);
  add_copy(memory, storage->raw_readable + type, storage->everywhere);
  if (pointee_kind(memory->types, type) == TYPE_FUNCTION)
    connect_code(memory, type);
  else if (kind_at(memory->types, type) == TYPE_POINTER)
    connect_data(memory, type);
  else
    connect_laid_records(memory, type);
}

/* A place of shared storage may stand for any function that the program keeps as data. */
static void add_functions_as_data(Memory *memory) {
  const Storage *storage = &memory->storage;
  uint32_t first_like[2][2] = {{0}};
  add_copy(memory, storage->anything, storage->hidden);
  for (uint32_t id = 0; id < memory->callees.count; id++) {
    Callee *callee = &memory->callees.items[id];
    if (memory_position(memory, callee->place)->index != id) continue;
    bool is_data = memory_may_be_data(memory, id);
    uint32_t *like = &first_like[is_data][memory_is_erased(memory, callee->signature)];
    if (!*like) *like = memory->system->positions.items[callee->place];
    callee->like = *like;
    if (is_data)
      add_statement(memory, STATEMENT_ADDRESS, storage->hidden, callee->place, STEP_NONE);
  }
}

void memory_add_storage(Memory *memory) {
  const TypeTable *types = memory->types;
  if (!memory->uses_types) return;

  for (TypeId type = 0; type < types->types.count; type++)
    if (kind_at(types, type) == TYPE_UNION) memory_overlay_members(memory, type, type);
  groups_seal(&memory->laid_over, types->types.count);
  add_nodes_of_storage(memory);
  add_functions_as_data(memory);
  vec_each (pair, &memory->overlays) {
    connect_overlay(memory, pair->key, pair->value);
    connect_overlay(memory, pair->value, pair->key);
  }
  for (TypeId type = 0; type < types->types.count; type++) {
    const Type *record = type_at(types, type);
    connect_type(memory, type);
    for (uint32_t i = 0; is_record_kind(record->kind) && i < record->members.count; i++)
      connect_member(memory, record->members.first + i);
  }
}
