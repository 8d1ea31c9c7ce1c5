/* The report's outlines: for each file, a digest of every line that uses a pointer. */
#include "analysis/results/outline.h"

#include <string.h>

#include "analysis/results/mentions.h"
#include "analysis/results/reporter.h"

typedef struct {
  uint32_t file; /* In the report's outlines. */
  uint32_t line;
  uint64_t digest;
  bool has_macro;
  Span names; /* In the outliner's. */
} OutlineLine;

typedef struct {
  Reporter *reporter;
  StringId *entity_ids; /* NO_ID until first used. */
  Map outline_of_file;
  Map seen; /* A header's function comes with every unit that uses it. */
  VEC(OutlineLine) lines;
  IdVec names;
} Outliner;

static StringId entity_id(Outliner *outliner, EntityId id) {
  if (outliner->entity_ids[id] != NO_ID) return outliner->entity_ids[id];
  const Entity *entity = &outliner->reporter->program->entities.items[id];
  scratch_add_symbol_id(outliner->reporter, entity->home, entity->symbol);
  return outliner->entity_ids[id] = take_scratch(outliner->reporter);
}

static StringId name_of(Outliner *outliner, const LinkedUnit *home, const Mention *mention) {
  if (mention->kind == MENTION_SYMBOL) return entity_id(outliner, home->entities[mention->name]);
  Text *scratch = &outliner->reporter->scratch;
  text_add_char(scratch, mention->kind == MENTION_LOCAL ? OUTLINE_LOCAL : OUTLINE_MEMBER);
  text_add(scratch, unit_text(home->unit, mention->name));
  return take_scratch(outliner->reporter);
}

static uint32_t outline_of(Outliner *outliner, const Unit *unit, SourcePlace place) {
  StringId file = report_place(outliner->reporter, unit, place).file;
  uint32_t *outline = map_at(&outliner->outline_of_file, file);
  if (*outline == NO_ID)
    *outline = vec_push(&outliner->reporter->report->outlines, (ReportOutline){.file = file});
  return *outline;
}

/* Of symbols, only functions have columns. */
static bool are_functions_of_one_macro(const Mention *a, const Mention *b) {
  return a->kind == MENTION_SYMBOL && b->kind == MENTION_SYMBOL && a->place.column &&
         a->place.column == b->place.column;
}

static void add_line(Outliner *outliner, const LinkedUnit *home, const Mention *first,
                     const Mention *end) {
  OutlineLine line = {outline_of(outliner, home->unit, first->place), first->place.line,
                      .names.first = outliner->names.count};
  for (const Mention *mention = first; mention < end; mention++) {
    line.digest = hash_combine(line.digest, mention->hash);
    line.has_macro |= mention > first && are_functions_of_one_macro(mention - 1, mention);
  }
  if (!map_add(&outliner->seen, hash_combine(line.digest, pair_key(line.file, line.line)))) return;
  for (const Mention *mention = first; mention < end; mention++)
    if (mention->kind != MENTION_PLAIN)
      vec_push(&outliner->names, name_of(outliner, home, mention));
  line.names.count = outliner->names.count - line.names.first;
  vec_push(&outliner->lines, line);
}

static void add_lines(Outliner *outliner, const LinkedUnit *home, const Mentions *mentions) {
  for (uint32_t first = 0, end = 0; first < mentions->count; first = end) {
    SourcePlace place = mentions->items[first].place;
    while (end < mentions->count && mentions->items[end].place.file == place.file &&
           mentions->items[end].place.line == place.line)
      end++;
    add_line(outliner, home, mentions->items + first, mentions->items + end);
  }
}

static void add_routines(Outliner *outliner, bool all_locals) {
  MentionFinder finder = {0};
  vec_each (routine, &outliner->reporter->program->routines) {
    if (is_model(routine) || routine->symbol->strength == STRENGTH_SYSTEM_INLINE) continue;
    if (finder.unit != unit_of(routine)) {
      mention_finder_free(&finder);
      finder = mention_finder_new(unit_of(routine), all_locals);
    }
    add_lines(outliner, routine->home, find_mentions(&finder, routine));
  }
  mention_finder_free(&finder);
}

static int compare_lines(const void *left, const void *right) {
  const OutlineLine *a = left, *b = right;
  uint64_t x = pair_key(a->file, a->line), y = pair_key(b->file, b->line);
  return x != y ? (x > y) - (x < y) : (a->digest > b->digest) - (a->digest < b->digest);
}

/* Writes the outline of one file. */
typedef struct {
  Reporter *reporter;
  ReportOutline *outline;
  Map index_of_name;
  IdVec indices;
  Text text;
  uint32_t last_line;
} Encoder;

static StringId without_file(Reporter *reporter, StringId name, StringId file) {
  const char *text = report_text(reporter->report, name);
  size_t length = strings_length(&reporter->report->strings, file);
  if (strncmp(text, report_text(reporter->report, file), length) != 0 ||
      text[length] != OUTLINE_IN_FILE)
    return name;
  text_add(&reporter->scratch, text + length);
  return take_scratch(reporter);
}

static uint32_t index_of(Encoder *encoder, StringId name) {
  uint32_t *index = map_at(&encoder->index_of_name, name);
  if (*index != NO_ID) return *index;
  vec_push(&encoder->reporter->report->members,
           without_file(encoder->reporter, name, encoder->outline->file));
  return *index = encoder->outline->names.count++;
}

static void encode_line(Encoder *encoder, const OutlineLine *line, const IdVec *names) {
  static const char letters[] = OUTLINE_DIGEST_LETTERS;
  Text *text = &encoder->text;
  if (text->count) text_add_char(text, ' ');
  text_add_number(text, line->line - encoder->last_line);
  encoder->last_line = line->line;
  uint64_t digest = line->digest;
  for (unsigned i = 0; i < OUTLINE_DIGEST_SIZE; i++, digest /= strlen(letters))
    text_add_char(text, letters[digest % strlen(letters)]);
  if (line->has_macro) text_add_char(text, OUTLINE_MACRO);
  encoder->indices.count = 0;
  for (uint32_t i = 0; i < line->names.count; i++)
    vec_push(&encoder->indices, index_of(encoder, names->items[line->names.first + i]));
  ids_sort_unique(&encoder->indices);
  vec_each (index, &encoder->indices) {
    text_add_char(text, ',');
    text_add_number(text, *index);
  }
}

static void encode_files(Outliner *outliner) {
  Report *report = outliner->reporter->report;
  vec_sort(&outliner->lines, compare_lines);
  for (uint32_t file = 0, at = 0; file < report->outlines.count; file++) {
    Encoder encoder = {outliner->reporter, .outline = &report->outlines.items[file]};
    encoder.outline->names.first = report->members.count;
    for (; at < outliner->lines.count && outliner->lines.items[at].file == file; at++)
      encode_line(&encoder, &outliner->lines.items[at], &outliner->names);
    encoder.outline->lines = strings_intern(&report->strings, text_string(&encoder.text));
    map_free(&encoder.index_of_name);
    vec_free(&encoder.indices);
    vec_free(&encoder.text);
  }
}

void report_outlines(Reporter *reporter, ReportScope scope) {
  Outliner outliner = {.reporter = reporter};
  outliner.entity_ids = alloc_ones(reporter->program->entities.count, sizeof(StringId));
  /* A file without such lines has an outline too, which shows that it exists. */
  vec_each (home, &reporter->program->units)
    if (home->unit->role == UNIT_PROGRAM)
      outline_of(&outliner, home->unit, (SourcePlace){.file = home->unit->file});
  add_routines(&outliner, scope != REPORT_CALLS);
  encode_files(&outliner);
  free(outliner.entity_ids);
  map_free(&outliner.outline_of_file);
  map_free(&outliner.seen);
  vec_free(&outliner.lines);
  vec_free(&outliner.names);
}
