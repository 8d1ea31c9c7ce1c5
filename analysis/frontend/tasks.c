/* A worker's two tasks: precompile a prefix, or lower a file. */
#include "analysis/frontend/tasks.h"

#include "analysis/frontend/watch.h"
#include "analysis/frontend/worker.h"
#include "analysis/lower/loader.h"

/* Whether the watch's facts, with those of the base, tell all that was read. */
static bool end(Watch *watch, const Task *task, ByteReader base_facts) {
  bool are_whole = watch_end(watch);
  text_add_bytes(&watch->facts, base_facts.at, base_facts.left);
  facts_condense(&watch->facts);
  return are_whole && (task->base.precompiled.file < 0 || task->base.facts_are_whole);
}

static void run_precompile(const Plan *plan, const Task *task, ByteReader base_facts, Text *reply) {
  const Prefix *prefix = &plan->prefixes.list.items[task->index];
  Foundation built = {.precompiled.file = task->output};
  Watch watch;
  watch_begin(&watch, prefix->source.command->directory);
  bool usable = precompile(&prefix->source, task->base.precompiled, &built.precompiled);
  built.facts_are_whole = end(&watch, task, base_facts);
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
  watch_begin(&watch, job->request.command->directory);
  bytes_add_number(reply, lower(plan, task, &job->request, &unit));
  bytes_add_number(reply, end(&watch, task, base_facts));
  bytes_add_block(reply, watch.facts.items, watch.facts.count);
  unit_encode(&unit, reply);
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
