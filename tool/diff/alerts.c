/* Chooses a place for each pair of a site and a target, and joins the pairs that share one. */
#include "tool/diff/alerts.h"

#include <string.h>

#include "tool/diff/causes.h"
#include "tool/report/calls.h"

/* A change with more pairs than this is placed by its targets, with one site standing for all. */
enum { PAIRS_PLACED_APART = 20000 };

typedef VEC(const DiffSite *) Sites;

typedef struct {
  const DiffView *view;
  const DiffRule *rule;
  const Edits *edits;
  const Listing *listing; /* The one that has the rule's facts: the old one for losses. */
  Causes causes;
  Alerts alerts;
  Map by_cause;
} Placer;

typedef struct {
  uint32_t line; /* In the placer's listing; NO_ID when no edit is to blame. */
  StringId target;
} Blame;

static SourcePlace in_repository(const DiffView *view, SourcePlace place) {
  return place.line && diff_is_in_repository(view, place.file) ? place : (SourcePlace){0};
}

SourcePlace alert_site_place(const DiffView *view, const DiffSite *site) {
  return in_repository(view, site->status == SITE_GONE
                                 ? edits_follow(&view->diff->edits, site->place)
                                 : site->place);
}

static SourcePlace place_of_line(const Placer *placer, uint32_t line) {
  SourcePlace place = listing_place(placer->listing, line);
  return placer->rule->sign == DIFF_ADDED ? place : edits_follow(placer->edits, place);
}

static bool can_blame(const Placer *placer, uint32_t line) {
  if (!listing_is_edited(placer->listing, line)) return false;
  StringId file = placer->listing->lines.items[line].file;
  return map_get(&placer->edits->new.last_lines, file) != NO_ID &&
         diff_is_in_repository(placer->view, file);
}

static Causes find_causes(const Placer *placer) {
  IdVec candidates = {0};
  for (uint32_t i = 0; placer->edits->has_outlines && i < placer->listing->lines.count; i++)
    if (can_blame(placer, i)) vec_push(&candidates, i);
  Causes causes = causes_find(placer->listing, &placer->view->diff->strings, &candidates);
  vec_free(&candidates);
  return causes;
}

/* The first line of a function that the other report lacks; or NO_ID. */
static uint32_t edited_definition(const Placer *placer, StringId function) {
  const Listing *other =
      placer->rule->sign == DIFF_ADDED ? &placer->edits->old : &placer->edits->new;
  uint32_t line = map_get(&placer->listing->definitions, function);
  return map_get(&other->definitions, function) == NO_ID && can_blame(placer, line) ? line : NO_ID;
}

static SourcePlace listed_place(const Placer *placer, const DiffSite *site) {
  return placer->rule->sign == DIFF_ADDED ? site->place : site->old_place;
}

/* A site that came or went with its own line, or with its function's name, needs no search. */
static uint32_t own_edit(const Placer *placer, const DiffSite *site) {
  uint32_t line = listing_find(placer->listing, listed_place(placer, site));
  if (site->status == SITE_CHANGED || line == NO_ID) return NO_ID;
  if (can_blame(placer, line)) return line;
  return edited_definition(placer, placer->listing->lines.items[line].owner);
}

/* Where the edit itself is out of sight, a function that came with it is the surest place. */
static uint32_t blame(const Placer *placer, const Suspects *of_site, StringId target) {
  SourcePlace home = diff_target_place(placer->view->diff, placer->rule->sign, target);
  uint32_t line = causes_choose(causes_near(&placer->causes, target, home), of_site);
  if (line != NO_ID && !placer->listing->lines.items[line].has_macro) return line;
  uint32_t definition = edited_definition(placer, target);
  return definition == NO_ID ? line : definition;
}

static void add_site(Alert *alert, const DiffSite *site) {
  if (alert->site_count++ < ALERT_SITES) vec_push(&alert->sites, site);
}

static uint64_t hash_of(const Placer *placer, StringId name) {
  const char *text = diff_text(placer->view->diff, name);
  return hash_bytes(text, strlen(text));
}

/* Sites that one line gives the same targets share an alert. */
static void add_at_line(Placer *placer, uint32_t line, const Sites *sites, Span targets) {
  Alerts *alerts = &placer->alerts;
  uint64_t list =
      hash_bytes(alerts->targets.items + targets.first, targets.count * sizeof(StringId));
  uint32_t *index = map_at(&placer->by_cause, hash_combine(list, line));
  if (*index == NO_ID) {
    const ListedLine *listed = &placer->listing->lines.items[line];
    uint64_t cause = hash_combine(hash_of(placer, listed->file), hash_of(placer, listed->owner));
    *index =
        vec_push(&alerts->alerts, (Alert){place_of_line(placer, line),
                                          hash_combine(cause, listed->digest), .targets = targets});
  }
  vec_each (site, sites) add_site(&alerts->alerts.items[*index], *site);
}

/* At the site, or failing that at the first of the targets that is in the repository. */
static void add_at_site(Placer *placer, const DiffSite *site, Span targets) {
  const DiffView *view = placer->view;
  Alert alert = {alert_site_place(view, site), .targets = targets};
  for (uint32_t i = 0; !alert.place.file && i < diff_shown(view, targets.count, SHOWN_TARGETS);
       i++) {
    StringId target = placer->alerts.targets.items[targets.first + i];
    alert.place = in_repository(view, diff_target_place(view->diff, DIFF_ADDED, target));
  }
  add_site(&alert, site);
  vec_push(&placer->alerts.alerts, alert);
}

static int compare_blames(const void *left, const void *right) {
  const Blame *a = left, *b = right;
  uint64_t x = pair_key(a->line, a->target), y = pair_key(b->line, b->target);
  return (x > y) - (x < y);
}

/* Outside code has no line of its own, but a library function brings it along. */
static StringId stand_in(const Placer *placer, const IdVec *targets, StringId target) {
  if (strcmp(diff_text(placer->view->diff, target), OUTSIDE_CODE) != 0) return target;
  vec_each (other, targets)
    if (*other != target && map_get(&placer->listing->definitions, *other) == NO_ID) return *other;
  return target;
}

/* The first of the sites stands for them all. */
static void place_by_targets(Placer *placer, const Sites *sites, const IdVec *targets) {
  const DiffSite *first = sites->items[0];
  const Suspects *of_site = causes_near(&placer->causes, first->id, listed_place(placer, first));
  VEC(Blame) blames = {0};
  vec_each (target, targets)
    vec_push(&blames, (Blame){blame(placer, of_site, stand_in(placer, targets, *target)), *target});
  vec_sort(&blames, compare_blames);
  IdVec *pool = &placer->alerts.targets;
  for (uint32_t i = 0; i < blames.count;) {
    uint32_t line = blames.items[i].line;
    Span run = {pool->count, 0};
    for (; i < blames.count && blames.items[i].line == line; i++, run.count++)
      vec_push(pool, blames.items[i].target);
    if (line != NO_ID) add_at_line(placer, line, sites, run);
    for (uint32_t j = 0; line == NO_ID && j < sites->count; j++)
      add_at_site(placer, sites->items[j], run);
  }
  vec_free(&blames);
}

static void place_change(Placer *placer, const DiffChange *change) {
  const IdVec *targets = &change->targets[placer->rule->sign];
  bool apart = (uint64_t)change->sites.count * targets->count <= PAIRS_PLACED_APART;
  Span all = {placer->alerts.targets.count, targets->count};
  vec_append(&placer->alerts.targets, targets->items, targets->count);
  Sites together = {0};
  for (uint32_t i = 0; i < change->sites.count; i++) {
    const DiffSite *site = &change->sites.items[i];
    Sites alone = {&site, 1, 1};
    uint32_t line = own_edit(placer, site);
    if (line != NO_ID)
      add_at_line(placer, line, &alone, all);
    else if (apart)
      place_by_targets(placer, &alone, targets);
    else
      vec_push(&together, site);
  }
  if (together.count) place_by_targets(placer, &together, targets);
  vec_free(&together);
}

Alerts alerts_of_rule(const DiffView *view, const DiffRule *rule) {
  const DiffSection *section = &view->diff->sections[rule->kind];
  if (section->facts[rule->sign] == 0) return (Alerts){0};
  const Edits *edits = &view->diff->edits;
  Placer placer = {view, rule, edits,
                   .listing = rule->sign == DIFF_ADDED ? &edits->new : &edits->old};
  placer.causes = find_causes(&placer);
  vec_each (change, &section->changes)
    if (change->targets[rule->sign].count) place_change(&placer, change);
  causes_free(&placer.causes);
  map_free(&placer.by_cause);
  return placer.alerts;
}

void alerts_free(Alerts *alerts) {
  vec_each (alert, &alerts->alerts) vec_free(&alert->sites);
  vec_free(&alerts->alerts);
  vec_free(&alerts->targets);
}
