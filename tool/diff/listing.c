/* Gathers what a report's functions, calls and outlines say of each line. */
#include "tool/diff/listing.h"

#include <ctype.h>
#include <string.h>

#include "analysis/results/outline.h"

/* One thing that is known of a line. */
typedef struct {
  uint64_t place; /* File and line. */
  uint64_t digest;
  Link link;
  const ReportFunction *defined;
  bool has_macro;
} Mark;

typedef struct {
  const Report *report;
  Strings *names;
  Listing *listing;
  VEC(Mark) marks;
  Text scratch;
} Lister;

static StringId shared_name(Lister *lister, StringId id) {
  return strings_intern(lister->names, report_text(lister->report, id));
}

static uint64_t hash_of(const Report *report, StringId id) {
  return hash_bytes(report_text(report, id), strings_length(&report->strings, id));
}

static void note_line(Lister *lister, StringId file, uint32_t line) {
  uint32_t *last = map_at(&lister->listing->last_lines, file);
  if (*last == NO_ID || line > *last) *last = line;
}

static uint64_t note_place(Lister *lister, SourcePlace place) {
  StringId file = shared_name(lister, place.file);
  note_line(lister, file, place.line);
  return pair_key(file, place.line);
}

static void mark_functions(Lister *lister) {
  vec_each (function, &lister->report->functions) {
    if (!function->place.file) continue;
    note_place(lister, (SourcePlace){function->place.file, function->end_line, 0});
    vec_push(&lister->marks, (Mark){note_place(lister, function->place),
                                    hash_mix(hash_of(lister->report, function->name)),
                                    {shared_name(lister, function->id), LINK_FUNCTION},
                                    .defined = function});
  }
}

/* A callback's record comes and goes with its targets, so it says nothing of the line. */
static void mark_calls(Lister *lister) {
  const Report *report = lister->report;
  vec_each (call, &report->calls) {
    if (!call->place.file || call->via) continue;
    Mark mark = {note_place(lister, call->place), .digest = hash_of(report, call->callee)};
    if (!call->indirect && call->targets.count) {
      StringId id = report->functions.items[report->members.items[call->targets.first]].id;
      mark.link = (Link){shared_name(lister, id), LINK_FUNCTION};
    }
    vec_push(&lister->marks, mark);
  }
}

static bool read_number(const char **at, uint32_t *number) {
  if (!isdigit((unsigned char)**at)) return false;
  char *end;
  unsigned long long value = strtoull(*at, &end, 10);
  *at = end;
  *number = (uint32_t)value;
  return value < NO_ID;
}

static bool skip(const char **at, char character) {
  if (**at != character) return false;
  ++*at;
  return true;
}

static Link read_link(Lister *lister, const ReportOutline *outline, uint32_t index) {
  const Report *report = lister->report;
  const char *name = report_text(report, report->members.items[outline->names.first + index]);
  text_truncate(&lister->scratch, 0);
  if (*name == OUTLINE_IN_FILE) text_add(&lister->scratch, report_text(report, outline->file));
  text_add(&lister->scratch, name);
  return (Link){strings_intern(lister->names, text_string(&lister->scratch)), LINK_VALUE};
}

static bool mark_entry(Lister *lister, const ReportOutline *outline, const char **at,
                       uint32_t *line) {
  uint32_t distance, index;
  if (!read_number(at, &distance) || distance >= NO_ID - *line ||
      strspn(*at, OUTLINE_DIGEST_LETTERS) != OUTLINE_DIGEST_SIZE)
    return false;
  *line += distance;
  Mark mark = {note_place(lister, (SourcePlace){outline->file, *line, 0}),
               .digest = hash_bytes(*at, OUTLINE_DIGEST_SIZE)};
  *at += OUTLINE_DIGEST_SIZE;
  mark.has_macro = skip(at, OUTLINE_MACRO);
  vec_push(&lister->marks, mark);
  while (skip(at, ',')) {
    if (!read_number(at, &index) || index >= outline->names.count) return false;
    vec_push(&lister->marks, (Mark){mark.place, .link = read_link(lister, outline, index)});
  }
  return !**at || skip(at, ' ');
}

static bool mark_outlines(Lister *lister) {
  vec_each (outline, &lister->report->outlines) {
    uint32_t line = 0;
    for (const char *at = report_text(lister->report, outline->lines); *at;)
      if (!mark_entry(lister, outline, &at, &line)) return false;
  }
  return true;
}

/* A line's definitions come first, since they own the rest of it. */
static int compare_marks(const void *left, const void *right) {
  const Mark *a = left, *b = right;
  if (a->place != b->place) return a->place < b->place ? -1 : 1;
  if (!a->defined != !b->defined) return a->defined ? -1 : 1;
  uint64_t x = pair_key(a->link.name, a->link.kind), y = pair_key(b->link.name, b->link.kind);
  return (x > y) - (x < y);
}

/* The id that a report would give it. */
static StringId local_id(Lister *lister, StringId owner, StringId name) {
  text_truncate(&lister->scratch, 0);
  text_printf(&lister->scratch, "%s::%s", strings_get(lister->names, owner),
              strings_get(lister->names, name) + 1);
  return strings_intern(lister->names, lister->scratch.items);
}

static void add_mark(Lister *lister, ListedLine *line, const Mark *mark) {
  line->digest += mark->digest;
  line->has_macro |= mark->has_macro;
  Link link = mark->link;
  if (!link.name) return;
  if (*strings_get(lister->names, link.name) == OUTLINE_LOCAL)
    link.name = local_id(lister, line->owner, link.name);
  vec_push(&lister->listing->links, link);
  line->links.count++;
}

static void join_marks(Lister *lister) {
  Listing *listing = lister->listing;
  const Mark *owner = NULL;
  vec_sort(&lister->marks, compare_marks);
  vec_each (mark, &lister->marks) {
    StringId file = (StringId)(mark->place >> 32);
    uint32_t number = (uint32_t)mark->place;
    if (mark == lister->marks.items || mark[-1].place != mark->place)
      vec_push(&listing->lines,
               (ListedLine){file, number, .links.first = listing->links.count, .partner = NO_ID});
    ListedLine *line = &vec_last(&listing->lines);
    if (mark->defined) {
      owner = mark;
      map_put(&listing->definitions, mark->link.name, listing->lines.count - 1);
    }
    if (owner && owner->place >> 32 == file && number <= owner->defined->end_line) {
      line->is_dead = !owner->defined->reachable && (!line->owner || line->is_dead);
      line->owner = owner->link.name;
    }
    add_mark(lister, line, mark);
  }
}

bool listing_build(Listing *listing, const Report *report, bool with_outlines, Strings *names) {
  *listing = (Listing){0};
  Lister lister = {report, names, .listing = listing};
  bool read = !with_outlines || mark_outlines(&lister);
  if (read) {
    vec_each (outline, &report->outlines) note_place(&lister, (SourcePlace){outline->file, 1, 0});
    vec_each (pointer, &report->pointers) note_place(&lister, pointer->place);
    mark_functions(&lister);
    mark_calls(&lister);
    join_marks(&lister);
  } else {
    listing_free(listing);
  }
  vec_free(&lister.marks);
  vec_free(&lister.scratch);
  return read;
}

uint32_t listing_after(const Listing *listing, SourcePlace place) {
  uint32_t low = 0, high = listing->lines.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    const ListedLine *line = &listing->lines.items[middle];
    if (pair_key(line->file, line->number) <= pair_key(place.file, place.line))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

uint32_t listing_find(const Listing *listing, SourcePlace place) {
  uint32_t after = listing_after(listing, place);
  if (after == 0) return NO_ID;
  const ListedLine *line = &listing->lines.items[after - 1];
  return line->file == place.file && line->number == place.line ? after - 1 : NO_ID;
}

void listing_free(Listing *listing) {
  vec_free(&listing->lines);
  vec_free(&listing->links);
  map_free(&listing->definitions);
  map_free(&listing->last_lines);
  *listing = (Listing){0};
}
