/* Sweeps over the vertices in topological order until no set grows.
 * Cycles are merged, and dead sets freed, whenever enough work has been done to pay for it. */
#include "solver/fast/fast.h"

#include "solver/fast/flow.h"
#include "solver/fast/substitution.h"
#include "solver/solution.h"

enum { WORK_PER_COLLAPSE = 2, MIN_COLLECTED_BYTES = 64 << 20 };

static void add_rule(Flow *flow, VertexId pointer, const Statement *statement, VertexId other) {
  flow_add_rule(flow, pointer, (Rule){statement->kind, statement->step, other, NO_ID});
}

static void add_statement(Flow *flow, const Statement *statement, const NodeId *replacements) {
  bool defines = statement->kind != STATEMENT_STORE && statement->kind != STATEMENT_WIRE;
  NodeId to = replacements[statement->to], from = replacements[statement->from];
  if (to == NO_ID || (defines && to != statement->to)) return;
  if (statement->kind == STATEMENT_ADDRESS) {
    uint32_t element = flow_element(flow, statement->from);
    flow_grow(flow, flow_vertex(flow, to), set_of(flow->pool, &element, 1));
    return;
  }
  if (from == NO_ID) return;
  VertexId source = flow_vertex(flow, from), target = flow_vertex(flow, to);
  if (statement->kind == STATEMENT_COPY)
    flow_add_edge(flow, source, target);
  else if (statement->kind == STATEMENT_STORE)
    add_rule(flow, target, statement, source);
  else
    add_rule(flow, source, statement, target);
}

static void collect_sets(Flow *flow) {
  bool *live = alloc_zeroed(sets_count(flow->pool), sizeof *live);
  vec_each (vertex, &flow->vertices) live[vertex->set] = live[vertex->sent] = true;
  for (uint32_t i = 0; i < flow->wired.capacity; i++)
    if (flow->wired.slots[i].used) live[flow->wired.slots[i].value] = true;
  if (flow->history)
    vec_each (entry, &flow->history->entries) live[entry->set] = true;
  vec_free(&flow->sieves);
  map_free(&flow->counted);
  map_free(&flow->shifted);
  map_free(&flow->gathered);
  map_free(&flow->scattered);
  sets_collect(flow->pool, live);
  free(live);
}

/* False if no vertex was waiting. */
static bool sweep(Flow *flow, size_t *collect_at) {
  bool visited = false;
  for (uint32_t word = 0; word < flow->waiting.count; word++) {
    for (uint64_t ahead = UINT64_MAX, bits; (bits = flow->waiting.items[word] & ahead);) {
      unsigned bit = (unsigned)__builtin_ctzll(bits);
      flow->waiting.items[word] &= ~((uint64_t)1 << bit);
      ahead = UINT64_MAX << bit << 1;
      if (flow->crowds) flow_summarise_if_crowded(flow, word * 64 + bit);
      flow_visit(flow, word * 64 + bit);
      visited = true;
    }
    if (sets_bytes(flow->pool) < *collect_at) continue;
    collect_sets(flow);
    *collect_at = MIN_COLLECTED_BYTES + 2 * sets_bytes(flow->pool);
  }
  return visited;
}

/* NO_ID for a node that has no vertex, and so an empty set. */
static VertexId vertex_for(const Flow *flow, const NodeId *replacements, NodeId node) {
  return replacements[node] == NO_ID ? NO_ID : flow->vertex_of_node[replacements[node]];
}

/* A sweep visits each vertex once at most, and in order, so a vertex's number tells the time.
 * What the members of a cycle gain when they are merged comes after the whole sweep. */
static void record_sweep(Flow *flow, const NodeId *replacements, uint32_t sweep, bool merged) {
  for (NodeId node = 0; node < system_node_count(flow->system); node++) {
    VertexId vertex = vertex_for(flow, replacements, node);
    if (vertex != NO_ID)
      history_record(flow->history, flow->pool, node, pair_key(sweep, merged ? NO_ID : vertex),
                     flow->vertices.items[vertex].sent);
  }
}

static void run(Flow *flow, const NodeId *replacements, Solution *solution) {
  size_t collect_at = MIN_COLLECTED_BYTES;
  uint64_t collapse_at = 0, sweeps = 0;
  do {
    if (flow->history && sweeps) record_sweep(flow, replacements, (uint32_t)sweeps, false);
    if (flow->work >= collapse_at) {
      flow_collapse_cycles(flow);
      if (flow->history) record_sweep(flow, replacements, (uint32_t)sweeps, true);
      collapse_at = flow->work + WORK_PER_COLLAPSE * ((uint64_t)flow->vertices.count +
                                                      flow->edges.count + flow->rules.count);
    }
    sweeps++;
  } while (sweep(flow, &collect_at));
  solution_count(solution, "steps", flow->work);
  solution_count(solution, "sweeps", sweeps);
  solution_count(solution, "vertices", flow->vertices.count);
  solution_count(solution, "edges", flow->edges.count);
  solution_count(solution, "places pointed to", flow->node_of_element.count);
}

static void hand_over(Flow *flow, const NodeId *replacements, Solution *solution) {
  uint32_t count = system_node_count(flow->system);
  vec_pad(&solution->set_of_node, count, 0);
  for (NodeId node = 0; node < count; node++) {
    VertexId vertex = vertex_for(flow, replacements, node);
    if (vertex != NO_ID) solution->set_of_node.items[node] = flow->vertices.items[vertex].set;
  }
  solution->pool = flow->pool;
  solution->node_of_element = flow->node_of_element;
  flow_forget_work(flow);
  free(flow->vertex_of_node);
  free(flow->element_of_node);
  vec_free(&flow->vertices);
  vec_free(&flow->edges);
  vec_free(&flow->rules);
  vec_free(&flow->waiting);
  vec_free(&flow->members);
  vec_free(&flow->reached);
  vec_free(&flow->seen);
}

static bool *crowded_nodes(const Flow *flow, const NodeId *replacements) {
  uint32_t count = system_node_count(flow->system);
  bool *is_crowded = NULL;
  for (NodeId node = 0; node < count; node++) {
    VertexId vertex = vertex_for(flow, replacements, node);
    if (vertex == NO_ID || flow->vertices.items[vertex].heir == NO_ID) continue;
    if (!is_crowded) is_crowded = alloc_zeroed(count, sizeof *is_crowded);
    is_crowded[node] = true;
  }
  return is_crowded;
}

/* Gives the crowded nodes, if it looks for them and finds any. */
static bool *solve_flow(Flow flow, Solution *solution) {
  uint32_t count = system_node_count(flow.system);
  NodeId *replacements = substitute_variables(flow.system);
  flow.pool = sets_new();
  flow.vertex_of_node = alloc_ones(count, sizeof(VertexId));
  flow.element_of_node = alloc_ones(count, sizeof(uint32_t));
  vec_pad(&flow.seen, count, 0);
  vec_each (statement, &flow.system->statements) add_statement(&flow, statement, replacements);
  run(&flow, replacements, solution);
  bool *is_crowded = flow.crowds ? crowded_nodes(&flow, replacements) : NULL;
  hand_over(&flow, replacements, solution);
  free(replacements);
  return is_crowded;
}

void solve_fast(System *system, Solution *solution) {
  free(solve_flow((Flow){.system = system}, solution));
}

void solve_fast_with_history(System *system, Solution *solution) {
  vec_pad(&solution->history.latest, system_node_count(system), 0xff);
  free(solve_flow((Flow){.system = system, .history = &solution->history}, solution));
}

bool *scout_for_crowds(System *system, const CrowdRules *rules, Solution *solution) {
  *solution = solution_new(system);
  return solve_flow((Flow){.system = system, .crowds = rules}, solution);
}
