/* Follows the integers that are made from pointers through the program, before it is solved. */
#include "analysis/link/builder.h"

typedef struct {
  Graph *graph;
  const Groups *uses;
  bool *reached;
  IdVec pending;
  Map stored; /* The members and plain types that such a number is stored to. */
} Search;

static void reach(Search *search, NodeId node) {
  if (!search->reached[node]) vec_push(&search->pending, node);
  search->reached[node] = true;
}

/* Memory is followed by member alone, which is enough to tell where a number cannot go. */
static uint64_t cell_key(Graph *graph, const Step *step) {
  if (step->type == VOID_TYPE) return 0;
  const Layout *layout = memory_layout(&graph->memory, step->type);
  uint32_t slot = layout_slot_at(layout, step->amount);
  return slot == NO_ID
             ? 0
             : layout->leaves.items[layout->slots.items[slot].leaves.first].member + (uint64_t)1;
}

/* The same key for a cell that is reached without a pointer. */
static uint64_t node_key(const Graph *graph, NodeId node) {
  const Position *position = memory_position(&graph->memory, node);
  if (position->kind != POSITION_SLOT) return UINT64_MAX;
  const Layout *layout = position->layout;
  uint32_t member = layout->leaves.items[layout->slots.items[position->index].leaves.first].member;
  return member == NO_ID ? 0 : member + (uint64_t)1;
}

static void follow_uses(Search *search, NodeId node) {
  Graph *graph = search->graph;
  if (node_key(graph, node) != UINT64_MAX) map_add(&search->stored, node_key(graph, node));
  group_each (index, search->uses, node) {
    const Statement *statement = &graph->system.statements.items[*index];
    const Step *step = step_of(graph, statement);
    if (statement->kind == STATEMENT_COPY ||
        (statement->kind == STATEMENT_SHIFT && step->kind != STEP_CAST &&
         step->kind != STEP_CONTAINER))
      reach(search, statement->to);
    if (statement->kind == STATEMENT_STORE && statement->from == node && step->kind == STEP_WRITE) {
      map_add(&search->stored, cell_key(graph, step));
    }
  }
}

static void follow_loads(Search *search, const IdVec *word_reads) {
  Graph *graph = search->graph;
  vec_each (index, word_reads) {
    const Statement *statement = &graph->system.statements.items[*index];
    uint64_t key = statement->kind == STATEMENT_LOAD ? cell_key(graph, step_of(graph, statement))
                                                     : node_key(graph, statement->from);
    if (map_get(&search->stored, key) != NO_ID) reach(search, statement->to);
  }
}

static bool reads_word(Graph *graph, const Statement *statement) {
  const TypeTable *types = &graph->program->types;
  if (statement->kind == STATEMENT_LOAD) {
    const Step *step = step_of(graph, statement);
    return step->kind == STEP_READ && kind_at(types, step->leaf) == TYPE_WORD;
  }
  const Position *position = memory_position(&graph->memory, statement->from);
  if (statement->kind == STATEMENT_ADDRESS || statement->kind == STATEMENT_STORE ||
      position->kind != POSITION_SLOT)
    return false;
  const Layout *layout = position->layout;
  return kind_at(types,
                 layout->leaves.items[layout->slots.items[position->index].leaves.first].type) ==
         TYPE_WORD;
}

static void search_from(Search *search, Graph *graph) {
  vec_each (statement, &graph->system.statements)
    if (step_of(graph, statement)->kind == STEP_TO_WORD ||
        step_of(graph, statement)->kind == STEP_DIFFERENCE)
      reach(search, statement->to);
  IdVec word_reads = {0};
  for (uint32_t i = 0; search->pending.count && i < graph->system.statements.count; i++)
    if (reads_word(graph, &graph->system.statements.items[i])) vec_push(&word_reads, i);
  while (search->pending.count) {
    uint32_t known = search->stored.count;
    while (search->pending.count) follow_uses(search, vec_pop(&search->pending));
    if (search->stored.count > known) follow_loads(search, &word_reads);
  }
  vec_free(&word_reads);
}

bool *trace_numbers(Graph *graph, const Groups *uses) {
  Search search = {
      graph, uses, alloc_zeroed(system_node_count(&graph->system), sizeof(bool)), {0}, {0}};
  search_from(&search, graph);
  vec_free(&search.pending);
  map_free(&search.stored);
  return search.reached;
}
