/* Checks a unit that came from outside, so that the linker can follow its indices unguarded. */
#include "analysis/unit/unit.h"

static bool fits(Span span, uint32_t count) {
  return span.first <= count && span.count <= count - span.first;
}

static bool is_size(int64_t bytes) { return bytes >= 0 && bytes <= MAX_BYTES; }

static bool is_string(const Unit *unit, StringId id) { return id < strings_count(&unit->strings); }

static bool is_type(const Unit *unit, TypeId id) { return id < unit->types.count; }

static bool strings_valid(const Strings *strings) {
  if (strings->bytes.count && vec_last(&strings->bytes) != '\0') return false;
  for (uint32_t i = 0; i < strings->starts.count; i++) {
    uint32_t start = strings->starts.items[i];
    if (start >= strings->bytes.count) return false;
    if (i > 0 && (start <= strings->starts.items[i - 1] || strings->bytes.items[start - 1]))
      return false;
  }
  return true;
}

/* `scalars` has the number of scalars in each earlier type, and receives this one's. */
static bool type_valid(const Unit *unit, TypeId id, uint64_t *scalars) {
  const Type *type = &unit->types.items[id];
  if (type->kind >= TYPE_KIND_COUNT || !is_size(type->size) || !is_string(unit, type->name) ||
      !fits(type->members, unit->members.count) || (id > 0 && type->element >= id))
    return false;
  scalars[id] = type->kind == TYPE_ARRAY ? scalars[type->element] : type->members.count == 0;
  for (uint32_t i = 0; i < type->members.count; i++) {
    const Member *member = &unit->members.items[type->members.first + i];
    if (member->type >= id || !is_size(member->offset) || !is_string(unit, member->name) ||
        !is_string(unit, member->spelling))
      return false;
    if (is_record_kind(type->kind)) scalars[id] += scalars[member->type];
  }
  return scalars[id] <= MAX_RECORD_SCALARS;
}

static bool types_valid(const Unit *unit) {
  if (unit->types.count == 0 || unit->types.items[VOID_TYPE].kind != TYPE_VOID) return false;
  uint64_t *scalars = alloc_zeroed(unit->types.count, sizeof *scalars);
  bool valid = true;
  for (TypeId id = 0; valid && id < unit->types.count; id++) valid = type_valid(unit, id, scalars);
  free(scalars);
  return valid;
}

static bool symbol_valid(const Unit *unit, const Symbol *symbol) {
  const StringId names[] = {symbol->name,    symbol->link_name, symbol->scope,     symbol->alias,
                            symbol->section, symbol->spelling,  symbol->place.file};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (!is_string(unit, names[i])) return false;
  if (!is_type(unit, symbol->type) || symbol->strength >= STRENGTH_COUNT) return false;
  return symbol->body == NO_ID ||
         (symbol->body < unit->bodies.count &&
          unit->bodies.items[symbol->body].symbol == (uint32_t)(symbol - unit->symbols.items));
}

static bool tables_valid(const Unit *unit) {
  vec_each (symbol, &unit->symbols)
    if (!symbol_valid(unit, symbol)) return false;
  vec_each (local, &unit->locals)
    if (local->kind >= LOCAL_KIND_COUNT || !is_type(unit, local->type) ||
        !is_string(unit, local->name) || !is_string(unit, local->spelling) ||
        !is_string(unit, local->place.file))
      return false;
  /* The linker looks for these among all nodes, also those that no body has. */
  vec_each (node, &unit->nodes)
    if (node->kind == NODE_SYMBOL && node->reference >= unit->symbols.count) return false;
  vec_each (access, &unit->accesses)
    if (access->kind >= ACCESS_KIND_COUNT || access->amount < -MAX_BYTES ||
        access->amount > MAX_BYTES || !is_type(unit, access->type) || !is_type(unit, access->leaf))
      return false;
  return true;
}

/* A field or version comes after the node that it is part of. */
static bool node_valid(const Unit *unit, const Node *nodes, Operand index) {
  uint32_t reference = nodes[index].reference;
  switch (nodes[index].kind) {
  case NODE_LOCAL: return reference < unit->locals.count;
  case NODE_VERSION: return reference < index && nodes[reference].kind == NODE_LOCAL;
  case NODE_FIELD: {
    if (reference >= unit->fields.count) return false;
    const Field *field = &unit->fields.items[reference];
    return is_size(field->offset) && is_type(unit, field->type) && field->object < index &&
           (nodes[field->object].kind == NODE_LOCAL || nodes[field->object].kind == NODE_SYMBOL);
  }
  default: return nodes[index].kind < NODE_KIND_COUNT;
  }
}

static bool is_optional_node(const Body *body, Operand node) {
  return node == NO_ID || node < body->nodes.count;
}

static bool operation_valid(const Unit *unit, const Body *body, const Operation *operation) {
  return operation->kind < OPERATION_KIND_COUNT && operation->to < body->nodes.count &&
         operation->from < body->nodes.count && operation->access < unit->accesses.count &&
         is_string(unit, operation->place.file);
}

static bool call_valid(const Unit *unit, const Body *body, const Call *call) {
  if ((call->symbol != NO_ID && call->symbol >= unit->symbols.count) ||
      !is_optional_node(body, call->pointer) || !is_optional_node(body, call->result) ||
      !is_type(unit, call->signature) || !fits(call->arguments, unit->arguments.count) ||
      !is_string(unit, call->spelling) || !is_string(unit, call->place.file))
    return false;
  for (uint32_t i = 0; i < call->arguments.count; i++) {
    const Argument *argument = &unit->arguments.items[call->arguments.first + i];
    if (!is_optional_node(body, argument->node) || argument->size >= SIZE_KIND_COUNT ||
        !is_size(argument->amount) || !is_string(unit, argument->literal))
      return false;
  }
  return true;
}

static bool body_valid(const Unit *unit, const Body *body) {
  if (body->symbol >= unit->symbols.count || !fits(body->nodes, unit->nodes.count) ||
      !fits(body->operations, unit->operations.count) || !fits(body->calls, unit->calls.count) ||
      !fits(body->expressions, unit->expressions.count) ||
      body->nodes.count < (uint64_t)FIRST_PARAMETER_NODE + body->parameter_count)
    return false;
  for (Operand node = 0; node < body->nodes.count; node++)
    if (!node_valid(unit, unit->nodes.items + body->nodes.first, node)) return false;
  for (uint32_t i = 0; i < body->operations.count; i++)
    if (!operation_valid(unit, body, &unit->operations.items[body->operations.first + i]))
      return false;
  for (uint32_t i = 0; i < body->calls.count; i++)
    if (!call_valid(unit, body, &unit->calls.items[body->calls.first + i])) return false;
  for (uint32_t i = 0; i < body->expressions.count; i++) {
    const Expression *expression = &unit->expressions.items[body->expressions.first + i];
    if (!is_optional_node(body, expression->node) || !is_string(unit, expression->name) ||
        !is_string(unit, expression->place.file))
      return false;
  }
  return true;
}

bool unit_is_valid(const Unit *unit) {
  if (unit->role > (unit->failed ? UNIT_OTHER_LANGUAGE : UNIT_PROGRAM) || unit->pointer_size > 16 ||
      !strings_valid(&unit->strings) || !is_string(unit, unit->file) || unit->accesses.count == 0 ||
      !types_valid(unit) || !tables_valid(unit))
    return false;
  vec_each (body, &unit->bodies)
    if (!body_valid(unit, body)) return false;
  return true;
}
