/* Decides which functions get a copy for each call, from a rough account of where each one's
 * values come from. A wrong guess costs time or precision: a copy has every effect of the body. */
#include "analysis/link/program.h"

/* Sizes are in operations and arguments, those of the copies that a function calls for included. */
enum {
  MAX_SUMMARISED_SIZE = 250,
  MAX_WRAPPER_SIZE = 400,
  MAX_CONSTRUCTOR_SIZE = 60,
  MAX_HELPER_SIZE = 12,
  MAX_CALL_DEPTH = 200,
  MAX_PASSES = 3, /* An allocator behind a pointer is found one pass before its own wrappers are. */
  MAX_INDIRECT_ALLOCATORS = 200,
};

/* Where a value may come from: a bit for each of the first parameters, and these. */
typedef uint32_t Sources;
enum { TRACKED_PARAMETERS = 14, PARAMETERS = (1 << TRACKED_PARAMETERS) - 1, FRESH = 1 << 30 };
#define LOADED(sources) (((sources) & PARAMETERS) << TRACKED_PARAMETERS)
#define FROM_CALLER(sources) ((sources) & ~(Sources)FRESH)

typedef struct {
  Sources result;
  Sources fresh_outputs; /* The parameters through which it stores new memory. */
  bool mixes;            /* It stores something of its caller's into something of its caller's. */
  bool allocates, is_done;
  uint32_t size;
} Summary;

typedef struct {
  Program *program;
  const AnalysisOptions *options;
  Summary *summaries;
  bool *visited;
} Summariser;

typedef struct {
  const Routine *routine;
  Summary summary;
  Sources *sources;
  Operand *addressed; /* For a pointer that is just &local: that local. */
  bool changed;
} Account;

static void add_sources(Account *account, Operand node, Sources sources) {
  if (node == NO_ID || (account->sources[node] | sources) == account->sources[node]) return;
  account->sources[node] |= sources;
  account->changed = true;
}

static void store_fresh(Account *account, Operand pointer) {
  if (pointer == NO_ID) return;
  account->summary.fresh_outputs |= account->sources[pointer] & PARAMETERS;
  add_sources(account, account->addressed[pointer], FRESH);
}

static void account_for_operation(Account *account, const Operation *operation) {
  Sources from = account->sources[operation->from];
  const Access *access = access_of(account->routine, operation);
  const Local *local = local_at(account->routine, operation->from);
  switch (operation->kind) {
  case OPERATION_ADDRESS:
    account->addressed[operation->to] = operation->from;
    if (local && local->kind == LOCAL_HEAP) add_sources(account, operation->to, FRESH);
    break;
  case OPERATION_LOAD:
    add_sources(account, operation->to, LOADED(from) | (FROM_CALLER(from) & ~(Sources)PARAMETERS));
    break;
  case OPERATION_STORE:
  case OPERATION_BLOCK_COPY:
    account->summary.mixes |=
        FROM_CALLER(account->sources[operation->to]) && from &&
        (unit_of(account->routine)->types.items[access->leaf].kind == TYPE_POINTER ||
         operation->kind == OPERATION_BLOCK_COPY);
    if (from & FRESH && access->kind == ACCESS_PLAIN) store_fresh(account, operation->to);
    break;
  default:
    if (access->kind == ACCESS_DISPLACE || access->kind == ACCESS_DIFFERENCE) break;
    add_sources(account, operation->to, from);
    if (account->addressed[operation->from] != NO_ID)
      account->addressed[operation->to] = account->addressed[operation->from];
  }
}

static void apply_summary(Account *account, const Call *call, const Summary *callee) {
  add_sources(account, call->result, callee->result & FRESH);
  account->summary.allocates |= callee->allocates;
  for (uint32_t i = 0; i < call->arguments.count && i < TRACKED_PARAMETERS; i++) {
    Operand argument = argument_at(account->routine, call, i)->node;
    if (argument == NO_ID) continue;
    Sources passed = account->sources[argument];
    if (callee->result & 1U << i) add_sources(account, call->result, passed);
    if (callee->result & LOADED(1U << i)) add_sources(account, call->result, LOADED(passed));
    if (callee->fresh_outputs & 1U << i) store_fresh(account, argument);
    account->summary.mixes |= callee->mixes && FROM_CALLER(passed);
  }
}

bool may_be_allocator_call(const Program *program, const Routine *wrapper, TypeId signature) {
  const Entity *entity = &program->entities.items[wrapper->entity];
  const TypeTable *types = &program->types;
  const Type *own = type_at(types, entity->declared_type), *called = type_at(types, signature);
  if (own == called || entity->type == signature) return true;
  if (own->members.count != called->members.count ||
      !is_untyped_kind(pointee_kind(types, called->element)) ||
      !is_untyped_kind(pointee_kind(types, own->element)))
    return false;
  for (uint32_t i = 0; i < own->members.count; i++)
    if ((kind_at(types, members_of(types, own)[i].type) == TYPE_POINTER) !=
        (kind_at(types, members_of(types, called)[i].type) == TYPE_POINTER))
      return false;
  return true;
}

static void summarise(Summariser *summariser, RoutineId id, unsigned depth);

/* Gives the size that the call adds. */
static uint32_t account_for_callee(Summariser *summariser, Account *account, const Call *call,
                                   RoutineId id, unsigned depth) {
  const Routine *callee = &summariser->program->routines.items[id];
  summarise(summariser, id, depth + 1);
  Summary summary = summariser->summaries[id];
  account->summary.allocates |= summary.allocates;
  if (callee->is_pool) add_sources(account, call->result, FRESH);
  if (callee->copying == COPIED_NEVER || !summary.is_done) return 0;
  apply_summary(account, call, &summary);
  return summary.size;
}

static uint32_t account_for_call(Summariser *summariser, Account *account, const Call *call,
                                 unsigned depth) {
  const Program *program = summariser->program;
  const LinkedUnit *home = account->routine->home;
  uint32_t size = 0;
  if (call->symbol == NO_ID) {
    vec_each (id, &program->indirect_allocators) {
      if (!may_be_allocator_call(program, &program->routines.items[*id],
                                 home->types[call->signature]))
        continue;
      apply_summary(account, call, &summariser->summaries[*id]);
    }
  } else {
    EntityId entity = home->entities[call->symbol];
    if (program->entities.items[entity].is_allocator) add_sources(account, call->result, FRESH);
    group_each (id, &program->definitions, entity)
      size += account_for_callee(summariser, account, call, *id, depth);
  }
  for (uint32_t i = 0; i < call->arguments.count; i++)
    size += argument_at(account->routine, call, i)->node != NO_ID;
  return size;
}

static Summary account_for_body(Summariser *summariser, const Routine *routine, unsigned depth) {
  const Body *body = routine->body;
  Account account = {routine,
                     {0},
                     alloc_zeroed(body->nodes.count, sizeof(Sources)),
                     alloc_ones(body->nodes.count, sizeof(Operand)),
                     true};
  for (uint32_t i = 0; i < body->parameter_count && i < TRACKED_PARAMETERS; i++) {
    const Local *parameter = local_at(routine, FIRST_PARAMETER_NODE + i);
    TypeKind kind = parameter ? unit_of(routine)->types.items[parameter->type].kind : TYPE_STRUCT;
    if (!is_narrow_kind(kind)) account.sources[FIRST_PARAMETER_NODE + i] = 1U << i;
  }
  while (account.changed) {
    account.changed = false;
    account.summary.size = body->operations.count;
    for (uint32_t i = 0; i < body->calls.count; i++)
      account.summary.size += account_for_call(summariser, &account, call_at(routine, i), depth);
    for (uint32_t i = 0; i < body->operations.count; i++)
      account_for_operation(&account, operation_at(routine, i));
  }
  account.summary.result = account.sources[RESULT_NODE];
  for (Operand node = 0; node < body->nodes.count; node++)
    account.summary.allocates |= (account.sources[node] & FRESH) != 0;
  free(account.sources);
  free(account.addressed);
  return account.summary;
}

static Copying choose_copying(const Summariser *summariser, const Routine *routine,
                              const Summary *summary) {
  const TypeTable *types = &summariser->program->types;
  const AnalysisOptions *options = summariser->options;
  TypeId result = type_at(types, routine->home->types[routine->symbol->type])->element;
  bool is_untyped =
      is_untyped_kind(pointee_kind(types, result)) || kind_at(types, result) == TYPE_WORD;
  bool is_fresh = summary->result & FRESH;
  if (is_model(routine)) return COPIED_AS_MODEL;
  if (routine->is_pool) return COPIED_NEVER;
  if (!(options->disabled & TECHNIQUE_WRAPPERS)) {
    if (is_fresh && is_untyped && summary->size <= MAX_WRAPPER_SIZE) return COPIED_AS_WRAPPER;
    if (summary->fresh_outputs && summary->size <= MAX_CONSTRUCTOR_SIZE) return COPIED_AS_WRAPPER;
    if (is_fresh && summary->size <= MAX_CONSTRUCTOR_SIZE && !options->has_context)
      return COPIED_AS_CONSTRUCTOR;
  }
  bool returns_given = FROM_CALLER(summary->result) && kind_at(types, result) != TYPE_WORD;
  bool is_identity = summary->result & PARAMETERS && summary->size <= 2;
  bool helps = (returns_given || is_identity || summary->mixes) && summary->size <= MAX_HELPER_SIZE;
  return helps && !(options->disabled & TECHNIQUE_HELPERS) && !options->has_context
             ? COPIED_AS_HELPER
             : COPIED_NEVER;
}

static void summarise(Summariser *summariser, RoutineId id, unsigned depth) {
  Routine *routine = &summariser->program->routines.items[id];
  const Entity *entity = &summariser->program->entities.items[routine->entity];
  if (summariser->visited[id] || depth > MAX_CALL_DEPTH || !is_function(entity)) return;
  summariser->visited[id] = true;
  summariser->summaries[id].is_done = false;
  if (!is_model(routine) &&
      routine->body->operations.count + routine->body->calls.count > MAX_SUMMARISED_SIZE)
    return;
  Summary summary = account_for_body(summariser, routine, depth);
  summary.is_done = true;
  summariser->summaries[id] = summary;
  routine->is_pool = entity->is_allocator ||
                     (!(summariser->options->disabled & TECHNIQUE_POOLS) && !is_model(routine) &&
                      routine_carves_blocks(routine, summary.allocates));
  routine->returns_fresh = summary.result & FRESH;
  routine->copying = choose_copying(summariser, routine, &summary);
}

static bool collect_indirect_allocators(Program *program) {
  uint32_t before = program->indirect_allocators.count;
  program->indirect_allocators.count = 0;
  for (RoutineId id = 0; id < program->routines.count; id++) {
    const Routine *routine = &program->routines.items[id];
    const Entity *entity = &program->entities.items[routine->entity];
    TypeId result = type_at(&program->types, entity->declared_type)->element;
    if (entity->is_address_taken && routine->returns_fresh &&
        routine->copying >= COPIED_AS_WRAPPER &&
        pointee_kind(&program->types, result) == TYPE_VOID &&
        program->indirect_allocators.count < MAX_INDIRECT_ALLOCATORS)
      vec_push(&program->indirect_allocators, id);
  }
  return program->indirect_allocators.count > before;
}

void summarise_routines(Program *program, const AnalysisOptions *options) {
  uint32_t count = program->routines.count;
  Summariser summariser = {program, options, alloc_zeroed(count, sizeof(Summary)), NULL};
  for (int pass = 1;; pass++) {
    summariser.visited = alloc_zeroed(count, sizeof(bool));
    for (RoutineId id = 0; id < count; id++) summarise(&summariser, id, 0);
    free(summariser.visited);
    if (options->disabled & TECHNIQUE_WRAPPERS || !collect_indirect_allocators(program) ||
        pass == MAX_PASSES)
      break;
  }
  free(summariser.summaries);
}
