/* In a large program a few void * and char * come to point to nearly everything, and following all
 * of that through every cast is what would take the time. Such a crowd is read as one place of
 * shared storage instead, and its objects share their cells with that. */
#include "solver/crowds.h"

#include "analysis/link/builder.h"
#include "analysis/link/call_graph.h"

/* Below this size a program is solved quickly as it is. */
enum { LEAST_STATEMENTS = 30000, DEFAULT_LIMIT = 64 };
/* With more functions than this to point to, following those through the crowds takes too long. */
enum { MOST_CALLEES = 10000 };

typedef struct {
  Graph *graph;
  CrowdRules rules;
  const bool *is_crowded;
  NodeId *summaries; /* For each crowded node that is read. */
} Summariser;

static NodeId summary_of(Summariser *summariser, NodeId node) {
  Graph *graph = summariser->graph;
  if (!summariser->is_crowded[node]) return node;
  if (summariser->summaries[node] == NO_ID) {
    NodeId summary = summariser->summaries[node] = add_node(graph);
    add_statement(graph, (Statement){STATEMENT_SHIFT, summary, node, summariser->rules.summarise},
                  MEMORY_CAUSE);
    add_copy(graph, graph->crowd, node, MEMORY_CAUSE);
  }
  return summariser->summaries[node];
}

static void summarise_reads(Summariser *summariser) {
  System *system = &summariser->graph->system;
  for (uint32_t i = 0, count = system->statements.count; i < count; i++) {
    Statement statement = system->statements.items[i];
    StepKind kind = step_of(summariser->graph, &statement)->kind;
    if (statement.kind == STATEMENT_ADDRESS || kind == STEP_ESCAPE || kind == STEP_ABSORB ||
        kind == STEP_OVERHANG)
      continue;
    statement.from = summary_of(summariser, statement.from);
    if (statement.kind == STATEMENT_STORE || statement.kind == STATEMENT_WIRE)
      statement.to = summary_of(summariser, statement.to);
    system->statements.items[i] = statement;
  }
}

/* The scout gave the summary to those who load from a crowded cell. In the system they get all that
 * is in the cell, as do the cells that are wired to it. */
static void mark_heirs(const Graph *graph, const Solution *guide, bool *is_crowded) {
  uint32_t summary = solution_element_of(guide, graph->memory.storage.summary);
  if (summary == NO_ID) return;
  bool *is_direct = system_direct_nodes(&graph->system);
  vec_each (statement, &graph->system.statements)
    if (statement->kind == STATEMENT_LOAD) is_direct[statement->to] = false;
  for (NodeId node = 0; node < system_node_count(&graph->system); node++)
    is_crowded[node] |= !is_direct[node] && set_contains(guide->pool, set_at(guide, node), summary);
  free(is_direct);
}

static uint32_t crowd_limit(const Graph *graph) {
  const AnalysisOptions *options = graph->options;
  if (!graph->memory.uses_types || options->disabled & TECHNIQUE_CROWDS) return 0;
  if (options->crowd_limit) return options->crowd_limit;
  return graph->system.statements.count < LEAST_STATEMENTS ? 0 : DEFAULT_LIMIT;
}

static uint32_t count_function_places(const Graph *graph) {
  uint32_t count = 0;
  vec_each (object, &graph->objects) count += object->kind == OBJECT_OF_ROUTINE;
  return count;
}

void summarise_crowds(Graph *graph, Solution *solution) {
  CrowdRules rules = {memory_step(&graph->memory, (Step){.kind = STEP_SUMMARY}),
                      memory_step(&graph->memory, (Step){.kind = STEP_CROWD}), crowd_limit(graph)};
  graph->memory.summarises_code = rules.limit && count_function_places(graph) > MOST_CALLEES;
  bool *is_crowded = rules.limit ? scout_for_crowds(&graph->system, &rules, solution) : NULL;
  if (!is_crowded) return;
  mark_heirs(graph, solution, is_crowded);
  solution_free(solution);
  Summariser summariser = {graph, rules, is_crowded,
                           alloc_ones(system_node_count(&graph->system), sizeof(NodeId))};
  graph->crowd = add_node(graph);
  summarise_reads(&summariser);
  add_wire(graph, graph->crowd, (Step){.kind = STEP_CROWD}, MEMORY_CAUSE);
  if (graph->memory.summarises_code)
    add_shift(graph, world_of(graph, WORLD_UNKNOWN)->given, graph->crowd, (Step){.kind = STEP_CODE},
              MEMORY_CAUSE);
  free(summariser.summaries);
  free(is_crowded);
}
