/* Picks a shard's commands, and makes up commands for the models. */
#include "analysis/frontend/jobs.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "analysis/models/models.h"
#include "support/file.h"

#define BUILTIN_MODELS_FILE "/<libc>"

static void add_job(Jobs *jobs, const CompileCommand *command, const char *source, UnitRole role) {
  Job job = {.request = {.command = command, .source = source, .role = role}};
  struct stat status;
  if (source)
    job.size = strlen(source);
  else if (stat(command->file, &status) == 0)
    job.size = (uint64_t)status.st_size;
  vec_push(&jobs->list, job);
}

/* There is room for it already, so earlier commands stay where they are. */
static CompileCommand *add_command(Jobs *jobs, const char *directory, const char *file,
                                   const char *target) {
  vec_push(&jobs->models.commands, (CompileCommand){.directory = alloc_string(directory),
                                                    .file = alloc_string(file),
                                                    .output = alloc_string(""),
                                                    .target = alloc_string(target)});
  return &vec_last(&jobs->models.commands);
}

static void add_builtin_models(Jobs *jobs, const CompileCommand *like) {
  CompileCommand *command = add_command(jobs, "/", BUILTIN_MODELS_FILE, like->target);
  commands_model_arguments(like, &command->arguments);
  words_add_pair(&command->arguments, "-ffreestanding", "-fno-builtin");
  words_add_pair(&command->arguments, "-std=gnu11", "-nostdinc");
  add_job(jobs, command, models_builtin_text(), UNIT_BUILTIN_MODELS);
}

/* They are parsed with the program's flags, so that they can include its headers. */
static bool add_user_models(Jobs *jobs, const char *path, const CompileCommand *like,
                            Error *error) {
  Text text = {0};
  char *file = NULL;
  if (file_read_text(path, &text, error) && !(file = realpath(path, NULL)))
    error_set(error, "cannot find %s: %s", path, strerror(errno));
  if (file) {
    CompileCommand *command = add_command(jobs, like->directory, file, like->target);
    words_append(&command->arguments, &like->arguments);
    vec_push(&jobs->sources, text_release(&text));
    add_job(jobs, command, vec_last(&jobs->sources), UNIT_USER_MODELS);
  }
  bool added = file != NULL;
  free(file);
  vec_free(&text);
  return added;
}

/* The index of the first command for each machine, as the built-in models see it. */
static IdVec first_for_each_machine(const CompileCommands *commands) {
  IdVec firsts = {0};
  VEC(Words) machines = {0};
  for (uint32_t i = 0; i < commands->count; i++) {
    Words arguments = {0};
    commands_model_arguments(&commands->items[i], &arguments);
    bool seen = false;
    vec_each (machine, &machines) seen |= words_compare(machine, &arguments) == 0;
    if (seen) {
      words_free(&arguments);
    } else {
      vec_push(&machines, arguments);
      vec_push(&firsts, i);
    }
  }
  vec_each (machine, &machines) words_free(machine);
  vec_free(&machines);
  return firsts;
}

static bool add_models(Jobs *jobs, const CompileCommands *commands, const Words *models,
                       Error *error) {
  IdVec firsts = first_for_each_machine(commands);
  vec_reserve(&jobs->models.commands, firsts.count + models->count);
  vec_each (first, &firsts) add_builtin_models(jobs, &commands->items[*first]);
  vec_free(&firsts);
  vec_each (path, models)
    if (!add_user_models(jobs, *path, commands->items, error)) return false;
  return true;
}

bool jobs_plan(const CompileCommands *commands, const FrontendOptions *options, Jobs *jobs,
               Error *error) {
  *jobs = (Jobs){0};
  /* Dealt out in turn: that needs no look at the files, so all machines agree. */
  uint32_t step = options->shard_count ? options->shard_count : 1;
  for (uint32_t i = options->shard; i < commands->count; i += step)
    add_job(jobs, &commands->items[i], NULL, UNIT_PROGRAM);
  if (options->shard > 0 || commands->count == 0) return true;
  return add_models(jobs, commands, &options->models, error);
}

void jobs_free(Jobs *jobs) {
  vec_free(&jobs->list);
  command_list_free(&jobs->models);
  words_free(&jobs->sources);
}
