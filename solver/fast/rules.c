/* Shifts, loads, stores and wires, applied to what a set has just gained. Many pointers gain the
 * same large set, so each step from one is taken once, through a vertex that all of them share. */
#include "solver/fast/flow.h"

enum { LARGE_SET = 8, SIFTED_SET = 128 };

static void list_members(Flow *flow, SetId set) {
  if (flow->members.count) return;
  set_members(flow->pool, set, &flow->members);
  vec_each (member, &flow->members) *member = flow->node_of_element.items[*member];
}

static void reach(Flow *flow, NodeId node) {
  if (flow->seen.items[node] == flow->stamp) return;
  flow->seen.items[node] = flow->stamp;
  vec_push(&flow->reached, node);
}

/* Fills `reached` with the distinct nodes that the step leads to. */
static void take_step(Flow *flow, SetId set, StepId step) {
  System *system = flow->system;
  list_members(flow, set);
  flow->reached.count = 0;
  flow->work += flow->members.count;
  if (++flow->stamp == 0) {
    vec_each (stamp, &flow->seen) *stamp = 0;
    flow->stamp = 1;
  }
  uint32_t last_position = NO_ID;
  Span run = {0};
  vec_each (member, &flow->members) {
    if (step == STEP_NONE) {
      reach(flow, *member);
      continue;
    }
    uint32_t position = system->positions.items[*member];
    if (position != last_position) run = system_targets(system, last_position = position, step);
    for (uint32_t i = 0; i < run.count; i++)
      reach(flow, target_node(system->targets.items[run.first + i], *member));
  }
}

static SetId shift(Flow *flow, SetId set, StepId step) {
  take_step(flow, set, step);
  vec_each (node, &flow->reached) *node = flow_element(flow, *node);
  ids_sort_unique(&flow->reached);
  return set_of(flow->pool, flow->reached.items, flow->reached.count);
}

static void connect(Flow *flow, SetId set, Rule rule) {
  take_step(flow, set, rule.step);
  vec_each (node, &flow->reached) {
    VertexId cell = flow_vertex(flow, *node);
    if (rule.kind == STATEMENT_LOAD)
      flow_add_edge(flow, cell, rule.other);
    else
      flow_add_edge(flow, rule.other, cell);
  }
}

/* A wire does the same for a member whichever pointer brings it, so each is wired once. */
static void wire(Flow *flow, SetId set, StepId step) {
  SetId *done = map_at(&flow->wired, step);
  SetId fresh = *done == NO_ID ? set : set_difference(flow->pool, set, *done);
  *done = *done == NO_ID ? set : set_union(flow->pool, *done, set);
  IdVec members = {0};
  set_members(flow->pool, fresh, &members);
  vec_each (member, &members) {
    flow->reached.count = 0;
    system_step(flow->system, flow->node_of_element.items[*member], step, &flow->reached);
    for (uint32_t i = 0; i + 1 < flow->reached.count; i += 2) {
      VertexId from = flow_vertex(flow, flow->reached.items[i]);
      flow_add_edge(flow, from, flow_vertex(flow, flow->reached.items[i + 1]));
    }
  }
  vec_free(&members);
}

static void apply_to_large(Flow *flow, SetId set, Rule rule) {
  Map *done = rule.kind == STATEMENT_SHIFT  ? &flow->shifted
              : rule.kind == STATEMENT_LOAD ? &flow->gathered
                                            : &flow->scattered;
  uint32_t *result = map_at(done, pair_key(set, rule.step));
  if (rule.kind == STATEMENT_SHIFT) {
    if (*result == NO_ID)
      *result = set_size(flow->pool, set) < SIFTED_SET ? shift(flow, set, rule.step)
                                                       : flow_sift(flow, set, rule.step);
    flow_grow(flow, rule.other, *result);
    return;
  }
  if (*result == NO_ID) {
    *result = flow_add_vertex(flow);
    connect(flow, set, (Rule){rule.kind, rule.step, *result, NO_ID});
  }
  if (rule.kind == STATEMENT_LOAD)
    flow_add_edge(flow, *result, rule.other);
  else
    flow_add_edge(flow, rule.other, *result);
}

void flow_apply_rules(Flow *flow, VertexId vertex, SetId added) {
  bool is_large = set_size(flow->pool, added) >= LARGE_SET;
  flow->members.count = 0;
  for (uint32_t index = flow->vertices.items[vertex].first_rule; index != NO_ID;
       index = flow->rules.items[index].next) {
    Rule rule = flow->rules.items[index];
    if (rule.kind == STATEMENT_WIRE)
      wire(flow, added, rule.step);
    else if (is_large)
      apply_to_large(flow, added, rule);
    else if (rule.kind == STATEMENT_SHIFT)
      flow_grow(flow, rule.other, shift(flow, added, rule.step));
    else
      connect(flow, added, rule);
  }
}
