/* Where a program starts, and what is open to code outside it. All else is added by reference. */
#include <string.h>

#include "analysis/link/builder.h"

/* The parameters of main and of a constructor: the count, the arguments and the environment. */
static void start_at(Graph *graph, EntityId function) {
  static const char *const vectors[] = {NULL, "__cpa_arguments", "__cpa_environment"};
  group_each (routine, &graph->program->definitions, function) {
    InstanceId instance = shared_instance(graph, *routine);
    vec_push(&graph->entries, *routine);
    for (uint32_t i = 1;
         i < COUNT_OF(vectors) && i < routine_of(graph, instance)->body->parameter_count; i++) {
      EntityId vector = program_external(graph->program, vectors[i], false);
      NodeId value =
          vector == NO_ID ? world_of(graph, WORLD_UNKNOWN)->gives : variable_node(graph, vector);
      add_copy(graph, node_of(graph, instance, FIRST_PARAMETER_NODE + i), value, ENTRY_CAUSE);
    }
  }
}

/* A table that the program walks from the bounds that the linker gives its section. */
static bool is_in_walked_section(const Program *program, const Entity *entity) {
  if (!entity->symbol->section || is_function(entity)) return false;
  const char *section = unit_text(entity->home->unit, entity->symbol->section);
  char *start = format_string("__start_%s", section);
  EntityId bound = program_external(program, start, false);
  free(start);
  return bound != NO_ID && !program->entities.items[bound].is_defined;
}

static bool is_text(const TypeTable *types, TypeId type) {
  return kind_at(types, without_arrays(types, type)) == TYPE_BYTE;
}

/* The loader, instrumented code and a firmware's C library call these by name. */
static bool is_runtime_hook(const Entity *entity) {
  return is_function(entity) && is_exported(entity) &&
         word_matches(
             entity_name(entity),
             "_start _init _fini __stack_chk_fail __cyg_profile_func_* __sanitizer_* "
             "__asan_* __lsan_* __tsan_* __ubsan_* __aeabi_* __assert_func __malloc_lock "
             "__malloc_unlock __retarget_lock_* _close _close_r _execve _exit _fork _fstat "
             "_fstat_r _getpid _gettimeofday _isatty _isatty_r _kill _link _lseek _lseek_r "
             "_open _open_r _read _read_r _sbrk _sbrk_r _stat _times _unlink _wait _write "
             "_write_r");
}

/* The C library and the compiler call the program's own versions of these, with nothing that they
 * did not get from them or from the program. */
static bool replaces_the_library(const Entity *entity) {
  return is_function(entity) && is_exported(entity) &&
         word_matches(entity_name(entity),
                      "malloc calloc realloc free memcpy memmove memset memcmp");
}

static void run_without_arguments(Graph *graph, EntityId function) {
  group_each (routine, &graph->program->definitions, function) {
    shared_instance(graph, *routine);
    vec_push(&graph->entries, *routine);
  }
}

/* The program's own walk says what they are given, but the hardware may run them too. */
static void run_listed_functions(Graph *graph, EntityId table) {
  const Program *program = graph->program;
  group_each (id, &program->definitions, table) {
    const Routine *initializer = &program->routines.items[*id];
    for (uint32_t i = 0; i < initializer->body->nodes.count; i++) {
      Node node = unit_of(initializer)->nodes.items[initializer->body->nodes.first + i];
      EntityId listed =
          node.kind == NODE_SYMBOL ? initializer->home->entities[node.reference] : table;
      const Entity *entity = &program->entities.items[listed];
      if (is_function(entity) && is_own(entity)) run_without_arguments(graph, listed);
    }
  }
}

static bool is_open(const Program *program, const Entity *entity) {
  if (!is_own(entity)) return false;
  /* Version strings are kept so as to be found in the binary. */
  if (is_text(&program->types, entity->type) && !entity->is_address_taken && !program->is_library)
    return false;
  if (entity->flags & SYMBOL_MENTIONED || is_runtime_hook(entity)) return true;
  /* A linker script, a loader or the hardware finds what is in a named section. */
  if ((entity->symbol->section || entity->flags & SYMBOL_KEPT) &&
      !is_in_walked_section(program, entity))
    return true;
  return program->is_library && is_exported(entity);
}

void add_roots(Graph *graph) {
  const Program *program = graph->program;
  EntityId main = program_external(program, "main", true);
  for (EntityId id = 0; id < program->entities.count; id++) {
    const Entity *entity = &program->entities.items[id];
    if (is_function(entity) && (id == main || entity->flags & SYMBOL_CONSTRUCTOR))
      start_at(graph, id);
    if (id != main && is_open(program, entity))
      add_entity_address(graph, world_of(graph, WORLD_UNKNOWN)->given, id, ENTRY_CAUSE);
    if (is_own(entity) && is_in_walked_section(program, entity)) run_listed_functions(graph, id);
    if (replaces_the_library(entity)) run_without_arguments(graph, id);
    if (entity->resolver != NO_ID) start_at(graph, entity->resolver);
    if (graph->options->disabled & TECHNIQUE_REACHABILITY && is_own(entity) && is_function(entity))
      group_each (routine, &program->definitions, id) shared_instance(graph, *routine);
  }
}

void add_unreferenced_variables(Graph *graph) {
  for (EntityId id = 0; id < graph->program->entities.count; id++) {
    const Entity *entity = &graph->program->entities.items[id];
    if (is_own(entity) && !is_function(entity)) variable_node(graph, id);
  }
}

NodeId exported_symbols(Graph *graph) {
  if (graph->exported != NO_ID) return graph->exported;
  graph->exported = add_node(graph);
  for (EntityId id = 0; id < graph->program->entities.count; id++) {
    const Entity *entity = &graph->program->entities.items[id];
    if (is_exported(entity) && !(entity->flags & SYMBOL_HIDDEN))
      add_entity_address(graph, graph->exported, id, ENTRY_CAUSE);
  }
  return graph->exported;
}
