/* Ranks ids by their edit distance from what the user typed. */
#include "tool/query/suggest.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 96, SUGGESTIONS = 5, FAR = 1000 };

typedef struct {
  uint32_t distance;
  Subject subject;
} Ranked;

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }

static bool same_letter(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours cost 1, and case nothing. */
static uint32_t edit_distance(const char *a, const char *b, uint32_t limit) {
  size_t rows = strlen(a), columns = strlen(b);
  if (columns > LONGEST_NAME || rows > columns + limit || columns > rows + limit) return FAR;
  uint32_t table[3][LONGEST_NAME + 1] = {{0}};
  for (uint32_t j = 0; j <= columns; j++) table[0][j] = j;
  for (uint32_t i = 1; i <= rows; i++) {
    uint32_t *row = table[i % 3], *above = table[(i + 2) % 3], *two_above = table[(i + 1) % 3];
    row[0] = i;
    for (uint32_t j = 1; j <= columns; j++) {
      row[j] =
          least(least(row[j - 1], above[j]) + 1, above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
        row[j] = least(row[j], two_above[j - 2] + 1);
    }
  }
  uint32_t distance = table[rows % 3][columns];
  return distance <= limit ? distance : FAR;
}

static const char *last_component(const char *id) {
  const char *colon = strrchr(id, ':');
  return colon ? colon + 1 : id;
}

/* The distance to the nearest end of the id that the user could have typed. */
static uint32_t id_distance(const char *text, const char *id) {
  const char *own = last_component(text);
  uint32_t limit = least(3, 1 + (uint32_t)strlen(own) / 4);
  uint32_t best = edit_distance(text, id, limit);
  for (const char *at = id; (at = strpbrk(at, ":/.")); at++)
    if (at[1] != ':') best = least(best, edit_distance(text, at + 1, limit));
  if (best < FAR) return best;
  /* Further off: the right name in another scope, then a part of a longer name. */
  if (strcmp(own, last_component(id)) == 0) return limit + 1;
  return strlen(own) >= 4 && strcasestr(last_component(id), own) ? limit + 2 : FAR;
}

void subjects_suggest(const Report *report, const char *text, const Subjects *candidates,
                      Subjects *near) {
  Ranked best[SUGGESTIONS + 1];
  uint32_t count = 0;
  Map seen = {0};
  vec_each (subject, candidates) {
    if (subject->kind & (SUBJECT_EXPRESSION | SUBJECT_CALL)) continue;
    StringId id = subject_facts(report, *subject).id;
    uint32_t distance = id_distance(text, report_text(report, id));
    if (distance == FAR || !map_add(&seen, id)) continue;
    uint32_t at = count;
    for (; at > 0 && best[at - 1].distance > distance; at--) best[at] = best[at - 1];
    best[at] = (Ranked){distance, *subject};
    count = least(count + 1, SUGGESTIONS);
  }
  for (uint32_t i = 0; i < count && best[i].distance <= best[0].distance + 1; i++)
    vec_push(near, best[i].subject);
  map_free(&seen);
}

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

void files_suggest(const Report *report, const char *path, const IdVec *files, IdVec *near) {
  for (uint32_t limit = 0; limit <= 2 && near->count == 0; limit++)
    vec_each (file, files)
      if (edit_distance(file_name(path), file_name(report_text(report, *file)), limit) < FAR)
        vec_push(near, *file);
}
