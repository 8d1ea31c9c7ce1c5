/* Running the child that makes a snapshot, showing its progress, and taking its result. */
#include "tool/lsp/refresh.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/clock.h"
#include "support/descriptor.h"
#include "tool/cli/status.h"
#include "tool/lsp/handlers.h"
#include "tool/lsp/snapshot.h"
#include "tool/lsp/staleness.h"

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

static void refresh_lenses(Server *server) {
  if (server->client.lens_refresh)
    rpc_request(&server->connection, "workspace/codeLens/refresh", NULL);
}

static void note_failure(Server *server, const char *problem) {
  complain(server, MESSAGE_ERROR, problem);
  server->workspace.is_outdated = true;
  if (server->workspace.has_report) refresh_lenses(server);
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
  workspace_follow_disk(&server->workspace);
  Error error;
  if (input_start_snapshot(server->input, server->workspace.folder, refresh->analysed,
                           &refresh->job, &error))
    ask_for_progress(server);
  else
    note_failure(server, error.message);
}

void refresh_watch(Server *server) {
  if (input_changed(server)) refresh_start(server);
}

/* Keeps the bytes for the next children. Without them those merely read the files as they are. */
static void keep_analysed(Refresh *refresh, ByteReader bytes) {
  if (refresh->analysed >= 0) close(refresh->analysed);
  refresh->analysed = bytes.left ? memfd_create("analysed", MFD_CLOEXEC) : -1;
  if (refresh->analysed < 0 || write_all(refresh->analysed, bytes.at, bytes.left)) return;
  close(refresh->analysed);
  refresh->analysed = -1;
}

static bool adopt_output(Server *server) {
  ByteReader bytes = bytes_reader(&server->refresh.job.output);
  Report report = {0};
  Analysed analysed = {0};
  bool read = snapshot_read(&bytes, &report) && analysed_read(bytes, &analysed);
  analysed.units = (ByteReader){0};
  if (read) workspace_adopt_report(&server->workspace, &report, &analysed);
  if (read) keep_analysed(&server->refresh, bytes);
  report_free(&report);
  analysed_free(&analysed);
  return read;
}

static void warn_of_gaps(Server *server) {
  Text gaps = {0};
  add_broken_files(&server->workspace, &gaps);
  if (!server->workspace.report.complete)
    text_printf(&gaps, "%sthe analysis is incomplete, so targets may be missing",
                gaps.count ? "; " : "");
  char *warning = format_string("cpa: %s; the server's log says why", text_string(&gaps));
  complain(server, MESSAGE_WARNING, gaps.count ? warning : NULL);
  free(warning);
  vec_free(&gaps);
}

static void take_result(Server *server) {
  const Job *job = &server->refresh.job;
  if (job->status != STATUS_DONE || !adopt_output(server)) {
    /* A file that was replaced meanwhile may have been caught half written. */
    if (!server->refresh.again) note_failure(server, job_failure(job));
    return;
  }
  warn_of_gaps(server);
  const Report *current = &server->workspace.report;
  char *note = format_string("cpa: ready, with %u functions and %u calls", current->functions.count,
                             current->calls.count);
  rpc_log(&server->connection, MESSAGE_INFO, note);
  free(note);
  refresh_lenses(server);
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
  keep_analysed(&server->refresh, (ByteReader){0});
}

void handle_files_changed(Server *server, const cJSON *message) {
  (void)message;
  if (!server->input->report) refresh_start(server);
}

void handle_progress_cancel(Server *server, const cJSON *message) {
  if (cJSON_Compare(json_get(message, "params.token"), server->refresh.progress_token, true))
    stop_run(server);
}
