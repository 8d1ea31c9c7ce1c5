/* The constraints of a whole program, and what each node and statement came from. */
#ifndef CPA_ANALYSIS_LINK_GRAPH_H
#define CPA_ANALYSIS_LINK_GRAPH_H

#include "analysis/link/program.h"
#include "analysis/memory/memory.h"

typedef uint32_t InstanceId;

/* One copy of a routine's nodes. Most routines have a single one, which all their callers share. */
typedef struct {
  RoutineId routine;
  InstanceId parent; /* With `call`, the one call that this copy is for; NO_ID if it is shared. */
  uint32_t call;
  InstanceId root;        /* The shared instance that its chain of parents ends at. */
  uint32_t first_node;    /* Its run of `operand_nodes`. */
  uint32_t context;       /* In `contexts`. */
  uint8_t depth, guesses; /* Its parents, and how many of them are reached through a pointer. */
} Instance;

/* A string of call sites, latest first. Entry 0 is the empty one. */
typedef struct {
  uint32_t site, rest;
} Context;

typedef enum {
  OBJECT_OF_ENTITY,     /* `owner` is the variable. */
  OBJECT_OF_ROUTINE,    /* `owner` is the function's routine. */
  OBJECT_OF_LIBRARY,    /* `owner` is a function's entity that has no routine. */
  OBJECT_OF_LOCAL,      /* `owner` is an instance, and `operand` the local. */
  OBJECT_OF_ALLOCATION, /* `owner` is in `allocations`. */
} ObjectKind;

typedef struct {
  ObjectKind kind;
  uint32_t owner;
  Operand operand;
  NodeId first;
} Object;

/* A heap object. It gets its nodes once its uses have shown its type. */
typedef struct {
  InstanceId instance; /* With `call`, the call that it is known by; that is NO_ID for alloca. */
  uint32_t call;
  Operand operand; /* For alloca. */
  uint32_t context;
  const char *allocator;
  bool is_pooled;
  bool is_mixed;  /* `type` is not the layout of all its blocks, so offsets in it mean little. */
  NodeId pointer; /* Points to it alone. */
  NodeId carved;  /* For a pool's block: what the pool really returned. */
  TypeId type;
} Allocation;

typedef enum {
  CAUSE_OPERATION,  /* `index` is the operation. */
  CAUSE_ARGUMENT,   /* `index` is the call. */
  CAUSE_RESULT,     /* `index` is the call. */
  CAUSE_ALLOCATION, /* `index` is the call, or NO_ID for alloca. */
  CAUSE_ENTRY,      /* The start of the program, or a symbol that is open to unknown code. */
  CAUSE_MEMORY,     /* Shared storage or a world; no one place. */
} CauseKind;

typedef struct {
  CauseKind kind;
  InstanceId instance; /* NO_ID for the last two kinds. */
  uint32_t index;
} Cause;

/* A copy of `size` bytes, or of one `type`, that is expanded once the types at its ends are known.
 */
typedef struct {
  NodeId to, from;
  TypeId type;
  SizeKind size;
  int64_t amount;
  Cause cause;
} BlockCopy;

/* What an earlier solution showed, for building a better graph. */
typedef struct {
  bool is_first_pass; /* Contexts are left for the next graph. */
  bool *never_called; /* For each routine, or NULL. */
  Groups targets;     /* For each indirect call site, its routines; unsealed if unknown. */
} Hints;

typedef struct {
  Program *program;
  const AnalysisOptions *options;
  const Hints *hints;
  System system;
  Memory memory;
  VEC(Cause) causes; /* For each statement. */
  VEC(Instance) instances;
  IdVec operand_nodes;
  VEC(Context) contexts;

  Map context_ids, instances_by_context, allocations_by_owner, strings_by_operand;
  VEC(Object) objects; /* By first node. */
  VEC(Allocation) allocations;
  VEC(BlockCopy) block_copies;
  VEC(GroupPair) guessed_results; /* The result of a copy behind a pointer, and that of its call. */
  IdVec entries;                  /* The routines that run without being called. */
  IdVec callee_routines; /* For each callee of the memory model; NO_ID for a library function. */
  NodeId
      *entity_nodes; /* A variable's first node, a library function's place, or an ifunc's value. */
  NodeId *routine_places;
  InstanceId *shared_instances; /* For each routine. */
  StepId **access_steps;        /* For each unit, a cache by access and use. */
  NodeId fragments, exported;
  NodeId misfits, crowd; /* Point to the objects that shared storage stands for; or NO_ID. */
  uint32_t redirect_sites;
  InstanceId next_to_expand;
  bool has_computed_lookup, has_checked_dlopen, opens_itself;
  bool is_dormant; /* What is being added now can never run, so it brings no function to life. */
} Graph;

void graph_build(Graph *graph, Program *program, const AnalysisOptions *options,
                 const Hints *hints);
/* crowds.c. It may solve the graph on the way, and then leaves the solution with a pool. */
void summarise_crowds(Graph *graph, Solution *solution);
void graph_free(Graph *graph);
/* The object that a node is part of; NULL for any other node. */
const Object *graph_object_of(const Graph *graph, NodeId node);
Groups instances_by_routine(const Graph *graph);

static inline const Routine *routine_of(const Graph *graph, InstanceId instance) {
  return &graph->program->routines.items[graph->instances.items[instance].routine];
}

/* NO_ID for NO_ID, and for a function's name, which has no value of its own. */
static inline NodeId node_of(const Graph *graph, InstanceId instance, Operand operand) {
  return operand == NO_ID
             ? NO_ID
             : graph->operand_nodes.items[graph->instances.items[instance].first_node + operand];
}

#endif
