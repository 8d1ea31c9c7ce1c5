/* Finding subjects by name: an id, the end of one, or the text of an expression. */
#include <string.h>

#include "tool/query/other_names.h"
#include "tool/query/resolve.h"
#include "tool/query/spelling.h"
#include "tool/query/suggest.h"

/* Better matches come first, and hide the worse. */
typedef enum {
  MATCH_ID,
  MATCH_ID_END, /* `p` or `f::p` for `src/a.c::f::p#2`. */
  MATCH_STRUCT, /* `table` for `table.open`. */
  MATCH_TEXT,   /* An expression or an indirect call, as it is written. */
  MATCH_FIELD,  /* `open` for `table.open`. */
  MATCH_NONE,
} Match;

typedef struct {
  Sources *sources;
  const char *text;
  const char *own; /* What follows the last `::`. */
  char *scope;     /* What precedes it. */
  Text spelling;   /* `own`, without needless blanks. */
  StringId last;   /* The last identifier in it, or NO_ID. */
  IdVec aliases;   /* Those whose names are in the text. */
} Wanted;

/* Whether the first `length` bytes of the id end with whole components that spell `text`. */
static bool ends_with_components(const char *id, size_t length, const char *text,
                                 const char *separators) {
  size_t wanted = strlen(text);
  if (wanted > length || memcmp(id + length - wanted, text, wanted) != 0) return false;
  return wanted == length || strchr(separators, id[length - wanted - 1]);
}

static const char *own_part(const char *id) {
  const char *own = id;
  for (const char *colons; (colons = strstr(own, "::"));) own = colons + 2;
  return own;
}

static Match match_id(const char *id, const char *text) {
  if (!strstr(id, text)) return MATCH_NONE;
  if (strcmp(id, text) == 0) return MATCH_ID;
  size_t length = strlen(id);
  const char *own = own_part(id);
  const char *ordinal = strrchr(own, '#');
  if (ordinal && ordinal[1 + strspn(ordinal + 1, "0123456789")]) ordinal = NULL;
  if (ends_with_components(id, length, text, ":/") ||
      (ordinal && ends_with_components(id, (size_t)(ordinal - id), text, ":/")))
    return MATCH_ID_END;
  for (const char *at = own; (at = strpbrk(at, ".[+")); at++)
    if (ends_with_components(id, (size_t)(at - id), text, ":/")) return MATCH_STRUCT;
  return ends_with_components(own, strlen(own), text, ".") ? MATCH_FIELD : MATCH_NONE;
}

/* Tries the id as each alias spells it, too. `matched`, unless NULL, gets the best spelling. */
static Match match_any_id(const Wanted *wanted, const char *id, const char *text, Text *matched) {
  const Report *report = wanted->sources->report;
  Match best = match_id(id, text);
  Text other = {0};
  if (matched) text_add(matched, id);
  vec_each (alias, &wanted->aliases) {
    if (!alias_respell(report, &report->aliases.items[*alias], id, &other)) continue;
    Match match = match_id(other.items, text);
    if (match >= best) continue;
    best = match;
    if (matched) text_truncate(matched, 0);
    if (matched) text_add(matched, other.items);
  }
  vec_free(&other);
  return best;
}

static uint32_t function_of(const Report *report, Subject subject) {
  return subject.kind == SUBJECT_CALL ? report->calls.items[subject.index].caller
                                      : report->expressions.items[subject.index].function;
}

static bool is_in_scope(const Wanted *wanted, Subject subject) {
  const Report *report = wanted->sources->report;
  uint32_t function = function_of(report, subject);
  if (!*wanted->scope) return true;
  if (function == NO_ID) return false;
  const char *id = report_text(report, report->functions.items[function].id);
  return match_any_id(wanted, id, wanted->scope, NULL) <= MATCH_ID_END;
}

static Match match_text(const Wanted *wanted, Subject subject) {
  if (!is_in_scope(wanted, subject)) return MATCH_NONE;
  Text label = {0};
  subject_label(wanted->sources, subject, &label);
  const char *spelling = text_string(&wanted->spelling);
  Match match = MATCH_NONE;
  if (strcmp(text_string(&label), spelling) == 0)
    match = MATCH_TEXT;
  else if (ends_with_components(text_string(&label), label.count, spelling, ".>"))
    match = MATCH_FIELD;
  vec_free(&label);
  return match;
}

static Match match_subject(const Wanted *wanted, Subject subject) {
  const Report *report = wanted->sources->report;
  SubjectFacts facts = subject_facts(report, subject);
  const char *id = report_text(report, facts.id);
  if (subject.kind == SUBJECT_CALL) {
    if (strchr(wanted->text, '#')) return match_any_id(wanted, id, wanted->text, NULL);
    if (!report->calls.items[subject.index].indirect) return MATCH_NONE;
  } else if (subject.kind != SUBJECT_EXPRESSION) {
    return match_any_id(wanted, id, wanted->text, NULL);
  }
  return facts.name == wanted->last ? match_text(wanted, subject) : MATCH_NONE;
}

static Wanted wanted_start(Sources *sources, const char *text) {
  Wanted wanted = {.sources = sources, .text = text, .own = own_part(text)};
  wanted.scope = format_string("%.*s", wanted.own > text ? (int)(wanted.own - text - 2) : 0, text);
  SourceLine own = {wanted.own, (uint32_t)strlen(wanted.own)};
  spelling_add(&wanted.spelling, own, (Span){0, own.length});
  SourceLine spelled = {text_string(&wanted.spelling), wanted.spelling.count};
  Span last = spelling_name_at(spelled, spelled.length + 1);
  wanted.last =
      last.count ? strings_find(&sources->report->strings, spelled.bytes + last.first) : NO_ID;
  const Report *report = sources->report;
  for (uint32_t alias = 0; alias < report->aliases.count; alias++)
    if (strstr(text, report_text(report, report->aliases.items[alias].name)))
      vec_push(&wanted.aliases, alias);
  return wanted;
}

static Match keep_best(const Wanted *wanted, const Subjects *all, Subjects *found) {
  Match best = MATCH_NONE;
  vec_each (subject, all) {
    Match match = match_subject(wanted, *subject);
    if (match == MATCH_NONE || match > best) continue;
    if (match < best) found->count = 0;
    best = match;
    vec_push(found, *subject);
  }
  return best;
}

/* Subjects with equal keys are one thing to the user, so they do not make a name ambiguous. */
static uint64_t identity(const Wanted *wanted, Subject subject, Match match) {
  const Report *report = wanted->sources->report;
  bool is_text = match >= MATCH_TEXT && subject.kind & (SUBJECT_EXPRESSION | SUBJECT_CALL);
  Text name = {0};
  if (is_text)
    subject_label(wanted->sources, subject, &name);
  else
    match_any_id(wanted, report_text(report, subject_facts(report, subject).id), wanted->text,
                 &name);
  const char *bytes = text_string(&name);
  size_t length =
      match == MATCH_STRUCT ? (size_t)(own_part(bytes) - bytes) + strlen(wanted->own) : name.count;
  uint64_t hash = hash_bytes(bytes, length);
  vec_free(&name);
  return is_text ? hash_combine(hash, function_of(report, subject)) : hash;
}

/* One of each of the different things in `found`. */
static Subjects distinct(const Wanted *wanted, const Subjects *found, Match match) {
  Subjects things = {0};
  Map seen = {0};
  vec_each (subject, found) {
    if (map_add(&seen, identity(wanted, *subject, match))) vec_push(&things, *subject);
  }
  map_free(&seen);
  return things;
}

/* A function is also an object, and a called pointer also an expression: one kind is enough. */
static void keep_one_kind(Subjects *found) {
  SubjectKind kind =
      vec_last(found).kind == SUBJECT_CALL && found->items[0].kind == SUBJECT_EXPRESSION
          ? SUBJECT_CALL
          : found->items[0].kind;
  uint32_t kept = 0;
  unsigned kinds = kind == SUBJECT_FUNCTION ? kind | SUBJECT_LIBRARY : kind; /* An ifunc's. */
  vec_each (subject, found)
    if (subject->kind & kinds) found->items[kept++] = *subject;
  found->count = kept;
}

/* A struct's own id is that of its first field, so its name asks about the other fields too. */
static void add_other_fields(const Report *report, const Subjects *all, Subjects *found) {
  const char *id = report_text(report, subject_facts(report, found->items[0]).id);
  size_t length = strlen(id);
  vec_each (subject, all) {
    if (subject->kind != SUBJECT_POINTER) continue;
    const char *other = report_text(report, report->pointers.items[subject->index].id);
    if (strncmp(other, id, length) == 0 && other[length] && strchr(".[+", other[length]) &&
        !strstr(other + length, "::"))
      vec_push(found, *subject);
  }
}

static bool fail_unknown(const Wanted *wanted, unsigned kinds, const Subjects *all, Error *error) {
  Subjects near = {0};
  subjects_suggest(wanted->sources->report, wanted->text, all, &near);
  Text headline = {0};
  text_add(&headline, "no ");
  subject_kinds_add(&headline, kinds);
  text_printf(&headline, " is named '%s'%s", wanted->text,
              near.count ? "; did you mean one of these?" : "");
  fail_with_candidates(wanted->sources, text_string(&headline), &near, error);
  vec_free(&headline);
  vec_free(&near);
  return false;
}

static bool check_unique(const Wanted *wanted, const Subjects *found, Match match, Error *error) {
  Subjects things = distinct(wanted, found, match);
  bool unique = things.count == 1;
  if (!unique) {
    char *headline =
        format_string("'%s' is ambiguous; give one of these %u by its %splace:", wanted->text,
                      things.count, match < MATCH_TEXT ? "id or " : "");
    subjects_sort(wanted->sources->report, &things);
    fail_with_candidates(wanted->sources, headline, &things, error);
    free(headline);
  }
  vec_free(&things);
  return unique;
}

bool subjects_named(Sources *sources, const char *name, unsigned kinds, Subjects *found,
                    Error *error) {
  if (!*name) return fail(error, "the name is empty");
  Wanted wanted = wanted_start(sources, name);
  Subjects all = {0};
  subjects_list(sources->report, kinds, &all);
  Match match = keep_best(&wanted, &all, found);
  bool resolved = match == MATCH_NONE ? fail_unknown(&wanted, kinds, &all, error)
                                      : check_unique(&wanted, found, match, error);
  if (resolved) keep_one_kind(found);
  if (resolved && match <= MATCH_ID_END && found->items[0].kind == SUBJECT_POINTER)
    add_other_fields(sources->report, &all, found);
  vec_free(&all);
  vec_free(&wanted.spelling);
  vec_free(&wanted.aliases);
  free(wanted.scope);
  return resolved;
}
