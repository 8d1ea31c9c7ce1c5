/* Reads a compiler's name, PREFIX-TOOL-VERSION, and finds its installation. */
#include "analysis/commands/compiler.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>

#include "analysis/commands/words.h"
#include "support/path.h"

/* They take the options of GCC, clang or cl, and mean the same by them. `c` is c89 or c99. */
static const char known_tools[] =
    "gcc cc c xgcc egcc clang armclang amdclang gclang wllvm colorgcc cgcc tcc icc icx emcc cl icl "
    "mpicc mpigcc mpiicc mpiicx h5cc h5pcc distcc icecc ccache sccache";
/* Prefixes that do not name a target. */
static const char wrappers[] = "ccache musl afl hfuzz llvm apple goto c89 c99 clang icx";

typedef struct {
  char *prefix; /* Owns the text of `tool` too. */
  const char *tool;
  unsigned version; /* The major one, or 0. */
} Name;

static CompilerKind tool_kind(const char *tool) {
  if (word_matches(tool, "distcc icecc")) return COMPILER_NONE;
  if (word_matches(tool, "*++ icpc icpx")) return COMPILER_CXX;
  if (word_matches(tool, "*clang icx")) return COMPILER_CLANG;
  if (word_matches(tool, "emcc")) return COMPILER_EMSCRIPTEN;
  if (word_matches(tool, "cl icl")) return COMPILER_MSVC;
  return word_matches(tool, "*cc c") ? COMPILER_GCC : COMPILER_NONE;
}

/* Cuts the version off `gcc13` or `12.2.1`, and gives it. */
static unsigned cut_version(char *part) {
  size_t length = strlen(part);
  while (length > 0 && strchr("0123456789.", part[length - 1])) length--;
  unsigned long version = strtoul(part + length, NULL, 10);
  part[length] = '\0';
  if (version > 99) return 0;
  return (unsigned)(version >= 30 ? version / 10 : version); /* gcc48 is GCC 4.8. */
}

/* A dash and the last part of the path, without an extension such as `.exe`. Windows ignores the
 * case of such a name. */
static char *bare_name(const char *program) {
  const char *base = path_basename(program), *backslash = strrchr(base, '\\');
  char *name = format_string("-%s", backslash ? backslash + 1 : base);
  if (!word_matches(path_extension(name), "exe EXE bat py real")) return name;
  *strrchr(name, '.') = '\0';
  for (char *at = name; *at; at++) *at = (char)tolower((unsigned char)*at);
  return name;
}

static Name read_name(const char *program) {
  char *text = bare_name(program);
  Name name = {.prefix = text};
  for (;;) {
    char *dash = strrchr(text, '-');
    *dash = '\0';
    name.tool = dash + 1;
    unsigned version = cut_version(dash + 1);
    if (version && (!*name.tool || word_matches(name.tool, "gcc clang c"))) name.version = version;
    if (dash == text || (*name.tool && !word_matches(name.tool, "posix win mp fast lto"))) break;
  }
  if (*text) memmove(text, text + 1, strlen(text));
  return name;
}

CompilerKind compiler_kind(const char *program) {
  Name name = read_name(program);
  /* A dot is left in the name of a source file, such as `main.cc`. */
  CompilerKind kind = strchr(name.tool, '.') ? COMPILER_NONE : tool_kind(name.tool);
  free(name.prefix);
  return kind;
}

/* The real file behind `folder`/`program`, unless it is a cache that poses as the compiler. */
static char *real_compiler(const char *folder, const char *program) {
  char *path = path_resolve(folder, program), *real = realpath(path, NULL);
  free(path);
  if (real && path_is_file(real) && !word_matches(path_basename(real), "*ccache distcc icecc"))
    return real;
  free(real);
  return NULL;
}

static char *search_path(const char *name) {
  const char *variable = getenv("PATH");
  Words folders = {0};
  words_add_pieces(&folders, variable ? variable : "/usr/bin", ":");
  char *found = NULL;
  vec_each (folder, &folders)
    if (!found && **folder == '/') found = real_compiler(*folder, name);
  words_free(&folders);
  return found;
}

/* Keeps in `*newest` the subfolder of `folder` whose name is the highest version. */
static void keep_newest(const char *folder, char **newest) {
  DIR *listing = opendir(folder);
  if (!listing) return;
  for (const struct dirent *entry; (entry = readdir(listing));) {
    if (!isdigit((unsigned char)entry->d_name[0])) continue;
    if (*newest && strverscmp(entry->d_name, path_basename(*newest)) <= 0) continue;
    free(*newest);
    *newest = path_resolve(folder, entry->d_name);
  }
  (void)closedir(listing);
}

static char *find_private_folder(const char *installation, const char *prefix) {
  static const char *const libraries[] = {"lib/gcc", "lib64/gcc", "lib/gcc-cross"};
  static const char *const vendors[] = {"linux-gnu",    "pc-linux-gnu", "unknown-linux-gnu",
                                        "redhat-linux", "suse-linux",   "alpine-linux-musl"};
  int host_size = (int)strcspn(CPA_HOST_TRIPLE, "-");
  char *newest = NULL;
  for (size_t i = 0; i < COUNT_OF(libraries); i++) {
    for (size_t v = 0; v < (*prefix ? 1 : COUNT_OF(vendors)); v++) {
      char *folder = *prefix ? format_string("%s/%s/%s", installation, libraries[i], prefix)
                             : format_string("%s/%s/%.*s-%s", installation, libraries[i], host_size,
                                             CPA_HOST_TRIPLE, vendors[v]);
      keep_newest(folder, &newest);
      free(folder);
    }
  }
  return newest;
}

/* The last version in a path such as /opt/gcc-15.1/bin/gcc or /opt/rh/gcc-toolset-15/root/... */
static unsigned version_in_folders(const char *program) {
  unsigned version = 0;
  for (const char *at = program; (at = strstr(at, "/gcc"));) {
    at += strlen("/gcc");
    if (word_after(at, "-toolset")) at += strlen("-toolset");
    if (*at && strchr("-/@", *at) && isdigit((unsigned char)at[1]))
      version = (unsigned)strtoul(at + 1, NULL, 10);
  }
  return version;
}

static const char *default_standard(CompilerKind kind, const Name *name) {
  unsigned version = name->version;
  if (!version) return NULL;
  if (strcmp(name->tool, "c") == 0)
    return version == 8 ? "-std=c89" : version == 9 ? "-std=c99" : "-std=c17";
  if (kind == COMPILER_CLANG) return version < 11 ? "-std=gnu11" : NULL;
  if (kind != COMPILER_GCC) return NULL;
  if (version >= 15) return "-std=gnu2x";
  return version < 5 ? "-std=gnu89" : version < 8 ? "-std=gnu11" : NULL;
}

/* `cc` and `gcc` are often links to a file whose name says more. */
static void follow_link(Compiler *compiler, const char *file, Name *name) {
  Name real = read_name(file);
  if (word_matches(name->tool, "cc gcc clang") && word_matches(real.tool, "gcc clang")) {
    compiler->kind = tool_kind(real.tool);
    if (!name->version) name->version = real.version;
  }
  if (!name->version && word_matches(real.tool, "gcc cc") && compiler->private_folder)
    name->version = (unsigned)strtoul(path_basename(compiler->private_folder), NULL, 10);
  free(real.prefix);
}

/* A compiler that is not where the command says may be on PATH, but then in another version. */
static void locate(Compiler *compiler, Name *name) {
  const char *program = compiler->program;
  char *named = *program == '/' ? real_compiler("/", program) : NULL;
  char *file = named ? named : search_path(path_basename(program));
  if (!file) return;
  compiler->folder = path_parent(file);
  compiler->installation = path_resolve(file, "../..");
  compiler->private_folder = find_private_folder(compiler->installation, compiler->prefix);
  if (named || *program != '/' || path_is_file(program)) follow_link(compiler, file, name);
  free(file);
}

static Compiler *describe(const char *program, bool names_only) {
  Compiler *compiler = alloc_zeroed(1, sizeof *compiler);
  Name name = read_name(program);
  compiler->program = alloc_string(program);
  compiler->kind = compiler_kind(program);
  compiler->is_known = word_matches(name.tool, known_tools);
  compiler->prefix = alloc_string(word_matches(name.prefix, wrappers) ? "" : name.prefix);
  if (!names_only) locate(compiler, &name);
  if (!name.version && word_matches(name.tool, "gcc cc"))
    name.version = version_in_folders(program);
  compiler->standard = default_standard(compiler->kind, &name);
  free(name.prefix);
  return compiler;
}

const Compiler *compilers_find(Compilers *compilers, const char *program, const char *directory) {
  char *name = strchr(program, '/') ? path_resolve(directory, program) : alloc_string(program);
  StringId id = strings_intern(&compilers->programs, name);
  vec_pad(&compilers->list, id + 1, 0);
  if (!compilers->list.items[id]) compilers->list.items[id] = describe(name, compilers->names_only);
  free(name);
  return compilers->list.items[id];
}

void compilers_free(Compilers *compilers) {
  vec_each (compiler, &compilers->list) {
    if (!*compiler) continue;
    free((*compiler)->program);
    free((*compiler)->prefix);
    free((*compiler)->folder);
    free((*compiler)->installation);
    free((*compiler)->private_folder);
    free(*compiler);
  }
  vec_free(&compilers->list);
  strings_free(&compilers->programs);
}
