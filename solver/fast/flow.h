/* The fast engine's flow graph. A vertex stands for all the nodes known to have the same set. */
#ifndef CPA_SOLVER_FAST_FLOW_H
#define CPA_SOLVER_FAST_FLOW_H

#include "solver/crowds.h"

typedef uint32_t VertexId;

typedef struct {
  SetId set;
  SetId sent;          /* The part of the set that its edges and rules have seen. */
  uint32_t first_edge; /* Lists, which end at NO_ID. */
  uint32_t first_rule;
  VertexId heir; /* Of a crowded vertex: the one that has its summary. Otherwise NO_ID. */
} Vertex;

typedef struct {
  VertexId to;
  uint32_t next;
} Edge;

/* A statement that takes a step from each member of the vertex's set. */
typedef struct {
  StatementKind kind;
  StepId step;
  VertexId other;
  uint32_t next;
} Rule;

/* What a shift is known to do with the elements that it has met in large sets. */
typedef struct {
  SetId dropped, kept;
  SetId sunk; /* Each of these leads to the one node `sink`. */
  NodeId sink;
} Sieve;

typedef struct {
  System *system;
  SetPool *pool;
  VEC(Vertex) vertices; /* In rough topological order, which is the order of work. */
  VEC(Edge) edges;
  VEC(Rule) rules;
  VertexId *vertex_of_node; /* NO_ID until the node is needed. */
  uint32_t *element_of_node;
  IdVec node_of_element;
  VEC(uint64_t) waiting;                   /* A bit for each vertex whose set has grown. */
  Map shifted, gathered, scattered, wired; /* Work already done for a large set and a step. */
  Map counted;                             /* Whether a set is a crowd. */
  VEC(Sieve) sieves;                       /* By step. */
  IdVec members, reached;
  IdVec seen; /* For each node, the last `stamp` under which it was reached. */
  uint32_t stamp;
  uint64_t work;
  History *history;         /* NULL unless one is kept. */
  const CrowdRules *crowds; /* NULL unless scouting. */
} Flow;

/* flow.c */
VertexId flow_add_vertex(Flow *flow);
VertexId flow_vertex(Flow *flow, NodeId node);
uint32_t flow_element(Flow *flow, NodeId node);
void flow_add_edge(Flow *flow, VertexId from, VertexId to);
void flow_add_rule(Flow *flow, VertexId pointer, Rule rule);
/* Sends what is new in the vertex's set along its edges and through its rules. */
void flow_visit(Flow *flow, VertexId id);
void flow_forget_work(Flow *flow);

/* crowds.c */
void flow_summarise_if_crowded(Flow *flow, VertexId id);

/* shifts.c */
SetId flow_sift(Flow *flow, SetId set, StepId step);

/* rules.c */
void flow_apply_rules(Flow *flow, VertexId vertex, SetId added);

/* cycles.c: merges the cycles of edges, and renumbers the vertices in topological order. */
void flow_collapse_cycles(Flow *flow);

static inline void flow_wake(Flow *flow, VertexId vertex) {
  flow->waiting.items[vertex / 64] |= (uint64_t)1 << vertex % 64;
}

static inline void flow_grow(Flow *flow, VertexId vertex, SetId more) {
  SetId *set = &flow->vertices.items[vertex].set;
  if (more == SET_EMPTY || more == *set) return;
  SetId grown = *set == SET_EMPTY ? more : set_union(flow->pool, *set, more);
  if (grown != *set) flow_wake(flow, vertex);
  *set = grown;
}

#endif
