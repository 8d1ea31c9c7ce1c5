/* A function can be called through a pointer of another type only if the program converts it, or
 * any function of its type, or if the two types differ just in records that start alike. */
#include "analysis/memory/memory.h"

static TypeId signature_held(const TypeTable *types, TypeId carrier) {
  return pointee_kind(types, carrier) == TYPE_FUNCTION ? type_at(types, carrier)->element
                                                       : VOID_TYPE;
}

static bool is_data_pointer(const TypeTable *types, TypeId type) {
  return kind_at(types, type) == TYPE_POINTER && pointee_kind(types, type) != TYPE_FUNCTION;
}

/* A function pointer that is read as a pointer to data makes that type a disguise. One that is read
 * from a pointer to data may be any function that is kept as data. */
static void note_disguise(Memory *memory, TypeId from, TypeId to) {
  const TypeTable *types = memory->types;
  if (is_data_pointer(types, from) && pointee_kind(types, to) == TYPE_FUNCTION)
    memory_add_conversion(memory, VOID_TYPE, signature_held(types, to));
  if (pointee_kind(types, from) != TYPE_FUNCTION || !is_data_pointer(types, to)) return;
  map_add(&memory->disguises, completed(types, type_at(types, to)->element));
  memory_add_conversion(memory, signature_held(types, from), VOID_TYPE);
}

static void convert_passed(Memory *memory, TypeId from, TypeId to) {
  const TypeTable *types = memory->types;
  note_disguise(memory, from, to);
  if (is_carrier_kind(kind_at(types, from)) && is_carrier_kind(kind_at(types, to)))
    memory_add_conversion(memory, signature_held(types, from), signature_held(types, to));
}

/* A function that is called with another signature converts its arguments and its result. */
static void convert_interface(Memory *memory, TypeId own, TypeId called_as) {
  const TypeTable *types = memory->types;
  const Type *callee = type_at(types, own), *call = type_at(types, called_as);
  if (callee->kind != TYPE_FUNCTION || call->kind != TYPE_FUNCTION) return;
  convert_passed(memory, callee->element, call->element);
  for (uint32_t i = 0; i < callee->members.count && i < call->members.count; i++)
    convert_passed(memory, members_of(types, call)[i].type, members_of(types, callee)[i].type);
}

void memory_add_conversion(Memory *memory, TypeId from, TypeId to) {
  if (from == to) return;
  convert_interface(memory, from, to);
  groups_add(&memory->conversions, to, from);
  if (from == VOID_TYPE || to == VOID_TYPE) map_add(&memory->erased, from == VOID_TYPE ? to : from);
}

void memory_add_function_cast(Memory *memory, uint32_t callee, TypeId to) {
  groups_add(&memory->function_casts, callee, to);
  convert_interface(memory, memory->callees.items[callee].signature, to);
  if (to == VOID_TYPE) map_add(&memory->erased, memory->callees.items[callee].signature);
}

/* What is stored as one scalar is read as the other. */
static void convert_leaf(Memory *memory, const Leaf *from, const Leaf *to) {
  const TypeTable *types = memory->types;
  TypeId ends[] = {from->type, to->type};
  for (size_t i = 0; i < COUNT_OF(ends); i++) {
    bool is_function = pointee_kind(types, ends[i]) == TYPE_FUNCTION;
    if (!is_function && !is_generic_carrier(types, ends[i])) return;
    ends[i] = is_function ? type_at(types, ends[i])->element : VOID_TYPE;
  }
  memory_add_conversion(memory, ends[0], ends[1]);
}

void memory_add_copy_conversions(Memory *memory, TypeId from, TypeId to) {
  const Layout *source = memory_layout(memory, from), *target = memory_layout(memory, to);
  if (source->leaves.count == 1 && target->leaves.count == 1)
    note_disguise(memory, source->leaves.items[0].type, target->leaves.items[0].type);
  vec_each (leaf, &source->leaves) {
    uint32_t slot = leaf->kind == LEAF_CELL ? layout_slot_at(target, leaf->offset) : NO_ID;
    if (slot == NO_ID) continue;
    slot_each_leaf (other, target, &target->slots.items[slot]) convert_leaf(memory, leaf, other);
  }
}

static void close_conversions(Memory *memory, TypeId to) {
  IdVec pending = {0};
  vec_push(&pending, to);
  while (pending.count) {
    TypeId type = vec_pop(&pending);
    group_each (from, &memory->conversions, type)
      if (map_add(&memory->convertible, pair_key(*from, to))) vec_push(&pending, *from);
  }
  vec_free(&pending);
}

static bool is_converted(Memory *memory, TypeId from, TypeId to) {
  if (map_add(&memory->closed, to)) close_conversions(memory, to);
  return map_get(&memory->convertible, pair_key(from, to)) != NO_ID;
}

/* A function may be converted to another type before it is kept as data. */
static void spread_erasure(Memory *memory) {
  IdVec pending = {0};
  for (TypeId type = 1; type < memory->types->types.count; type++)
    if (memory_is_erased(memory, type)) vec_push(&pending, type);
  while (pending.count) {
    TypeId type = vec_pop(&pending);
    group_each (from, &memory->conversions, type)
      if (*from != VOID_TYPE && map_add(&memory->erased, *from)) vec_push(&pending, *from);
  }
  vec_free(&pending);
}

void memory_seal_conversions(Memory *memory) {
  for (TypeId type = 0; type < memory->types->types.count; type++)
    if (kind_at(memory->types, type) == TYPE_UNION) memory_add_copy_conversions(memory, type, type);
  groups_seal(&memory->conversions, memory->types->types.count);
  groups_seal(&memory->function_casts, memory->callees.count);
  spread_erasure(memory);
}

bool memory_is_erased(Memory *memory, TypeId signature) {
  return map_get(&memory->erased, signature) != NO_ID;
}

bool memory_is_made_from_data(Memory *memory, TypeId signature) {
  return is_converted(memory, VOID_TYPE, signature);
}

static bool passed_alike(const TypeTable *types, TypeId a, TypeId b) {
  return (kind_at(types, a) == TYPE_VOID) == (kind_at(types, b) == TYPE_VOID) &&
         scalars_match(types, a, b);
}

/* The same function is often declared with other pointee or integer types in another file. */
bool signatures_alike(const TypeTable *types, TypeId first, TypeId second) {
  const Type *a = type_at(types, first), *b = type_at(types, second);
  if (a->kind != TYPE_FUNCTION || b->kind != TYPE_FUNCTION ||
      (a->flags | b->flags) & TYPE_NO_PROTOTYPE)
    return true;
  if (a->members.count != b->members.count || !passed_alike(types, a->element, b->element))
    return false;
  for (uint32_t i = 0; i < a->members.count; i++)
    if (!passed_alike(types, members_of(types, a)[i].type, members_of(types, b)[i].type))
      return false;
  return true;
}

static bool are_related(Memory *memory, TypeId first, TypeId second) {
  const TypeTable *types = memory->types;
  if (first == second || kind_at(types, first) != TYPE_POINTER) return true;
  TypeId a = completed(types, type_at(types, first)->element),
         b = completed(types, type_at(types, second)->element);

  if (!is_record_kind(kind_at(types, a)) || !is_record_kind(kind_at(types, b))) return true;
  return memory_starts_with(memory, a, b) || memory_starts_with(memory, b, a) ||
         map_get(&memory->puns, pair_key(a, b)) != NO_ID;
}

static bool are_interchangeable(Memory *memory, TypeId first, TypeId second) {
  const TypeTable *types = memory->types;
  const Type *a = type_at(types, first), *b = type_at(types, second);
  if (!signatures_alike(types, first, second)) return false;
  if (a->kind != TYPE_FUNCTION || b->kind != TYPE_FUNCTION) return true;
  if ((a->flags | b->flags) & TYPE_NO_PROTOTYPE) return false;
  for (uint32_t i = 0; i < a->members.count; i++)
    if (!are_related(memory, members_of(types, a)[i].type, members_of(types, b)[i].type))
      return false;
  return are_related(memory, a->element, b->element);
}

static bool may_convert(Memory *memory, TypeId from, TypeId to) {
  return !memory->uses_types || from == to || is_converted(memory, from, to) ||
         are_interchangeable(memory, from, to);
}

bool memory_may_have_type(Memory *memory, uint32_t callee, TypeId signature) {
  const Callee *function = &memory->callees.items[callee];
  if (may_convert(memory, function->signature, signature) ||
      (function->is_looked_up && signatures_alike(memory->types, function->signature, signature)))
    return true;
  group_each (type, &memory->function_casts, callee)
    if (*type == VOID_TYPE ? is_converted(memory, VOID_TYPE, signature)
                           : may_convert(memory, *type, signature))
      return true;
  return false;
}

/* A file that declares a function without a prototype can take its address without a cast. */
bool memory_may_call(Memory *memory, uint32_t callee, TypeId called_as) {
  return type_at(memory->types, called_as)->flags & TYPE_NO_PROTOTYPE ||
         memory_may_have_type(memory, callee, called_as);
}

bool memory_may_be_data(Memory *memory, uint32_t callee) {
  const Callee *function = &memory->callees.items[callee];
  if (function->is_looked_up || is_converted(memory, function->signature, VOID_TYPE)) return true;
  group_each (type, &memory->function_casts, callee)
    if (*type == VOID_TYPE || is_converted(memory, *type, VOID_TYPE)) return true;
  return false;
}
