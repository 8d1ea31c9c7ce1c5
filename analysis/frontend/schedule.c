/* A free worker gets the first task in the queue whose prefix is settled. */
#include "analysis/frontend/schedule.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef enum { PREFIX_PENDING, PREFIX_BUILT, PREFIX_UNUSABLE } PrefixState;

typedef struct {
  PrefixState state;
  Foundation foundation;
  Text facts;
} Build;

typedef struct {
  Task task;
  bool started;
  bool plain; /* Use no prefix. */
} Entry;

typedef struct {
  Plan *plan;
  const FrontendOptions *options;
  Workers *workers;
  VEC(Build) builds; /* One for each prefix. */
  VEC(Entry) queue;
  uint32_t first_waiting;
  Unit *units;
  FrontendStats *stats;
} Schedule;

/* A prefix lives in memory, in a file that every worker inherits and that none can leave behind. */
static void queue_prefixes(Schedule *schedule) {
  for (uint32_t i = 0; i < schedule->plan->prefixes.list.count; i++) {
    int file = memfd_create("cpa-prefix", MFD_CLOEXEC);
    vec_push(&schedule->builds, (Build){.state = file < 0 ? PREFIX_UNUSABLE : PREFIX_PENDING,
                                        .foundation.precompiled.file = file});
    if (file < 0) continue;
    workers_share(schedule->workers, file);
    vec_push(&schedule->queue, (Entry){.task = {TASK_PRECOMPILE, i, .output = file}});
  }
}

/* The longest of the job's prefixes that has not failed; NULL when none is left. */
static const PrefixUse *best_use(const Schedule *schedule, uint32_t job) {
  const Prefixes *prefixes = &schedule->plan->prefixes;
  Span uses = job < prefixes->uses_of_job.count ? prefixes->uses_of_job.items[job] : (Span){0};
  const PrefixUse *best = NULL;
  for (uint32_t i = 0; i < uses.count; i++) {
    const PrefixUse *use = &prefixes->uses.items[uses.first + i];
    if (schedule->builds.items[use->prefix].state == PREFIX_UNUSABLE) break;
    best = use;
  }
  return best;
}

/* What the task builds on, or NULL. */
static const Build *base_of(const Schedule *schedule, Entry *entry) {
  Task *task = &entry->task;
  if (task->kind == TASK_PRECOMPILE) {
    uint32_t base = schedule->plan->prefixes.list.items[task->index].base;
    return base == NO_ID ? NULL : &schedule->builds.items[base];
  }
  const PrefixUse *use = entry->plain ? NULL : best_use(schedule, task->index);
  if (!use) return NULL;
  task->use = *use;
  return &schedule->builds.items[use->prefix];
}

static bool start_if_ready(Schedule *schedule, uint32_t index, Error *error) {
  Entry *entry = &schedule->queue.items[index];
  const Build *base = base_of(schedule, entry);
  if (base && base->state == PREFIX_PENDING) return true;
  entry->started = true;
  if (base && base->state == PREFIX_UNUSABLE) {
    schedule->builds.items[entry->task.index].state = PREFIX_UNUSABLE;
    return true;
  }
  entry->task.base = base ? base->foundation : (Foundation){.precompiled.file = -1};
  Text request = {0};
  text_add_bytes(&request, &entry->task, sizeof entry->task);
  if (base) text_add_bytes(&request, base->facts.items, base->facts.count);
  bool started = workers_start(schedule->workers, index, &request, error);
  vec_free(&request);
  return started;
}

static bool start_tasks(Schedule *schedule, Error *error) {
  for (uint32_t i = schedule->first_waiting;
       i < schedule->queue.count && workers_have_room(schedule->workers); i++) {
    if (!schedule->queue.items[i].started && !start_if_ready(schedule, i, error)) return false;
    if (i == schedule->first_waiting && schedule->queue.items[i].started) schedule->first_waiting++;
  }
  return true;
}

static void take_prefix(Schedule *schedule, const Task *task, const WorkResult *result) {
  Build *build = &schedule->builds.items[task->index];
  build->state =
      result->status == WORK_DONE && result->reply.count ? PREFIX_BUILT : PREFIX_UNUSABLE;
  if (build->state != PREFIX_BUILT) return;
  ByteReader reader = bytes_reader(&result->reply);
  bytes_read(&reader, &build->foundation, sizeof build->foundation);
  text_add_bytes(&build->facts, reader.at, reader.left);
  schedule->stats->prefixes++;
}

/* Workers can write no file, so the cache is filled here. */
static bool read_unit(Schedule *schedule, const Job *job, const Text *reply, Unit *unit,
                      Error *error) {
  ByteReader reader = bytes_reader(reply);
  schedule->stats->on_prefix += bytes_read_number(&reader);
  bool facts_are_whole = bytes_read_number(&reader);
  ByteReader facts = bytes_read_block(&reader);
  if (schedule->options->files_read) facts_list_files(facts, schedule->options->files_read);
  size_t position = 0;
  if (!unit_decode(reader.at, reader.left, &position, unit, error)) return false;
  /* A failure may have a passing cause, such as too many open files. */
  if (facts_are_whole && job->has_key && !unit->failed)
    cache_store(&schedule->plan->cache, job->key, facts, reader, &schedule->stats->cache_problem);
  return true;
}

static void take_unit(Schedule *schedule, const Job *job, const WorkResult *result, Unit *unit) {
  Error cause, reason;
  if (result->status == WORK_TIMED_OUT)
    error_set(&reason, "parsing took more than %g s (see --parse-timeout)",
              schedule->options->timeout);
  else if (result->status == WORK_CRASHED)
    error_set(&reason, "the parser crashed (%s)", text_string(&result->reply));
  else if (!read_unit(schedule, job, &result->reply, unit, &cause))
    error_set(&reason, "lowering went wrong: %s", cause.message);
  else
    return;
  unit_init_failed(unit, job->request.command->file, "parse-failed", reason.message);
  unit->role = job->request.role;
}

static void report_progress(const Schedule *schedule, const char *file) {
  const FrontendOptions *options = schedule->options;
  if (options->progress)
    options->progress(options->progress_context, schedule->stats->cached + schedule->stats->parsed,
                      schedule->plan->jobs.list.count, file);
}

static bool take_result(Schedule *schedule, const WorkResult *result, Error *error) {
  if (result->status == WORK_IMPOSSIBLE) return fail(error, "%s", text_string(&result->reply));
  Task task = schedule->queue.items[result->task].task;
  if (task.kind == TASK_PRECOMPILE) {
    take_prefix(schedule, &task, result);
    return true;
  }
  bool ended = result->status == WORK_CRASHED || result->status == WORK_OUT_OF_MEMORY;
  if (ended && task.base.precompiled.file >= 0) {
    vec_push(&schedule->queue, (Entry){.task = task, .plain = true}); /* It may be to blame. */
    return true;
  }
  const Job *job = &schedule->plan->jobs.list.items[task.index];
  if (result->status == WORK_OUT_OF_MEMORY)
    return fail(error, "out of memory while parsing %s", job->request.command->file);
  take_unit(schedule, job, result, &schedule->units[task.index]);
  schedule->stats->parsed++;
  report_progress(schedule, job->request.command->file);
  return true;
}

bool schedule_run(Plan *plan, const IdVec *wanted, const FrontendOptions *options, Unit *units,
                  FrontendStats *stats, Error *error) {
  Schedule schedule = {.plan = plan, .options = options, .units = units, .stats = stats};
  schedule.workers = workers_new(options->jobs, options->timeout, task_run, plan);
  queue_prefixes(&schedule);
  vec_each (job, wanted)
    vec_push(&schedule.queue, (Entry){.task = {.kind = TASK_LOWER, .index = *job}});
  report_progress(&schedule, "");
  bool going = true;
  while (going && (going = start_tasks(&schedule, error)) && workers_are_busy(schedule.workers)) {
    WorkResult result = workers_wait(schedule.workers);
    going = take_result(&schedule, &result, error);
    vec_free(&result.reply);
  }
  workers_free(schedule.workers);
  vec_each (build, &schedule.builds) {
    int file = build->foundation.precompiled.file;
    if (file >= 0) (void)close(file);
    vec_free(&build->facts);
  }
  vec_free(&schedule.builds);
  vec_free(&schedule.queue);
  return going;
}
