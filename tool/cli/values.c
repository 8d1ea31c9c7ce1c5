/* Readers for the common kinds of option value. */
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "tool/cli/options.h"

bool option_flag(void *target, const char *value, Error *wanted) {
  (void)value, (void)wanted;
  *(bool *)target = true;
  return true;
}

bool option_string(void *target, const char *value, Error *wanted) {
  *(const char **)target = value;
  return *value || fail(wanted, "a value");
}

bool option_words(void *target, const char *value, Error *wanted) {
  words_add(target, value);
  return *value || fail(wanted, "a value");
}

/* What follows the number, or NULL when there is none. */
static const char *read_number(const char *text, uint32_t *number) {
  if (!isdigit((unsigned char)*text)) return NULL;
  char *end;
  errno = 0;
  unsigned long long value = strtoull(text, &end, 10);
  *number = (uint32_t)value;
  return errno || value > INT32_MAX ? NULL : end;
}

bool option_number(void *target, const char *value, Error *wanted) {
  const char *end = read_number(value, target);
  return (end && !*end) || fail(wanted, "a whole number");
}

bool option_count(void *target, const char *value, Error *wanted) {
  return (option_number(target, value, wanted) && *(uint32_t *)target > 0) ||
         fail(wanted, "a whole number above zero");
}

unsigned option_number_pair(const char *value, char separator, uint32_t *first, uint32_t *second) {
  const char *end = read_number(value, first);
  if (end && !*end) return 1;
  end = end && *end == separator ? read_number(end + 1, second) : NULL;
  return end && !*end ? 2 : 0;
}

bool option_seconds(void *target, const char *value, Error *wanted) {
  char *end;
  double seconds = strtod(value, &end);
  *(double *)target = seconds;
  return (!*end && isfinite(seconds) && seconds > 0) ||
         fail(wanted, "a number of seconds above zero");
}

bool option_choose(const char *names, const char *value, uint32_t *index, Error *wanted) {
  size_t size = strlen(value);
  const char *name = names;
  for (uint32_t i = 0;; i++) {
    const char *end = strchrnul(name, '|');
    if ((size_t)(end - name) == size && memcmp(name, value, size) == 0) {
      *index = i;
      return true;
    }
    if (!*end) return fail(wanted, "one of %s", names);
    name = end + 1;
  }
}
