/* Flow sensitivity for registers, by reaching definitions. Each variable's assignments are the bits
 * of one word; when there are more than fit, some share a version, which is merely less precise. */
#include "analysis/lower/draft.h"
#include "support/groups.h"
#include "support/map.h"

enum { VERSION_BITS = 63 }; /* Bit 0 is the value on entry: a parameter's argument. */

/* Past this many variables times blocks a function is left unsplit, to keep lowering linear. */
#define WORK_LIMIT 50000000U

typedef struct {
  Draft *draft;
  Groups successors, mentions;
  uint64_t *entering; /* For each block, the assignments that reach its start. */
  uint64_t *leaving;  /* For each block, its last assignment, if any. */
  IdVec visited, pending;
  Operand versions[VERSION_BITS + 1];
  Map merged; /* A set of assignments to the node that joins them. */
} Splitter;

static unsigned bit_of_assignment(uint32_t ordinal) { return 1 + ordinal % VERSION_BITS; }

static void reach_successors(Splitter *splitter, BlockId block, uint64_t assignments) {
  group_each (next, &splitter->successors, block) {
    uint64_t *entering = &splitter->entering[*next];
    if ((*entering | assignments) == *entering) continue;
    if (*entering == 0) vec_push(&splitter->visited, *next);
    *entering |= assignments;
    if (!splitter->leaving[*next]) vec_push(&splitter->pending, *next);
  }
}

static void find_reaching(Splitter *splitter, Operand variable, bool is_parameter) {
  const Draft *draft = splitter->draft;
  uint32_t ordinal = 0;
  group_each (index, &splitter->mentions, variable) {
    if (draft->operations.items[*index].to != variable) continue;
    BlockId block = draft->blocks.items[*index];
    if (!splitter->leaving[block]) vec_push(&splitter->pending, block);
    splitter->leaving[block] = (uint64_t)1 << bit_of_assignment(ordinal++);
  }
  splitter->entering[0] = is_parameter;
  vec_push(&splitter->pending, 0);
  vec_append(&splitter->visited, splitter->pending.items, splitter->pending.count);
  for (uint32_t i = 0; i < splitter->pending.count; i++) {
    BlockId block = splitter->pending.items[i];
    uint64_t own = splitter->leaving[block];
    reach_successors(splitter, block, own ? own : splitter->entering[block]);
  }
  splitter->pending.count = 0;
}

static Operand version(Splitter *splitter, Operand variable, unsigned bit) {
  if (splitter->versions[bit] == NO_ID)
    splitter->versions[bit] = draft_add_node(splitter->draft, NODE_VERSION, variable);
  return splitter->versions[bit];
}

static Operand join(Splitter *splitter, Operand variable, uint64_t assignments, SourcePlace place) {
  if (assignments == 0) return NO_ID;
  if ((assignments & (assignments - 1)) == 0)
    return version(splitter, variable, (unsigned)__builtin_ctzll(assignments));
  Operand *joined = map_at(&splitter->merged, assignments);
  if (*joined != NO_ID) return *joined;
  *joined = draft_add_node(splitter->draft, NODE_TEMPORARY, 0);
  for (; assignments; assignments &= assignments - 1) {
    Operand from = version(splitter, variable, (unsigned)__builtin_ctzll(assignments));
    vec_push(&splitter->draft->operations, (Operation){OPERATION_COPY, *joined, from, 0, place});
  }
  return *joined;
}

static void rename_mentions(Splitter *splitter, Operand variable) {
  Draft *draft = splitter->draft;
  BlockId block = NO_ID;
  uint64_t reaching = 0;
  uint32_t ordinal = 0;
  group_each (index, &splitter->mentions, variable) {
    if (draft->blocks.items[*index] != block) {
      block = draft->blocks.items[*index];
      reaching = splitter->entering[block];
    }
    Operation operation = draft->operations.items[*index];
    if (operation.to == variable) {
      unsigned bit = bit_of_assignment(ordinal++);
      reaching = (uint64_t)1 << bit;
      operation.to = version(splitter, variable, bit);
    } else {
      operation.from = join(splitter, variable, reaching, operation.place);
    }
    draft->operations.items[*index] = operation;
  }
}

static void split_variable(Splitter *splitter, Operand variable) {
  const Draft *draft = splitter->draft;
  bool is_parameter = variable < FIRST_PARAMETER_NODE + draft->parameter_count;
  uint32_t assignments = is_parameter;
  group_each (index, &splitter->mentions, variable)
    assignments += draft->operations.items[*index].to == variable;
  if (assignments < 2) return;

  splitter->versions[0] = variable;
  for (unsigned bit = 1; bit <= VERSION_BITS; bit++) splitter->versions[bit] = NO_ID;
  find_reaching(splitter, variable, is_parameter);
  rename_mentions(splitter, variable);
  vec_each (block, &splitter->visited) splitter->entering[*block] = splitter->leaving[*block] = 0;
  splitter->visited.count = 0;
  map_free(&splitter->merged);
}

void draft_split_registers(Draft *draft) {
  if (draft->hidden_jumps || (uint64_t)draft->locals.count * draft->block_count > WORK_LIMIT)
    return;
  Splitter splitter = {.draft = draft};
  vec_each (jump, &draft->jumps) groups_add(&splitter.successors, jump->from, jump->to);
  groups_seal(&splitter.successors, draft->block_count);
  for (uint32_t i = 0; i < draft->operations.count; i++) {
    const Operation *operation = &draft->operations.items[i];
    if (draft_is_register(draft, operation->to)) groups_add(&splitter.mentions, operation->to, i);
    if (draft_is_register(draft, operation->from))
      groups_add(&splitter.mentions, operation->from, i);
  }
  uint32_t node_count = draft->nodes.count;
  groups_seal(&splitter.mentions, node_count);
  splitter.entering = alloc_zeroed(draft->block_count, sizeof *splitter.entering);
  splitter.leaving = alloc_zeroed(draft->block_count, sizeof *splitter.leaving);

  for (Operand node = 0; node < node_count; node++)
    if (draft_is_register(draft, node)) split_variable(&splitter, node);

  groups_free(&splitter.successors);
  groups_free(&splitter.mentions);
  free(splitter.entering);
  free(splitter.leaving);
  vec_free(&splitter.visited);
  vec_free(&splitter.pending);
}
