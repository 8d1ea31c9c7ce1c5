/* Value numbering. A direct node's set is a function of its defining statements alone, so two with
 * the same definitions are equal, and one that only copies another is that other. */
#include "solver/fast/substitution.h"

#include <string.h>

#include "support/groups.h"

typedef enum { UNSEEN, OPEN, NUMBERED } Progress;

typedef struct {
  StatementKind kind;
  NodeId from;
  StepId step;
} Definition;

typedef struct {
  NodeId node;
  uint32_t next; /* In `definitions.values`. */
} Frame;

typedef struct {
  const System *system;
  Groups definitions;
  NodeId *replacements;
  uint8_t *progress;
  VEC(Frame) stack;
  VEC(Definition) known; /* Those of the numbered nodes, with the current node's at the end. */
  VEC(Span) runs;
  IdVec run_nodes;
  Map by_hash;
} Numbering;

static int compare_definitions(const void *left, const void *right) {
  return memcmp(left, right, sizeof(Definition));
}

/* An operand that is still open, on a cycle, stands for itself: that only misses some equalities.
 */
static Span gather_definitions(Numbering *numbering, NodeId node) {
  uint32_t first = numbering->known.count;
  group_each (index, &numbering->definitions, node) {
    const Statement *statement = &numbering->system->statements.items[*index];
    NodeId from = statement->kind == STATEMENT_ADDRESS ? statement->from
                                                       : numbering->replacements[statement->from];
    if (from != NO_ID && (from != node || statement->kind != STATEMENT_COPY))
      vec_push(&numbering->known, (Definition){statement->kind, from, statement->step});
  }
  uint32_t count = numbering->known.count - first, kept = count > 0;
  if (count < 2) return (Span){first, count};
  Definition *own = numbering->known.items + first;
  qsort(own, count, sizeof *own, compare_definitions);
  for (uint32_t i = 1; i < count; i++)
    if (compare_definitions(&own[i], &own[kept - 1]) != 0) own[kept++] = own[i];
  numbering->known.count = first + kept;
  return (Span){first, kept};
}

static NodeId find_equal(Numbering *numbering, NodeId node, Span own) {
  const Definition *known = numbering->known.items;
  size_t size = own.count * sizeof *known;
  uint32_t *run = map_at(&numbering->by_hash, hash_bytes(known + own.first, size));
  if (*run == NO_ID) {
    *run = vec_push(&numbering->runs, own);
    vec_push(&numbering->run_nodes, node);
    return node;
  }
  Span other = numbering->runs.items[*run];
  bool is_equal =
      other.count == own.count && memcmp(known + other.first, known + own.first, size) == 0;
  return is_equal ? numbering->run_nodes.items[*run] : node;
}

static NodeId final_replacement(const NodeId *replacements, NodeId node) {
  while (node != NO_ID && replacements[node] != node) node = replacements[node];
  return node;
}

static void number(Numbering *numbering, NodeId node) {
  Span own = gather_definitions(numbering, node);
  NodeId replacement = NO_ID;
  if (own.count == 1 && numbering->known.items[own.first].kind == STATEMENT_COPY)
    replacement = numbering->known.items[own.first].from;
  else if (own.count > 0)
    replacement = find_equal(numbering, node, own);
  /* Replacing a node by one that was replaced by it would leave neither. */
  replacement = final_replacement(numbering->replacements, replacement);
  if (replacement != node) numbering->known.count = own.first;
  numbering->replacements[node] = replacement;
  numbering->progress[node] = NUMBERED;
}

static void open_node(Numbering *numbering, NodeId node) {
  if (numbering->progress[node] != UNSEEN) return;
  numbering->progress[node] = OPEN;
  vec_push(&numbering->stack, (Frame){node, numbering->definitions.starts[node]});
}

static void number_from(Numbering *numbering, NodeId start) {
  open_node(numbering, start);
  while (numbering->stack.count) {
    Frame *frame = &vec_last(&numbering->stack);
    if (frame->next == numbering->definitions.starts[frame->node + 1]) {
      number(numbering, vec_pop(&numbering->stack).node);
      continue;
    }
    const Statement *statement =
        &numbering->system->statements.items[numbering->definitions.values[frame->next++]];
    if (statement->kind != STATEMENT_ADDRESS) open_node(numbering, statement->from);
  }
}

NodeId *substitute_variables(const System *system) {
  uint32_t count = system_node_count(system);
  Numbering numbering = {.system = system,
                         .replacements = alloc_zeroed(count, sizeof(NodeId)),
                         .progress = alloc_zeroed(count, 1)};
  bool *is_direct = system_direct_nodes(system);
  for (NodeId node = 0; node < count; node++) {
    numbering.replacements[node] = node;
    numbering.progress[node] = is_direct[node] ? UNSEEN : NUMBERED;
  }
  for (uint32_t i = 0; i < system->statements.count; i++) {
    const Statement *statement = &system->statements.items[i];
    if (statement->kind != STATEMENT_STORE && statement->kind != STATEMENT_WIRE &&
        is_direct[statement->to])
      groups_add(&numbering.definitions, statement->to, i);
  }
  groups_seal(&numbering.definitions, count);
  for (NodeId node = 0; node < count; node++) number_from(&numbering, node);
  for (NodeId node = 0; node < count; node++)
    numbering.replacements[node] = final_replacement(numbering.replacements, node);
  free(is_direct);
  free(numbering.progress);
  groups_free(&numbering.definitions);
  vec_free(&numbering.stack);
  vec_free(&numbering.known);
  vec_free(&numbering.runs);
  vec_free(&numbering.run_nodes);
  map_free(&numbering.by_hash);
  return numbering.replacements;
}
