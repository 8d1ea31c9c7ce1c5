/* Unwraps the flags that are passed on to another tool, and respells long options and synonyms. */
#include "analysis/commands/spellings.h"

#include <string.h>

typedef struct {
  const char *name, *spelling;
} Spelling;

/* The value follows `=` or is the next word. It is joined to a spelling that ends in `=`. */
static const Spelling with_value[] = {
    {"--std", "-std="},
    {"--define-macro", "-D"},
    {"--undefine-macro", "-U"},
    {"--include", "-include"},
    {"--imacros", "-imacros"},
    {"--include-directory", "-I"},
    {"--include-directory-after", "-idirafter"},
    {"--include-prefix", "-iprefix"},
    {"--include-with-prefix", "-iwithprefix"},
    {"--include-with-prefix-after", "-iwithprefix"},
    {"--include-with-prefix-before", "-iwithprefixbefore"},
    {"--language", "-x"},
    {"--output", "-o"},
    {"--prefix", "-B"},
    {"--assert", "-A"},
    {"--library-directory", "-L"},
    {"--for-linker", "-Xlinker"},
    {"--for-assembler", "-Xassembler"},
    {"--force-link", "-u"},
    {"--entry", "-e"},
    {"--dump", "-dumpbase"},
    {"--dumpbase", "-dumpbase"},
    {"--dumpbase-ext", "-dumpbase"},
    {"--dumpdir", "-dumpbase"},
    {"-load", "-fplugin="},
    {"--sysroot", "--sysroot"},
    {"--gcc-toolchain", "--gcc-toolchain"},
    {"-gcc-toolchain", "--gcc-toolchain"},
    {"--gcc-install-dir", "--gcc-install-dir"},
    {"--specs", "-specs="},
    {"-specs", "-specs="},
    {"--config", "--config="},
    {"--target", "--target="},
    {"-target", "--target="},
    {"-triple", "--target="},
};

/* `name` has patterns. */
static const Spelling synonyms[] = {
    {"--ansi", "-ansi"},
    {"-std=iso9899:2024", "-std=c2x"},
    {"--trigraphs", "-trigraphs"},
    {"--no-standard-includes", "-nostdinc"},
    {"--preprocess", "-E"},
    {"--dependencies --user-dependencies", "-M"},
    {"--optimize", "-O"},
    {"-pthreads --pthread", "-pthread"},
    {"-fplan9-extensions -fms-anonymous-structs", "-fms-extensions"},
    {"-fno-hosted", "-ffreestanding"},
    {"-fno-freestanding", "-fhosted"},
    {"-EB", "-mbig-endian"},
    {"-EL", "-mlittle-endian"},
    {"-municode", "-DUNICODE"},
    {"-mthreads", "-D_MT"},
    {"-posix", "-D_POSIX_SOURCE"},
    /* With the flag itself, libclang would hide the statements under an OpenMP pragma. */
    {"-fopenmp -fopenmp=* -fiopenmp -qopenmp -openmp", "-D_OPENMP=201511"},
    {"-fno-openmp", "-U_OPENMP"},
    {"-fopenacc", "-D_OPENACC=201711"},
    /* Intel's compilers choose a processor with -x. */
    {"-xHost -xHOST -xhost", "-march=native"},
    {"-xSSE2 -xsse2", "-msse2"},
    {"-xSSE3 -xsse3", "-msse3"},
    {"-xSSSE3 -xssse3 -xATOM_SSSE3", "-mssse3"},
    {"-xSSE4.1 -xsse4.1", "-msse4.1"},
    {"-xSSE4.2 -xsse4.2 -xATOM_SSE4.2", "-msse4.2"},
    {"-xAVX -xavx -xCORE-AVX-I -xcore-avx-i -xSANDYBRIDGE -xIVYBRIDGE", "-mavx"},
    {"-xCORE-AVX2 -xcore-avx2 -xHASWELL -xBROADWELL -xSKYLAKE -xALDERLAKE", "-march=haswell"},
    {"-xCORE-AVX512 -xcore-avx512 -xCOMMON-AVX512 -xSKYLAKE-AVX512 -xCASCADELAKE",
     "-march=skylake-avx512"},
    {"-xICELAKE-SERVER", "-march=icelake-server"},
    {"-xSAPPHIRERAPIDS", "-march=sapphirerapids"},
};

/* `name` is the start of a word. */
static const Spelling starts[] = {
    {"--optimize=", "-O"},
    {"--machine=", "-m"},
    {"--machine-", "-m"},
    {"--warn-", "-W"},
};

static void add_with_value(const char *spelling, const char *value, Words *flags) {
  if (word_matches(spelling, "*="))
    vec_push(flags, format_string("%s%s", spelling, value));
  else
    words_add_pair(flags, spelling, value);
}

/* Gives how many words it took, or 0. */
static uint32_t respell_with_value(const char *word, const char *next, Words *flags) {
  for (size_t i = 0; i < COUNT_OF(with_value); i++) {
    const char *rest = word_after(word, with_value[i].name);
    if (!rest || (*rest && *rest != '=')) continue;
    add_with_value(with_value[i].spelling, *rest ? rest + 1 : next, flags);
    return *rest ? 1 : 2;
  }
  if (!word_matches(word, "--machine -s")) return 0;
  /* Emscripten has `-s NAME=VALUE`, while GCC's `-s` stands alone. */
  if (word[1] == 's' && !(*next >= 'A' && *next <= 'Z' && !strchr(next, '.'))) return 0;
  vec_push(flags, format_string("%s%s", word[1] == 's' ? "-s" : "-m", next));
  return 2;
}

static char *respell_switch(const char *word) {
  for (size_t i = 0; i < COUNT_OF(synonyms); i++)
    if (word_matches(word, synonyms[i].name)) return alloc_string(synonyms[i].spelling);
  for (size_t i = 0; i < COUNT_OF(starts); i++) {
    const char *rest = word_after(word, starts[i].name);
    if (rest) return format_string("%s%s", starts[i].spelling, rest);
  }
  return alloc_string(word);
}

static uint32_t respell(const char *word, const char *next, Words *flags) {
  if (word[0] != '-' || strchr("DIW", word[1])) { /* Most words need no search. */
    words_add(flags, word);
    return 1;
  }
  uint32_t taken = respell_with_value(word, next, flags);
  if (!taken) vec_push(flags, respell_switch(word));
  return taken ? taken : 1;
}

/* CMake gives clang `-include-pch FILE -include HEADER`, each word after an `-Xclang`. */
static bool precedes_its_header(const Words *words, uint32_t at) {
  return at + 7 < words->count && strcmp(words->items[at], "-Xclang") == 0 &&
         strcmp(words->items[at + 1], "-include-pch") == 0 &&
         strcmp(words->items[at + 5], "-include") == 0;
}

/* Flags passed on to the preprocessor or to clang's front end mean what they would mean alone. */
static Words unwrap(const Words *words) {
  Words flat = {0};
  for (uint32_t at = 0; at < words->count; at++) {
    const char *word = words->items[at], *list = word_after(word, "-Wp,");
    const char *joined = word_after(word, "-Xclang=");
    if (precedes_its_header(words, at))
      at += 3;
    else if (list)
      words_add_pieces(&flat, list, ",");
    else if (!word_matches(word, "-Xclang -Xpreprocessor"))
      words_add(&flat, joined ? joined : word);
  }
  return flat;
}

void spellings_unify(Invocation *invocation, const Words *words, Words *flags) {
  Words translated = {0};
  if (invocation->kind == COMPILER_MSVC) {
    spellings_from_msvc(invocation, words, &translated);
    words = &translated;
  }
  Words flat = unwrap(words);
  for (uint32_t at = 0; at < flat.count;)
    at += respell(flat.items[at], words_next(&flat, at), flags);
  words_free(&flat);
  words_free(&translated);
}
