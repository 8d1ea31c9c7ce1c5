/* Writes libclang's arguments for an invocation, and mends them after a parse that failed. */
#include <string.h>

#include "analysis/commands/dropped.h"
#include "analysis/commands/target.h"
#include "support/path.h"

void commands_base_arguments(const char *target, Words *arguments) {
  static const char *const base[] = {
      "-xc",
      "--no-default-config", /* Its flags would pass no filter. */
      "-resource-dir",
      CPA_CLANG_RESOURCE_DIR,
      /* No warnings, and none of the errors that are only warnings to GCC 12: implicit int,
       * implicit declarations, mismatched pointers and returns. */
      "-w",
      "-Wno-everything",
      "-fheinous-gnu-extensions", /* Casts on the outputs of `asm`. */
      "-fno-spell-checking",
      "-ferror-limit=0",
      "-fbracket-depth=10000",
  };
  for (size_t i = 0; i < COUNT_OF(base); i++) words_add(arguments, base[i]);
  if (*target) vec_push(arguments, format_string("--target=%s", target));
}

/* With the triple, these flags give the size of a pointer. */
void commands_model_arguments(const CompileCommand *command, Words *arguments) {
  commands_base_arguments(command->target, arguments);
  const char *abi = NULL;
  vec_each (word, &command->arguments) {
    if (strcmp(*word, "-mx32") == 0) abi = *word;
    if (word_after(command->target, "mips") && word_after(*word, "-mabi=")) abi = *word;
  }
  if (abi) words_add(arguments, abi);
}

/* The header that the build compiles to `precompiled`, or NULL. */
static const char *source_of(const HeaderBuilds *headers, const char *precompiled) {
  vec_each (header, headers) {
    if ((*header)->output && strcmp((*header)->output, precompiled) == 0) return (*header)->file;
  }
  return NULL;
}

/* GCC accepts NAME.gch wherever it looks for NAME, so the header itself may be somewhere else. */
static const char *precompiled_in(const char *folder, const char *name,
                                  const HeaderBuilds *headers) {
  char *path = path_resolve(folder, name), *precompiled = format_string("%s.gch", path);
  const char *source = source_of(headers, precompiled);
  free(precompiled);
  free(path);
  return source;
}

/* A name that is not resolved here is left to clang's search of the include path, and must not look
 * like a flag or a response file. */
static char *find_forced_header(const Invocation *invocation, const char *name,
                                const HeaderBuilds *headers) {
  char *here = path_resolve(invocation->directory, name);
  if (path_is_file(here)) return here;
  free(here);
  const char *source = precompiled_in(invocation->directory, name, headers);
  for (uint32_t i = 0; !source && i < invocation->include_folders.count; i++)
    source = precompiled_in(invocation->include_folders.items[i], name, headers);
  if (source) return alloc_string(source);
  return format_string("%s%s", word_matches(name, "-* @*") ? "./" : "", name);
}

/* The text behind `-include-pch`: the file beside it, or else the one that the build compiles. */
static char *find_precompiled_header(const char *precompiled, const HeaderBuilds *headers) {
  char *beside = alloc_string(precompiled);
  if (*path_extension(beside)) *strrchr(beside, '.') = '\0';
  const char *source = path_is_file(beside) ? NULL : source_of(headers, precompiled);
  if (!source) return beside;
  free(beside);
  return alloc_string(source);
}

/* Given a plain -include, clang's driver would pick up a .gch or .pch beside the header. */
static void add_include(const char *header, Words *arguments) {
  words_add_pair(arguments, "-Xclang", "-include");
  words_add_pair(arguments, "-Xclang", header);
}

/* A header that is named both as text and as precompiled must be read once. */
static void add_forced_headers(const Invocation *invocation, const HeaderBuilds *headers,
                               Words *arguments) {
  vec_each (name, &invocation->macro_headers) {
    words_add(arguments, "-imacros");
    vec_push(arguments, find_forced_header(invocation, *name, headers));
  }
  Words precompiled = {0};
  vec_each (name, &invocation->precompiled) {
    vec_push(&precompiled, find_precompiled_header(*name, headers));
    add_include(vec_last(&precompiled), arguments);
  }
  vec_each (name, &invocation->forced_headers) {
    char *header = find_forced_header(invocation, *name, headers);
    if (!words_contain(&precompiled, header)) add_include(header, arguments);
    free(header);
  }
  words_free(&precompiled);
}

/* A build folder may be deleted after its database is made, and the sources still be there. */
static char *existing_folder(const char *directory) {
  char *folder = alloc_string(directory);
  while (folder[1] && !path_is_folder(folder)) {
    char *parent = path_parent(folder);
    free(folder);
    folder = parent;
  }
  return folder;
}

static bool chooses_standard(const Words *flags) {
  vec_each (flag, flags)
    if (word_matches(*flag, "-std=* -ansi")) return true;
  return false;
}

CompileCommand invocation_command(const Invocation *invocation, const char *file,
                                  const HeaderBuilds *headers, Remarks *remarks) {
  bool has_object = invocation->output && invocation->sources.count <= 1;
  Words machine = {0};
  CompileCommand command = {.directory = existing_folder(invocation->directory),
                            .file = alloc_string(file),
                            .output = alloc_string(has_object ? invocation->output : ""),
                            .target = target_choose(invocation, &machine, remarks)};
  commands_base_arguments(command.target, &command.arguments);
  words_append(&command.arguments, &machine);
  if (invocation->compiler->standard && !chooses_standard(&invocation->flags))
    words_add(&command.arguments, invocation->compiler->standard);
  words_append(&command.arguments, &invocation->flags);
  vec_each (flag, &invocation->dropped) strings_intern(&remarks->dropped, *flag);
  add_forced_headers(invocation, headers, &command.arguments);
  /* Fortified headers wrap the C library's functions in inline ones, which join all callers. */
  words_add(&command.arguments, "-U_FORTIFY_SOURCE");
  words_free(&machine);
  return command;
}

/* Headers such as omp.h and quadmath.h come with GCC. Its folder is not searched from the start,
 * because clang's stdatomic.h would then defer to GCC's, which clang cannot parse. */
static bool add_gcc_headers(const char *target, const char *problem, Words *arguments) {
  const char *name = strchr(problem, '\''), *end = strstr(problem, "' file not found");
  if (!end || end == name) return false;
  char *header = format_string("%.*s", (int)(end - name - 1), name + 1);
  char *folder = toolchain_private_folder(*target ? target : CPA_HOST_TRIPLE, header);
  bool helps = folder && !words_contain(arguments, folder);
  if (helps) {
    words_add_pair(arguments, "-idirafter", folder);
    words_add(arguments, "-D__malloc__(...)="); /* Clang lacks this attribute's arguments. */
  }
  free(folder);
  free(header);
  return helps;
}

static bool quotes(const char *problem, const char *text) {
  char *quoted = format_string("'%s'", text);
  bool found = strstr(problem, quoted) != NULL;
  free(quoted);
  return found;
}

/* Whether libclang may have failed for this flag. It quotes a flag or a value that it lacks. */
static bool is_blamed(const char *flag, const char *problem) {
  bool names_processor = word_matches(flag, "-march=* -mcpu=* -mfpu=* -mmcu=* -mabi=*");
  if (!problem) return names_processor;
  return (word_matches(flag, "-m* -f*") && quotes(problem, flag)) ||
         (names_processor && quotes(problem, strchr(flag, '=') + 1));
}

/* Each compiler, and each version, knows processors and features that another does not. */
static bool drop_blamed(const char *problem, Words *arguments) {
  uint32_t kept = 0, count = arguments->count;
  vec_each (word, arguments) {
    if (is_blamed(*word, problem))
      free(*word);
    else
      arguments->items[kept++] = *word;
  }
  arguments->count = kept;
  return kept < count;
}

bool commands_mend_arguments(const char *target, const char *problem, Words *arguments) {
  return (problem && add_gcc_headers(target, problem, arguments)) ||
         drop_blamed(problem, arguments);
}

void commands_warn_of_mending(const CompileCommand *command, const Words *mended,
                              Diagnostics *diagnostics) {
  vec_each (word, &command->arguments)
    if (word_matches(*word, "-m* -f*") && !words_contain(mended, *word))
      dropped_flag_warn(*word, diagnostics);
}
