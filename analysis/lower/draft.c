/* Moves a finished draft into the unit, renumbering the nodes that are still in use. */
#include "analysis/lower/draft.h"

#include "support/map.h"

static void use(const Draft *draft, bool *used, Operand node) {
  if (node == NO_ID) return;
  used[node] = true;
  const Node *record = &draft->nodes.items[node];
  if (record->kind == NODE_VERSION) used[record->reference] = true;
  if (record->kind == NODE_FIELD) used[draft->fields.items[record->reference].object] = true;
}

static bool *find_used(const Draft *draft, const Unit *unit) {
  bool *used = alloc_zeroed(draft->nodes.count, sizeof *used);
  for (Operand node = 0; node < draft->nodes.count; node++) {
    const Local *local = draft_local(draft, node);
    used[node] = node < FIRST_PARAMETER_NODE + draft->parameter_count ||
                 (local && unit->types.items[local->type].kind == TYPE_POINTER);
  }
  vec_each (operation, &draft->operations) {
    use(draft, used, operation->to);
    use(draft, used, operation->from);
  }
  vec_each (call, &draft->calls) {
    use(draft, used, call->pointer);
    use(draft, used, call->result);
  }
  vec_each (argument, &draft->arguments) use(draft, used, argument->node);
  vec_each (expression, &draft->expressions) use(draft, used, expression->node);
  return used;
}

static Operand *move_nodes(const Draft *draft, Unit *unit) {
  bool *used = find_used(draft, unit);
  Operand *numbers = alloc_ones(draft->nodes.count, sizeof *numbers);
  uint32_t first = unit->nodes.count;
  for (Operand index = 0; index < draft->nodes.count; index++) {
    if (!used[index]) continue;
    Node node = draft->nodes.items[index];
    if (node.kind == NODE_VERSION) node.reference = numbers[node.reference];
    if (node.kind == NODE_LOCAL)
      node.reference = vec_push(&unit->locals, *draft_local(draft, index));
    if (node.kind == NODE_FIELD) {
      Field field = draft->fields.items[node.reference];
      field.object = numbers[field.object];
      node.reference = vec_push(&unit->fields, field);
    }
    numbers[index] = vec_push(&unit->nodes, node) - first;
  }
  free(used);
  return numbers;
}

static void renumber(const Operand *numbers, Operand *node) {
  if (*node != NO_ID) *node = numbers[*node];
}

/* A macro may repeat its argument many times, and one reference says it all. */
static void add_references(Draft *draft, const Operand *numbers) {
  Map seen = {0};
  vec_each (reference, &draft->references) {
    renumber(numbers, &reference->node);
    if (reference->node != NO_ID && map_add(&seen, hash_bytes(reference, sizeof *reference)))
      vec_push(&draft->expressions, *reference);
  }
  map_free(&seen);
}

static void release(Draft *draft) {
  vec_free(&draft->nodes);
  vec_free(&draft->locals);
  vec_free(&draft->fields);
  vec_free(&draft->operations);
  vec_free(&draft->blocks);
  vec_free(&draft->jumps);
  vec_free(&draft->calls);
  vec_free(&draft->arguments);
  vec_free(&draft->expressions);
  vec_free(&draft->references);
}

uint32_t draft_finish(Draft *draft, Unit *unit) {
  Body body = {.symbol = draft->symbol,
               .parameter_count = draft->parameter_count,
               .end_line = draft->end_line,
               .nodes.first = unit->nodes.count,
               .operations = {unit->operations.count, draft->operations.count},
               .calls = {unit->calls.count, draft->calls.count},
               .expressions.first = unit->expressions.count};
  Operand *numbers = move_nodes(draft, unit);
  body.nodes.count = unit->nodes.count - body.nodes.first;
  vec_each (operation, &draft->operations) {
    renumber(numbers, &operation->to);
    renumber(numbers, &operation->from);
  }
  vec_each (call, &draft->calls) {
    renumber(numbers, &call->pointer);
    renumber(numbers, &call->result);
    call->arguments.first += unit->arguments.count;
  }
  vec_each (argument, &draft->arguments) renumber(numbers, &argument->node);
  vec_each (expression, &draft->expressions) renumber(numbers, &expression->node);
  add_references(draft, numbers);
  body.expressions.count = draft->expressions.count;
  vec_append(&unit->operations, draft->operations.items, draft->operations.count);
  vec_append(&unit->calls, draft->calls.items, draft->calls.count);
  vec_append(&unit->arguments, draft->arguments.items, draft->arguments.count);
  vec_append(&unit->expressions, draft->expressions.items, draft->expressions.count);
  free(numbers);
  release(draft);
  return vec_push(&unit->bodies, body);
}
