/* The children's command lines. */
#include "tool/lsp/input.h"

#include "support/path.h"
#include "tool/pipeline.h"

char *input_file(const Input *input, const char *workspace) {
  if (input->report) return alloc_string(input->report);
  if (!input->database) return nearest_database(workspace);
  if (!path_is_folder(input->database)) return alloc_string(input->database);
  return format_string("%s/compile_commands.json", input->database);
}

static bool add_analysis(const Input *input, const char *workspace, Words *words, Error *error) {
  vec_each (option, &input->options) words_add(words, *option);
  if (input->database) return true;
  char *database = nearest_database(workspace);
  if (!database)
    return fail(error, "cpa: there is no compile_commands.json in %s, in its build folder or above",
                workspace);
  vec_push(words, format_string("--project=%s", database));
  free(database);
  return true;
}

bool input_start_snapshot(const Input *input, const char *workspace, int last, Job *job,
                          Error *error) {
  Words words = {0};
  words_add(&words, "lsp");
  words_add(&words, "--snapshot");
  if (input->report) vec_push(&words, format_string("--report=%s", input->report));
  bool started = (input->report || add_analysis(input, workspace, &words, error)) &&
                 job_start(job, &words, last, error);
  words_free(&words);
  return started;
}

bool input_start_why(const Input *input, const char *workspace, int last, const char *subject,
                     const char *target, Job *job, Error *error) {
  if (*subject == '-' || *target == '-') return fail(error, "a name cannot start with a dash");
  Words words = {0};
  words_add(&words, "why");
  words_add(&words, "--json");
  if (last >= 0) words_add(&words, "--served");
  words_add(&words, subject);
  words_add(&words, target);
  bool started =
      add_analysis(input, workspace, &words, error) && job_start(job, &words, last, error);
  words_free(&words);
  return started;
}
