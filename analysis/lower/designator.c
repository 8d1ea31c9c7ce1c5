/* Expressions that designate an object or a function (C11 6.3.2.1). */
#include "analysis/lower/lowering.h"

static Lvalue nowhere(CType *type) {
  return (Lvalue){.kind = LVALUE_NOWHERE, .node = NO_ID, .type = type};
}

static CType *declared_type(Lowering *lowering, CXCursor cursor) {
  return ctype_of(&lowering->types, clang_getCursorType(cursor));
}

static Lvalue referred_to(Lowering *lowering, Operand node, CType *type) {
  if (lowering->unit->role == UNIT_PROGRAM)
    vec_push(&lowering->body.draft.references,
             (Expression){.node = node, .place = current_place(lowering)});
  return whole_object(node, type);
}

static Lvalue lower_name(Lowering *lowering, CXCursor cursor) {
  move_to(lowering, cursor);
  CXCursor declaration = clang_getCursorReferenced(cursor);
  Operand local = map_get(&lowering->body.nodes_by_declaration, declaration_key(declaration));
  if (local != NO_ID)
    return referred_to(lowering, local, lowering->body.variables.items[local].type);
  CType *type = declared_type(lowering, cursor);
  bool is_symbol = declaration.kind == CXCursor_FunctionDecl ||
                   clang_Cursor_hasVarDeclGlobalStorage(declaration) == 1;
  if (!is_symbol) return nowhere(type);
  return referred_to(lowering, symbol_node(lowering, symbol_of(lowering, declaration)), type);
}

/* libclang leaves out the steps through anonymous members, so they are searched for. */
static bool find_member(Lowering *lowering, Lvalue record, uint64_t key, Lvalue *member) {
  vec_each (field, &record.type->fields) {
    if (field->key != key) continue;
    *member = member_of(record, field->offset, field->type);
    member->field = field;
    expose_halves(lowering, record, field);
    return true;
  }
  vec_each (field, &record.type->fields)
    if (!field->name && is_record(field->type) &&
        find_member(lowering, member_of(record, field->offset, field->type), key, member)) {
      expose_halves(lowering, record, field);
      return true;
    }
  return false;
}

static Lvalue lower_member(Lowering *lowering, CXCursor cursor) {
  CXCursor base = last_operand(cursor);
  Lvalue record = is_record(declared_type(lowering, base))
                      ? lower_lvalue(lowering, base)
                      : dereference(lowering, lower_value(lowering, base));
  move_to(lowering, cursor);
  Lvalue member;
  if (find_member(lowering, record, declaration_key(clang_getCursorReferenced(cursor)), &member))
    return member;
  CType *type = ctype_pointer_to(&lowering->types, declared_type(lowering, cursor));
  return dereference(lowering,
                     value_of(emit_anywhere(lowering, address_of(lowering, record).node), type));
}

/* A pointer to an array may lead to memory of any layout. */
static bool is_pointed_at(Lvalue array) { return array.kind == LVALUE_INDIRECT && !array.record; }

/* Elements are folded onto the first, except where other members or records may lie over them. */
static Lvalue element_of_array(Lowering *lowering, Lvalue array, CXCursor index) {
  CType *element = array.type->target;
  /* Another file may define an array of unknown length as something else. */
  bool is_buffer = !array.is_part && (element->kind == TYPE_BYTE || array.type->length < 0);
  if (array.in_union || array.type->length == 0 || is_buffer || is_pointed_at(array))
    return dereference(lowering, advance_pointer(lowering, load(lowering, array), index, 1));
  CXCursor here = lowering->here;
  Value position = lower_value(lowering, index);
  move_to(lowering, here);
  if (position.history.marks & MARK_DIFFERENCE && position.history.distance == element->size)
    return dereference(lowering, move_pointer(lowering, load(lowering, array), position, false));
  return member_of(array, 0, element);
}

static Lvalue element_in_union(Lowering *lowering, Lvalue array, CXCursor index) {
  int64_t position;
  if (array.type->length <= 1 || !constant_value(index, &position) || position < 0 ||
      position >= array.type->length)
    return element_of_array(lowering, array, index);
  lower_value(lowering, index);
  return member_of(array, position * array.type->target->size, array.type->target);
}

static Lvalue lower_subscript(Lowering *lowering, CXCursor cursor) {
  Operands operands = operands_of(cursor);
  CXCursor base = operands.items[0], index = operands.items[1];
  if (value_type(lowering, index)->kind == TYPE_POINTER) {
    base = operands.items[1];
    index = operands.items[0];
  }
  if (value_type(lowering, base)->is_vector) {
    lower_value(lowering, index);
    return lower_lvalue(lowering, base);
  }
  /* A true array reaches a subscript through a conversion that has a pointer's type. */
  bool decays =
      base.kind == CXCursor_UnexposedExpr && declared_type(lowering, base)->kind == TYPE_POINTER;
  CXCursor inner = decays ? last_operand(base) : base;
  if (!decays || declared_type(lowering, inner)->kind != TYPE_ARRAY || !is_lvalue_syntax(inner))
    return dereference(lowering, advance_pointer(lowering, lower_value(lowering, base), index, 1));
  Lvalue array = lower_lvalue(lowering, inner);
  if (array.type->kind != TYPE_ARRAY)
    return dereference(lowering, advance_pointer(lowering, load(lowering, array), index, 1));
  return array.in_union ? element_in_union(lowering, array, index)
                        : element_of_array(lowering, array, index);
}

static Lvalue lower_string(Lowering *lowering, CXCursor cursor) {
  move_to(lowering, cursor);
  Operand node = new_local(lowering, LOCAL_STRING, lowering->types.void_type, 0, 0);
  return whole_object(node, declared_type(lowering, cursor));
}

static Lvalue lower_compound_literal(Lowering *lowering, CXCursor cursor) {
  move_to(lowering, cursor);
  Lvalue literal = new_literal(lowering, declared_type(lowering, cursor));
  lower_array_lengths(lowering, cursor, clang_getCursorType(cursor));
  lower_initializer(lowering, literal, last_operand(cursor));
  return literal;
}

/* A record that is no lvalue, such as a call's result, still has members. */
static Lvalue lower_temporary(Lowering *lowering, CXCursor cursor) {
  Value value = lower_value(lowering, cursor);
  if (is_record(value.type))
    return dereference(lowering,
                       value_of(value.node, ctype_pointer_to(&lowering->types, value.type)));
  Lvalue copy = new_literal(lowering, value.type);
  store(lowering, copy, value);
  return copy;
}

/* Each branch that _Generic may have chosen is an lvalue if the whole is one. */
static Lvalue lower_generic_lvalue(Lowering *lowering, CXCursor cursor) {
  CType *type = declared_type(lowering, cursor);
  Cursors branches = generic_branches(cursor);
  Lvalue result;
  if (branches.count == 1) {
    result = lower_lvalue(lowering, branches.items[0]);
  } else {
    Operand any = NO_ID;
    lowering->body.draft.hidden_jumps = true;
    vec_each (branch, &branches)
      any = emit_join(lowering, any, address_of(lowering, lower_lvalue(lowering, *branch)).node);
    result = dereference(lowering, value_of(any, ctype_pointer_to(&lowering->types, type)));
  }
  vec_free(&branches);
  return result;
}

static Lvalue lower_unary_lvalue(Lowering *lowering, CXCursor cursor) {
  switch (clang_getCursorUnaryOperatorKind(cursor)) {
  case CXUnaryOperator_Deref:
    return dereference(lowering, lower_value(lowering, last_operand(cursor)));
  case CXUnaryOperator_Extension:
  case CXUnaryOperator_Real:
  case CXUnaryOperator_Imag: return lower_lvalue(lowering, last_operand(cursor));
  default: return lower_temporary(lowering, cursor);
  }
}

/* __builtin_choose_expr, __func__, and the named elements of a vector. */
static Lvalue lower_unexposed_lvalue(Lowering *lowering, CXCursor cursor) {
  CXCursor chosen = chosen_expression(cursor);
  if (!clang_Cursor_isNull(chosen)) return lower_lvalue(lowering, chosen);
  CXCursor operand = last_operand(cursor);
  if (operand.kind == CXCursor_StringLiteral && declared_type(lowering, cursor)->kind == TYPE_ARRAY)
    return lower_string(lowering, cursor);
  if (is_lvalue_syntax(operand) && declared_type(lowering, operand)->is_vector)
    return lower_lvalue(lowering, operand);
  return lower_temporary(lowering, cursor);
}

static Lvalue lower_designator(Lowering *lowering, CXCursor cursor) {
  switch (cursor.kind) {
  case CXCursor_DeclRefExpr: return lower_name(lowering, cursor);
  case CXCursor_MemberRefExpr: return lower_member(lowering, cursor);
  case CXCursor_ArraySubscriptExpr: return lower_subscript(lowering, cursor);
  case CXCursor_StringLiteral: return lower_string(lowering, cursor);
  case CXCursor_CompoundLiteralExpr: return lower_compound_literal(lowering, cursor);
  case CXCursor_GenericSelectionExpr: return lower_generic_lvalue(lowering, cursor);
  case CXCursor_UnaryOperator: return lower_unary_lvalue(lowering, cursor);
  case CXCursor_UnexposedExpr: return lower_unexposed_lvalue(lowering, cursor);
  default: return lower_temporary(lowering, cursor);
  }
}

Lvalue lower_lvalue(Lowering *lowering, CXCursor cursor) {
  if (!descend(lowering)) return nowhere(lowering->types.void_type);
  Lvalue lvalue = lower_designator(lowering, without_parentheses(cursor));
  ascend(lowering);
  return lvalue;
}

bool is_lvalue_syntax(CXCursor cursor) {
  cursor = without_parentheses(cursor);
  switch (cursor.kind) {
  case CXCursor_DeclRefExpr:
  case CXCursor_MemberRefExpr:
  case CXCursor_ArraySubscriptExpr:
  case CXCursor_StringLiteral:
  case CXCursor_CompoundLiteralExpr: return true;
  case CXCursor_UnaryOperator:
    return clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Deref;
  default: return false;
  }
}
