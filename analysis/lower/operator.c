/* Unary and binary operators. */
#include "analysis/lower/lowering.h"

static Value lower_increment(Lowering *lowering, CXCursor operand, int64_t change, bool is_prefix) {
  Lvalue target = lower_lvalue(lowering, operand);
  note_change(lowering, target);
  if (!is_carrier(target.type) && target.type->kind != TYPE_ARRAY) return nothing(target.type);
  Value before = load(lowering, target);
  note_expression(lowering, without_parentheses(operand), &before);
  Value after = step_pointer(lowering, before, &change, change < 0);
  store(lowering, target, after);
  return is_prefix ? after : before;
}

static Value lower_address(Lowering *lowering, CXCursor operand) {
  Value address = address_of(lowering, lower_lvalue(lowering, operand));
  address.history.marks |= MARK_ADDRESS;
  /* &record[1] is record + 1. */
  operand = without_parentheses(operand);
  CType *element = target_of(lowering, address.type);
  int64_t index;
  if (operand.kind == CXCursor_ArraySubscriptExpr && is_record(element) &&
      constant_value(last_operand(operand), &index) && index == 1)
    address.history = (History){.marks = MARK_PAST_RECORD, .origin = element};
  return address;
}

Value lower_unary(Lowering *lowering, CXCursor cursor) {
  CXCursor operand = last_operand(cursor);
  switch (clang_getCursorUnaryOperatorKind(cursor)) {
  case CXUnaryOperator_PostInc: return lower_increment(lowering, operand, 1, false);
  case CXUnaryOperator_PostDec: return lower_increment(lowering, operand, -1, false);
  case CXUnaryOperator_PreInc: return lower_increment(lowering, operand, 1, true);
  case CXUnaryOperator_PreDec: return lower_increment(lowering, operand, -1, true);
  case CXUnaryOperator_AddrOf: return lower_address(lowering, operand);
  case CXUnaryOperator_Deref:
    return load(lowering, dereference(lowering, lower_value(lowering, operand)));
  case CXUnaryOperator_LNot:
    lower_value(lowering, operand);
    return nothing(value_type(lowering, cursor));
  /* Negating an address or flipping its bits only hides it until the same is done again. */
  case CXUnaryOperator_Minus:
  case CXUnaryOperator_Not:
  case CXUnaryOperator_Plus:
  case CXUnaryOperator_Real:
  case CXUnaryOperator_Imag:
  case CXUnaryOperator_Extension:
    return convert(lowering, lower_value(lowering, operand), value_type(lowering, cursor));
  default: return lower_worst_case(lowering, cursor);
  }
}

static Value lower_assignment(Lowering *lowering, CXCursor left, CXCursor right) {
  Value value = lower_value(lowering, right);
  Lvalue target = lower_lvalue(lowering, left);
  /* No array can be assigned, so this is a pointer that libclang shows as one. */
  target.type = ctype_decayed(&lowering->types, target.type);
  store(lowering, target, convert(lowering, value, target.type));
  Value assigned = value;
  note_expression(lowering, without_parentheses(left), &assigned);
  return value;
}

static Value lower_short_circuit(Lowering *lowering, CXCursor left, CXCursor right, CType *type) {
  lower_value(lowering, left);
  BlockId decided = lowering->body.block, end = new_block(lowering);
  add_jump(lowering, decided, end);
  branch_from(lowering, decided);
  lower_value(lowering, right);
  fall_into(lowering, end);
  return nothing(type);
}

static Value apply(Lowering *lowering, enum CXBinaryOperatorKind kind, Value left, CXCursor right,
                   CType *type) {
  if (left.type->kind != TYPE_POINTER) return combine_numbers(lowering, kind, left, right);
  if (value_type(lowering, right)->kind == TYPE_POINTER)
    return subtract_pointers(lowering, left, lower_value(lowering, right), type);
  return advance_pointer(lowering, left, right, kind == CXBinaryOperator_Sub ? -1 : 1);
}

static enum CXBinaryOperatorKind without_assignment(enum CXBinaryOperatorKind kind) {
  switch (kind) {
  case CXBinaryOperator_AddAssign: return CXBinaryOperator_Add;
  case CXBinaryOperator_SubAssign: return CXBinaryOperator_Sub;
  case CXBinaryOperator_ShlAssign: return CXBinaryOperator_Shl;
  case CXBinaryOperator_ShrAssign: return CXBinaryOperator_Shr;
  case CXBinaryOperator_AndAssign: return CXBinaryOperator_And;
  case CXBinaryOperator_XorAssign: return CXBinaryOperator_Xor;
  case CXBinaryOperator_OrAssign: return CXBinaryOperator_Or;
  default: return CXBinaryOperator_Mul;
  }
}

static Value lower_compound_assignment(Lowering *lowering, enum CXBinaryOperatorKind kind,
                                       CXCursor left, CXCursor right) {
  Lvalue target = lower_lvalue(lowering, left);
  target.type = ctype_decayed(&lowering->types, target.type);
  note_change(lowering, target);
  /* `*a += b` on a small number would otherwise look like a copy of the memory onto itself. */
  Value before = is_carrier(target.type) ? load(lowering, target) : nothing(target.type);
  note_expression(lowering, without_parentheses(left), &before);
  /* A loop that shifts a word down takes its bytes off one by one. */
  if (kind == CXBinaryOperator_ShrAssign) emit_fragments(lowering, before.node);
  CXCursor here = lowering->here;
  Value after = apply(lowering, without_assignment(kind), before, right, target.type);
  move_to(lowering, here);
  if (is_carrier(target.type) || after.node != NO_ID) store(lowering, target, after);
  return after;
}

static Value lower_arithmetic(Lowering *lowering, enum CXBinaryOperatorKind kind, CXCursor left,
                              CXCursor right, CType *type) {
  if (type->kind == TYPE_POINTER && value_type(lowering, right)->kind == TYPE_POINTER)
    return advance_pointer(lowering, lower_value(lowering, right), left, 1);
  Value result = apply(lowering, kind, lower_value(lowering, left), right, type);
  result.type = type;
  return result;
}

Value lower_binary(Lowering *lowering, CXCursor cursor) {
  Operands operands = operands_of(cursor);
  CXCursor left = operands.items[0], right = operands.items[1];
  enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
  if (cursor.kind == CXCursor_CompoundAssignOperator)
    return lower_compound_assignment(lowering, kind, left, right);
  CType *type = value_type(lowering, cursor);
  switch (kind) {
  case CXBinaryOperator_Assign: return lower_assignment(lowering, left, right);
  case CXBinaryOperator_Comma: lower_value(lowering, left); return lower_value(lowering, right);
  case CXBinaryOperator_LAnd:
  case CXBinaryOperator_LOr: return lower_short_circuit(lowering, left, right, type);
  case CXBinaryOperator_LT:
  case CXBinaryOperator_GT:
  case CXBinaryOperator_LE:
  case CXBinaryOperator_GE:
  case CXBinaryOperator_EQ:
  case CXBinaryOperator_NE:
    lower_value(lowering, left);
    lower_value(lowering, right);
    return nothing(type);
  default: return lower_arithmetic(lowering, kind, left, right, type);
  }
}
