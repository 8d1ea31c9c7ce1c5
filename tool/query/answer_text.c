/* The answers in words. */
#include <string.h>

#include "tool/query/alias.h"
#include "tool/query/answer.h"

static SourcePlace place_of(const Listing *listing, Subject subject) {
  return subject_facts(listing->sources->report, subject).place;
}

/* The subject's label, which the caller frees. */
static char *label_of(const Listing *listing, Subject subject) {
  Text label = {0};
  subject_label(listing->sources, subject, &label);
  return text_release(&label);
}

static void list_objects(Listing *listing, const Subjects *objects) {
  const Report *report = listing->sources->report;
  for (uint32_t i = 0; listing_has_room(listing, i, objects->count); i++) {
    const ReportObject *object = &report->objects.items[objects->items[i].index];
    listing_item(listing, on_disk(report, object->place), objects->items[i], " (%s%s)",
                 report_text(report, object->kind),
                 object->offset == REPORT_ANYWHERE && object->place.file ? ", anywhere in it" : "");
  }
}

static void say_one_points_to(Listing *listing, Subject pointer) {
  Subjects objects = {0};
  pointed_objects(listing->sources->report, &pointer, 1, &objects);
  if (objects.count)
    listing_heading(listing, pointer, " may point to %u object%s:", objects.count,
                    plural(objects.count));
  else
    listing_heading(listing, pointer, " points to nothing");
  list_objects(listing, &objects);
  vec_free(&objects);
}

/* Whether an expression would be answered in the same words as one before it. */
static bool is_repeat(Listing *listing, Subject subject, Map *seen) {
  if (subject.kind != SUBJECT_EXPRESSION) return false;
  char *label = label_of(listing, subject);
  uint64_t key = hash_combine(hash_bytes(label, strlen(label)),
                              subject_facts(listing->sources->report, subject).points_to);
  free(label);
  return !map_add(seen, key);
}

void say_points_to(Listing *listing, const Subjects *pointers) {
  Subjects shown = {0};
  Map seen = {0};
  vec_each (pointer, pointers)
    if (!is_repeat(listing, *pointer, &seen)) vec_push(&shown, *pointer);
  for (uint32_t i = 0; listing_has_room(listing, i, shown.count); i++)
    say_one_points_to(listing, shown.items[i]);
  vec_free(&shown);
  map_free(&seen);
}

void say_alias(Listing *listing, const Subjects *first, const Subjects *second) {
  Subjects shared = {0};
  shared_objects(listing->sources->report, first, second, &shared);
  char *other = label_of(listing, second->items[0]);
  if (shared.count)
    listing_heading(listing, first->items[0], " and %s may alias, in %u object%s:", other,
                    shared.count, plural(shared.count));
  else
    listing_heading(listing, first->items[0], " and %s do not alias", other);
  list_objects(listing, &shared);
  free(other);
  vec_free(&shared);
}

static const char *library_mark(Subject target) {
  return target.kind == SUBJECT_LIBRARY ? " (library)" : "";
}

static const char *no_target_reason(const char *code) {
  if (strcmp(code, "never-reached") == 0) return ": the call is never reached";
  if (strcmp(code, "never-assigned") == 0) return ": no function is ever assigned to it";
  return "";
}

/* Heads a list of `listed` callees, of which `inside` are the program's. */
static void head_callees(Listing *listing, Subject subject, const char *verb, uint32_t inside,
                         uint32_t listed, bool outside) {
  if (inside)
    listing_heading(listing, subject, " %s %u function%s%s:", verb, inside, plural(inside),
                    outside ? " and outside code" : "");
  else
    listing_heading(listing, subject, " %s only outside code%s", verb, listed ? ":" : "");
}

/* The targets of a call or of a pointer. */
static void say_targets(Listing *listing, Subject subject) {
  const Report *report = listing->sources->report;
  ReportCall call = {.indirect = true};
  if (subject.kind == SUBJECT_CALL) call = report->calls.items[subject.index];
  Subjects targets = {0};
  subjects_callees(report, &subject, 1, &targets);
  bool outside = subjects_may_call_outside(report, &subject, 1);
  if (targets.count && !call_is_indirect(&call))
    listing_heading(listing, subject, " is called directly:");
  else if (targets.count || outside)
    head_callees(listing, subject, call.via ? "may call back" : "may call",
                 subjects_count(&targets, SUBJECT_FUNCTION), targets.count, outside);
  else
    listing_heading(listing, subject, " calls nothing%s",
                    no_target_reason(report_text(report, call.reason)));
  for (uint32_t i = 0; listing_has_room(listing, i, targets.count); i++)
    listing_item(listing, place_of(listing, targets.items[i]), targets.items[i], "%s",
                 library_mark(targets.items[i]));
  vec_free(&targets);
}

/* How a call is made: nothing, " through c->handler" or " via qsort". The caller frees it. */
static char *means_of(const Listing *listing, uint32_t index) {
  const Report *report = listing->sources->report;
  const ReportCall *call = &report->calls.items[index];
  Text means = {0};
  if (call->via) {
    text_printf(&means, " via %s", report_text(report, call->via));
  } else if (call->indirect) {
    text_add(&means, " through ");
    subject_label(listing->sources, (Subject){SUBJECT_CALL, index}, &means);
  }
  return text_release(&means);
}

/* The first call to each of a function's callees. True if it may call outside code. */
static bool first_calls(const Report *report, uint32_t function, CallEdges *edges) {
  Subjects calls = {0}, targets = {0};
  Map seen = {0};
  calls_made_by(report, function, &calls);
  vec_each (call, &calls) {
    targets.count = 0;
    subjects_callees(report, call, 1, &targets);
    vec_each (target, &targets) {
      if (map_add(&seen, pair_key(target->kind, target->index)))
        vec_push(edges, (CallEdge){call->index, *target});
    }
  }
  bool outside = subjects_may_call_outside(report, calls.items, calls.count);
  vec_free(&calls);
  vec_free(&targets);
  map_free(&seen);
  return outside;
}

static void say_function_callees(Listing *listing, Subject function) {
  const Report *report = listing->sources->report;
  CallEdges edges = {0};
  bool outside = first_calls(report, function.index, &edges);
  uint32_t inside = 0;
  vec_each (edge, &edges) inside += edge->target.kind == SUBJECT_FUNCTION;
  if (edges.count || outside)
    head_callees(listing, function, "may call", inside, edges.count, outside);
  else
    listing_heading(listing, function, " calls nothing");
  for (uint32_t i = 0; listing_has_room(listing, i, edges.count); i++) {
    CallEdge edge = edges.items[i];
    char *means = means_of(listing, edge.call);
    listing_item(listing, report->calls.items[edge.call].place, edge.target, "%s%s",
                 library_mark(edge.target), means);
    free(means);
  }
  vec_free(&edges);
}

void say_callees(Listing *listing, const Subjects *subjects) {
  for (uint32_t i = 0; listing_has_room(listing, i, subjects->count); i++) {
    if (subjects->items[i].kind == SUBJECT_FUNCTION)
      say_function_callees(listing, subjects->items[i]);
    else
      say_targets(listing, subjects->items[i]);
  }
}

void say_callers(Listing *listing, Subject function) {
  const Report *report = listing->sources->report;
  Subjects calls = {0};
  calls_reaching(report, &function, 1, &calls);
  if (calls.count)
    listing_heading(listing, function, " may be called from %u place%s:", calls.count,
                    plural(calls.count));
  else
    listing_heading(listing, function, " has no caller in the program");
  for (uint32_t i = 0; listing_has_room(listing, i, calls.count); i++) {
    const ReportCall *call = &report->calls.items[calls.items[i].index];
    char *means = means_of(listing, calls.items[i].index);
    listing_item(listing, call->place, (Subject){SUBJECT_FUNCTION, call->caller}, "%s%s", means,
                 report->functions.items[call->caller].reachable ? "" : " (never runs)");
    free(means);
  }
  vec_free(&calls);
}

void say_chain(Listing *listing, Subject from, Subject function, const CallEdges *chain) {
  const Report *report = listing->sources->report;
  char *goal = label_of(listing, function);
  if (chain->count)
    listing_heading(listing, from, " may reach %s in %u call%s:", goal, chain->count,
                    plural(chain->count));
  else
    listing_heading(listing, from, " cannot reach %s", goal);
  free(goal);
  vec_each (edge, chain) {
    const ReportCall *call = &report->calls.items[edge->call];
    char *callee = label_of(listing, edge->target), *means = means_of(listing, edge->call);
    listing_item(listing, call->place, (Subject){SUBJECT_FUNCTION, call->caller}, " %s %s%s",
                 call_is_indirect(call) ? "may call" : "calls", callee, means);
    free(callee);
    free(means);
  }
}
