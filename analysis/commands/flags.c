/* Reads a compiler's flags. Only those known to affect preprocessing, parsing or layout are kept,
 * so a flag that writes a file, loads a plug-in or is unknown to clang never reaches libclang. */
#include <string.h>

#include "analysis/commands/compiler.h"
#include "analysis/commands/invocation.h"
#include "support/path.h"

/* Kept as they are. */
static const char plain_flags[] =
    "-ansi -trigraphs -undef -pthread -nobuiltininc -O -O0 -O1 -O2 -O3 -Os -Oz -Og -Ofast "
    "-fpack-struct=* -fgnuc-version=* -fms-compatibility-version=* -fno-builtin-* -ffreestanding "
    "-fhosted -fno-inline -fvisibility=default -fvisibility=hidden -fvisibility=internal "
    "-fvisibility=protected -fenable-matrix --gcc-toolchain=* --gcc-install-dir=*";

/* Kept as -fNAME and as -fno-NAME. */
static const char features[] =
    "signed-char unsigned-char short-enums short-wchar pack-struct ms-extensions ms-compatibility "
    "declspec blocks fixed-point gnu89-inline gnu-keywords asm builtin common exceptions "
    "dollars-in-identifiers trigraphs digraphs pic PIC pie PIE fast-math finite-math-only "
    "math-errno";

static const char standards[] =
    "c89 c90 c99 c9x c11 c1x c17 c18 c2x c23 c2y gnu89 gnu90 gnu99 gnu9x gnu11 gnu1x gnu17 gnu18 "
    "gnu2x gnu23 gnu2y iso9899:*";

/* Dropped together with the next word, which could be mistaken for a flag or a source. */
static const char dropped_with_value[] =
    "-MF -MT -MQ -MJ -Xassembler -Xlinker -Xanalyzer -mllvm --param -aux-info -dumpbase "
    "-dumpbase-ext -dumpdir -main-file-name -dependency-file -wrapper -B -L -T -arch "
    "-resource-dir -serialize-diagnostics --serialize-diagnostics";

/* The spelling of some flags of GCC, or of `clang -cc1`, for libclang. */
static const struct {
  const char *patterns, *flag;
} respellings[] = {
    {"-fplan9-extensions", "-fms-extensions"},
    {"-O4 -O5 -O6 -O7 -O8 -O9", "-O3"},
    {"-pthreads", "-pthread"},
    /* With the flag itself, libclang would hide the statements under an OpenMP pragma. */
    {"-fopenmp -fopenmp=*", "-D_OPENMP=201511"},
};

typedef enum {
  ROLE_MACRO,
  ROLE_FOLDER,
  ROLE_SYSROOT,
  ROLE_VERBATIM,
  ROLE_FORCED_HEADER,
  ROLE_PRECOMPILED,
  ROLE_LANGUAGE,
  ROLE_TARGET,
  ROLE_OUTPUT,
} Role;

typedef struct {
  const char *name;
  Role role;
  const char *spelling; /* For libclang, when it is not `name`. */
} ValueOption;

/* The value is the next word or is joined to the name. Of two names that begin alike, the longer
 * comes first. */
static const ValueOption value_options[] = {
    {"-D", ROLE_MACRO, NULL},
    {"-U", ROLE_MACRO, NULL},
    {"--define-macro", ROLE_MACRO, "-D"},
    {"--undefine-macro", ROLE_MACRO, "-U"},
    {"-I", ROLE_FOLDER, NULL},
    {"-iquote", ROLE_FOLDER, NULL},
    {"-isystem-after", ROLE_FOLDER, "-idirafter"},
    {"-isystem", ROLE_FOLDER, NULL},
    {"-idirafter", ROLE_FOLDER, NULL},
    {"--include-directory-after", ROLE_FOLDER, "-idirafter"},
    {"--include-directory", ROLE_FOLDER, "-I"},
    {"--sysroot", ROLE_SYSROOT, NULL},
    {"-isysroot", ROLE_SYSROOT, NULL},
    {"-imacros", ROLE_VERBATIM, NULL},
    {"--imacros", ROLE_VERBATIM, "-imacros"},
    {"-iprefix", ROLE_VERBATIM, NULL},
    {"-iwithprefixbefore", ROLE_VERBATIM, NULL},
    {"-iwithprefix", ROLE_VERBATIM, NULL},
    {"-include-pch", ROLE_PRECOMPILED, NULL},
    {"-include", ROLE_FORCED_HEADER, NULL},
    {"--include", ROLE_FORCED_HEADER, NULL},
    {"-x", ROLE_LANGUAGE, NULL},
    {"--language", ROLE_LANGUAGE, NULL},
    {"--target", ROLE_TARGET, NULL},
    {"-target", ROLE_TARGET, NULL},
    {"-triple", ROLE_TARGET, NULL},
    {"-o", ROLE_OUTPUT, NULL},
    {"--output", ROLE_OUTPUT, NULL},
};

typedef struct {
  Invocation *invocation;
  const char *language; /* The latest `-x`, or NULL. */
  bool passed_file;
} FlagReader;

static void replace(char **string, const char *value) {
  free(*string);
  *string = value ? alloc_string(value) : NULL;
}

/* Some of another compiler's own headers only work with that compiler, so ours replace them. */
static bool is_compiler_folder(const char *folder) {
  return word_matches(folder, "*/include") &&
         (strstr(folder, "/lib/gcc/") || strstr(folder, "/lib/gcc-cross/") ||
          strstr(folder, "/lib/clang/"));
}

static void add_folder(Invocation *invocation, const char *option, const char *value) {
  if (strcmp(value, "-") == 0) return;
  if (word_matches(value, "=* $SYSROOT*")) {
    vec_push(&invocation->flags, alloc_string(option));
    vec_push(&invocation->flags,
             format_string("=%s", value + (value[0] == '=' ? 1 : strlen("$SYSROOT"))));
    return;
  }
  char *folder = path_resolve(invocation->directory, value);
  words_add_pair(&invocation->flags, option,
                 is_compiler_folder(folder) ? CPA_CLANG_RESOURCE_DIR "/include" : folder);
  vec_push(&invocation->include_folders, folder);
}

static void take_value(FlagReader *reader, const ValueOption *option, const char *value) {
  Invocation *invocation = reader->invocation;
  const char *name = option->spelling ? option->spelling : option->name;
  switch (option->role) {
  case ROLE_MACRO: vec_push(&invocation->flags, format_string("%s%s", name, value)); break;
  case ROLE_FOLDER: add_folder(invocation, name, value); break;
  case ROLE_SYSROOT:
    words_add(&invocation->flags, name);
    vec_push(&invocation->flags, path_resolve(invocation->directory, value));
    invocation->names_system_headers = true;
    break;
  case ROLE_VERBATIM: words_add_pair(&invocation->flags, name, value); break;
  case ROLE_FORCED_HEADER: words_add(&invocation->forced_headers, value); break;
  case ROLE_PRECOMPILED:
    vec_push(&invocation->precompiled, path_resolve(invocation->directory, value));
    break;
  case ROLE_LANGUAGE: reader->language = strcmp(value, "none") == 0 ? NULL : value; break;
  case ROLE_TARGET: replace(&invocation->target, value); break;
  case ROLE_OUTPUT: invocation_set_output(invocation, value); break;
  }
}

/* Gives how many words it took: 0 when `word` is no such option. */
static uint32_t read_value_option(FlagReader *reader, const char *word, const char *next) {
  for (size_t i = 0; i < COUNT_OF(value_options); i++) {
    const char *joined = word_after(word, value_options[i].name);
    bool is_long = value_options[i].name[1] == '-' || value_options[i].role == ROLE_TARGET;
    if (!joined || (is_long && *joined && *joined != '=')) continue;
    const char *value = *joined ? joined + is_long : next;
    if (*value) take_value(reader, &value_options[i], value);
    return *joined ? 1 : 2;
  }
  return 0;
}

static bool is_feature(const char *word) {
  const char *name = word_after(word, "-fno-");
  if (!name) name = word_after(word, "-f");
  return name && word_matches(name, features);
}

static void read_switch(Invocation *invocation, const char *word) {
  const char *standard = word_after(word + (word[1] == '-'), "-std=");
  if (standard) {
    if (word_matches(standard, standards))
      vec_push(&invocation->flags, format_string("-std=%s", standard));
  } else if (word_matches(word, "-m* -EB -EL")) {
    words_add(&invocation->machine_flags, word);
  } else if (word_matches(word, "-E -M -MM")) {
    invocation->only_preprocesses = true;
  } else if (word_matches(word, "-nostdinc -nostdlibinc")) {
    words_add(&invocation->flags, word);
    invocation->names_system_headers = true;
  } else if (is_feature(word) || word_matches(word, plain_flags)) {
    words_add(&invocation->flags, word);
  } else {
    for (size_t i = 0; i < COUNT_OF(respellings); i++)
      if (word_matches(word, respellings[i].patterns))
        words_add(&invocation->flags, respellings[i].flag);
  }
}

/* An `-x` applies to the inputs that follow it. */
static void read_input(FlagReader *reader, const char *word) {
  Invocation *invocation = reader->invocation;
  char *path = path_resolve(invocation->directory, word);
  if (!reader->passed_file && strcmp(path, invocation->file) == 0) {
    replace(&invocation->language, reader->language);
    reader->passed_file = true;
  }
  if (strcmp(path_extension(path), "c") == 0 &&
      (!reader->language || strcmp(reader->language, "c") == 0))
    vec_push(&invocation->sources, path);
  else
    free(path);
}

/* Flags passed on to the preprocessor or to clang's front end mean what they would mean alone. */
static void unwrap(const char *word, Words *words) {
  if (word_matches(word, "-Xclang -Xpreprocessor")) return;
  const char *list = word_after(word, "-Wp,");
  if (!list) {
    words_add(words, word);
    return;
  }
  char *copy = alloc_string(list), *rest = copy;
  while (rest) words_add(words, strsep(&rest, ","));
  free(copy);
}

/* cl's slash forms of the options that matter. An absolute path can look like one. */
static void respell_for_msvc(Words *words) {
  vec_each (word, words) {
    if (word_matches(*word, "/FI* -FI*")) {
      char *include = format_string("-include%s", *word + strlen("/FI"));
      free(*word);
      *word = include;
    } else if (word_matches(*word, "/D* /U* /I*") && !path_is_file(*word)) {
      (*word)[0] = '-';
    }
  }
}

void invocation_read_flags(Invocation *invocation, const Words *words) {
  Words flat = {0};
  vec_each (word, words) unwrap(*word, &flat);
  if (compiler_kind(invocation->compiler) == COMPILER_MSVC) respell_for_msvc(&flat);
  FlagReader reader = {.invocation = invocation};
  for (uint32_t i = 0; i < flat.count;) {
    const char *word = flat.items[i], *next = i + 1 < flat.count ? flat.items[i + 1] : "";
    uint32_t taken = read_value_option(&reader, word, next);
    if (taken)
      i += taken - 1;
    else if (word[0] != '-')
      read_input(&reader, word);
    else if (word_matches(word, dropped_with_value))
      i++;
    else
      read_switch(invocation, word);
    i++;
  }
  if (!reader.passed_file) replace(&invocation->language, reader.language);
  words_free(&flat);
}
