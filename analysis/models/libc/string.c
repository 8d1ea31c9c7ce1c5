/* Byte strings, and numbers read from them. Copying text copies no pointers. */

MODELS(RETURNS_FIRST, strcpy, strncpy, strcat, strncat, __strcpy_chk, __strncpy_chk, __strcat_chk,
       __strncat_chk, strfry);
MODELS(RETURNS_INSIDE_FIRST, stpcpy, stpncpy, __stpcpy, __stpncpy, __stpcpy_chk, __stpncpy_chk,
       strchr, strrchr, strchrnul, index, rindex, strpbrk, strstr, strnstr, strcasestr, basename);
MODELS(RETURNS_NEW, strdup, strndup, __strdup, __strndup);
MODELS(RETURNS_STATIC, strerror, strerror_l, strerrordesc_np, strerrorname_np, strsignal,
       sigabbrev_np, sigdescr_np, l64a, ecvt, fcvt, qecvt, qfcvt);

/* These give "." for a path that lacks the part asked for. */
#define RETURNS_PART_OF_PATH(name)                                                                 \
  char *name(char *path) {                                                                         \
    static Storage result;                                                                         \
    return EITHER(INSIDE(path), result);                                                           \
  }
MODELS(RETURNS_PART_OF_PATH, dirname, __xpg_basename);

char *strerror_r(int number, char *buffer) {
  static Storage result;
  return EITHER(buffer, result);
}

char *gcvt(double number, int digits, char *buffer) { return buffer; }
char *qgcvt(long double number, int digits, char *buffer) { return buffer; }

char *strtok(char *text) {
  static char *rest;
  if (text) rest = INSIDE(text);
  return rest;
}

#define TOKENISES(name)                                                                            \
  char *name(char *text, const char *separators, char **rest) {                                    \
    *rest = INSIDE(EITHER(text, *rest));                                                           \
    return *rest;                                                                                  \
  }
MODELS(TOKENISES, strtok_r, __strtok_r);

#define SEPARATES(name)                                                                            \
  char *name(char **rest) {                                                                        \
    *rest = INSIDE(*rest);                                                                         \
    return *rest;                                                                                  \
  }
MODELS(SEPARATES, strsep, __strsep_g);

void getsubopt(char **rest, char *const *names, char **value) {
  *rest = INSIDE(*rest);
  *value = *rest;
}

#define PARSES_NUMBER(name)                                                                        \
  void name(const char *text, char **end) { *end = INSIDE(text); }
#define PARSES_INTEGER(name)                                                                       \
  size_t name(const char *text, char **end) {                                                      \
    *end = INSIDE(text);                                                                           \
    return (size_t)printed_pointers;                                                               \
  }
MODELS(PARSES_INTEGER, strtol, strtoll, strtoul, strtoull, strtoq, strtouq, strtoimax, strtoumax,
       strtol_l, strtoll_l, strtoul_l, strtoull_l, __strtol_internal, __strtoll_internal,
       __strtoul_internal, __strtoull_internal, __isoc23_strtol, __isoc23_strtoll, __isoc23_strtoul,
       __isoc23_strtoull, __isoc23_strtoimax, __isoc23_strtoumax);
MODELS(PARSES_NUMBER, strtod, strtof, strtold, strtod_l, strtof_l, strtold_l, strtof32, strtof32x,
       strtof64, strtof64x, strtof128, __strtod_internal, __strtof_internal, __strtold_internal);

/* Argz and envz vectors: strings laid end to end in one block that grows. */
#define GROWS_VECTOR(name)                                                                         \
  void name(char **vector) { *vector = __cpa_allocate(); }
MODELS(GROWS_VECTOR, argz_add, argz_add_sep, argz_append, argz_insert, argz_replace, envz_add,
       envz_merge);
MODELS(RETURNS_INSIDE_FIRST, argz_next, __argz_next, envz_entry, envz_get);

void argz_create(char *const *strings, char **vector) { *vector = __cpa_allocate(); }
void argz_create_sep(const char *text, int separator, char **vector) { *vector = __cpa_allocate(); }
void argz_extract(char *vector, size_t size, char **strings) {
  strings[some_number] = INSIDE(vector);
}

MODELS(NO_POINTERS, argz_count, argz_delete, argz_stringify, envz_remove, envz_strip);
MODELS(NO_POINTERS, strlen, strnlen, strcmp, strncmp, strcasecmp, strncasecmp, strcasecmp_l,
       strncasecmp_l, strcoll, strcoll_l, strverscmp, strxfrm, strxfrm_l, strspn, strcspn, strlcpy,
       strlcat, __strlcpy_chk, __strlcat_chk, __xpg_strerror_r, ffs, ffsl, ffsll);

#define CONVERTS_TO_LONG(name)                                                                     \
  size_t name() { return (size_t)printed_pointers; }
MODELS(CONVERTS_TO_LONG, atol, atoll);

MODELS(NO_POINTERS, atoi, atof, a64l, ecvt_r, fcvt_r, qecvt_r, qfcvt_r, strfromd, strfromf,
       strfroml, strfromf128, strfmon, strfmon_l, rpmatch);
