/* A crowded vertex hands its readers over to a new one, which gets only the summary of its set. */
#include "solver/fast/flow.h"

static bool is_summarised(Flow *flow, uint32_t position) {
  Span run = system_targets(flow->system, position, flow->crowds->summarise);
  return run.count == 1 && flow->system->targets.items[run.first].fixed;
}

static bool mixes_too_many(Flow *flow, SetId set) {
  Map seen = {0};
  uint32_t count = 0, last = NO_ID;
  flow->members.count = 0;
  set_members(flow->pool, set, &flow->members);
  vec_each (member, &flow->members) {
    uint32_t position = flow->system->positions.items[flow->node_of_element.items[*member]];
    count += position != last && map_add(&seen, position) && is_summarised(flow, position);
    last = position;
    if (count > flow->crowds->limit) break;
  }
  map_free(&seen);
  return count > flow->crowds->limit;
}

static bool is_crowd(Flow *flow, SetId set) {
  uint32_t *known = map_at(&flow->counted, set);
  if (*known == NO_ID) *known = mixes_too_many(flow, set);
  return *known;
}

static bool summarises(const Flow *flow, const Rule *rule) {
  return rule->kind == STATEMENT_SHIFT && rule->step == flow->crowds->summarise;
}

static void split(Flow *flow, VertexId id) {
  VertexId heir = flow_add_vertex(flow);
  Vertex *vertex = &flow->vertices.items[id];
  uint32_t index = vertex->first_rule;
  flow->vertices.items[heir].first_edge = vertex->first_edge;
  *vertex = (Vertex){vertex->set, SET_EMPTY, NO_ID, NO_ID, heir};
  while (index != NO_ID) {
    Rule *rule = &flow->rules.items[index];
    bool stays = summarises(flow, rule) ||
                 (rule->kind == STATEMENT_WIRE && rule->step == flow->crowds->absorb);
    uint32_t *first = &flow->vertices.items[stays ? id : heir].first_rule, next = rule->next;
    rule->next = *first;
    *first = index;
    index = next;
  }
  flow_add_rule(flow, id, (Rule){STATEMENT_SHIFT, flow->crowds->summarise, heir, NO_ID});
  flow_add_rule(flow, id, (Rule){STATEMENT_WIRE, flow->crowds->absorb, id, NO_ID});
}

/* A wire acts once on each member whatever the set, so wires alone are no reason to summarise. */
static bool has_readers(const Flow *flow, const Vertex *vertex) {
  for (uint32_t index = vertex->first_rule; index != NO_ID; index = flow->rules.items[index].next)
    if (flow->rules.items[index].kind != STATEMENT_WIRE &&
        !summarises(flow, &flow->rules.items[index]))
      return true;
  return vertex->first_edge != NO_ID;
}

/* Counting takes time, so it is done only when the size has passed a power of two. A crowded vertex
 * gains readers again when a cycle is merged into it. */
void flow_summarise_if_crowded(Flow *flow, VertexId id) {
  const Vertex *vertex = &flow->vertices.items[id];
  uint32_t size = set_size(flow->pool, vertex->set), before = set_size(flow->pool, vertex->sent);
  bool has_grown = size > flow->crowds->limit && (size ^ before) > before;
  if ((has_grown || vertex->heir != NO_ID) && has_readers(flow, vertex) &&
      (vertex->heir != NO_ID || is_crowd(flow, vertex->set)))
    split(flow, id);
}
