/* Turns an instance's operations into statements. */
#include <string.h>

#include "analysis/link/builder.h"

enum { USE_SHIFT, USE_LOAD, USE_STORE, USE_COUNT };

static Step step_for(const Routine *routine, const Access *access, unsigned use) {
  static const StepKind shifts[ACCESS_KIND_COUNT] = {[ACCESS_MEMBER] = STEP_MEMBER,
                                                     [ACCESS_OFFSET] = STEP_OFFSET,
                                                     [ACCESS_INDEX] = STEP_INDEX,
                                                     [ACCESS_ANYWHERE] = STEP_ANYWHERE,
                                                     [ACCESS_TAG] = STEP_TAG,
                                                     [ACCESS_CAST] = STEP_CAST,
                                                     [ACCESS_CONTAINER] = STEP_CONTAINER,
                                                     [ACCESS_DIFFERENCE] = STEP_DIFFERENCE,
                                                     [ACCESS_TO_WORD] = STEP_TO_WORD,
                                                     [ACCESS_FROM_WORD] = STEP_FROM_WORD};
  StepKind kind = use == USE_SHIFT  ? shifts[access->kind]
                  : use == USE_LOAD ? STEP_READ
                                    : STEP_WRITE;
  return (Step){access->amount, kind, routine->home->types[access->type],
                routine->home->types[access->leaf], 0};
}

static StepId cached_step(Graph *graph, const Routine *routine, uint32_t access, unsigned use) {
  StepId **cache = &graph->access_steps[routine->home - graph->program->units.items];
  if (!*cache)
    *cache = alloc_ones((size_t)unit_of(routine)->accesses.count * USE_COUNT, sizeof(StepId));
  StepId *step = &(*cache)[(size_t)access * USE_COUNT + use];
  if (*step == NO_ID)
    *step = memory_step(&graph->memory,
                        step_for(routine, &unit_of(routine)->accesses.items[access], use));
  return *step;
}

static void add_address_of(Graph *graph, NodeId to, Operand object, Cause cause) {
  const Routine *routine = routine_of(graph, cause.instance);
  const Node *node = node_at(routine, object);
  const Local *local = local_at(routine, object);
  if (node->kind == NODE_FIELD && unit_of(routine)->fields.items[node->reference].offset == 0)
    node = node_at(routine, unit_of(routine)->fields.items[node->reference].object);
  if (node->kind == NODE_SYMBOL) {
    add_entity_address(graph, to, routine->home->entities[node->reference], cause);
  } else if (local && local->kind == LOCAL_HEAP) {
    uint32_t allocation = allocation_for(graph, cause.instance, object);
    add_copy(graph, to, graph->allocations.items[allocation].pointer, cause);
  } else {
    add_address(graph, to, node_of(graph, cause.instance, object), cause);
  }
}

/* Numbers pick up many addresses by chance, so a distance has a mark that the solver follows. */
static void mark_distance(Graph *graph, NodeId number, NodeId ends, Cause cause) {
  if (number == NO_ID || ends == NO_ID) return;
  NodeId mark = system_add_node(&graph->system, graph->memory.distance_position);
  add_shift(graph, mark, ends, (Step){.kind = STEP_ANYWHERE}, cause);
  add_address(graph, number, mark, cause);
}

static void add_shift_operation(Graph *graph, Statement statement, const Operation *operation,
                                Cause cause) {
  const Routine *routine = routine_of(graph, cause.instance);
  const Access *access = access_of(routine, operation);
  if (access->kind == ACCESS_DISPLACE) {
    StepId step = memory_step(&graph->memory, (Step){.kind = STEP_DISPLACE});
    add_statement(graph, (Statement){STATEMENT_LOAD, statement.to, statement.from, step}, cause);
  } else if (access->kind == ACCESS_ELEMENT) {
    Argument size = resolve_size(graph, cause.instance, access->size, access->amount);
    TypeId element = type_table_byte(&graph->program->types);
    add_shift(graph, statement.to, statement.from,
              (Step){.amount = size.amount, .kind = STEP_INDEX, .type = element}, cause);
  } else {
    statement.step = cached_step(graph, routine, operation->access, USE_SHIFT);
    add_statement(graph, statement, cause);
    if (access->kind == ACCESS_DIFFERENCE)
      mark_distance(graph, statement.to, statement.from, cause);
  }
}

static bool may_have_flag(const Graph *graph, InstanceId instance, const Access *test) {
  InstanceId caller = instance;
  if (!argument_behind(graph, &caller, test->amount))
    return caller == instance || test->amount < 0; /* Otherwise the call leaves it out. */
  Argument flags = resolve_size(graph, instance, SIZE_PARAMETER, test->amount);
  return flags.size != SIZE_CONSTANT || flags.amount & test->size;
}

static bool passes_test(const Graph *graph, InstanceId instance, const Access *test) {
  if (test->kind == ACCESS_FLAG) return may_have_flag(graph, instance, test);
  const char *format = literal_behind(graph, instance, test->amount);
  return format ? format[0] == '%' && strchr(format, (int)test->size) : test->size == '?';
}

static void add_operation(Graph *graph, Cause cause) {
  const Routine *routine = routine_of(graph, cause.instance);
  const Operation *operation = operation_at(routine, cause.index);
  const Access *access = access_of(routine, operation);
  NodeId to = node_of(graph, cause.instance, operation->to),
         from = node_of(graph, cause.instance, operation->from);
  switch (operation->kind) {
  case OPERATION_ADDRESS: add_address_of(graph, to, operation->from, cause); break;
  case OPERATION_COPY: add_copy(graph, to, from, cause); break;
  case OPERATION_SHIFT:
    add_shift_operation(graph, (Statement){STATEMENT_SHIFT, to, from, STEP_NONE}, operation, cause);
    break;
  case OPERATION_LOAD:
    add_statement(graph,
                  (Statement){STATEMENT_LOAD, to, from,
                              cached_step(graph, routine, operation->access, USE_LOAD)},
                  cause);
    break;
  case OPERATION_STORE:
    add_statement(graph,
                  (Statement){STATEMENT_STORE, to, from,
                              cached_step(graph, routine, operation->access, USE_STORE)},
                  cause);
    break;
  case OPERATION_BLOCK_COPY: {
    Argument size = resolve_size(graph, cause.instance, access->size, access->amount);
    if (to != NO_ID && from != NO_ID)
      vec_push(&graph->block_copies, (BlockCopy){to, from, routine->home->types[access->type],
                                                 size.size, size.amount, cause});
    break;
  }
  case OPERATION_LOOKUP: add_lookup(graph, to, access, cause); break;
  default:
    if (passes_test(graph, cause.instance, access)) add_copy(graph, to, from, cause);
  }
}

void add_operations(Graph *graph, InstanceId instance) {
  uint32_t count = routine_of(graph, instance)->body->operations.count;
  for (uint32_t i = 0; i < count; i++) add_operation(graph, (Cause){CAUSE_OPERATION, instance, i});
}
