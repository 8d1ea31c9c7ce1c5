/* File name patterns, word expansion and regular expressions. */

struct glob_layout {
  size_t count;
  char **paths;
  size_t reserved;
  int flags;
  void *close, *read, *open, *link_status, *status;
};

/* With GLOB_ALTDIRFUNC the record names the functions that read directories. */
#define GLOBS(name)                                                                                \
  void name(const char *pattern, int flags, Callback on_error, void *result) {                     \
    char **paths = __cpa_allocate();                                                               \
    char *path = __cpa_allocate();                                                                 \
    paths[some_number] = path;                                                                     \
    MEMBER(result, glob, paths) = paths;                                                           \
    on_error(path, 0);                                                                             \
    Storage status;                                                                                \
    void *directory = CALLBACK_MEMBER(result, glob, open)(EITHER(path, pattern));                  \
    CALLBACK_MEMBER(result, glob, read)(directory);                                                \
    CALLBACK_MEMBER(result, glob, close)(directory);                                               \
    CALLBACK_MEMBER(result, glob, link_status)(EITHER(path, pattern), status);                     \
    CALLBACK_MEMBER(result, glob, status)(EITHER(path, pattern), status);                          \
  }
MODELS(GLOBS, glob, glob64);

struct wordexp_layout {
  size_t count;
  char **words;
};

void wordexp(const char *text, void *result) {
  char **words = __cpa_allocate();
  words[some_number] = __cpa_allocate();
  MEMBER(result, wordexp, words) = words;
}

struct regex_layout {
  void *automaton;
  unsigned long allocated, used, syntax;
  char *fastmap;
};

struct registers_layout {
  unsigned count;
  int *starts, *ends;
};

unsigned long re_syntax_options;
int re_max_failures;

void regcomp(void *regex) {
  MEMBER(regex, regex, automaton) = __cpa_allocate();
  MEMBER(regex, regex, fastmap) = __cpa_allocate();
}

const char *re_compile_pattern(const char *pattern, size_t size, void *regex) {
  static Storage message;
  MEMBER(regex, regex, automaton) = __cpa_allocate();
  return message;
}

#define FILL_REGISTERS(record, first, second)                                                      \
  MEMBER(record, registers, starts) = first;                                                       \
  MEMBER(record, registers, ends) = second

void re_set_registers(void *regex, void *found, unsigned count, int *starts, int *ends) {
  FILL_REGISTERS(found, starts, ends);
}

void re_match(void *regex, const char *text, int size, int start, void *found) {
  FILL_REGISTERS(found, __cpa_allocate(), __cpa_allocate());
}

void re_search(void *regex, const char *text, int size, int start, int range, void *found) {
  FILL_REGISTERS(found, __cpa_allocate(), __cpa_allocate());
}

void re_match_2(void *regex, const char *first, int first_size, const char *second, int second_size,
                int start, void *found) {
  FILL_REGISTERS(found, __cpa_allocate(), __cpa_allocate());
}

void re_search_2(void *regex, const char *first, int first_size, const char *second,
                 int second_size, int start, int range, void *found) {
  FILL_REGISTERS(found, __cpa_allocate(), __cpa_allocate());
}

MODELS(RETURNS_STATIC, re_comp);
MODELS(NO_POINTERS, fnmatch, glob_pattern_p, globfree, globfree64, wordfree, regexec, regerror,
       regfree, re_compile_fastmap, re_exec, re_set_syntax);
