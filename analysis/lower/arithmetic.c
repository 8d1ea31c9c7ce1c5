/* Arithmetic on pointers, and on integers that may carry them. */
#include "analysis/lower/lowering.h"

static Operand emit_step(Lowering *lowering, Operand pointer, CType *element, const int64_t *count,
                         bool backwards) {
  int64_t stride = ctype_stride(&lowering->types, element), bytes;
  if (pointer == NO_ID || (count && *count == 0)) return pointer;
  Access access = {.amount = stride,
                   .kind = ACCESS_INDEX,
                   .size = backwards && !count,
                   .type = id_of(lowering, element)};
  if (count && element->size + is_untyped(element) > 0 &&
      !__builtin_mul_overflow(*count, stride, &bytes) && bytes >= -MAX_BYTES &&
      bytes <= MAX_BYTES) {
    access.kind = ACCESS_OFFSET;
    access.amount = bytes;
  }
  return emit_value(lowering, OPERATION_SHIFT, pointer, access);
}

/* A step off a record, or back to one, shows that it is a header for other memory. */
static History history_after_step(Lowering *lowering, Value pointer, CType *element,
                                  const int64_t *count, bool backwards) {
  History history = pointer.history;
  history.marks &= ~(unsigned)(MARK_RETREATED | MARK_ADDRESS);
  if (history.marks & MARK_VIEWED && !backwards)
    ctype_mark_header(&lowering->types, history.origin);
  if (history.marks & MARK_CONVERTED && backwards && count)
    ctype_mark_header(&lowering->types, element);
  if (is_record(element) && count && *count == 1)
    return (History){.marks = MARK_PAST_RECORD, .origin = element};
  if (is_untyped(element) && backwards) {
    history.marks |= MARK_RETREATED;
    history.distance = count && *count > -MAX_BYTES ? -*count : 0;
  }
  return history;
}

Value step_pointer(Lowering *lowering, Value pointer, const int64_t *count, bool backwards) {
  CType *element = target_of(lowering, pointer.type);
  pointer.history = history_after_step(lowering, pointer, element, count, backwards);
  pointer.node = emit_step(lowering, pointer.node, element, count, backwards);
  return pointer;
}

/* A self-relative link is a small number that holds a distance from its own address. */
static bool is_link_address(Value value) {
  return value.history.marks & MARK_VIEWED && value.history.origin->kind == TYPE_NUMBER;
}

static Operand linked_targets(Lowering *lowering, Value link, Value amount) {
  bool is_narrow = amount.type->kind == TYPE_NUMBER || amount.history.marks & MARK_WIDENED;
  return is_narrow && is_link_address(link)
             ? emit_anywhere(lowering, special_node(lowering, NODE_FRAGMENTS))
             : NO_ID;
}

/* p + (q - p) is q, and so is a null pointer plus q as an integer. */
static Operand displaced_targets(Lowering *lowering, Value pointer, Value amount) {
  CType *element = target_of(lowering, pointer.type);
  int64_t stride = ctype_stride(&lowering->types, element);
  Operand word = amount.type->kind == TYPE_WORD ? amount.node : NO_ID;
  if (pointer.node == NO_ID || amount.history.marks & MARK_FROM_POINTER)
    return emit_anywhere(lowering, word);
  Operand targets = emit_value(lowering, OPERATION_SHIFT, word,
                               (Access){.amount = stride, .kind = ACCESS_DISPLACE});
  if (amount.history.marks & MARK_DIFFERENCE && amount.history.distance == stride)
    targets = emit_join(lowering, targets,
                        emit_step(lowering, amount.history.source, element, NULL, false));
  return targets;
}

Value move_pointer(Lowering *lowering, Value pointer, Value distance, bool backwards) {
  Value result = step_pointer(lowering, pointer, NULL, backwards);
  result.node = emit_join(lowering, result.node, displaced_targets(lowering, pointer, distance));
  result.node = emit_join(lowering, result.node, linked_targets(lowering, pointer, distance));
  return result;
}

Value advance_pointer(Lowering *lowering, Value pointer, CXCursor amount, int direction) {
  CXCursor here = lowering->here;
  Value distance = lower_value(lowering, amount);
  move_to(lowering, here);
  int64_t count;
  if (distance.node == NO_ID && constant_value(amount, &count) && count != INT64_MIN) {
    count *= direction;
    return step_pointer(lowering, pointer, &count, count < 0 || direction < 0);
  }
  return move_pointer(lowering, pointer, distance, direction < 0);
}

static Operand emit_difference(Lowering *lowering, Operand minuend, int64_t stride) {
  return emit_value(lowering, OPERATION_SHIFT, minuend,
                    (Access){.amount = stride, .kind = ACCESS_DIFFERENCE});
}

/* C11 6.5.6p9 has both pointers in one object. Where casts or & suggest otherwise, the distance is
 * followed through the whole program; any other is followed within its function. */
Value subtract_pointers(Lowering *lowering, Value left, Value right, CType *type) {
  int64_t stride = ctype_stride(&lowering->types, target_of(lowering, left.type));
  Value result = nothing(type);
  result.history = (History){.marks = MARK_DIFFERENCE, .source = left.node, .distance = stride};
  if (is_link_address(right)) emit_fragments(lowering, left.node);
  if (right.node == NO_ID) {
    result.node = left.node;
    result.history = (History){.marks = MARK_FROM_POINTER};
  } else if ((left.history.marks | right.history.marks) &
             (MARK_VIEWED | MARK_CONVERTED | MARK_ADDRESS)) {
    result.node = emit_difference(lowering, emit_join(lowering, left.node, right.node), stride);
  }
  return result;
}

static bool is_bitwise(enum CXBinaryOperatorKind kind) {
  return kind == CXBinaryOperator_And || kind == CXBinaryOperator_Or ||
         kind == CXBinaryOperator_Xor;
}

/* A constant added to an address is an offset, and one that touches its low bits alone is a tag. */
static bool combine_with_constant(Lowering *lowering, enum CXBinaryOperatorKind kind, Value left,
                                  CXCursor right, Value *result) {
  bool is_sum = kind == CXBinaryOperator_Add || kind == CXBinaryOperator_Sub;
  int64_t constant, alignment = lowering->unit->pointer_size;
  if (left.node == NO_ID || !(is_sum || is_bitwise(kind)) || !constant_value(right, &constant) ||
      constant == INT64_MIN)
    return false;
  if (is_sum) {
    if (kind == CXBinaryOperator_Sub) constant = -constant;
    *result = step_pointer(lowering, left, &constant, kind == CXBinaryOperator_Sub);
    return true;
  }
  *result = left;
  if (kind == CXBinaryOperator_And && constant >= 0 && constant <= UINT16_MAX) {
    *result = nothing(left.type);
    result->history.marks = left.history.marks & (MARK_SHIFTED | MARK_FROM_POINTER | MARK_WIDENED);
    result->history.marks |= MARK_MASKED;
    result->history.source = left.node;
    if (left.history.marks & MARK_SHIFTED) emit_fragments(lowering, left.node);
    return true;
  }
  if ((uint64_t)(kind == CXBinaryOperator_And ? ~constant : constant) >= (uint64_t)alignment)
    return false;
  result->node = emit_value(lowering, OPERATION_SHIFT, left.node, (Access){.kind = ACCESS_TAG});
  return true;
}

static History history_of_combination(enum CXBinaryOperatorKind kind, Value left, Value right) {
  History history = left.history.marks & ~(unsigned)MARK_WIDENED ? left.history : right.history;
  history.marks &= MARK_FROM_POINTER | MARK_DIFFERENCE;
  if (kind == CXBinaryOperator_Shr) history.marks |= MARK_SHIFTED;
  if (kind == CXBinaryOperator_Shl) history.marks |= MARK_RAISED;
  if (kind == CXBinaryOperator_Sub && left.history.marks & MARK_FROM_POINTER)
    history.marks |= MARK_RETREATED;
  if (history.marks & MARK_RETREATED && !(history.marks & MARK_DIFFERENCE)) history.distance = 0;
  return history;
}

static bool is_large_power_of_two(CXCursor number) {
  int64_t value;
  return constant_value(number, &value) && value > UINT16_MAX && (value & (value - 1)) == 0;
}

/* `(word)high << 32`, the same as a product, or `word << 8 | byte`. */
static bool puts_pieces_together(enum CXBinaryOperatorKind kind, Value left, Value right,
                                 CXCursor right_cursor) {
  if (kind == CXBinaryOperator_Shl) return left.history.marks & MARK_WIDENED;
  if (kind == CXBinaryOperator_Mul)
    return left.history.marks & MARK_WIDENED && is_large_power_of_two(right_cursor);
  return kind == CXBinaryOperator_Or && left.history.marks & MARK_RAISED &&
         right.history.marks & MARK_WIDENED;
}

Value combine_numbers(Lowering *lowering, enum CXBinaryOperatorKind kind, Value left,
                      CXCursor right_cursor) {
  Value right = lower_value(lowering, right_cursor), result = nothing(left.type);
  if (left.type->kind != TYPE_WORD || left.type->is_floating) {
    /* Masks, remainders and xor keep a pointer's bytes recoverable; other arithmetic does not. */
    if (is_bitwise(kind) || kind == CXBinaryOperator_Rem)
      result.node = emit_join(lowering, left.node, right.node);
    result.history = history_of_combination(kind, left, right);
    return result;
  }
  if (right.node == NO_ID && combine_with_constant(lowering, kind, left, right_cursor, &result))
    return result;
  bool is_shift = kind == CXBinaryOperator_Shl || kind == CXBinaryOperator_Shr;
  Operand any = right.type->kind == TYPE_WORD && !is_shift
                    ? emit_join(lowering, left.node, right.node)
                    : left.node;
  if (puts_pieces_together(kind, left, right, right_cursor))
    any = emit_join(lowering, any, special_node(lowering, NODE_FRAGMENTS));
  if (kind == CXBinaryOperator_Add)
    any = emit_join(lowering, any, linked_targets(lowering, left, right));
  if (kind == CXBinaryOperator_Sub && is_link_address(right)) emit_fragments(lowering, left.node);
  bool is_distance = kind == CXBinaryOperator_Sub && right.history.marks & MARK_FROM_POINTER;
  result.node = is_distance ? emit_difference(lowering, any, 1) : emit_anywhere(lowering, any);
  result.history = history_of_combination(kind, left, right);
  return result;
}
