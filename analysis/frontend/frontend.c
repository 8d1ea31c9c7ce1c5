/* Takes what it can from the cache, and has the workers lower the rest, largest first. */
#include "analysis/frontend/frontend.h"

#include "analysis/frontend/schedule.h"

enum { DEFAULT_TIMEOUT = 300 };

static FrontendOptions with_defaults(FrontendOptions options) {
  if (!options.jobs) options.jobs = available_cores();
  if (options.timeout <= 0) options.timeout = DEFAULT_TIMEOUT;
  return options;
}

/* Gives the jobs that are left. */
static IdVec load_cached(Plan *plan, Unit *units, Strings *files_read) {
  IdVec missed = {0};
  for (uint32_t i = 0; i < plan->jobs.list.count; i++) {
    Job *job = &plan->jobs.list.items[i];
    job->has_key = plan->cache.folder && cache_key(&plan->cache, &job->request, &job->key);
    if (!job->has_key || !cache_load(&plan->cache, job->key, &units[i]))
      vec_push(&missed, i);
    else if (files_read)
      facts_list_files(plan->cache.facts, files_read);
  }
  return missed;
}

static int largest_first(const void *left, const void *right, void *jobs) {
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  uint64_t size_a = ((const Job *)jobs)[a].size, size_b = ((const Job *)jobs)[b].size;
  if (size_a != size_b) return size_a > size_b ? -1 : 1;
  return (a > b) - (a < b);
}

static bool lower_jobs(Plan *plan, const FrontendOptions *options, Unit *units,
                       FrontendStats *stats, Error *error) {
  if (!options->no_cache)
    cache_open(&plan->cache, options->cache_folder, (uint64_t)options->cache_megabytes * 1000000,
               &stats->cache_problem);
  IdVec missed = load_cached(plan, units, options->files_read);
  stats->cached = plan->jobs.list.count - missed.count;
  if (missed.count == 0) return true;
  qsort_r(missed.items, missed.count, sizeof *missed.items, largest_first, plan->jobs.list.items);
  if (!options->no_precompile) prefixes_choose(&plan->jobs, &missed, &plan->prefixes);
  bool lowered = schedule_run(plan, &missed, options, units, stats, error);
  vec_free(&missed);
  return lowered;
}

bool frontend_lower(const CompileCommands *commands, const FrontendOptions *options,
                    UnitList *units, FrontendStats *stats, Error *error) {
  FrontendOptions settled = with_defaults(*options);
  Plan plan = {0};
  *stats = (FrontendStats){0};
  bool lowered = jobs_plan(commands, options, &plan.jobs, error);
  if (lowered && plan.jobs.list.count) {
    uint32_t first = units->count;
    vec_pad(units, first + plan.jobs.list.count, 0);
    lowered = lower_jobs(&plan, &settled, units->items + first, stats, error);
  }
  cache_close(&plan.cache);
  prefixes_free(&plan.prefixes);
  jobs_free(&plan.jobs);
  return lowered;
}
