/* Finds a toolchain's headers from the places where toolchains keep them. Asking the compiler
 * would mean running a program that the analysed project names. */
#include <glob.h>
#include <string.h>

#include "analysis/commands/target.h"
#include "support/path.h"

/* A folder BEFORE + triple + AFTER inside an installation. */
typedef struct {
  const char *before, *after;
} Place;

static const Place sysroots[] = {
    {"", "/sysroot"},    /* Buildroot, crosstool-NG */
    {"", "/libc"},       /* Arm's and Linaro's Linux toolchains */
    {"", "/sys-root"},   /* Fedora */
    {"", "/../sysroot"}, /* Android, the RISC-V toolchain */
};

static const Place libraries[] = {
    {"", "/include"},              /* Debian's cross libraries, MinGW, most bare-metal toolchains */
    {"lib/", "/include"},          /* Debian's newlib and avr-libc */
    {"lib/picolibc/", "/include"}, /* Debian's picolibc */
};

/* The first of `places` that holds `sign`, or NULL. */
static char *find_place(const char *installation, const char *triple, const Place *places,
                        size_t count, const char *sign) {
  for (size_t i = 0; i < count; i++) {
    char *name = format_string("%s%s%s", places[i].before, triple, places[i].after);
    char *folder = path_resolve(installation, name);
    free(name);
    if (path_holds(folder, sign)) return folder;
    free(folder);
  }
  return NULL;
}

static bool add_sysroot(const char *installation, const char *triple, Words *arguments) {
  char *root =
      find_place(installation, triple, sysroots, COUNT_OF(sysroots), "usr/include/stdio.h");
  if (!root) return false;
  words_add(arguments, "--sysroot");
  vec_push(arguments, root);
  return true;
}

void toolchain_add_freestanding(Words *arguments) {
  words_add(arguments, "-nostdlibinc");
  /* For some targets, such as AVR, that flag also removes clang's own headers. */
  words_add_pair(arguments, "-idirafter", CPA_CLANG_RESOURCE_DIR "/include");
}

static bool add_library(const char *installation, const char *triple, Words *arguments) {
  char *folder = find_place(installation, triple, libraries, COUNT_OF(libraries), "stdio.h");
  if (!folder) return false;
  toolchain_add_freestanding(arguments);
  words_add(arguments, "-idirafter");
  vec_push(arguments, folder);
  /* A distribution's Linux cross compilers share its headers of other libraries. */
  if (strcmp(installation, "/usr") == 0 && strstr(triple, "-linux")) {
    words_add(arguments, "-idirafter");
    vec_push(arguments, format_string("/usr/include/%s", triple));
    words_add_pair(arguments, "-idirafter", "/usr/include");
  }
  return true;
}

static bool add_installation(const char *installation, const char *triple, Words *arguments) {
  return add_sysroot(installation, triple, arguments) ||
         add_library(installation, triple, arguments);
}

/* emcc builds its system root in a cache, which EM_CACHE moves. */
static bool add_emscripten(const Compiler *compiler, Words *arguments) {
  const char *cache = getenv("EM_CACHE");
  Words roots = {0};
  if (cache && *cache == '/') vec_push(&roots, path_resolve(cache, "sysroot"));
  if (compiler->folder) vec_push(&roots, path_resolve(compiler->folder, "cache/sysroot"));
  words_add(&roots, "/usr/share/emscripten/cache/sysroot");
  uint32_t at = 0;
  while (at < roots.count && !path_holds(roots.items[at], "include/stdio.h")) at++;
  bool found = at < roots.count;
  if (found) {
    words_add_pair(arguments, "--sysroot", roots.items[at]);
    words_add_pair(arguments, "-iwithsysroot", "/include/compat");
  }
  words_free(&roots);
  return found;
}

bool toolchain_add_headers(const Invocation *invocation, const char *triple, Words *arguments) {
  if (invocation->kind == COMPILER_EMSCRIPTEN)
    return add_emscripten(invocation->compiler, arguments);
  const char *installations[] = {invocation->toolchain, invocation->compiler->installation, "/usr"};
  for (size_t i = 0; i < COUNT_OF(installations); i++)
    if (installations[i] && add_installation(installations[i], triple, arguments)) return true;
  char *multiarch = format_string("%s/bits", triple); /* Clang looks there by itself. */
  bool found = path_holds("/usr/include", multiarch);
  free(multiarch);
  return found;
}

char *toolchain_private_folder(const char *triple, const char *header) {
  char *pattern =
      format_string("/usr/lib*/gcc*/%.*s-*/*/include", (int)strcspn(triple, "-"), triple);
  glob_t folders = {0};
  char *found = NULL;
  if (glob(pattern, 0, NULL, &folders) == 0)
    for (size_t i = folders.gl_pathc; i-- > 0 && !found;)
      if (path_holds(folders.gl_pathv[i], header)) found = alloc_string(folders.gl_pathv[i]);
  globfree(&folders);
  free(pattern);
  return found;
}
