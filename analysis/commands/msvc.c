/* Translates the options of cl and clang-cl into GCC's. They start with `/` or `-`. */
#include <string.h>

#include "analysis/commands/spellings.h"
#include "support/path.h"

static const struct {
  const char *patterns, *spelling;
} switches[] = {
    {"J", "-funsigned-char"},
    {"u", "-undef"},
    {"X", "-nostdlibinc"},
    {"E EP P", "-E"},
    {"Zp", "-fpack-struct=1"},
    {"std:c11", "-std=c11"},
    {"std:c17", "-std=c17"},
    {"std:clatest", "-std=c2x"},
    {"Zc:trigraphs", "-trigraphs"},
    {"Zc:__STDC__", "-D__STDC__=1"},
    {"O1 O2 Ox", "-O2"},
    {"Od", "-O0"},
    {"openmp openmp:* Qopenmp Qiopenmp", "-fopenmp"},
    {"arch:SSE", "-msse"},
    {"arch:SSE2", "-msse2"},
    {"arch:AVX", "-mavx"},
    {"arch:AVX2", "-march=haswell"},
    {"arch:AVX512", "-march=skylake-avx512"},
};

/* The value is joined to the name, or is the next word. A longer name comes first. */
static const struct {
  const char *name, *spelling; /* The option is irrelevant if it has no spelling. */
} options[] = {
    {"D", "-D"},
    {"U", "-U"},
    {"I", "-I"},
    {"FI", "-include"},
    {"external:I", "-isystem"},
    {"imsvc", "-isystem"},
    {"winsysroot", "-Xmicrosoft-windows-sys-root"},
    {"vctoolsdir", "-Xmicrosoft-visualc-tools-root"},
    {"vctoolsversion", "-Xmicrosoft-visualc-tools-version"},
    {"winsdkdir", "-Xmicrosoft-windows-sdk-root"},
    {"winsdkversion", "-Xmicrosoft-windows-sdk-version"},
    {"Fo:", "-o"},
    {"Fo", "-o"},
    {"sourceDependencies", NULL},
    {"diasdkdir", NULL},
};

static const char irrelevant[] =
    "c nologo W* w* Z7 Zi ZI Zd Zl Zo* Zs Zf Zm* ZH:* Zc:* O* G* EH* RTC* F* MP* Y* Q* d1* d2* LD "
    "LDd C bigobj utf-8 source-charset:utf-8 execution-charset:utf-8 validate-charset* "
    "showIncludes* showFilenames* permissive* sdl* guard:* fp:* favor:* volatile:* diagnostics:* "
    "errorReport:* analyze* external:W* external:anglebrackets external:templates* experimental:* "
    "std:c++* arch:IA32 JMC* Brepro* pathmap:* hotpatch homeparams fastfail fsanitize* vd* vm*";

typedef struct {
  Invocation *invocation;
  Words *flags;
  const char *runtime; /* The last of MD, MDd, MT and MTd. */
  const char *language;
} Translator;

/* A path from Windows has backslashes. */
static void add_path(Words *flags, const char *path) {
  words_add(flags, path);
  for (char *at = vec_last(flags); (at = strchr(at, '\\'));) *at = '/';
}

static void add_option(Words *flags, const char *spelling, const char *value) {
  words_add(flags, spelling);
  if (strcmp(spelling, "-D") != 0) {
    add_path(flags, value);
    return;
  }
  words_add(flags, value);
  char *sign = strpbrk(vec_last(flags), "=#");
  if (sign) *sign = '=';
}

/* Gives how many words it took, or 0. */
static uint32_t translate_option(Words *flags, const char *name, const char *next) {
  for (size_t i = 0; i < COUNT_OF(options); i++) {
    const char *joined = word_after(name, options[i].name);
    if (!joined) continue;
    if (options[i].spelling) add_option(flags, options[i].spelling, *joined ? joined : next);
    return *joined ? 1 : 2;
  }
  if (!word_matches(name, "Tc* Tp*")) return 0;
  words_add_pair(flags, "-x", name[1] == 'c' ? "c" : "c++");
  add_path(flags, name[2] ? name + 2 : next);
  words_add_pair(flags, "-x", "none");
  return name[2] ? 1 : 2;
}

static bool translate_switch(Translator *translator, const char *name) {
  const char *spelling = word_after(name, "clang:");
  for (size_t i = 0; i < COUNT_OF(switches); i++)
    if (word_matches(name, switches[i].patterns)) spelling = switches[i].spelling;
  if (spelling)
    words_add(translator->flags, spelling);
  else if (word_matches(name, "Zp1 Zp2 Zp4 Zp8 Zp16"))
    vec_push(translator->flags, format_string("-fpack-struct=%s", name + 2));
  else if (word_matches(name, "MD MDd MT MTd"))
    translator->runtime = name;
  else if (word_matches(name, "TC TP"))
    translator->language = name[1] == 'C' ? "c" : "c++";
  else
    return word_matches(name, irrelevant);
  return true;
}

/* An absolute path can look like an option, as /Users/me/a.c does. */
static bool is_input(const Invocation *invocation, const char *word) {
  if (word[0] != '/') return word[0] != '-';
  return strcmp(word, invocation->file) == 0 || path_is_file(word);
}

static uint32_t translate(Translator *translator, const char *word, const char *next) {
  Words *flags = translator->flags;
  if (is_input(translator->invocation, word)) {
    add_path(flags, word);
    return 1;
  }
  if (word_matches(word, "-Xclang -mllvm -target -o /o --config")) {
    words_add_pair(flags, word[1] == 'o' ? "-o" : word, next);
    return 2;
  }
  uint32_t taken = translate_option(flags, word + 1, next);
  if (taken) return taken;
  /* clang-cl has many of clang's own flags too. */
  if (!translate_switch(translator, word + 1))
    words_add(word[0] == '-' ? flags : &translator->invocation->dropped, word);
  return 1;
}

void spellings_from_msvc(Invocation *invocation, const Words *words, Words *flags) {
  Words own = {0};
  Translator translator = {.invocation = invocation, .flags = &own, .runtime = ""};
  uint32_t at = 0;
  while (at < words->count && !word_matches(words->items[at], "-- /link -link"))
    at += translate(&translator, words->items[at], words_next(words, at));
  if (at < words->count && strcmp(words->items[at], "--") == 0)
    for (; at < words->count; at++) add_path(&own, words->items[at]);
  /* These hold for the whole command, wherever they stand. */
  if (translator.language) words_add_pair(flags, "-x", translator.language);
  if (word_matches(translator.runtime, "MD*")) words_add(flags, "-D_DLL");
  if (word_matches(translator.runtime, "*d")) words_add(flags, "-D_DEBUG");
  words_append(flags, &own);
  words_free(&own);
}
