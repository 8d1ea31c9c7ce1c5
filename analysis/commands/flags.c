/* Reads a compiler's flags. One is kept only if it affects preprocessing, parsing or layout, and if
 * its value too is known to be harmless. Clang's driver finds `--driver-mode=` and `--` even where
 * they are values, so no value that is kept starts with a dash. */
#include <ctype.h>
#include <string.h>

#include "analysis/commands/invocation.h"
#include "support/path.h"

/* Kept as they are. What a star stands for must be a name or a number. */
static const char plain_flags[] =
    "-ansi -trigraphs -undef -pthread -nobuiltininc -O -O0 -O1 -O2 -O3 -Os -Oz -Og -Ofast "
    "-fpack-struct=* -fgnuc-version=* -fms-compatibility-version=* -fmsc-version=* -fno-builtin-* "
    "-ffreestanding -fhosted -fno-inline -fvisibility=default -fvisibility=hidden "
    "-fvisibility=internal -fvisibility=protected -fenable-matrix";

/* Kept as -fNAME and as -fno-NAME. */
static const char features[] =
    "signed-char unsigned-char short-enums short-wchar pack-struct ms-extensions ms-compatibility "
    "declspec blocks fixed-point gnu89-inline gnu-keywords asm builtin common exceptions "
    "dollars-in-identifiers trigraphs digraphs pic PIC pie PIE fast-math finite-math-only "
    "math-errno borland-extensions experimental-late-parse-attributes";

static const char standards[] =
    "c89 c90 c99 c9x c11 c1x c17 c18 c2x c23 c2y gnu89 gnu90 gnu99 gnu9x gnu11 gnu1x gnu17 gnu18 "
    "gnu2x gnu23 gnu2y iso9899:1990 iso9899:199409 iso9899:1999 iso9899:199x iso9899:2011 "
    "iso9899:2017 iso9899:2018";

/* The values of `-x`. They only tell what is C: libclang is always given `-xc`. */
static const char languages[] =
    "none c c++* *-header *cpp-output objective-c* objc* assembler* cuda* cu hip* cl clcpp hlsl ir "
    "ast lto f77* f95* ada* d go rust modula-2";

/* Dropped together with the next word, which could be mistaken for a flag or a source. */
static const char dropped_with_value[] =
    "-MF -MT -MQ -MJ -Xassembler -Xlinker -Xanalyzer -Xarch_* -mllvm --param -aux-info -dumpbase "
    "-dumpbase-ext -dumpdir -main-file-name -dependency-file -wrapper -A -B -G -L -T -e -l -u -z "
    "-arch -resource-dir -serialize-diagnostics --serialize-diagnostics -ivfsoverlay -vfsoverlay "
    "-working-directory -plugin -add-plugin -imultilib -imultiarch -mrelocation-model "
    "-target-feature -cxx-isystem -stdlib++-isystem -framework -rpath";

typedef enum {
  ROLE_MACRO,
  ROLE_FOLDER,
  ROLE_PREFIX,
  ROLE_PREFIXED_FOLDER,
  ROLE_SYSROOT_FOLDER,
  ROLE_SYSROOT,
  ROLE_TOOLCHAIN,
  ROLE_VERSION,
  ROLE_MACRO_HEADER,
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
    {"-I", ROLE_FOLDER, NULL},
    {"-F", ROLE_FOLDER, NULL},
    {"-iquote", ROLE_FOLDER, NULL},
    {"-isystem-after", ROLE_FOLDER, "-idirafter"},
    {"-isystem", ROLE_FOLDER, NULL},
    {"-idirafter", ROLE_FOLDER, NULL},
    {"-iframework", ROLE_FOLDER, NULL},
    {"-iprefix", ROLE_PREFIX, NULL},
    {"-iwithprefixbefore", ROLE_PREFIXED_FOLDER, "-I"},
    {"-iwithprefix", ROLE_PREFIXED_FOLDER, "-idirafter"},
    {"-iwithsysroot", ROLE_SYSROOT_FOLDER, NULL},
    {"--sysroot", ROLE_SYSROOT, NULL},
    {"-isysroot", ROLE_SYSROOT, NULL},
    {"-Xmicrosoft-windows-sys-root", ROLE_SYSROOT, NULL},
    {"-Xmicrosoft-windows-sdk-root", ROLE_SYSROOT, NULL},
    {"-Xmicrosoft-visualc-tools-root", ROLE_SYSROOT, NULL},
    {"-Xmicrosoft-windows-sdk-version", ROLE_VERSION, NULL},
    {"-Xmicrosoft-visualc-tools-version", ROLE_VERSION, NULL},
    {"--gcc-toolchain", ROLE_TOOLCHAIN, NULL},
    {"--gcc-install-dir", ROLE_TOOLCHAIN, NULL},
    {"-imacros", ROLE_MACRO_HEADER, NULL},
    {"-include-pch", ROLE_PRECOMPILED, NULL},
    {"-include", ROLE_FORCED_HEADER, NULL},
    {"-x", ROLE_LANGUAGE, NULL},
    {"--target=", ROLE_TARGET, NULL},
    {"-o", ROLE_OUTPUT, NULL},
};

typedef struct {
  Invocation *invocation;
  const char *language; /* The latest `-x`, or NULL. */
  const char *prefix;   /* The latest `-iprefix`. */
  bool passed_file;
} FlagReader;

static void replace(char **string, const char *value) {
  free(*string);
  *string = value ? alloc_string(value) : NULL;
}

/* Clang pastes the name into source text, and cuts only the value at a line's end. */
static bool add_macro(Invocation *invocation, const char *option, const char *value) {
  unsigned char first = (unsigned char)value[strspn(value, " ")];
  bool starts_name = isalpha(first) || first == '_' || first == '$' || first >= 0x80;
  size_t name_size = option[1] == 'D' ? strcspn(value, "=") : strlen(value);
  if (!starts_name || strcspn(value, "\r\n") < name_size) return false;
  vec_push(&invocation->flags, format_string("%s%s", option, value));
  return true;
}

/* Some of another compiler's own headers only work with that compiler, so ours replace them. */
static bool is_compiler_folder(const char *folder) {
  return word_matches(folder, "*/include") &&
         (strstr(folder, "/lib/gcc/") || strstr(folder, "/lib/gcc-cross/") ||
          strstr(folder, "/lib/clang/"));
}

static bool add_folder(Invocation *invocation, const char *option, const char *value) {
  if (strcmp(value, "-") == 0) return false;
  if (word_matches(value, "=* $SYSROOT*")) {
    vec_push(&invocation->flags, alloc_string(option));
    vec_push(&invocation->flags,
             format_string("=%s", value + (value[0] == '=' ? 1 : strlen("$SYSROOT"))));
    return true;
  }
  char *folder = path_resolve(invocation->directory, value);
  words_add_pair(&invocation->flags, option,
                 is_compiler_folder(folder) ? CPA_CLANG_RESOURCE_DIR "/include" : folder);
  vec_push(&invocation->include_folders, folder);
  return true;
}

static bool add_prefixed_folder(const FlagReader *reader, const char *option, const char *value) {
  char *folder = format_string("%s%s", reader->prefix, value);
  bool added = add_folder(reader->invocation, option, folder);
  free(folder);
  return added;
}

static void add_path(Invocation *invocation, const char *option, const char *base,
                     const char *path) {
  words_add(&invocation->flags, option);
  vec_push(&invocation->flags, path_resolve(base, path));
}

static void add_toolchain(Invocation *invocation, const char *option, const char *value) {
  char *folder = path_resolve(invocation->directory, value);
  vec_push(&invocation->flags, format_string("%s=%s", option, folder));
  if (strcmp(option, "--gcc-toolchain") == 0) replace(&invocation->toolchain, folder);
  free(folder);
}

/* False when the value is not understood. */
static bool take_value(FlagReader *reader, const ValueOption *option, const char *value) {
  Invocation *invocation = reader->invocation;
  const char *name = option->spelling ? option->spelling : option->name;
  switch (option->role) {
  case ROLE_MACRO: return add_macro(invocation, name, value);
  case ROLE_FOLDER: return add_folder(invocation, name, value);
  case ROLE_PREFIX: reader->prefix = value; break;
  case ROLE_PREFIXED_FOLDER: return add_prefixed_folder(reader, name, value);
  case ROLE_SYSROOT_FOLDER: add_path(invocation, name, "/", value); break;
  case ROLE_SYSROOT:
    add_path(invocation, name, invocation->directory, value);
    invocation->names_system_headers = true;
    break;
  case ROLE_TOOLCHAIN: add_toolchain(invocation, name, value); break;
  case ROLE_VERSION:
    if (!word_is_plain(value, ".")) return false;
    words_add_pair(&invocation->flags, name, value);
    break;
  case ROLE_MACRO_HEADER: words_add(&invocation->macro_headers, value); break;
  case ROLE_FORCED_HEADER: words_add(&invocation->forced_headers, value); break;
  case ROLE_PRECOMPILED:
    vec_push(&invocation->precompiled, path_resolve(invocation->directory, value));
    break;
  case ROLE_LANGUAGE:
    if (!word_matches(value, languages)) return false;
    reader->language = strcmp(value, "none") == 0 ? NULL : value;
    break;
  case ROLE_TARGET: replace(&invocation->target, value); break;
  case ROLE_OUTPUT: invocation_set_output(invocation, value); break;
  }
  return true;
}

/* Gives how many words it took: 0 when `word` is no such option. */
static uint32_t read_value_option(FlagReader *reader, const char *word, const char *next) {
  for (const ValueOption *option = value_options; option < value_options + COUNT_OF(value_options);
       option++) {
    const char *joined = word[1] == option->name[1] ? word_after(word, option->name) : NULL;
    if (!joined) continue;
    bool is_separate = !*joined && option->role != ROLE_TARGET;
    const char *value = is_separate ? next : joined;
    if (*value && !take_value(reader, option, value))
      vec_push(&reader->invocation->dropped, format_string("%s%s", option->name, value));
    return is_separate ? 2 : 1;
  }
  return 0;
}

static bool is_feature(const char *word) {
  const char *name = word_after(word, "-fno-");
  if (!name) name = word_after(word, "-f");
  return name && word_matches(name, features);
}

static bool is_kept(const char *word) {
  const char *standard = word_after(word, "-std=");
  if (standard) return word_matches(standard, standards);
  return is_feature(word) ||
         (word_matches(word, plain_flags) && word_is_plain(word, "-=_.") && !strstr(word, "=-"));
}

/* GCC takes any long option that it does not know for one with `-f`. */
static bool keep_long_option(Invocation *invocation, const char *word) {
  char *flag = format_string("-f%s", word + 2);
  bool kept = is_kept(flag);
  if (kept) words_add(&invocation->flags, flag);
  free(flag);
  return kept;
}

static void read_emscripten_setting(Invocation *invocation, const char *word) {
  if (word_matches(word, "-sMEMORY64 -sMEMORY64=1 -sMEMORY64=2"))
    words_add(&invocation->machine_flags, "-m64");
  if (word_matches(word, "-sUSE_PTHREADS -sUSE_PTHREADS=1"))
    words_add(&invocation->flags, "-pthread");
}

static void read_switch(Invocation *invocation, const char *word) {
  if (word_matches(word, "-W* -g*")) return; /* Warnings and debugging information. */
  if (word[1] == 'm') {
    words_add(&invocation->machine_flags, word);
  } else if (word_matches(word, "-E -M -MM")) {
    invocation->only_preprocesses = true;
  } else if (word_matches(word, "-nostdinc -nostdlibinc")) {
    words_add(&invocation->flags, word);
    invocation->names_system_headers = true;
  } else if (is_kept(word)) {
    words_add(&invocation->flags, word);
  } else if (word[1] == 'O' && !word[2 + strspn(word + 2, "0123456789")]) {
    words_add(&invocation->flags, "-O3");
  } else if (invocation->kind == COMPILER_EMSCRIPTEN && word[1] == 's' &&
             isupper((unsigned char)word[2])) {
    read_emscripten_setting(invocation, word); /* The others are for the linker. */
  } else if (word[1] != '-' || !keep_long_option(invocation, word)) {
    words_add(&invocation->dropped, word);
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

/* Gives how many words it took. */
static uint32_t read_flag(FlagReader *reader, const char *word, const char *next) {
  uint32_t taken = read_value_option(reader, word, next);
  if (taken) return taken;
  if (!strchr("Wf", word[1]) && word_matches(word, dropped_with_value)) {
    words_add(&reader->invocation->dropped, word);
    return 2;
  }
  read_switch(reader->invocation, word);
  return 1;
}

void invocation_read_flags(Invocation *invocation, const Words *flags) {
  FlagReader reader = {.invocation = invocation, .prefix = CPA_CLANG_RESOURCE_DIR "/"};
  bool only_inputs = false;
  for (uint32_t at = 0; at < flags->count;) {
    const char *word = flags->items[at];
    if (only_inputs || word[0] != '-' || !word[1])
      read_input(&reader, word);
    else if (strcmp(word, "--") == 0)
      only_inputs = true;
    else
      at += read_flag(&reader, word, words_next(flags, at)) - 1;
    at++;
  }
  if (!reader.passed_file) replace(&invocation->language, reader.language);
}
