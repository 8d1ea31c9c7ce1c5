/* Recognises a pool's allocator: a function that returns untyped memory at a cursor, and moves
 * that cursor on by a size that it was given. The cursor may be a pointer or an offset. */
#include "analysis/link/program.h"

enum { MAX_LOCATIONS = 31, PASSES = 3 };

/* A set of the places outside the function that a value was read from, and this. */
typedef uint32_t Origins;
#define MOVED ((Origins)1 << MAX_LOCATIONS)

typedef struct {
  const Routine *routine;
  Origins *origins;
  uint64_t locations[MAX_LOCATIONS];
  uint32_t location_count;
  Origins advanced, globals;
} Carving;

static Origins location(Carving *carving, uint64_t key) {
  for (uint32_t i = 0; i < carving->location_count; i++)
    if (carving->locations[i] == key) return (Origins)1 << i;
  if (carving->location_count == MAX_LOCATIONS) return 0;
  carving->locations[carving->location_count] = key;
  return (Origins)1 << carving->location_count++;
}

static Origins global_location(Carving *carving, Operand node) {
  NodeKind kind = node_at(carving->routine, node)->kind;
  Origins found =
      kind == NODE_SYMBOL || kind == NODE_FIELD ? location(carving, pair_key(1, node)) : 0;
  carving->globals |= found;
  return found;
}

static Origins member_location(Carving *carving, const Operation *operation) {
  return access_of(carving->routine, operation)->kind == ACCESS_MEMBER
             ? location(carving, operation->access)
             : 0;
}

static void follow(Carving *carving, const Operation *operation) {
  const Access *access = access_of(carving->routine, operation);
  Origins value = carving->origins[operation->from] | global_location(carving, operation->from),
          target = 0;
  if (operation->kind == OPERATION_LOAD) value = member_location(carving, operation);
  if (operation->kind == OPERATION_SHIFT && value &&
      ((access->kind == ACCESS_INDEX && !access->size) || access->kind == ACCESS_ANYWHERE))
    value |= MOVED;
  if (operation->kind == OPERATION_STORE) target = member_location(carving, operation);
  if (operation->kind == OPERATION_COPY) target = global_location(carving, operation->to);
  if (value & MOVED) carving->advanced |= value & target;
  if (operation_defines_to(operation->kind) && operation->kind != OPERATION_ADDRESS && !target)
    carving->origins[operation->to] |= value;
}

static bool has_allocator_signature(const Routine *routine) {
  const Unit *unit = unit_of(routine);
  const Type *signature = &unit->types.items[routine->symbol->type],
             *result = &unit->types.items[signature->element];
  if (result->kind != TYPE_POINTER || unit->types.items[result->element].kind != TYPE_VOID)
    return false;
  for (uint32_t i = 0; i < signature->members.count; i++) {
    TypeKind kind = unit->types.items[unit->members.items[signature->members.first + i].type].kind;
    if (kind == TYPE_WORD || kind == TYPE_NUMBER) return true;
  }
  return false;
}

/* A function that neither allocates nor owns its cursor may as well be reading a buffer. */
bool routine_carves_blocks(const Routine *routine, bool allocates) {
  if (!has_allocator_signature(routine)) return false;
  Carving carving = {.routine = routine,
                     .origins = alloc_zeroed(routine->body->nodes.count, sizeof(Origins))};
  for (int pass = 0; pass < PASSES; pass++)
    for (uint32_t i = 0; i < routine->body->operations.count; i++)
      follow(&carving, operation_at(routine, i));
  Origins cursors = carving.origins[RESULT_NODE] & carving.advanced;
  free(carving.origins);
  return allocates ? cursors != 0 : (cursors & carving.globals) != 0;
}
