/* Exact reduction of one body, seen as an open program (Besson and Jensen, 6.2): whatever it is
 * linked with, every variable, call and expression keeps its points-to set. */
#include <string.h>

#include "analysis/lower/draft.h"
#include "support/groups.h"

typedef struct {
  Draft *draft;
  const Unit *unit;
  bool *marked;
  IdVec pending;
} Reducer;

static void mark(Reducer *reducer, Operand node) {
  if (node == NO_ID || reducer->marked[node]) return;
  reducer->marked[node] = true;
  vec_push(&reducer->pending, node);
}

static void mark_along(Reducer *reducer, Groups *edges) {
  groups_seal(edges, reducer->draft->nodes.count);
  while (reducer->pending.count) {
    Operand node = vec_pop(&reducer->pending);
    group_each (next, edges, node) mark(reducer, *next);
  }
  groups_free(edges);
}

/* Whether operations of this body are all that can read or write the node. */
static bool is_private(const Draft *draft, Operand node) {
  NodeKind kind = draft->nodes.items[node].kind;
  return kind == NODE_TEMPORARY || kind == NODE_VERSION || draft_is_register(draft, node);
}

static bool is_input(const Draft *draft, Operand node) {
  return node != RESULT_NODE && node < FIRST_PARAMETER_NODE + draft->parameter_count;
}

static bool makes_an_address(OperationKind kind) {
  return kind == OPERATION_ADDRESS || kind == OPERATION_LOOKUP;
}

static void forget_if_unmarked(const Reducer *reducer, Operand *node) {
  if (*node != NO_ID && !reducer->marked[*node]) *node = NO_ID;
}

static void drop_empty(Reducer *reducer) {
  Draft *draft = reducer->draft;
  Groups flows = {0};
  for (Operand node = 0; node < draft->nodes.count; node++)
    if (!is_private(draft, node) || is_input(draft, node)) mark(reducer, node);
  vec_each (call, &draft->calls) mark(reducer, call->result);
  vec_each (operation, &draft->operations) {
    if (makes_an_address(operation->kind))
      mark(reducer, operation->to);
    else if (operation_defines_to(operation->kind) && operation->from != NO_ID)
      groups_add(&flows, operation->from, operation->to);
  }
  mark_along(reducer, &flows);

  uint32_t kept = 0;
  vec_each (operation, &draft->operations)
    if (makes_an_address(operation->kind) ||
        (operation->from != NO_ID && reducer->marked[operation->from] &&
         reducer->marked[operation->to]))
      draft->operations.items[kept++] = *operation;
  draft->operations.count = kept;
  vec_each (call, &draft->calls) forget_if_unmarked(reducer, &call->pointer);
  vec_each (argument, &draft->arguments) forget_if_unmarked(reducer, &argument->node);
  vec_each (expression, &draft->expressions) forget_if_unmarked(reducer, &expression->node);
}

/* Pointer variables are reported, and so are integers whose type says that they hold one. */
static bool is_reported(const Reducer *reducer, Operand node) {
  const Node *record = &reducer->draft->nodes.items[node];
  const Local *local =
      draft_local(reducer->draft, record->kind == NODE_VERSION ? record->reference : node);
  if (!local) return false;
  TypeKind kind = reducer->unit->types.items[local->type].kind;
  return kind == TYPE_POINTER ||
         (kind == TYPE_WORD && strstr(unit_text(reducer->unit, local->spelling), "intptr"));
}

static void drop_unread(Reducer *reducer) {
  Draft *draft = reducer->draft;
  Groups sources = {0};
  mark(reducer, RESULT_NODE);
  for (Operand node = 0; node < draft->nodes.count; node++)
    if (!is_private(draft, node) || is_reported(reducer, node)) mark(reducer, node);
  vec_each (call, &draft->calls) mark(reducer, call->pointer);
  vec_each (argument, &draft->arguments) mark(reducer, argument->node);
  vec_each (expression, &draft->expressions) mark(reducer, expression->node);
  vec_each (operation, &draft->operations) {
    if (!operation_defines_to(operation->kind)) mark(reducer, operation->to);
    if (operation_defines_to(operation->kind))
      groups_add(&sources, operation->to, operation->from);
    else
      mark(reducer, operation->from);
  }
  mark_along(reducer, &sources);

  uint32_t kept = 0;
  vec_each (operation, &draft->operations)
    if (reducer->marked[operation->to]) draft->operations.items[kept++] = *operation;
  draft->operations.count = kept;
  vec_each (call, &draft->calls) forget_if_unmarked(reducer, &call->result);
}

/* A register that is not reported is no object either, so its name leads nowhere. */
static void drop_idle_references(const Reducer *reducer) {
  Draft *draft = reducer->draft;
  uint32_t kept = 0;
  vec_each (reference, &draft->references)
    if (!draft_is_register(draft, reference->node) || is_reported(reducer, reference->node))
      draft->references.items[kept++] = *reference;
  draft->references.count = kept;
}

static Operand resolve(Operand *replacements, Operand node) {
  if (node == NO_ID) return node;
  Operand last = node;
  while (replacements[last] != NO_ID) last = replacements[last];
  while (node != last) {
    Operand next = replacements[node];
    replacements[node] = last;
    node = next;
  }
  return last;
}

/* `t = x` as t's only definition makes t another name for x. So does `x = t` as x's only one, when
 * t is a temporary and x is private. Either way the temporary goes. */
static void find_replacements(const Draft *draft, Operand *replacements) {
  uint32_t *definitions = alloc_zeroed(draft->nodes.count, sizeof *definitions);
  Operand first_own = FIRST_PARAMETER_NODE + draft->parameter_count;
  vec_each (operation, &draft->operations)
    if (operation_defines_to(operation->kind)) definitions[operation->to]++;
  vec_each (call, &draft->calls)
    if (call->result != NO_ID) definitions[call->result]++;
  vec_each (operation, &draft->operations) {
    Operand to = operation->to;
    if (operation->kind != OPERATION_COPY || to < first_own || definitions[to] != 1 ||
        !is_private(draft, to) || replacements[to] != NO_ID)
      continue;
    Operand from = resolve(replacements, operation->from);
    if (from == to) continue;
    if (draft->nodes.items[to].kind == NODE_TEMPORARY)
      replacements[to] = from;
    else if (draft->nodes.items[from].kind == NODE_TEMPORARY && from >= first_own)
      replacements[from] = to;
  }
  free(definitions);
}

static void substitute_temporaries(Draft *draft) {
  Operand *replacements = alloc_ones(draft->nodes.count, sizeof *replacements);
  find_replacements(draft, replacements);
  uint32_t kept = 0;
  vec_each (operation, &draft->operations) {
    operation->to = resolve(replacements, operation->to);
    operation->from = resolve(replacements, operation->from);
    if (operation->kind != OPERATION_COPY || operation->to != operation->from)
      draft->operations.items[kept++] = *operation;
  }
  draft->operations.count = kept;
  vec_each (call, &draft->calls) {
    call->pointer = resolve(replacements, call->pointer);
    call->result = resolve(replacements, call->result);
  }
  vec_each (argument, &draft->arguments) argument->node = resolve(replacements, argument->node);
  vec_each (expression, &draft->expressions)
    expression->node = resolve(replacements, expression->node);
  free(replacements);
}

void draft_reduce(Draft *draft, const Unit *unit) {
  Reducer reducer = {draft, unit, alloc_zeroed(draft->nodes.count, sizeof(bool)), {0}};
  drop_empty(&reducer);
  memset(reducer.marked, 0, draft->nodes.count * sizeof(bool));
  drop_unread(&reducer);
  drop_idle_references(&reducer);
  substitute_temporaries(draft);
  free(reducer.marked);
  vec_free(&reducer.pending);
}
