/* Conversions. Each one between pointer types is recorded, for the linker lets a value change its
 * type only where the program does. */
#include "analysis/lower/lowering.h"

static Operand emit_cast(Lowering *lowering, Operand node, AccessKind kind, CType *from,
                         CType *to) {
  if (node == NO_ID ||
      (kind == ACCESS_CAST && (from == to || (is_untyped(from) && is_untyped(to)))))
    return node;
  Access cast = {.kind = kind, .type = id_of(lowering, to), .leaf = id_of(lowering, from)};
  return emit_value(lowering, OPERATION_SHIFT, node, cast);
}

/* Whether stepping back by `distance` leads from a member of the record to its start. */
static bool is_member_distance(const CType *record, int64_t distance) {
  vec_each (field, &record->fields) {
    bool is_bytes = field->type->kind == TYPE_ARRAY && field->type->target->kind == TYPE_BYTE;
    if (field->offset == distance && is_bytes) return false;
  }
  return distance < record->size;
}

static Value to_pointer(Lowering *lowering, Value value, CType *type) {
  CType *from = target_of(lowering, value.type), *to = target_of(lowering, type);
  History past = value.history;
  Value result = {value.node, value.expression, type, past};
  if (from == to && value.type->kind == TYPE_POINTER) return result;
  if (past.marks & MARK_ADDRESS && from->kind == TYPE_POINTER && is_made_of_pieces(to))
    expose_pieces(lowering, dereference(lowering, value));
  if (past.marks & MARK_PAST_RECORD && to != past.origin && to->kind != TYPE_BYTE)
    ctype_mark_header(&lowering->types, past.origin);
  bool is_container = past.marks & MARK_RETREATED && is_record(to);
  if (is_container && !is_member_distance(to, past.distance))
    ctype_mark_header(&lowering->types, to);
  result.node =
      emit_cast(lowering, value.node, is_container ? ACCESS_CONTAINER : ACCESS_CAST, from, to);
  if (!is_untyped(to))
    result.history = (History){.marks = MARK_CONVERTED};
  else if (!is_untyped(from) || !(past.marks & MARK_VIEWED))
    result.history = (History){MARK_VIEWED | (past.marks & MARK_RETREATED), 0, from, past.distance};
  return result;
}

static Value pointer_to_word(Lowering *lowering, Value value, CType *type) {
  Value word = to_pointer(lowering, value, void_pointer(lowering));
  word.node = emit_value(lowering, OPERATION_SHIFT, word.node, (Access){.kind = ACCESS_TO_WORD});
  word.type = type;
  word.history.marks |= MARK_FROM_POINTER;
  return word;
}

/* GNU C casts a value to a union that has a member of its type. */
static Value to_union(Lowering *lowering, Value value, CType *type) {
  Lvalue literal = new_literal(lowering, type);
  store(lowering, member_of(literal, 0, value.type), value);
  return load(lowering, literal);
}

Value convert(Lowering *lowering, Value value, CType *type) {
  if (value.type == type) return value;
  if (is_record(type)) return type->kind == TYPE_UNION ? to_union(lowering, value, type) : value;
  if (is_narrow_kind(type->kind)) return to_narrow(lowering, value, type);
  if (!is_carrier(type)) return nothing(type);
  if (!is_carrier(value.type)) return (Value){NO_ID, NO_ID, type, {.marks = MARK_WIDENED}};
  if (value.node == NO_ID) return (Value){NO_ID, NO_ID, type, value.history};
  if (type->kind == TYPE_POINTER && value.type->kind == TYPE_WORD)
    value.node =
        emit_value(lowering, OPERATION_SHIFT, value.node, (Access){.kind = ACCESS_FROM_WORD});
  if (type->kind == TYPE_POINTER) return to_pointer(lowering, value, type);
  if (value.type->kind == TYPE_POINTER) return pointer_to_word(lowering, value, type);
  value.type = type;
  return value;
}
