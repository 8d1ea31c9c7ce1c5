/* Inline assembly. It is unknown code that gets its inputs, and may read and write the operands
 * that are objects. With nothing but numbers for operands, it only computes them from one another.
 */
#include "analysis/lower/lowering.h"

typedef struct {
  VEC(Value) inputs;
  VEC(Lvalue) objects;
  bool has_address;
} Assembly;

static bool is_number(const CType *type) {
  return type->kind == TYPE_WORD || is_narrow_kind(type->kind);
}

static void add_operand(Lowering *lowering, Assembly *assembly, CXCursor operand) {
  if (is_lvalue_syntax(operand)) {
    Lvalue object = lower_lvalue(lowering, operand);
    note_change(lowering, object);
    assembly->has_address |= !is_number(object.type);
    vec_push(&assembly->objects, object);
    return;
  }
  Value input = lower_value(lowering, operand);
  assembly->has_address |= !is_number(input.type) || input.history.marks & MARK_FROM_POINTER;
  if (!is_narrow_kind(input.type->kind)) vec_push(&assembly->inputs, input);
}

/* Without an input, a word may come from a register that holds anything. */
static void compute_numbers(Lowering *lowering, const Assembly *assembly, bool has_input) {
  Operand any = has_input ? NO_ID : special_node(lowering, NODE_UNKNOWN);
  vec_each (input, &assembly->inputs) any = emit_join(lowering, any, input->node);
  vec_each (object, &assembly->objects)
    if (is_carrier(object->type)) any = emit_join(lowering, any, load(lowering, *object).node);
  any = emit_anywhere(lowering, any);
  vec_each (object, &assembly->objects)
    if (is_carrier(object->type)) store(lowering, *object, value_of(any, object->type));
}

static void expose_object(Lowering *lowering, Lvalue object) {
  bool is_variable = object.kind == LVALUE_DIRECT && !object.is_part;
  if (is_variable && is_carrier(object.type)) {
    Operand before = load(lowering, object).node;
    emit_escape(lowering, before);
    Operand after = emit_join(lowering, before, special_node(lowering, NODE_UNKNOWN));
    store(lowering, object, value_of(after, object.type));
  } else if (object.type->holds_pointers ||
             (!object.is_part && !(is_variable && is_number(object.type)))) {
    emit_escape(lowering, address_of(lowering, object).node);
  }
}

void lower_assembly(Lowering *lowering, const Cursors *parts) {
  Assembly assembly = {0};
  lowering->body.has_assembly = true;
  bool has_label = false, has_input = false;
  vec_each (part, parts) {
    has_label |= part->kind == CXCursor_AddrLabelExpr;
    if (part->kind == CXCursor_AddrLabelExpr || !clang_isExpression(part->kind)) continue;
    has_input |= !is_lvalue_syntax(*part);
    add_operand(lowering, &assembly, *part);
  }
  if (assembly.has_address) {
    vec_each (input, &assembly.inputs) emit_escape(lowering, pass_value(lowering, *input));
    vec_each (object, &assembly.objects) expose_object(lowering, *object);
  } else {
    compute_numbers(lowering, &assembly, has_input);
  }
  if (has_label) {
    add_jump(lowering, lowering->body.block, lowering->body.any_label);
    branch_from(lowering, lowering->body.block);
  }
  vec_free(&assembly.inputs);
  vec_free(&assembly.objects);
}
