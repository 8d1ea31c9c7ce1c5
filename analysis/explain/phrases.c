/* A clause tells where an address comes from or where it goes. Moves between temporaries, and
 * between the variables of a model, have none. */
#include "analysis/explain/phrases.h"

#include <string.h>

#include "analysis/explain/node_words.h"

Scene scene_of(const NodeNames *names, const Inference *inference) {
  const Graph *graph = names->graph;
  Cause cause = graph->causes.items[inference->statement];
  if (cause.instance == NO_ID) return (Scene){0};
  const Routine *routine = routine_of(graph, cause.instance);
  Scene scene = {unit_of(routine), routine->symbol->place, NULL};
  if (cause.kind == CAUSE_OPERATION)
    scene.place = operation_at(routine, cause.index)->place;
  else if (cause.index != NO_ID)
    scene.place = call_at(routine, cause.index)->place;
  for (const Instance *instance = &graph->instances.items[cause.instance]; is_model(routine);
       instance = &graph->instances.items[instance->parent]) {
    scene = (Scene){.model = routine_name(routine)};
    if (instance->parent == NO_ID) break;
    routine = routine_of(graph, instance->parent);
    scene.unit = unit_of(routine);
    scene.place = call_at(routine, instance->call)->place;
  }
  return scene;
}

bool involves_unknown_code(const NodeNames *names, const Witness *witness,
                           const Inference *inference) {
  return node_role(names, inference->fact.node) == ROLE_WORLD ||
         (inference->carried != NO_ID &&
          node_role(names, witness->items[inference->carried].fact.node) == ROLE_WORLD);
}

/* An inference, taken apart. */
typedef struct {
  const NodeNames *names;
  const Witness *witness;
  const Inference *inference;
  const Statement *statement;
  Cause cause;
  Fact before, after; /* An address statement has NO_ID in `before`. */
  NodeId accessed;    /* What its pointer points to, or NO_ID. */
  Clauses *clauses;
} Event;

typedef void Wording(const NodeNames *names, NodeId node, Text *out);

static void say(const Event *event, const char *words) {
  vec_push(event->clauses, alloc_string(words));
}

static void say_of(const Event *event, const char *words, Wording *wording, NodeId node) {
  Text clause = {0};
  text_add(&clause, words);
  wording(event->names, node, &clause);
  vec_push(event->clauses, text_release(&clause));
}

static const Step *step_taken(const NodeNames *names, const Inference *inference) {
  const Graph *graph = names->graph;
  return &graph->memory.steps.items[graph->system.statements.items[inference->statement].step];
}

/* Whether a load from shared storage names another member than the store that it meets. */
static bool meets_other_member(const Event *event) {
  const Inference *store = &event->witness->items[event->inference->carried];
  while (event->names->graph->causes.items[store->statement].kind == CAUSE_MEMORY &&
         store->carried != NO_ID && store->access == NO_ID)
    store = &event->witness->items[store->carried];
  const Step *written = step_taken(event->names, store),
             *read = step_taken(event->names, event->inference);
  return node_role(event->names, event->before.node) == ROLE_STORAGE &&
         (written->type != read->type || written->amount != read->amount);
}

/* A variable's member is reached by no step, but the operation knows its type. */
static Step step_to_cell(const Event *event, NodeId cell) {
  const Graph *graph = event->names->graph;
  Step step = *step_taken(event->names, event->inference);
  if (event->cause.kind != CAUSE_OPERATION) return step;
  const Routine *routine = routine_of(graph, event->cause.instance);
  const Operation *operation = operation_at(routine, event->cause.index);
  const Operand operands[] = {operation->to, operation->from};
  for (size_t i = 0; i < COUNT_OF(operands); i++) {
    if (node_of(graph, event->cause.instance, operands[i]) != cell) continue;
    const Node *node = node_at(routine, operands[i]);
    if (node->kind == NODE_FIELD)
      step.leaf = routine->home->types[unit_of(routine)->fields.items[node->reference].type];
  }
  return step;
}

static void say_of_cell(const Event *event, const char *words, NodeId node, const char *aside) {
  Text clause = {0};
  text_add(&clause, words);
  Step step = step_to_cell(event, node);
  node_add_as_accessed(event->names, node, &step, &clause);
  text_add(&clause, aside);
  vec_push(event->clauses, text_release(&clause));
}

static bool is_memory(const Event *event, NodeId node) {
  NodeRole role = node_role(event->names, node);
  return role == ROLE_PLACE || role == ROLE_STORAGE || role == ROLE_WORLD || role == ROLE_FRAGMENTS;
}

static bool is_in_model(const Event *event, NodeId node) {
  const Routine *routine = node_routine(event->names, node);
  return routine && is_model(routine);
}

/* The name in the call that an argument or result belongs to. */
static const char *callee_spelling(const Event *event) {
  const Routine *caller = routine_of(event->names->graph, event->cause.instance);
  StringId spelling = call_at(caller, event->cause.index)->spelling;
  return spelling ? unit_text(unit_of(caller), spelling) : "the call";
}

static void say_origin(const Event *event) {
  NodeId target = event->after.target;
  const Object *object = graph_object_of(event->names->graph, target);
  if (node_role(event->names, target) == ROLE_DISTANCE)
    say(event, "takes the distance between two addresses");
  else if (!object)
    say(event, "unknown code has pointers of its own");
  else if (object->kind == OBJECT_OF_ALLOCATION)
    vec_push(event->clauses,
             format_string("allocates an object with `%s`",
                           event->cause.index == NO_ID ? "alloca" : callee_spelling(event)));
  else
    say_of(event, "takes the address of ", node_add_as_target, target);
}

static void say_source(const Event *event) {
  NodeId node = event->before.node;
  if (node == event->names->graph->fragments)
    say_of(event, "pieces it together from ", node_add_as_holder, node);
  else if (node_role(event->names, node) == ROLE_DISTANCE)
    say(event, "reaches it by adding a distance");
  else if (is_memory(event, node) && !is_in_model(event, node))
    say_of_cell(event, "loads it from ", node,
                meets_other_member(event) ? " (which may be the same memory)" : "");
  else if (node_role(event->names, node) == ROLE_VARARGS && !is_in_model(event, node))
    say_of(event, "takes it from ", node_add_as_holder, node);
}

static void say_destination(const Event *event) {
  NodeId node = event->after.node;
  if (is_in_model(event, node)) return;
  if (node == event->names->graph->fragments)
    say_of(event, "cuts it into ", node_add_as_holder, node);
  else if (node_role(event->names, node) == ROLE_WORLD)
    say(event, "gives it to unknown code");
  else if (node_role(event->names, node) == ROLE_DISTANCE)
    say(event, "measures a distance to it");
  else if (is_memory(event, node))
    say_of_cell(event, "stores it in ", node, "");
  else if (node_role(event->names, node) == ROLE_VARIABLE)
    say_of(event, "assigns it to ", node_add_as_holder, node);
  else if (node_role(event->names, node) == ROLE_RESULT)
    say(event, "returns it");
}

static void say_argument(const Event *event) {
  NodeId parameter = event->after.node;
  const Routine *callee = node_routine(event->names, parameter);
  if (!callee) {
    vec_push(event->clauses,
             format_string("passes it to the unknown function `%s`", callee_spelling(event)));
    return;
  }
  const char *model = scene_of(event->names, event->inference).model;
  if (is_model(callee) && model) return;
  Text clause = {0};
  if (model) text_printf(&clause, "`%s` ", model);
  text_printf(&clause, "passes it to `%s`", routine_name(callee));
  if (!is_model(callee) && node_role(event->names, parameter) == ROLE_VARARGS) {
    text_add(&clause, " among its variable arguments");
  } else if (!is_model(callee) && node_role(event->names, parameter) != ROLE_TEMPORARY) {
    text_add(&clause, " as ");
    node_add_as_holder(event->names, parameter, &clause);
  }
  vec_push(event->clauses, text_release(&clause));
}

static bool ends_with(const Event *event, const char *words, const char *function) {
  char *clause = format_string("%s `%s`", words, function);
  bool ends = event->clauses->count && strcmp(vec_last(event->clauses), clause) == 0;
  free(clause);
  return ends;
}

static void say_return_from(const Event *event, const char *function) {
  if (ends_with(event, "passes it to", function))
    say(event, "gets it back");
  else if (!ends_with(event, "allocates an object with", function))
    vec_push(event->clauses, format_string("gets it from `%s`", function));
}

static void say_result(const Event *event) {
  const Routine *callee = node_routine(event->names, event->before.node);
  bool in_model = is_model(routine_of(event->names->graph, event->cause.instance));
  if (node_role(event->names, event->before.node) == ROLE_WORLD)
    vec_push(event->clauses,
             format_string("gets it from the unknown function `%s`", callee_spelling(event)));
  else if (callee && !(in_model && is_model(callee)))
    say_return_from(event, routine_name(callee));
  say_destination(event);
}

static void say_exposure(const Event *event) {
  bool escapes = node_role(event->names, event->after.node) == ROLE_WORLD;
  NodeId node = escapes ? event->before.node : event->after.node;
  Text clause = {0};
  if (memory_position(&event->names->graph->memory, event->accessed)->kind == POSITION_FUNCTION) {
    text_add(&clause, "unknown code may call ");
    node_add_as_target(event->names, event->accessed, &clause);
    text_add(&clause, escapes ? " and keep it" : " with it");
  } else {
    text_add(&clause, escapes ? "unknown code may load it from " : "unknown code may store it in ");
    node_add_as_holder(event->names, node, &clause);
  }
  vec_push(event->clauses, text_release(&clause));
}

static void say_wire(const Event *event) {
  StepKind kind = event->names->graph->memory.steps.items[event->statement->step].kind;
  if (kind == STEP_ESCAPE) {
    say_exposure(event);
    return;
  }
  Text clause = {0};
  bool is_pool = event->cause.kind == CAUSE_ALLOCATION;
  text_add(&clause,
           is_pool ? "takes a block from a pool, which carries it from " : "copies it from ");
  node_add_as_holder(event->names, event->before.node, &clause);
  text_add(&clause, " to ");
  node_add_as_holder(event->names, event->after.node, &clause);
  vec_push(event->clauses, text_release(&clause));
}

static void say_entry(const Event *event) {
  if (event->statement->kind != STATEMENT_ADDRESS)
    say_of(event, "the program starts with it in ", node_add_as_holder, event->after.node);
  else if (node_role(event->names, event->after.node) == ROLE_WORLD)
    say_of(event, "code outside the program can name ", node_add_as_target, event->after.target);
  else
    say_of(event, "the linker provides the address of ", node_add_as_target, event->after.target);
}

static void say_operation(const Event *event) {
  if (event->statement->kind == STATEMENT_ADDRESS)
    say_origin(event);
  else if (event->cause.kind == CAUSE_RESULT) {
    say_result(event);
    return;
  } else if (node_role(event->names, event->before.node) == ROLE_WORLD &&
             event->statement->kind != STATEMENT_LOAD)
    say(event, "gets it from unknown code");
  else
    say_source(event);
  if (event->before.node != NO_ID && event->before.target != event->after.target)
    say_of(event, "moves it to point to ", node_add_as_target, event->after.target);
  if (event->cause.kind == CAUSE_ARGUMENT)
    say_argument(event);
  else if (event->cause.kind != CAUSE_MEMORY)
    say_destination(event);
}

void add_clauses(const NodeNames *names, const Witness *witness, const Inference *inference,
                 Clauses *clauses) {
  Event event = {names,
                 witness,
                 inference,
                 &names->graph->system.statements.items[inference->statement],
                 names->graph->causes.items[inference->statement],
                 inference->carried == NO_ID ? (Fact){NO_ID, NO_ID}
                                             : witness->items[inference->carried].fact,
                 inference->fact,
                 inference->access == NO_ID ? NO_ID : witness->items[inference->access].fact.target,
                 clauses};
  if (event.statement->kind == STATEMENT_WIRE)
    say_wire(&event);
  else if (event.cause.kind == CAUSE_ENTRY && event.accessed == NO_ID)
    say_entry(&event);
  else if (event.cause.kind != CAUSE_MEMORY || event.statement->kind == STATEMENT_ADDRESS)
    say_operation(&event);
}

void join_clauses(Clauses *clauses, Text *phrase) {
  for (uint32_t i = 0; i < clauses->count; i++) {
    const char *joint = i == 0 ? "" : i + 1 < clauses->count ? ", " : " and ";
    text_printf(phrase, "%s%s", joint, clauses->items[i]);
    free(clauses->items[i]);
  }
  clauses->count = 0;
}
