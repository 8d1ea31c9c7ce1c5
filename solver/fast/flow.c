/* Vertices and edges, and difference propagation along them. */
#include "solver/fast/flow.h"

VertexId flow_add_vertex(Flow *flow) {
  vec_pad(&flow->waiting, flow->vertices.count / 64 + 1, 0);
  return vec_push(&flow->vertices, (Vertex){SET_EMPTY, SET_EMPTY, NO_ID, NO_ID, NO_ID});
}

VertexId flow_vertex(Flow *flow, NodeId node) {
  if (flow->vertex_of_node[node] == NO_ID) flow->vertex_of_node[node] = flow_add_vertex(flow);
  return flow->vertex_of_node[node];
}

/* Numbered as they are first pointed to, the members of a large set lie close together. */
uint32_t flow_element(Flow *flow, NodeId node) {
  if (flow->element_of_node[node] == NO_ID)
    flow->element_of_node[node] = vec_push(&flow->node_of_element, node);
  return flow->element_of_node[node];
}

void flow_add_edge(Flow *flow, VertexId from, VertexId to) {
  if (flow->vertices.items[from].heir != NO_ID) from = flow->vertices.items[from].heir;
  Vertex *source = &flow->vertices.items[from];
  if (from == to || (source->first_edge != NO_ID && flow->edges.items[source->first_edge].to == to))
    return;
  source->first_edge = vec_push(&flow->edges, (Edge){to, source->first_edge});
  flow->work++;
  flow_grow(flow, to, source->sent);
}

void flow_add_rule(Flow *flow, VertexId pointer, Rule rule) {
  rule.next = flow->vertices.items[pointer].first_rule;
  flow->vertices.items[pointer].first_rule = vec_push(&flow->rules, rule);
}

void flow_visit(Flow *flow, VertexId id) {
  Vertex vertex = flow->vertices.items[id];
  if (vertex.set == vertex.sent) return;
  flow->vertices.items[id].sent = vertex.set;
  if (vertex.first_edge == NO_ID && vertex.first_rule == NO_ID) return;
  SetId added = set_difference(flow->pool, vertex.set, vertex.sent);
  for (uint32_t edge = vertex.first_edge; edge != NO_ID; edge = flow->edges.items[edge].next) {
    VertexId to = flow->edges.items[edge].to;
    flow->work++;
    if (flow->vertices.items[to].set == vertex.sent) {
      flow->vertices.items[to].set = vertex.set;
      flow_wake(flow, to);
    } else if (flow->vertices.items[to].set != vertex.set) {
      flow_grow(flow, to, added);
    }
  }
  if (vertex.first_rule != NO_ID) flow_apply_rules(flow, id, added);
}

void flow_forget_work(Flow *flow) {
  map_free(&flow->shifted);
  map_free(&flow->gathered);
  map_free(&flow->scattered);
  map_free(&flow->wired);
  vec_free(&flow->sieves);
  map_free(&flow->counted);
}
