/* Pointers that the program cuts into numbers too narrow to hold one, and may put together again.
 */
#include "analysis/lower/lowering.h"

void expose_pieces(Lowering *lowering, Lvalue whole) {
  emit_fragments(lowering, load(lowering, whole).node);
  store(lowering, whole, value_of(special_node(lowering, NODE_FRAGMENTS), whole.type));
}

bool is_made_of_pieces(const CType *type) {
  return is_narrow_kind(type->kind) || (is_record(type) && !type->holds_pointers);
}

static bool are_halves_of(const CType *halves, const CType *whole) {
  bool is_numbers = halves->kind == TYPE_ARRAY ? halves->target->kind == TYPE_NUMBER
                                               : is_record(halves) && !halves->holds_pointers;
  return is_numbers && is_carrier(whole) && !whole->is_floating && halves->size == whole->size;
}

/* A union of more members is mostly a choice between them, and converts nothing. */
void expose_halves(Lowering *lowering, Lvalue record, const CField *used) {
  if (record.type->kind != TYPE_UNION || record.type->fields.count != 2) return;
  vec_each (other, &record.type->fields)
    if (are_halves_of(used->type, other->type))
      expose_pieces(lowering, member_of(record, 0, other->type));
}

/* A narrow number stands for where its bytes are, so those of a word are given a place. */
static Operand place_holding(Lowering *lowering, Operand word) {
  if (word == NO_ID) return NO_ID;
  Lvalue place = new_literal(lowering, lowering->types.void_type);
  emit_copy(lowering, place.node, word);
  return address_of(lowering, place).node;
}

Value to_narrow(Lowering *lowering, Value value, CType *type) {
  if (type->is_bool) return nothing(type);
  if (is_narrow_kind(value.type->kind)) return value_of(value.node, type);
  unsigned marks = value.history.marks;
  if (marks & (MARK_SHIFTED | MARK_FROM_POINTER)) emit_fragments(lowering, value.node);
  if (!(marks & (type->kind == TYPE_BYTE ? MARK_SHIFTED : MARK_FROM_POINTER)) ||
      marks & MARK_DIFFERENCE)
    return nothing(type);
  return value_of(place_holding(lowering, marks & MARK_MASKED ? value.history.source : value.node),
                  type);
}
