/* One body while it is being lowered, and the passes that finish it. Nothing here needs libclang.
 */
#ifndef CPA_ANALYSIS_LOWER_DRAFT_H
#define CPA_ANALYSIS_LOWER_DRAFT_H

#include "analysis/unit/unit.h"

/* A run of operations with no jump into or out of its middle. Block 0 is the entry. */
typedef uint32_t BlockId;

typedef struct {
  BlockId from, to;
} Jump;

typedef struct {
  uint32_t symbol, parameter_count, end_line;
  VEC(Node) nodes;
  VEC(Local) locals;
  VEC(Field) fields;
  /* A register is read and written by copies alone. A copy from NO_ID clears it. */
  VEC(Operation) operations;
  IdVec blocks; /* Of each operation; a block's operations are adjacent. */
  uint32_t block_count;
  VEC(Jump) jumps;
  bool hidden_jumps; /* Control may take paths that `jumps` lacks, as after setjmp. */
  VEC(Call) calls;
  VEC(Argument) arguments;
  VEC(Expression) expressions;
  VEC(Expression) references; /* They keep no node in use, so they change no result. */
} Draft;

static inline Operand draft_add_node(Draft *draft, NodeKind kind, uint32_t reference) {
  return vec_push(&draft->nodes, (Node){kind, reference});
}

/* NULL when the node is no local. */
static inline Local *draft_local(const Draft *draft, Operand node) {
  const Node *record = &draft->nodes.items[node];
  return record->kind == NODE_LOCAL ? &draft->locals.items[record->reference] : NULL;
}

static inline bool draft_is_register(const Draft *draft, Operand node) {
  const Local *local = node == NO_ID ? NULL : draft_local(draft, node);
  return local && local->kind == LOCAL_REGISTER;
}

/* Gives each assignment to a register a node of its own, and each read those that reach it. */
void draft_split_registers(Draft *draft);
/* Removes the operations and temporaries that can make no difference to any result. */
void draft_reduce(Draft *draft, const Unit *unit);
/* Adds what is left to the unit as a body, and releases the draft. Gives the body's index. */
uint32_t draft_finish(Draft *draft, Unit *unit);

#endif
