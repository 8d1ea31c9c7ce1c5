/* A worker's two tasks: precompile a prefix, or lower a file and put its unit in the cache. */
#include "analysis/frontend/tasks.h"

#include "analysis/frontend/watch.h"
#include "analysis/frontend/worker.h"
#include "analysis/lower/loader.h"

static void begin(const Plan *plan, Watch *watch, const CompileCommand *command) {
  *watch = (Watch){0};
  if (plan->cache.folder) watch_begin(watch, command->directory);
}

/* Whether the watch's facts, with those of the base, tell all that was read. */
static bool end(const Plan *plan, Watch *watch, const Task *task, ByteReader base_facts) {
  if (!plan->cache.folder || !watch_end(watch)) return false;
  text_add_bytes(&watch->facts, base_facts.at, base_facts.left);
  facts_condense(&watch->facts);
  return task->base.precompiled.file < 0 || task->base.facts_are_whole;
}

static void run_precompile(const Plan *plan, const Task *task, ByteReader base_facts, Text *reply) {
  const Prefix *prefix = &plan->prefixes.list.items[task->index];
  Foundation built = {.precompiled.file = task->output};
  Watch watch;
  begin(plan, &watch, prefix->source.command);
  bool usable = precompile(&prefix->source, task->base.precompiled, &built.precompiled);
  built.facts_are_whole = end(plan, &watch, task, base_facts);
  if (usable) {
    text_add_bytes(reply, &built, sizeof built);
    text_add_bytes(reply, watch.facts.items, watch.facts.count);
  }
  vec_free(&watch.facts);
}

/* Gives whether the prefix served. */
static bool lower(const Plan *plan, const Task *task, const LowerRequest *request, Unit *unit) {
  if (task->base.precompiled.file >= 0) {
    const Words *varying = &plan->prefixes.list.items[task->use.prefix].source.varying;
    if (lower_on_prefix(request->command, varying, task->base.precompiled, task->use.top, unit))
      return true;
  }
  lower_file(request, unit);
  return false;
}

static void run_lower(const Plan *plan, const Task *task, ByteReader base_facts, Text *reply) {
  const Job *job = &plan->jobs.list.items[task->index];
  Watch watch;
  Unit unit;
  begin(plan, &watch, job->request.command);
  bool on_prefix = lower(plan, task, &job->request, &unit);
  bool facts_are_whole = end(plan, &watch, task, base_facts);
  Text encoded = {0};
  unit_encode(&unit, &encoded);
  Error problem = {""};
  /* A failure may have a passing cause, such as too many open files. */
  if (facts_are_whole && job->has_key && !unit.failed)
    cache_store(&plan->cache, job->key, &watch.facts, &encoded, &problem);
  bytes_add_number(reply, on_prefix);
  bytes_add_string(reply, problem.message);
  text_add_bytes(reply, encoded.items, encoded.count);
  vec_free(&encoded);
  vec_free(&watch.facts);
  unit_free(&unit);
}

void task_run(void *context, const Text *request, Text *reply) {
  Error error;
  if (!libclang_load(&error)) worker_give_up(&error);
  ByteReader reader = bytes_reader(request);
  Task task;
  bytes_read(&reader, &task, sizeof task);
  if (task.kind == TASK_PRECOMPILE)
    run_precompile(context, &task, reader, reply);
  else
    run_lower(context, &task, reader, reply);
}
