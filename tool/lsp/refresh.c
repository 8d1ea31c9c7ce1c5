/* Running the child that makes a snapshot, showing its progress, and taking its result. */
#include "tool/lsp/refresh.h"

#include <string.h>

#include "support/clock.h"
#include "tool/cli/status.h"
#include "tool/lsp/handlers.h"
#include "tool/lsp/snapshot.h"

double refresh_seconds(const Server *server) { return clock_seconds() - server->refresh.started; }

/* A saved report loads in a moment; an analysis is worth waiting for only the first time. */
bool refresh_is_awaited(const Server *server) {
  return job_is_running(&server->refresh.job) &&
         (server->input->report || !server->workspace.has_report);
}

static void ask_for_progress(Server *server) {
  Refresh *refresh = &server->refresh;
  if (!server->client.progress) return;
  char *token = format_string("cpa/%u", refresh->runs);
  cJSON *params = json_object();
  json_put_string(params, "token", token);
  free(token);
  refresh->progress_token = json_copy(json_get(params, "token"));
  refresh->progress_request =
      rpc_request(&server->connection, "window/workDoneProgress/create", params);
}

void refresh_take_consent(Server *server, const cJSON *response) {
  Refresh *refresh = &server->refresh;
  refresh->progress_request = 0;
  refresh->progress_begun = !json_get(response, "error");
  if (refresh->progress_begun)
    rpc_begin_progress(&server->connection, refresh->progress_token,
                       server->input->report ? "Reading the report" : "Analysing", true);
}

static void stop_run(Server *server) {
  Refresh *refresh = &server->refresh;
  job_stop(&refresh->job);
  if (refresh->progress_begun) rpc_end_progress(&server->connection, refresh->progress_token);
  cJSON_Delete(refresh->progress_token);
  refresh->progress_token = NULL;
  refresh->progress_request = 0;
  refresh->progress_begun = refresh->again = false;
}

/* Shows a problem once for as long as it lasts. NULL says that there is none. */
static void complain(Server *server, MessageType type, const char *problem) {
  char **last = &server->refresh.complaint;
  if (problem && (!*last || strcmp(*last, problem) != 0))
    rpc_show(&server->connection, type, problem);
  free(*last);
  *last = problem ? alloc_string(problem) : NULL;
}

/* Whether the saved report or the database is another than at the last call. */
static bool input_changed(Server *server) {
  struct stat now = {0}, before = server->refresh.seen;
  char *path = input_file(server->input, server->workspace.folder);
  if (!path || stat(path, &now) != 0) now = (struct stat){0};
  free(path);
  server->refresh.seen = now;
  return now.st_ino != before.st_ino || now.st_size != before.st_size ||
         now.st_mtim.tv_sec != before.st_mtim.tv_sec ||
         now.st_mtim.tv_nsec != before.st_mtim.tv_nsec;
}

void refresh_start(Server *server) {
  Refresh *refresh = &server->refresh;
  refresh->again = job_is_running(&refresh->job);
  if (refresh->again) return;
  refresh->runs++;
  refresh->started = clock_seconds();
  input_changed(server);
  workspace_expect_report(&server->workspace);
  Error error;
  if (input_start_snapshot(server->input, server->workspace.folder, &refresh->job, &error))
    ask_for_progress(server);
  else
    complain(server, MESSAGE_ERROR, error.message);
}

void refresh_watch(Server *server) {
  if (input_changed(server)) refresh_start(server);
}

static void take_result(Server *server) {
  const Job *job = &server->refresh.job;
  Report report = {0};
  if (job->status != STATUS_DONE || !snapshot_read(&job->output, &report)) {
    /* A file that was replaced meanwhile may have been caught half written. */
    if (!server->refresh.again) complain(server, MESSAGE_ERROR, job_failure(job));
    return;
  }
  workspace_adopt_report(&server->workspace, &report);
  const Report *current = &server->workspace.report;
  complain(server, MESSAGE_WARNING,
           current->complete ? NULL
                             : "cpa: the analysis is incomplete, so targets may be missing; the "
                               "server's log says why");
  char *note = format_string("cpa: ready, with %u functions and %u calls", current->functions.count,
                             current->calls.count);
  rpc_log(&server->connection, MESSAGE_INFO, note);
  free(note);
  if (server->client.lens_refresh)
    rpc_request(&server->connection, "workspace/codeLens/refresh", NULL);
}

void refresh_continue(Server *server) {
  Refresh *refresh = &server->refresh;
  if (!job_continue(&refresh->job)) return;
  if (refresh->job.errors.count)
    rpc_log(&server->connection, MESSAGE_WARNING, text_string(&refresh->job.errors));
  refresh->again |= input_changed(server);
  take_result(server);
  bool again = refresh->again;
  stop_run(server);
  if (again) refresh_start(server);
}

void refresh_free(Server *server) {
  stop_run(server);
  complain(server, MESSAGE_INFO, NULL);
}

void handle_files_changed(Server *server, const cJSON *message) {
  (void)message;
  if (!server->input->report) refresh_start(server);
}

void handle_progress_cancel(Server *server, const cJSON *message) {
  if (cJSON_Compare(json_get(message, "params.token"), server->refresh.progress_token, true))
    stop_run(server);
}
