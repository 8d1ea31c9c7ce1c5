/* What the passes that build a graph share. */
#ifndef CPA_ANALYSIS_LINK_BUILDER_H
#define CPA_ANALYSIS_LINK_BUILDER_H

#include "analysis/link/graph.h"

/* Does nothing if either node is NO_ID. */
void add_statement(Graph *graph, Statement statement, Cause cause);

static inline NodeId add_node(Graph *graph) {
  return system_add_node(&graph->system, POSITION_NONE);
}

static inline void add_copy(Graph *graph, NodeId to, NodeId from, Cause cause) {
  add_statement(graph, (Statement){STATEMENT_COPY, to, from, STEP_NONE}, cause);
}

static inline void add_address(Graph *graph, NodeId to, NodeId place, Cause cause) {
  add_statement(graph, (Statement){STATEMENT_ADDRESS, to, place, STEP_NONE}, cause);
}

static inline void add_shift(Graph *graph, NodeId to, NodeId from, Step step, Cause cause) {
  add_statement(graph, (Statement){STATEMENT_SHIFT, to, from, memory_step(&graph->memory, step)},
                cause);
}

static inline void add_wire(Graph *graph, NodeId pointer, Step step, Cause cause) {
  add_statement(graph,
                (Statement){STATEMENT_WIRE, pointer, pointer, memory_step(&graph->memory, step)},
                cause);
}

static inline const Step *step_of(const Graph *graph, const Statement *statement) {
  return &graph->memory.steps.items[statement->step];
}

static inline const World *world_of(const Graph *graph, WorldKind kind) {
  return &graph->memory.worlds[kind];
}

#define ENTRY_CAUSE ((Cause){CAUSE_ENTRY, NO_ID, 0})
#define MEMORY_CAUSE ((Cause){CAUSE_MEMORY, NO_ID, 0})

/* objects.c */
NodeId add_object(Graph *graph, Object object, TypeId type, Lifetime lifetime);
NodeId variable_node(Graph *graph, EntityId variable);
NodeId routine_place(Graph *graph, RoutineId id);
/* The node at an offset of the object whose first node is given. */
NodeId field_node(const Graph *graph, NodeId first, int64_t offset);
/* to = &entity */
void add_entity_address(Graph *graph, NodeId to, EntityId id, Cause cause);

/* The heap object for an allocation that `instance` makes; `operand` is its local there. */
uint32_t allocation_for(Graph *graph, InstanceId instance, Operand operand);
uint32_t add_pool_block(Graph *graph, InstanceId instance, uint32_t call, const char *allocator);

/* instances.c */
InstanceId shared_instance(Graph *graph, RoutineId routine);
InstanceId instance_in_context(Graph *graph, RoutineId routine, uint32_t context);
InstanceId private_instance(Graph *graph, RoutineId routine, InstanceId parent, uint32_t call);
/* The latest `limit` sites of a context, after `site` is added to it, unless that is NO_ID. */
uint32_t context_with(Graph *graph, uint32_t site, uint32_t context, uint32_t limit);
/* The caller's argument behind a parameter of a private instance; NULL if there is none. */
const Argument *argument_behind(const Graph *graph, InstanceId *instance, int64_t parameter);
/* NULL unless a model's caller passed a literal that lowering kept. */
const char *literal_behind(const Graph *graph, InstanceId instance, int64_t parameter);
/* A size with SIZE_PARAMETER resolved through the instance's callers. */
Argument resolve_size(const Graph *graph, InstanceId instance, SizeKind size, int64_t amount);
void expand_instances(Graph *graph);

void add_operations(Graph *graph, InstanceId instance); /* operations.c */
void add_calls(Graph *graph, InstanceId instance);      /* calls.c */

void add_lookup(Graph *graph, NodeId to, const Access *access, Cause cause); /* lookups.c */

/* roots.c */
void add_roots(Graph *graph);
void add_unreferenced_variables(Graph *graph);
/* A node that points to every exported symbol. */
NodeId exported_symbols(Graph *graph);

/* The passes below run in this order, on all the statements. `uses` has, for each node, the
 * statements that read its set. */
void type_allocations(Graph *graph, const Groups *uses); /* heap.c */
/* numbers.c: for each node, whether a number that was made from a pointer may reach it. */
bool *trace_numbers(Graph *graph, const Groups *uses);

/* The one type that an untyped pointer was converted from, as far as copies show. */
typedef struct {
  TypeId type; /* Void while there is none, and NO_ID when there may be several. */
  bool is_moved;
} Provenance;

Provenance *trace_provenance(Graph *graph, const Groups *uses); /* provenance.c */

/* anchors.c: the definitions are taken before the casts are classified. */
typedef struct Definitions Definitions;
Definitions *definitions_new(Graph *graph, const Provenance *provenance);
void definitions_free(Definitions *definitions);

/* carriers.c: for each node, whether memory is accessed through it or through a copy of it; NULL
 * if types are not used. */
bool *find_dereferenced(Graph *graph, const Definitions *definitions);
void sift_results(Graph *graph, const bool *is_dereferenced);
void mark_carrying_casts(Graph *graph, const bool *is_dereferenced);

void classify_word_accesses(Graph *graph, const Groups *uses,
                            const Provenance *provenance); /* words.c */
void find_disguises(Graph *graph, const Groups *uses);     /* disguises.c */
void expose_code_tables(Graph *graph, const Groups *uses,
                        const Provenance *provenance);                  /* code_tables.c */
void expose_walked_records(Graph *graph, const Provenance *provenance); /* exposure.c */
void classify_casts(Graph *graph, const Definitions *definitions);      /* casts.c */
void filter_calls(Graph *graph);                                        /* filters.c */
/* Void unless `pointer` is a pointer type that a cast would sift. */
TypeId sifted_type(const Graph *graph, TypeId pointer);
void absorb_misfits(Graph *graph); /* misfits.c */
void filter_loads(Graph *graph);
void filter_fragments(Graph *graph);
void expand_block_copies(Graph *graph, const Provenance *provenance); /* copies.c */
StepId cell_step(Graph *graph, StepKind kind, TypeId whole, const Leaf *leaf);
const Leaf *best_leaf(const Layout *layout, const Slot *slot);

void follow_puns(Graph *graph, const Definitions *definitions); /* puns.c */
void recover_callees(Graph *graph); /* disguises.c, once the conversions are sealed */

#endif
