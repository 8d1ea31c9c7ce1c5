/* libclang gives many expressions the one kind UnexposedExpr. They are told apart here, by shape
 * and type, and a shape that is not recognised gets the worst case. */
#include <string.h>

#include "analysis/lower/lowering.h"

static bool is_integer(CXType type) {
  type = clang_getCanonicalType(type);
  return (type.kind >= CXType_Bool && type.kind <= CXType_Int128) || type.kind == CXType_Enum;
}

static CXCursor chosen_operand(const Operands *operands) {
  int64_t condition;
  if (operands->count != 3 || !is_integer(clang_getCursorType(operands->items[0])) ||
      !constant_value(operands->items[0], &condition))
    return clang_getNullCursor();
  return operands->items[condition ? 1 : 2];
}

CXCursor chosen_expression(CXCursor cursor) {
  Operands operands = operands_of(cursor);
  return chosen_operand(&operands);
}

/* va_arg and a conversion both have one operand, but a conversion has no text of its own. */
static bool is_va_arg(Lowering *lowering, CXCursor cursor, CXCursor operand) {
  CXType type = clang_getCursorType(operand);
  uint32_t *is_list = map_at(&lowering->va_list_types, type_key(type));
  if (*is_list == NO_ID) {
    while (type.kind == CXType_Elaborated || type.kind == CXType_Typedef) {
      CXCursor declaration = clang_getTypeDeclaration(type);
      if (declaration.kind != CXCursor_TypedefDecl ||
          clang_equalLocations(clang_getCursorLocation(declaration), clang_getNullLocation()))
        break;
      type = clang_getTypedefDeclUnderlyingType(declaration);
    }
    CXString spelling = clang_getTypeSpelling(type);
    *is_list = strstr(clang_getCString(spelling), "va_list") != NULL;
    clang_disposeString(spelling);
  }
  return *is_list && !same_location(cursor, operand);
}

static enum CXChildVisitResult find_member_reference(CXCursor child, CXCursor parent,
                                                     CXClientData found) {
  (void)parent;
  *(bool *)found |= child.kind == CXCursor_MemberRef;
  return CXChildVisit_Continue;
}

static enum CXChildVisitResult mark_offset(CXCursor child, CXCursor parent, CXClientData types) {
  /* An initialiser's designators, which have no type, name members too. */
  if (child.kind == CXCursor_MemberRef && clang_getCursorType(parent).kind != CXType_Void) {
    const CField *field = ctype_field_of(types, clang_getCursorReferenced(child));
    if (field) ctype_mark_addressed(types, field);
  }
  return CXChildVisit_Recurse;
}

void note_offsets(Lowering *lowering, CXCursor cursor) {
  clang_visitChildren(cursor, mark_offset, &lowering->types);
}

static bool is_offsetof(CXCursor cursor) {
  bool found = false;
  clang_visitChildren(cursor, find_member_reference, &found);
  return found;
}

/* offsetof, __builtin_types_compatible_p and their like: only an array index can run. */
static Value lower_type_query(Lowering *lowering, CXCursor cursor, const Operands *operands,
                              CType *type) {
  int64_t constant;
  note_offsets(lowering, cursor);
  if (operands->count && !constant_value(cursor, &constant))
    for (uint32_t i = 0; i < operands->count; i++) lower_value(lowering, operands->items[i]);
  return nothing(type);
}

/* `a ?: b` lists a three times, and evaluates it once. */
static Value lower_elvis(Lowering *lowering, const Operands *operands, CType *type) {
  Value first = convert(lowering, lower_value(lowering, operands->items[0]), type);
  BlockId decided = lowering->body.block, end = new_block(lowering);
  add_jump(lowering, decided, end);
  branch_from(lowering, decided);
  first.node = emit_join(lowering, first.node, lower_value(lowering, operands->items[3]).node);
  fall_into(lowering, end);
  return first;
}

static Value lower_shuffle(Lowering *lowering, const Operands *operands, CType *type) {
  Value first = lower_value(lowering, operands->items[0]),
        second = lower_value(lowering, operands->items[1]);
  return value_of(emit_join(lowering, convert(lowering, first, type).node,
                            convert(lowering, second, type).node),
                  type);
}

static Value lower_conversion(Lowering *lowering, CXCursor cursor, CXCursor operand, CType *type) {
  CType *shown = ctype_of(&lowering->types, clang_getCursorType(cursor));
  if (shown->kind != TYPE_ARRAY || !is_lvalue_syntax(operand) ||
      operand.kind == CXCursor_StringLiteral)
    return convert(lowering, lower_value(lowering, operand), type);
  /* No conversion gives an array, so this reads a pointer that libclang shows as one. */
  Lvalue pointer = lower_lvalue(lowering, operand);
  pointer.type = type;
  Value value = load(lowering, pointer);
  note_expression(lowering, without_parentheses(operand), &value);
  return value;
}

Value lower_unexposed(Lowering *lowering, CXCursor cursor) {
  Operands operands = operands_of(cursor);
  CType *type = value_type(lowering, cursor);
  if (operands.count == 0) return lower_type_query(lowering, cursor, &operands, type);
  CXCursor first = operands.items[0], last = operands.items[operands.count - 1];
  if (is_va_arg(lowering, cursor, last)) {
    lower_array_lengths(lowering, cursor, clang_getCursorType(cursor));
    return lower_va_arg(lowering, last, type);
  }
  if (operands.count == 1 && type->kind == TYPE_WORD && is_offsetof(cursor))
    return lower_type_query(lowering, cursor, &operands, type);
  if (operands.count == 1 && (first.kind != CXCursor_ParenExpr || same_location(cursor, first)))
    return lower_conversion(lowering, cursor, first, type);
  CXCursor chosen = chosen_operand(&operands);
  if (!clang_Cursor_isNull(chosen)) return lower_value(lowering, chosen);
  if (operands.count == 4 && same_location(first, operands.items[1]))
    return lower_elvis(lowering, &operands, type);
  int64_t constant;
  if (type->kind != TYPE_POINTER && (is_offsetof(cursor) || constant_value(cursor, &constant)))
    return lower_type_query(lowering, cursor, &operands, type);
  if (operands.count == 1) return lower_conversion(lowering, cursor, first, type);
  if (type->is_vector && value_type(lowering, first)->is_vector)
    return lower_shuffle(lowering, &operands, type);
  if (value_type(lowering, first)->kind == TYPE_POINTER)
    return lower_atomic(lowering, type, &operands, true);
  return lower_worst_case(lowering, cursor);
}

static bool same_type(CXCursor a, CXCursor b) {
  return clang_equalTypes(clang_getCursorType(a), clang_getCursorType(b));
}

/* libclang has no way to ask which branch was selected. Clang's node follows its type with the
 * number of branches and the index of that one, 15 bits each. NO_ID if it does not look so. */
static uint32_t selected_branch(CXCursor generic, uint32_t branch_count) {
  enum { FIELD_BITS = 15, FIELD_MASK = (1 << FIELD_BITS) - 1 };
  uint32_t fields;
  memcpy(&fields, (const char *)generic.data[1] + sizeof(uint64_t) + sizeof(void *), sizeof fields);
  uint32_t index = fields >> FIELD_BITS & FIELD_MASK;
  return (fields & FIELD_MASK) == branch_count && index < branch_count ? index : NO_ID;
}

Cursors generic_branches(CXCursor cursor) {
  Cursors children = children_of(cursor), branches = {0};
  /* The controlling operand may be a type, which is no child. */
  uint32_t first = children.count > 1 && selected_branch(cursor, children.count) == NO_ID;
  uint32_t count = children.count - first, selected = selected_branch(cursor, count);
  if (selected != NO_ID && same_type(children.items[first + selected], cursor))
    vec_push(&branches, children.items[first + selected]);
  else
    vec_append(&branches, children.items, children.count);
  vec_free(&children);
  return branches;
}
