/* Places are named as the report's objects. Each of its pointers is a node of the same id too: the
 * one behind it, or an extra one that gathers several. All other nodes are temporaries. */
#include "analysis/explain/constraints.h"

#include "analysis/apa/apa.h"
#include "analysis/explain/node_names.h"

typedef struct {
  NodeNames *words;
  Strings taken;
  IdVec names; /* For each node; 0 for a temporary. */
} Naming;

/* A place's id may repeat, as when a function is copied; `name` then gets the node's number. */
static void give_name(Naming *naming, NodeId node, Text *name) {
  if (name->items[0] == APA_TEMPORARY) name->items[0] = '_';
  while (strings_find(&naming->taken, text_string(name)) != NO_ID) text_printf(name, "$%u", node);
  naming->names.items[node] = strings_intern(&naming->taken, text_string(name));
  text_truncate(name, 0);
}

static void name_places(Naming *naming) {
  static const char *const worlds[WORLD_COUNT] = {"<unknown>", "<plugin>"};
  Text name = {0};
  for (NodeId node = 0; node < naming->names.count; node++) {
    const Position *position = memory_position(&naming->words->graph->memory, node);
    if (position->kind == POSITION_STAND_IN) text_add(&name, worlds[position->index]);
    if (node_base(naming->words, node)) node_add_id(naming->words, node, &name);
    if (name.count) give_name(naming, node, &name);
  }
  vec_free(&name);
}

static void name_pointers(Naming *naming, System *system, const Report *report,
                          const Groups *nodes) {
  Text name = {0};
  for (uint32_t i = 0; i < report->pointers.count; i++) {
    const char *id = report_text(report, report->pointers.items[i].id);
    if (strings_find(&naming->taken, id) != NO_ID) continue;
    NodeId node = group_size(nodes, i) == 1 ? nodes->values[nodes->starts[i]] : NO_ID;
    if (node == NO_ID || naming->names.items[node]) {
      node = system_add_node(system, POSITION_NONE);
      vec_push(&naming->names, 0);
      group_each (part, nodes, i)
        if (*part != NO_ID)
          vec_push(&system->statements, (Statement){STATEMENT_COPY, node, *part, STEP_NONE});
    }
    text_add(&name, id);
    give_name(naming, node, &name);
  }
  vec_free(&name);
}

static void add_name(const void *context, NodeId node, Text *name) {
  const Naming *naming = context;
  if (naming->names.items[node]) {
    text_add(name, strings_get(&naming->taken, naming->names.items[node]));
    return;
  }
  const Routine *routine = node_routine(naming->words, node);
  text_add_char(name, APA_TEMPORARY);
  if (routine) text_printf(name, "%s.", routine_name(routine));
  text_add_number(name, node);
}

bool analysis_print_constraints(Analysis *analysis, const Report *report, const ReportNodes *nodes,
                                FILE *out) {
  System *system = &analysis->graph.system;
  uint32_t node_count = system_node_count(system), statement_count = system->statements.count;
  Naming naming = {.words = node_names_new(analysis)};
  vec_pad(&naming.names, node_count, 0);
  name_places(&naming);
  name_pointers(&naming, system, report, &nodes->pointers);
  bool written = apa_print(system, &analysis->solution, add_name, &naming, out);
  system->positions.count = node_count;
  system->statements.count = statement_count;
  node_names_free(naming.words);
  strings_free(&naming.taken);
  vec_free(&naming.names);
  return written;
}
