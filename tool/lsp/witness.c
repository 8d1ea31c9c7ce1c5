/* From a position to a target, to `cpa why`, to steps that the editor can jump to. */
#include "tool/lsp/witness.h"

#include <string.h>

#include "support/printable.h"
#include "tool/lsp/handlers.h"
#include "tool/lsp/staleness.h"
#include "tool/query/alias.h"
#include "tool/query/call_graph.h"
#include "tool/report/json_string.h"
#include "tool/report/places.h"

enum { MOST_CHOICES = 500 };

static const cJSON *progress_token(const WitnessRun *run) {
  return json_get(run->request, "params.workDoneToken");
}

/* Sends the response: an error if `problem` is not NULL, and else `result`. */
static void finish(Server *server, cJSON *result, RpcError code, const char *problem) {
  WitnessRun *run = &server->witness;
  if (progress_token(run)) rpc_end_progress(&server->connection, progress_token(run));
  if (problem)
    refuse(server, run->request, code, problem);
  else
    respond(server, run->request, result);
  job_stop(&run->job);
  cJSON_Delete(run->request);
  cJSON_Delete(run->subjects);
  *run = (WitnessRun){0};
}

void witness_cancel(Server *server) {
  if (server->witness.request) finish(server, NULL, RPC_CANCELLED, "cancelled");
}

static void explain(Server *server, const char *target) {
  WitnessRun *run = &server->witness;
  const char *subject =
      cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(run->subjects, target));
  /* For a target that is not one, `cpa why` has the best account of what is wrong. */
  if (!subject) subject = run->subjects->child->valuestring;
  Error error;
  if (!input_start_why(server->input, server->workspace.folder, server->refresh.analysed, subject,
                       target, &run->job, &error))
    finish(server, NULL, RPC_FAILED, error.message);
}

/* The subject as `cpa why` takes it: an id where there is one, since ids survive edits. */
static char *spell_subject(const Report *report, Subject subject) {
  SubjectFacts facts = subject_facts(report, subject);
  if (facts.id) return alloc_string(report_text(report, facts.id));
  char *path = source_path(report, facts.place.file);
  char *place = format_string("%s:%u:%u", path, facts.place.line, facts.place.column);
  free(path);
  return place;
}

/* An object with each target's id as a key, and the subject that has it as the value. */
static cJSON *subjects_by_target(const Report *report, const Subjects *subjects) {
  cJSON *json = json_object();
  Map seen = {0};
  vec_each (subject, subjects) {
    Subjects targets = {0};
    if (subject->kind == SUBJECT_CALL)
      subjects_callees(report, subject, 1, &targets);
    else
      pointed_objects(report, subject, 1, &targets);
    char *spelled = spell_subject(report, *subject);
    vec_each (target, &targets) {
      StringId id = subject_facts(report, *target).id;
      if (map_add(&seen, id) && !cJSON_AddStringToObject(json, report_text(report, id), spelled))
        out_of_memory();
    }
    free(spelled);
    vec_free(&targets);
  }
  map_free(&seen);
  return json;
}

static void ask_for_target(Server *server) {
  WitnessRun *run = &server->witness;
  int count = cJSON_GetArraySize(run->subjects), shown = 0;
  cJSON *params = json_object();
  char *message = count > MOST_CHOICES ? format_string("Explain which target? These are %d of %d.",
                                                       MOST_CHOICES, count)
                                       : alloc_string("Explain which target?");
  json_put_number(params, "type", MESSAGE_INFO);
  json_put_string(params, "message", message);
  free(message);
  cJSON *actions = json_put(params, "actions", json_array());
  for (const cJSON *entry = run->subjects->child; entry && shown++ < MOST_CHOICES;
       entry = entry->next)
    json_put_string(json_push(actions, json_object()), "title", entry->string);
  run->choice_request = rpc_request(&server->connection, "window/showMessageRequest", params);
}

void witness_start(Server *server, const cJSON *request) {
  const cJSON *argument = cJSON_GetArrayItem(json_get(request, "params.arguments"), 0);
  const char *uri = json_get_string(argument, "textDocument.uri");
  const char *target = json_get_string(argument, "target");
  Position position;
  if (!uri || !position_parse(json_get(argument, "position"), &position)) {
    refuse(server, request, RPC_INVALID_PARAMS, "the argument needs a document and a position");
    return;
  }
  witness_cancel(server);
  WitnessRun *run = &server->witness;
  Cursor cursor;
  Subjects found = {0};
  if (workspace_cursor(&server->workspace, uri, position, &cursor))
    pointers_at(&server->workspace.report, &cursor, &found);
  run->request = json_copy(request);
  run->subjects = subjects_by_target(&server->workspace.report, &found);
  if (progress_token(run))
    rpc_begin_progress(&server->connection, progress_token(run), "Finding a witness", false);
  const cJSON *first = run->subjects->child;
  if (!first)
    finish(server, NULL, RPC_FAILED,
           found.count ? "there is no target to explain" : "no pointer or indirect call is here");
  else if (target || !first->next)
    explain(server, target ? target : first->string);
  else
    ask_for_target(server);
  vec_free(&found);
}

void witness_take_choice(Server *server, const cJSON *response) {
  const char *target = json_get_string(response, "result.title");
  server->witness.choice_request = 0;
  if (target)
    explain(server, target);
  else
    finish(server, NULL, RPC_CANCELLED, NULL); /* The user chose none. */
}

static const char *text_of(const cJSON *json, const char *key) {
  const char *text = json_get_string(json, key);
  return text ? text : "";
}

/* Gives the step a Location, and adds its lines to `message`. */
static void add_step(Workspace *workspace, cJSON *step, Text *message) {
  const char *file = text_of(step, "file");
  SourcePlace place = {.file = strings_intern(&workspace->report.strings, file), .column = 1};
  json_get_count(step, "line", &place.line);
  json_get_count(step, "column", &place.column);
  text_add_char(message, '\n');
  if (place.line && file_name_is_on_disk(file)) {
    json_put(step, "location", workspace_location(workspace, place));
    text_add_printable(message, file);
    text_printf(message, ":%u:%u: ", place.line, place.column);
  }
  text_add_printable(message, text_of(step, "phrase"));
  if (*text_of(step, "text")) text_add(message, "\n    ");
  text_add_printable(message, text_of(step, "text"));
}

static bool has_stale_step(Workspace *workspace, const cJSON *witness) {
  const cJSON *step;
  cJSON_ArrayForEach(step, json_get(witness, "steps")) {
    StringId file = strings_intern(&workspace->report.strings, text_of(step, "file"));
    if (stale_reason(workspace, file)) return true;
  }
  return false;
}

/* Gives the witness a title and locations, and shows it unless the client will. */
static void present(Server *server, cJSON *witness) {
  char *title = format_string("How %s gets to %s%s", text_of(witness, "target.name"),
                              text_of(witness, "subject.name"),
                              has_stale_step(&server->workspace, witness) ? STALE_MARK : "");
  json_put_string(witness, "title", title);
  Text message = {0};
  text_add_printable(&message, title);
  cJSON *step;
  cJSON_ArrayForEach(step, json_get(witness, "steps")) add_step(&server->workspace, step, &message);
  if (!server->client.shows_witness)
    rpc_show(&server->connection, MESSAGE_INFO, text_string(&message));
  vec_free(&message);
  free(title);
}

void witness_continue(Server *server) {
  Job *job = &server->witness.job;
  if (!job_continue(job)) return;
  cJSON *witness = cJSON_Parse(text_string(&job->output));
  const cJSON *holds = json_get(witness, "holds");
  if (cJSON_IsTrue(holds)) {
    json_unescape_strings(witness);
    present(server, witness);
    finish(server, witness, RPC_FAILED, NULL);
    return;
  }
  finish(server, NULL, RPC_FAILED, holds ? "that is not a target here" : job_failure(job));
  cJSON_Delete(witness);
}
