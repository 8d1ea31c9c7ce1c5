/* The C11, __atomic and __sync operations. A macro usually hides which one it is, so each does all
 * that an operation of its shape could do. */
#include "analysis/lower/lowering.h"

enum { COMPARE_EXCHANGE_OPERANDS = 5 };

/* Adding to an atomic pointer or word moves it. */
static void move_within_object(Lowering *lowering, Lvalue cell) {
  Value value = load(lowering, cell);
  if (value.type->kind == TYPE_POINTER)
    store(lowering, cell, step_pointer(lowering, value, NULL, false));
  else if (value.type->kind == TYPE_WORD)
    store(lowering, cell, value_of(emit_anywhere(lowering, value.node), value.type));
}

static void exchange_through(Lowering *lowering, Lvalue cell, Value pointer, bool reads,
                             bool writes) {
  Lvalue other = dereference(lowering, pointer);
  other.type = cell.type;
  if (reads) store(lowering, cell, load(lowering, other));
  if (writes) store(lowering, other, load(lowering, cell));
}

static void apply_operand(Lowering *lowering, Lvalue cell, Value operand, uint32_t rank,
                          uint32_t count) {
  bool by_reference = operand.type->kind == TYPE_POINTER && operand.type != cell.type &&
                      target_of(lowering, operand.type) == cell.type;
  bool compares = count >= COMPARE_EXCHANGE_OPERANDS;
  if (by_reference) {
    /* The expected value is only written and the desired one only read. Others may be either. */
    exchange_through(lowering, cell, operand, !compares || rank > 0, !compares || rank == 0);
  } else if (is_carrier(operand.type) || is_record(operand.type)) {
    store(lowering, cell, convert(lowering, operand, cell.type));
  }
}

Value lower_atomic(Lowering *lowering, CType *result, const Operands *operands, bool may_add) {
  Lvalue cell = dereference(lowering, lower_value(lowering, operands->items[0]));
  uint32_t rank = 0;
  bool has_step = false;
  for (uint32_t i = 1; i < operands->count; i++) {
    Value operand = lower_value(lowering, operands->items[i]);
    if (!cell.type->holds_pointers) continue;
    apply_operand(lowering, cell, operand, rank, operands->count);
    rank += operand.type->kind == TYPE_POINTER;
    has_step |= operand.type->kind == TYPE_WORD;
  }
  if (may_add && has_step && result->kind != TYPE_VOID && operands->count <= 3)
    move_within_object(lowering, cell);
  return cell.type->holds_pointers ? convert(lowering, load(lowering, cell), result)
                                   : nothing(result);
}
