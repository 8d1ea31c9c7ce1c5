/* Reads, writes and takes the address of objects, in terms of the statement forms. */
#include "analysis/lower/lowering.h"

/* What a variable remembers of the last value assigned to it. */
enum { LASTING_MARKS = MARK_FROM_POINTER | MARK_VIEWED | MARK_CONVERTED | MARK_DIFFERENCE };

Lvalue whole_object(Operand node, CType *type) {
  return (Lvalue){.kind = LVALUE_DIRECT, .node = node, .type = type};
}

Lvalue dereference(Lowering *lowering, Value pointer) {
  if (pointer.expression != NO_ID)
    lowering->body.draft.expressions.items[pointer.expression].dereferenced = true;
  return (Lvalue){.kind = pointer.node == NO_ID ? LVALUE_NOWHERE : LVALUE_INDIRECT,
                  .node = pointer.node,
                  .type = target_of(lowering, pointer.type)};
}

Lvalue member_of(Lvalue record, int64_t offset, CType *type) {
  Lvalue member = record;
  if (!member.record && is_record(record.type)) member.record = record.type;
  member.type = type;
  member.offset = offset <= MAX_BYTES - member.offset ? member.offset + offset : MAX_BYTES;
  member.is_part = true;
  member.in_union |= record.type->kind == TYPE_UNION;
  member.is_overlaid |= record.type->kind != TYPE_STRUCT;
  return member;
}

Lvalue new_literal(Lowering *lowering, CType *type) {
  return whole_object(new_local(lowering, LOCAL_LITERAL, type, 0, 0), type);
}

static Operand direct_node(Lowering *lowering, Lvalue lvalue) {
  if (!lvalue.is_part) return lvalue.node;
  Draft *draft = &lowering->body.draft;
  Field field = {lvalue.offset, lvalue.node, id_of(lowering, lvalue.type)};
  for (uint64_t key = hash_bytes(&field, sizeof field);; key++) {
    Operand *node = map_at(&lowering->body.nodes_by_field, key);
    if (*node == NO_ID) *node = draft_add_node(draft, NODE_FIELD, vec_push(&draft->fields, field));
    const Field *found = &draft->fields.items[draft->nodes.items[*node].reference];
    if (found->object == field.object && found->offset == field.offset) return *node;
  }
}

static Access indirect_access(Lowering *lowering, Lvalue lvalue) {
  TypeId leaf = id_of(lowering, lvalue.type);
  if (!lvalue.record) return (Access){.kind = ACCESS_PLAIN, .leaf = leaf};
  return (Access){lvalue.offset, ACCESS_MEMBER, 0, id_of(lowering, lvalue.record), leaf};
}

static Operand address_node(Lowering *lowering, Lvalue lvalue) {
  if (lvalue.kind == LVALUE_NOWHERE) return NO_ID;
  if (lvalue.kind == LVALUE_INDIRECT && !lvalue.record) return lvalue.node;
  if (lvalue.kind == LVALUE_INDIRECT)
    return emit_value(lowering, OPERATION_SHIFT, lvalue.node, indirect_access(lowering, lvalue));
  Local *local = draft_local(&lowering->body.draft, lvalue.node);
  if (local && local->kind == LOCAL_REGISTER) local->kind = LOCAL_MEMORY;
  return emit_value(lowering, OPERATION_ADDRESS, direct_node(lowering, lvalue), (Access){0});
}

Value address_of(Lowering *lowering, Lvalue lvalue) {
  if (lvalue.field) ctype_mark_addressed(&lowering->types, lvalue.field);
  Value address =
      value_of(address_node(lowering, lvalue), ctype_pointer_to(&lowering->types, lvalue.type));
  CType *element = lvalue.type->kind == TYPE_ARRAY ? lvalue.type->target : NULL;
  if (lvalue.record && (element ? element->kind == TYPE_BYTE : lvalue.type->kind == TYPE_BYTE))
    address.history = (History){.marks = MARK_PAST_RECORD, .origin = lvalue.record};
  return address;
}

/* The variable's own record, when the lvalue is all of a local. */
static Variable *variable_of(Lowering *lowering, Lvalue lvalue) {
  bool is_local = lvalue.kind == LVALUE_DIRECT && !lvalue.is_part &&
                  draft_local(&lowering->body.draft, lvalue.node);
  return is_local ? &lowering->body.variables.items[lvalue.node] : NULL;
}

/* Whether a narrow number here may be a piece of a pointer. A struct's own members never are. */
static bool may_be_fragment(Lvalue lvalue) {
  if (lvalue.type->is_bool) return false;
  return lvalue.is_overlaid || (lvalue.kind == LVALUE_INDIRECT && !lvalue.record);
}

/* A vector, or any number wider than a pointer, covers several cells. */
static Operand cell_pointer(Lowering *lowering, Lvalue lvalue) {
  bool is_wide = !lvalue.record && lvalue.type->size > lowering->unit->pointer_size;
  return is_wide ? emit_anywhere(lowering, lvalue.node) : lvalue.node;
}

static Operand load_scalar(Lowering *lowering, Lvalue lvalue) {
  if (!is_carrier(lvalue.type) && !variable_of(lowering, lvalue))
    return may_be_fragment(lvalue) ? address_node(lowering, lvalue) : NO_ID;
  if (lvalue.kind == LVALUE_DIRECT)
    return emit_value(lowering, OPERATION_COPY, direct_node(lowering, lvalue), (Access){0});
  return emit_value(lowering, OPERATION_LOAD, cell_pointer(lowering, lvalue),
                    indirect_access(lowering, lvalue));
}

/* An empty array among a record's members is a name for those that follow it. */
static bool marks_a_position(Lvalue array) {
  return array.type->length == 0 && array.record && !array.in_union &&
         array.offset < array.record->size && array.type != vec_last(&array.record->fields).type;
}

Value load(Lowering *lowering, Lvalue lvalue) {
  CType *type = lvalue.type;
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION) {
    Value decayed = address_of(lowering, lvalue);
    if (marks_a_position(lvalue)) decayed.node = emit_anywhere(lowering, decayed.node);
    decayed.type = ctype_decayed(&lowering->types, type);
    return decayed;
  }
  if (lvalue.kind == LVALUE_NOWHERE || type->kind == TYPE_VOID || type->kind == TYPE_TAG)
    return nothing(type);
  if (is_record(type))
    return type->holds_pointers ? value_of(address_node(lowering, lvalue), type) : nothing(type);
  Value value = value_of(load_scalar(lowering, lvalue), type);
  /* The cell is shared with the union's other members, so it has values of their types too. */
  if (lvalue.in_union && type->kind == TYPE_POINTER && is_record(target_of(lowering, type)))
    value.node = emit_value(lowering, OPERATION_SHIFT, value.node,
                            (Access){.kind = ACCESS_CAST, .type = id_of(lowering, type->target)});
  const Variable *variable = variable_of(lowering, lvalue);
  if (variable) value.history = variable->history;
  return value;
}

static void store_block(Lowering *lowering, Lvalue lvalue, Value value, Access extent) {
  if (value.node != NO_ID)
    emit(lowering, OPERATION_BLOCK_COPY, address_node(lowering, lvalue), value.node, extent);
}

void note_change(Lowering *lowering, Lvalue lvalue) {
  Variable *variable = variable_of(lowering, lvalue);
  if (variable) variable->is_assigned = true;
}

void store(Lowering *lowering, Lvalue lvalue, Value value) {
  if (lvalue.kind == LVALUE_NOWHERE) return;
  Variable *variable = variable_of(lowering, lvalue);
  if (is_aggregate(lvalue.type)) {
    store_block(lowering, lvalue, value,
                (Access){.kind = ACCESS_BYTES, .type = id_of(lowering, lvalue.type)});
  } else if (!is_carrier(lvalue.type) && !variable) {
    if (may_be_fragment(lvalue))
      store_block(lowering, lvalue, value, (Access){.kind = ACCESS_BYTES});
  } else if (lvalue.kind == LVALUE_INDIRECT) {
    emit(lowering, OPERATION_STORE, cell_pointer(lowering, lvalue), value.node,
         indirect_access(lowering, lvalue));
  } else if (variable) {
    variable->is_assigned = true;
    if (value.history.marks & LASTING_MARKS) variable->history = value.history;
    variable->history.marks &= LASTING_MARKS;
    emit_copy(lowering, lvalue.node, value.node);
  } else if (value.node != NO_ID) {
    emit_copy(lowering, direct_node(lowering, lvalue), value.node);
  }
}
