/* The answers as JSON, whole, with the report's own names for fields. */
#include "tool/query/alias.h"
#include "tool/query/answer.h"
#include "tool/query/json_tree.h"

static void add_text_or_null(cJSON *json, const char *key, const Report *report, StringId text) {
  json_put(json, key, text ? cJSON_CreateString(report_text(report, text)) : cJSON_CreateNull());
}

static void add_object_fields(const Report *report, const ReportObject *object, cJSON *json) {
  json_put_string(json, "kind", report_text(report, object->kind));
  json_put_string(json, "base", report_text(report, object->base));
  json_put(json, "offset",
           object->offset == REPORT_ANYWHERE ? cJSON_CreateNull()
                                             : cJSON_CreateNumber((double)object->offset));
}

static void add_call_fields(const Report *report, const ReportCall *call, cJSON *json) {
  add_text_or_null(json, "caller", report, report->functions.items[call->caller].id);
  json_put_bool(json, "indirect", call->indirect);
  json_put_bool(json, "unknown", call->unknown);
  if (call->via) json_put_string(json, "via", report_text(report, call->via));
  if (call->reason) json_put_string(json, "reason", report_text(report, call->reason));
}

cJSON *subject_json(Sources *sources, Subject subject) {
  const Report *report = sources->report;
  SubjectFacts facts = subject_facts(report, subject);
  cJSON *json = json_object();
  Text label = {0};
  subject_label(sources, subject, &label);
  add_text_or_null(json, "id", report, facts.id);
  json_put_string(json, "name",
                  subject.kind & (SUBJECT_EXPRESSION | SUBJECT_CALL)
                      ? text_string(&label)
                      : report_text(report, facts.name));
  vec_free(&label);
  if (subject.kind == SUBJECT_POINTER)
    add_text_or_null(json, "type", report, report->pointers.items[subject.index].type);
  if (subject.kind == SUBJECT_OBJECT)
    add_object_fields(report, &report->objects.items[subject.index], json);
  if (subject.kind == SUBJECT_CALL)
    add_call_fields(report, &report->calls.items[subject.index], json);
  if (subject.kind == SUBJECT_LIBRARY) json_put_bool(json, "library", true);
  if (facts.place.file) {
    json_put_string(json, "file", report_text(report, facts.place.file));
    json_put_number(json, "line", facts.place.line);
    json_put_number(json, "column", facts.place.column);
  }
  return json;
}

static cJSON *subjects_json(Sources *sources, const Subjects *subjects) {
  cJSON *array = json_array();
  vec_each (subject, subjects) json_push(array, subject_json(sources, *subject));
  return array;
}

void json_points_to(Sources *sources, const Subjects *pointers, cJSON *answer) {
  cJSON *array = json_put(answer, "pointers", json_array());
  vec_each (pointer, pointers) {
    Subjects objects = {0};
    pointed_objects(sources->report, pointer, 1, &objects);
    json_put(json_push(array, subject_json(sources, *pointer)), "points_to",
             subjects_json(sources, &objects));
    vec_free(&objects);
  }
}

void json_alias(Sources *sources, const Subjects *first, const Subjects *second, cJSON *answer) {
  Subjects shared = {0};
  shared_objects(sources->report, first, second, &shared);
  json_put(answer, "first", subjects_json(sources, first));
  json_put(answer, "second", subjects_json(sources, second));
  json_put_bool(answer, "may_alias", shared.count > 0);
  json_put(answer, "objects", subjects_json(sources, &shared));
  vec_free(&shared);
}

static void add_with_targets(Sources *sources, Subject subject, cJSON *array) {
  Subjects targets = {0};
  subjects_callees(sources->report, &subject, 1, &targets);
  json_put(json_push(array, subject_json(sources, subject)), "targets",
           subjects_json(sources, &targets));
  vec_free(&targets);
}

void json_callees(Sources *sources, const Subjects *subjects, cJSON *answer) {
  cJSON *array = json_put(answer, "calls", json_array());
  vec_each (subject, subjects) {
    Subjects calls = {0};
    if (subject->kind == SUBJECT_FUNCTION)
      calls_made_by(sources->report, subject->index, &calls);
    else
      vec_push(&calls, *subject);
    vec_each (call, &calls) add_with_targets(sources, *call, array);
    vec_free(&calls);
  }
}

void json_callers(Sources *sources, const Subjects *functions, cJSON *answer) {
  Subjects calls = {0};
  calls_reaching(sources->report, functions->items, functions->count, &calls);
  json_put(answer, "function", subject_json(sources, functions->items[0]));
  if (functions->count > 1) json_put(answer, "functions", subjects_json(sources, functions));
  json_put(answer, "calls", subjects_json(sources, &calls));
  vec_free(&calls);
}

void json_chain(Sources *sources, Subject from, Subject function, const CallEdges *chain,
                cJSON *answer) {
  json_put(answer, "function", subject_json(sources, function));
  json_put(answer, "from", subject_json(sources, from));
  json_put_bool(answer, "reachable", chain->count > 0);
  cJSON *array = json_put(answer, "chain", json_array());
  vec_each (edge, chain) {
    cJSON *call = json_push(array, subject_json(sources, (Subject){SUBJECT_CALL, edge->call}));
    json_put(call, "target", subject_json(sources, edge->target));
  }
}
