/* Reads constraint text by recursive descent. No word is reserved: a line is a declaration only if
 * its first word is not followed by `=` or `==`. */
#include <string.h>

#include "analysis/apa/draft.h"

typedef struct {
  StepId id;
  TextPlace place; /* Of its first mention. */
  bool declared;
} NamedStep;

typedef struct {
  Scanner in;
  Draft draft;
  StepTable *table;
  Strings labels, step_names;
  VEC(NamedStep) named_steps; /* By the id of the name, less one. */
  Map plain_steps;            /* (kind, offset) to a StepId. */
  Text first_word;
  bool started; /* A line that is not blank has been read. */
} Parser;

static bool at(const Parser *parser, int token) { return parser->in.token == token; }
static bool at_name(const Parser *parser) {
  return at(parser, TOKEN_WORD) || at(parser, TOKEN_QUOTED);
}
static bool at_end(const Parser *parser) {
  return at(parser, TOKEN_LINE_END) || at(parser, TOKEN_FILE_END);
}

static const char *spelling(const Parser *parser) { return text_string(&parser->in.spelling); }

static bool at_number(const Parser *parser) {
  return at(parser, TOKEN_WORD) && !spelling(parser)[strspn(spelling(parser), "0123456789")];
}

static bool expect(Parser *parser, int token, const char *wanted) {
  return at(parser, token) ? scan(&parser->in) : scanner_expected(&parser->in, wanted);
}

static bool read_number(Parser *parser, int32_t *number) {
  if (!at_number(parser)) return scanner_expected(&parser->in, "a number");
  unsigned long long value = strtoull(spelling(parser), NULL, 10);
  if (value > INT32_MAX)
    return scanner_fail(&parser->in, parser->in.place, "this number is too large");
  *number = (int32_t)value;
  return scan(&parser->in);
}

static uint32_t mention(Parser *parser, const char *name, TextPlace place) {
  uint32_t index = strings_intern(&parser->draft.file->names, name) - 1;
  if (index == parser->draft.mentions.count)
    vec_push(&parser->draft.mentions, (Mention){.place = place, .block = NO_ID});
  return index;
}

static bool read_node(Parser *parser, uint32_t *node) {
  if (!at_name(parser)) return scanner_expected(&parser->in, "a name");
  *node = mention(parser, spelling(parser), parser->in.place);
  return scan(&parser->in);
}

/* @label */
static bool read_label(Parser *parser, StringId *label) {
  if (!scan(&parser->in)) return false;
  if (!at_name(parser)) return scanner_expected(&parser->in, "a label");
  *label = strings_intern(&parser->labels, spelling(parser));
  return scan(&parser->in);
}

static bool read_named_step(Parser *parser, StepKind kind, bool declares, StepId *step) {
  if (!at_name(parser) || at_number(parser))
    return scanner_expected(&parser->in, "the name of a table");
  uint32_t index = strings_intern(&parser->step_names, spelling(parser)) - 1;
  if (index == parser->named_steps.count) {
    StepId id = vec_push(&parser->table->definitions, (StepDefinition){kind, 0});
    vec_push(&parser->named_steps, (NamedStep){id, parser->in.place, false});
  }
  NamedStep *named = &parser->named_steps.items[index];
  if (parser->table->definitions.items[named->id].kind != kind)
    return scanner_fail(&parser->in, parser->in.place, "line %u has `%.80s` as %s",
                        named->place.line, spelling(parser),
                        kind == STEP_PAIRS ? "a step, not as pairs" : "pairs, not as a step");
  named->declared |= declares;
  *step = named->id;
  return scan(&parser->in);
}

static StepId plain_step(Parser *parser, StepKind kind, int32_t offset) {
  if (kind == STEP_OFFSET && offset == 0) return STEP_NONE;
  StepId *step = map_at(&parser->plain_steps, pair_key(kind, (uint32_t)offset));
  if (*step == NO_ID) *step = vec_push(&parser->table->definitions, (StepDefinition){kind, offset});
  return *step;
}

static bool at_sign(const Parser *parser) { return at(parser, '+') || at(parser, '-'); }

/* Nothing, or one of: + 2, - 2, + ?, + name */
static bool read_step(Parser *parser, StepId *step) {
  *step = STEP_NONE;
  if (!at_sign(parser)) return true;
  bool backwards = at(parser, '-');
  if (!scan(&parser->in)) return false;
  if (backwards || at_number(parser)) {
    int32_t offset = 0;
    if (!read_number(parser, &offset)) return false;
    *step = plain_step(parser, STEP_OFFSET, backwards ? -offset : offset);
    return true;
  }
  if (at_name(parser)) return read_named_step(parser, STEP_TABLE, false, step);
  *step = plain_step(parser, STEP_ANYWHERE, 0);
  return expect(parser, '?', "a number, `?` or the name of a step");
}

/* *p, or *(p + step) */
static bool read_dereference(Parser *parser, uint32_t *pointer, StepId *step) {
  if (!scan(&parser->in)) return false;
  if (!at(parser, '(')) return read_node(parser, pointer);
  return scan(&parser->in) && read_node(parser, pointer) && read_step(parser, step) &&
         expect(parser, ')', "`)`");
}

static bool add(Parser *parser, Statement statement) {
  vec_push(&parser->draft.file->system.statements, statement);
  return true;
}

static bool read_store(Parser *parser) {
  Statement store = {.kind = STATEMENT_STORE};
  return read_dereference(parser, &store.to, &store.step) && expect(parser, '=', "`=`") &&
         read_node(parser, &store.from) && add(parser, store);
}

/* What follows the name on the left. */
static bool read_assignment(Parser *parser, uint32_t to) {
  Statement statement = {.kind = STATEMENT_COPY, .to = to};
  if (at(parser, TOKEN_EQUALS))
    return scan(&parser->in) && read_node(parser, &statement.from) && add(parser, statement) &&
           add(parser, (Statement){STATEMENT_COPY, statement.from, to, STEP_NONE});
  if (!expect(parser, '=', "`=` or `==`")) return false;
  if (at(parser, '*')) {
    statement.kind = STATEMENT_LOAD;
    if (!read_dereference(parser, &statement.from, &statement.step)) return false;
  } else if (at(parser, '&')) {
    statement.kind = STATEMENT_ADDRESS;
    if (!scan(&parser->in) || !read_node(parser, &statement.from)) return false;
  } else {
    if (!read_node(parser, &statement.from) || !read_step(parser, &statement.step)) return false;
    if (statement.step != STEP_NONE) statement.kind = STATEMENT_SHIFT;
  }
  return add(parser, statement);
}

/* wire p + name */
static bool read_wire(Parser *parser) {
  Statement wire = {.kind = STATEMENT_WIRE};
  if (!read_node(parser, &wire.from) || !expect(parser, '+', "`+`")) return false;
  wire.to = wire.from;
  return read_named_step(parser, STEP_PAIRS, false, &wire.step) && add(parser, wire);
}

/* block a b@label c */
static bool read_block(Parser *parser) {
  Draft *draft = &parser->draft;
  uint32_t block = vec_push(&draft->blocks, (Span){draft->members.count, 0});
  do {
    TextPlace place = parser->in.place;
    uint32_t node = 0;
    if (!read_node(parser, &node)) return false;
    Mention *member = &draft->mentions.items[node];
    if (member->block != NO_ID)
      return scanner_fail(&parser->in, place, "`%.80s` is already in a block",
                          strings_get(&draft->file->names, node + 1));
    member->block = block;
    vec_push(&draft->members, node);
    draft->blocks.items[block].count++;
    if (at(parser, '@') && !read_label(parser, &member->label)) return false;
  } while (!at_end(parser));
  return true;
}

/* A name, +2 or -2 */
static bool read_target(Parser *parser) {
  Target target = {.fixed = !at_sign(parser)};
  bool backwards = at(parser, '-');
  uint32_t node = 0;
  if (target.fixed ? !read_node(parser, &node)
                   : !scan(&parser->in) || !read_number(parser, &target.value))
    return false;
  target.value = target.fixed ? (int32_t)node : backwards ? -target.value : target.value;
  vec_push(&parser->table->targets, target);
  return true;
}

static bool read_targets(Parser *parser, StepKind kind) {
  for (;;) {
    if (!read_target(parser)) return false;
    if (kind == STEP_PAIRS && !(expect(parser, TOKEN_ARROW, "`->`") && read_target(parser)))
      return false;
    if (at_end(parser)) return true;
    if (!expect(parser, ',', "`,` or the end of the line")) return false;
  }
}

/* step name start: target, ...    or    pairs name start: target -> target, ... */
static bool read_row(Parser *parser, StepKind kind) {
  StepTable *table = parser->table;
  StepId step = STEP_NONE;
  if (!read_named_step(parser, kind, true, &step)) return false;
  if (at_end(parser)) return true;
  bool by_label = at(parser, '@');
  uint32_t start = 0, first = table->targets.count;
  if (!(by_label ? read_label : read_node)(parser, &start) || !expect(parser, ':', "`:`") ||
      !read_targets(parser, kind))
    return false;
  if (by_label) {
    step_table_add_row(table, &table->rows_by_label, start, step, first);
  } else {
    parser->draft.mentions.items[start].has_rows = true;
    step_table_add_row(table, &table->rows_by_name, start + 1, step, first);
  }
  return true;
}

/* apa 1 */
static bool read_version(Parser *parser, TextPlace place) {
  int32_t version = 0;
  if (parser->started) return scanner_fail(&parser->in, place, "the version must come first");
  if (!read_number(parser, &version)) return false;
  return version == APA_VERSION ||
         scanner_fail(&parser->in, place,
                      "this is version %d of the format, and cpa reads version %d", version,
                      APA_VERSION);
}

static bool read_line(Parser *parser) {
  if (at(parser, '*')) return read_store(parser);
  if (!at_name(parser)) return scanner_expected(&parser->in, "a name or `*`");
  TextPlace place = parser->in.place;
  bool bare = at(parser, TOKEN_WORD);
  text_truncate(&parser->first_word, 0);
  text_add(&parser->first_word, spelling(parser));
  const char *word = text_string(&parser->first_word);
  if (!scan(&parser->in)) return false;
  if (bare && !at(parser, '=') && !at(parser, TOKEN_EQUALS)) {
    if (strcmp(word, "apa") == 0) return read_version(parser, place);
    if (strcmp(word, "block") == 0) return read_block(parser);
    if (strcmp(word, "step") == 0) return read_row(parser, STEP_TABLE);
    if (strcmp(word, "pairs") == 0) return read_row(parser, STEP_PAIRS);
    if (strcmp(word, "wire") == 0) return read_wire(parser);
  }
  return read_assignment(parser, mention(parser, word, place));
}

static bool read_lines(Parser *parser) {
  do {
    if (!scan(&parser->in)) return false;
    if (at_end(parser)) continue;
    if (!read_line(parser)) return false;
    if (!at_end(parser)) return scanner_expected(&parser->in, "the end of the line");
    parser->started = true;
  } while (!at(parser, TOKEN_FILE_END));
  return true;
}

static bool check_declared(const Parser *parser) {
  for (uint32_t i = 0; i < parser->named_steps.count; i++) {
    const NamedStep *named = &parser->named_steps.items[i];
    bool pairs = parser->table->definitions.items[named->id].kind == STEP_PAIRS;
    if (!named->declared)
      return scanner_fail(&parser->in, named->place, "no `%s` line declares `%.80s`",
                          pairs ? "pairs" : "step", strings_get(&parser->step_names, i + 1));
  }
  return true;
}

bool apa_parse(const char *path, const char *text, size_t size, ApaFile *file, Error *error) {
  *file = (ApaFile){.steps = step_table_new()};
  Parser parser = {
      .in = scanner_new(path, text, size, error), .draft.file = file, .table = file->steps};
  bool valid = read_lines(&parser) && check_declared(&parser);
  if (valid)
    draft_complete(&parser.draft);
  else
    apa_free(file);
  scanner_free(&parser.in);
  draft_free(&parser.draft);
  strings_free(&parser.labels);
  strings_free(&parser.step_names);
  vec_free(&parser.named_steps);
  map_free(&parser.plain_steps);
  vec_free(&parser.first_word);
  return valid;
}
