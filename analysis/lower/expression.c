/* The value of any expression: a dispatch on its kind, and the forms that choose between values. */
#include "analysis/lower/lowering.h"

/* libclang shows a parameter declared as an array, and all computed from it, as an array. */
CType *value_type(Lowering *lowering, CXCursor cursor) {
  return ctype_decayed(&lowering->types, ctype_of(&lowering->types, clang_getCursorType(cursor)));
}

void note_expression(Lowering *lowering, CXCursor cursor, Value *value) {
  if (value->type->kind != TYPE_POINTER || lowering->unit->role != UNIT_PROGRAM) return;
  bool is_named = cursor.kind == CXCursor_DeclRefExpr || cursor.kind == CXCursor_MemberRefExpr;
  if (!is_named) return;
  Expression expression = {value->node, name_of(lowering, cursor), false, current_place(lowering)};
  value->expression = vec_push(&lowering->body.draft.expressions, expression);
}

static Value lower_object_value(Lowering *lowering, CXCursor cursor) {
  Lvalue lvalue = lower_lvalue(lowering, cursor);
  Value value = load(lowering, lvalue);
  if (lvalue.type->kind == TYPE_POINTER) note_expression(lowering, cursor, &value);
  if (lvalue.type->is_vector) value = convert(lowering, value, value_type(lowering, cursor));
  return value;
}

static Value lower_conditional(Lowering *lowering, CXCursor cursor) {
  Operands operands = operands_of(cursor);
  lower_value(lowering, operands.items[0]);
  BlockId head = lowering->body.block, end = new_block(lowering);
  Value result = nothing(value_type(lowering, cursor));
  for (uint32_t i = 1; i < operands.count; i++) {
    branch_from(lowering, head);
    Value branch = lower_value(lowering, operands.items[i]);
    result.node = emit_join(lowering, result.node, branch.node);
    if (branch.history.marks) result.history = branch.history;
    add_jump(lowering, lowering->body.block, end);
  }
  lowering->body.block = end;
  return result;
}

static Value lower_generic(Lowering *lowering, CXCursor cursor) {
  Cursors branches = generic_branches(cursor);
  BlockId head = lowering->body.block, end = new_block(lowering);
  Value result = nothing(value_type(lowering, cursor));
  vec_each (branch, &branches) {
    branch_from(lowering, head);
    result.node = emit_join(lowering, result.node, lower_value(lowering, *branch).node);
    add_jump(lowering, lowering->body.block, end);
  }
  lowering->body.block = end;
  vec_free(&branches);
  return result;
}

/* Small, negative and odd constants are flags or poison. Any other is where a device, a ROM or a
 * fixed mapping lies, or a base that an offset is added to. */
static bool is_fixed_address(CXCursor number) {
  enum { PAGE_SIZE = 4096, ALIGNMENT = 4 };
  int64_t address;
  number = without_wrappers(number);
  bool is_sum = clang_getCursorBinaryOperatorKind(number) == CXBinaryOperator_Add;
  if (!constant_value(number, &address) &&
      !(is_sum && constant_value(operands_of(number).items[0], &address)))
    return false;
  return address >= PAGE_SIZE && address % ALIGNMENT == 0 &&
         (address > UINT32_MAX || address <= UINT32_MAX - PAGE_SIZE);
}

static Value lower_cast(Lowering *lowering, CXCursor cursor) {
  CType *type = value_type(lowering, cursor);
  lower_array_lengths(lowering, cursor, clang_getCursorType(cursor));
  CXCursor operand = last_operand(cursor);
  Value value = lower_value(lowering, operand);
  if (type->kind == TYPE_POINTER && value.type->kind != TYPE_POINTER && value.node == NO_ID &&
      is_fixed_address(operand))
    return value_of(special_node(lowering, NODE_UNKNOWN), type);
  return convert(lowering, value, type);
}

/* C11 6.5.3.4p2: sizeof evaluates its operand only for a variable length array. */
static Value lower_sizeof(Lowering *lowering, CXCursor cursor) {
  int64_t size;
  if (!constant_value(cursor, &size)) {
    Operands operands = operands_of(cursor);
    for (uint32_t i = 0; i < operands.count; i++) lower_value(lowering, operands.items[i]);
  }
  return nothing(value_type(lowering, cursor));
}

static Value lower_statement_expression(Lowering *lowering, CXCursor cursor) {
  Cursors children = children_of(cursor);
  Value value = nothing(lowering->types.void_type);
  vec_each (child, &children) value = lower_statement(lowering, *child);
  vec_free(&children);
  return convert(lowering, value, value_type(lowering, cursor));
}

static Value lower_braced_value(Lowering *lowering, CXCursor cursor) {
  Lvalue literal = new_literal(lowering, ctype_of(&lowering->types, clang_getCursorType(cursor)));
  lower_initializer(lowering, literal, cursor);
  return load(lowering, literal);
}

static void hand_parts_to_unknown(Lowering *lowering, CXCursor construct) {
  Cursors parts = children_of(construct);
  vec_each (part, &parts) {
    if (part->kind == CXCursor_ParmDecl)
      lower_unknown_parameter(lowering, *part);
    else if (part->kind == CXCursor_UnexposedDecl)
      hand_parts_to_unknown(lowering, *part);
    else if (is_lvalue_syntax(*part))
      emit_escape(lowering, address_of(lowering, lower_lvalue(lowering, *part)).node);
    else if (clang_isExpression(part->kind) || clang_isStatement(part->kind))
      emit_escape(lowering, lower_statement(lowering, *part).node);
  }
  vec_free(&parts);
}

/* The construct is taken for unknown code: it gets all its operands, and may give back anything. */
Value lower_worst_case(Lowering *lowering, CXCursor cursor) {
  move_to(lowering, cursor);
  SourcePlace place = current_place(lowering);
  CXString kind = clang_getCursorKindSpelling(cursor.kind);
  diagnose(&lowering->unit->diagnostics, SEVERITY_WARNING, "unsupported-construct",
           unit_text(lowering->unit, place.file), place.line,
           "this %s is not understood, so it is treated as unknown code", clang_getCString(kind));
  clang_disposeString(kind);
  lowering->body.draft.hidden_jumps = true;
  bool was_in_unknown = lowering->body.in_unknown;
  lowering->body.in_unknown = true;
  hand_parts_to_unknown(lowering, cursor);
  lowering->body.in_unknown = was_in_unknown;
  return value_of(special_node(lowering, NODE_UNKNOWN), value_type(lowering, cursor));
}

static Value lower_by_kind(Lowering *lowering, CXCursor cursor) {
  switch (cursor.kind) {
  case CXCursor_DeclRefExpr:
  case CXCursor_MemberRefExpr:
  case CXCursor_ArraySubscriptExpr:
  case CXCursor_StringLiteral:
  case CXCursor_CompoundLiteralExpr: return lower_object_value(lowering, cursor);
  case CXCursor_IntegerLiteral:
  case CXCursor_FloatingLiteral:
  case CXCursor_ImaginaryLiteral:
  case CXCursor_FixedPointLiteral:
  case CXCursor_CharacterLiteral:
  case CXCursor_CXXBoolLiteralExpr:
  case CXCursor_CXXNullPtrLiteralExpr:
  case CXCursor_GNUNullExpr:
  case CXCursor_AddrLabelExpr: return nothing(value_type(lowering, cursor));
  case CXCursor_UnaryOperator: return lower_unary(lowering, cursor);
  case CXCursor_BinaryOperator:
  case CXCursor_CompoundAssignOperator: return lower_binary(lowering, cursor);
  case CXCursor_ConditionalOperator: return lower_conditional(lowering, cursor);
  case CXCursor_CStyleCastExpr: return lower_cast(lowering, cursor);
  case CXCursor_CallExpr: return lower_call(lowering, cursor);
  case CXCursor_UnexposedExpr: return lower_unexposed(lowering, cursor);
  case CXCursor_UnaryExpr: return lower_sizeof(lowering, cursor);
  case CXCursor_StmtExpr: return lower_statement_expression(lowering, cursor);
  case CXCursor_GenericSelectionExpr: return lower_generic(lowering, cursor);
  case CXCursor_InitListExpr: return lower_braced_value(lowering, cursor);
  default: return lower_worst_case(lowering, cursor);
  }
}

Value lower_value(Lowering *lowering, CXCursor cursor) {
  if (clang_Cursor_isNull(cursor) || !descend(lowering)) return nothing(lowering->types.void_type);
  Value value = lower_by_kind(lowering, without_parentheses(cursor));
  ascend(lowering);
  return value;
}
