/* A system of inclusion constraints. Every node has a set of nodes that it points to, and the
 * answer is the least assignment of sets that satisfies all statements.
 *
 * Offsets are generalised to steps. A step takes a pointed-to node to other nodes: the next field,
 * a function's second parameter, every field, or none at all. What a step does depends only on the
 * node's position, so the answer cannot depend on the order of work. */
#ifndef CPA_SOLVER_SYSTEM_H
#define CPA_SOLVER_SYSTEM_H

#include "support/map.h"

typedef uint32_t NodeId;
typedef uint32_t StepId;

enum { STEP_NONE = 0 }; /* Takes every node to itself. */

/* Below, [n] is the set of n, and x ranges over step(p) for each p in the pointer's set. */
typedef enum {
  STATEMENT_ADDRESS, /* to = &from           from is in [to] */
  STATEMENT_COPY,    /* to = from            [from] is in [to] */
  STATEMENT_SHIFT,   /* to = from + step     x is in [to] */
  STATEMENT_LOAD,    /* to = *(from + step)  [x] is in [to] */
  STATEMENT_STORE,   /* *(to + step) = from  [from] is in [x] */
  STATEMENT_WIRE,    /* wire from + step     step(p) lists pairs x, y, and [x] is in [y] */
} StatementKind;

typedef struct {
  StatementKind kind;
  NodeId to, from; /* A wire's `to` equals its `from`. */
  StepId step;
} Statement;

/* Where a step leads: to a fixed node, or to the node at some distance from the starting one. */
typedef struct {
  bool fixed;
  int32_t value;
} Target;

typedef VEC(Target) TargetVec;

/* Appends where `step` leads from `position`. It must be a pure function of the two. */
typedef void StepRule(void *context, uint32_t position, StepId step, TargetVec *targets);

/* Gives a position that the step treats like this one, so that fewer answers need be kept. */
typedef uint32_t StepLikeness(const void *context, uint32_t position, StepId step);

typedef struct {
  uint32_t position;
  StepId step; /* STEP_NONE marks a free slot. */
  Span targets;
} Answer;

typedef struct {
  IdVec positions; /* For each node. Nodes at the same spot of like objects share a position. */
  VEC(Statement) statements;
  StepRule *rule;         /* May be NULL when every step is STEP_NONE. */
  StepLikeness *likeness; /* Optional. */
  void *rule_context;
  /* Optional: the nodes that a step may lead to although their position is 0. Once there is one, no
   * other node at position 0 may be pointed to or led to, which lets engines reason about them. */
  VEC(Span) step_targets;
  /* What the rule has answered so far. */
  Answer *answers; /* A hash table whose capacity is zero or a power of two. */
  uint32_t answer_count, answer_capacity;
  Map single_targets; /* Most answers are one target, and share its entry of `targets`. */
  TargetVec targets;
} System;

static inline uint32_t system_node_count(const System *system) { return system->positions.count; }

static inline NodeId system_add_node(System *system, uint32_t position) {
  return vec_push(&system->positions, position);
}

static inline NodeId target_node(Target target, NodeId start) {
  return target.fixed ? (NodeId)target.value : start + (NodeId)target.value;
}

/* The run of `system->targets` that a step other than STEP_NONE gives from a position. */
Span system_targets(System *system, uint32_t position, StepId step);
/* Appends step(node) to `nodes`. */
void system_step(System *system, NodeId node, StepId step, IdVec *nodes);
/* For each node, whether its own statements are all that can add to its set. The caller frees it.
 */
bool *system_direct_nodes(const System *system);
void system_free(System *system);

#endif
