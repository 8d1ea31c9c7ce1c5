/* Callees, callers and shortest call chains. */
#include "tool/query/call_graph.h"

#include <string.h>

static uint32_t member(const Report *report, Span span, uint32_t index) {
  return report->members.items[span.first + index];
}

static void add_once(Map *seen, Subjects *subjects, Subject subject) {
  if (map_add(seen, pair_key(subject.kind, subject.index))) vec_push(subjects, subject);
}

static void add_pointed_functions(const Report *report, const IdVec *objects, Map *seen,
                                  Subjects *targets) {
  if (!objects->count) return;
  Map function_of = {0};
  for (uint32_t index = 0; index < report->functions.count; index++)
    map_put(&function_of, report->functions.items[index].id, index);
  vec_each (index, objects) {
    const ReportObject *object = &report->objects.items[*index];
    if (strcmp(report_text(report, object->kind), "function") != 0) continue;
    uint32_t function = map_get(&function_of, object->base);
    add_once(seen, targets,
             function == NO_ID ? (Subject){SUBJECT_LIBRARY, object->base}
                               : (Subject){SUBJECT_FUNCTION, function});
  }
  map_free(&function_of);
}

void subjects_callees(const Report *report, const Subject *subjects, uint32_t count,
                      Subjects *targets) {
  Map seen = {0};
  for (uint32_t at = 0; at < count; at++) {
    if (subjects[at].kind != SUBJECT_CALL) continue;
    const ReportCall *call = &report->calls.items[subjects[at].index];
    for (uint32_t i = 0; i < call->targets.count; i++)
      add_once(&seen, targets, (Subject){SUBJECT_FUNCTION, member(report, call->targets, i)});
    for (uint32_t i = 0; i < call->external.count; i++)
      add_once(&seen, targets, (Subject){SUBJECT_LIBRARY, member(report, call->external, i)});
  }
  IdVec objects = {0};
  subjects_points_to(report, subjects, count, &objects);
  add_pointed_functions(report, &objects, &seen, targets);
  vec_free(&objects);
  map_free(&seen);
  subjects_sort(report, targets);
}

bool subjects_may_call_outside(const Report *report, const Subject *subjects, uint32_t count) {
  bool outside = false;
  for (uint32_t i = 0; i < count; i++)
    outside |= subjects[i].kind == SUBJECT_CALL && report->calls.items[subjects[i].index].unknown;
  IdVec objects = {0};
  Subjects functions = {0};
  Map seen = {0};
  subjects_points_to(report, subjects, count, &objects);
  vec_each (object, &objects)
    outside |= strcmp(report_text(report, report->objects.items[*object].kind), "unknown") == 0;
  add_pointed_functions(report, &objects, &seen, &functions);
  outside |= subjects_count(&functions, SUBJECT_LIBRARY) > 0;
  vec_free(&objects);
  vec_free(&functions);
  map_free(&seen);
  return outside;
}

void calls_made_by(const Report *report, uint32_t function, Subjects *calls) {
  for (uint32_t index = 0; index < report->calls.count; index++)
    if (report->calls.items[index].caller == function)
      vec_push(calls, (Subject){SUBJECT_CALL, index});
  subjects_sort(report, calls);
}

static bool call_reaches(const Report *report, const ReportCall *call, Subject target) {
  Span span = target.kind == SUBJECT_FUNCTION ? call->targets : call->external;
  for (uint32_t i = 0; i < span.count; i++)
    if (member(report, span, i) == target.index) return true;
  return false;
}

void calls_reaching(const Report *report, const Subject *targets, uint32_t count, Subjects *calls) {
  for (uint32_t index = 0; index < report->calls.count; index++) {
    bool reaches = false;
    for (uint32_t i = 0; i < count && !reaches; i++)
      reaches = call_reaches(report, &report->calls.items[index], targets[i]);
    if (reaches) vec_push(calls, (Subject){SUBJECT_CALL, index});
  }
  subjects_sort(report, calls);
}

/* The best chain found so far to a function. */
typedef struct {
  uint32_t last_call; /* NO_ID for the start. */
  uint32_t length;    /* NO_ID until the function is reached. */
  uint32_t hidden;
} Route;

typedef struct {
  const Report *report;
  Route *routes; /* For each function. */
  IdVec queue;
  Route best; /* To the target. */
} Search;

static bool is_better(Route a, Route b) {
  return a.length < b.length || (a.length == b.length && a.hidden < b.hidden);
}

static void follow_call(Search *search, uint32_t index, Subject target) {
  const Report *report = search->report;
  const ReportCall *call = &report->calls.items[index];
  Route here = search->routes[call->caller];
  Route next = {index, here.length + 1, here.hidden + call_is_indirect(call)};
  if (is_better(next, search->best) && call_reaches(report, call, target)) search->best = next;
  for (uint32_t i = 0; i < call->targets.count; i++) {
    uint32_t callee = member(report, call->targets, i);
    if (search->routes[callee].length == NO_ID) vec_push(&search->queue, callee);
    if (is_better(next, search->routes[callee])) search->routes[callee] = next;
  }
}

/* Breadth first. A function's route is final before it leaves the queue, since only functions
 * that are nearer the start can improve it. */
static void search_from(Search *search, uint32_t from, Subject target) {
  const Report *report = search->report;
  uint32_t *first_call = alloc_ones(report->functions.count, sizeof *first_call);
  uint32_t *next_call = alloc_ones(report->calls.count, sizeof *next_call);
  for (uint32_t index = report->calls.count; index-- > 0;) {
    next_call[index] = first_call[report->calls.items[index].caller];
    first_call[report->calls.items[index].caller] = index;
  }
  search->routes[from] = (Route){NO_ID, 0, 0};
  vec_push(&search->queue, from);
  for (uint32_t head = 0; head < search->queue.count; head++) {
    uint32_t function = search->queue.items[head];
    if (search->routes[function].length >= search->best.length) break;
    for (uint32_t call = first_call[function]; call != NO_ID; call = next_call[call])
      follow_call(search, call, target);
  }
  free(first_call);
  free(next_call);
}

bool shortest_chain(const Report *report, uint32_t from, Subject target, CallEdges *chain) {
  Search search = {.report = report,
                   .routes = alloc_ones(report->functions.count, sizeof(Route)),
                   .best = {NO_ID, NO_ID, NO_ID}};
  search_from(&search, from, target);
  if (search.best.length != NO_ID) vec_pad(chain, search.best.length, 0);
  for (Route route = search.best; route.last_call != NO_ID;) {
    chain->items[route.length - 1] = (CallEdge){route.last_call, target};
    target = (Subject){SUBJECT_FUNCTION, report->calls.items[route.last_call].caller};
    route = search.routes[target.index];
  }
  free(search.routes);
  vec_free(&search.queue);
  return chain->count > 0;
}
