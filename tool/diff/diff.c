/* Compares two reports. Names of both are interned in one table, and sets are fingerprinted along
 * their `extends` chains, so only the sets that differ are ever spelled out. */
#include "tool/diff/diff.h"

#include <string.h>

#include "support/map.h"
#include "tool/diff/match.h"
#include "tool/report/calls.h"

/* One report, seen through the diff's strings. */
typedef struct {
  const Report *report;
  Strings *names;
  const Listing *listing;
  StringId *name_of; /* For each of the report's strings; NO_ID until first used. */
  uint64_t *set_fingerprints;
  IdVec targets; /* Of the record in hand. */
} Side;

typedef struct {
  Side old, new;
  DiffKind kind;
  DiffSection *section;
  Map change_of_targets; /* From a fingerprint of what was added and removed. */
  Map change_of_sets;    /* From a pair of sets. */
  IdVec marks;           /* For each name, the last round that saw it. */
  uint32_t round;
} Comparison;

static StringId name_in_diff(Side *side, StringId id) {
  if (side->name_of[id] == NO_ID)
    side->name_of[id] = strings_intern(side->names, report_text(side->report, id));
  return side->name_of[id];
}

static SourcePlace place_in_diff(Side *side, SourcePlace place) {
  place.file = name_in_diff(side, place.file);
  return place;
}

/* A sum, so that it depends neither on order nor on how a set is split. */
static uint64_t fingerprint(const IdVec *names) {
  uint64_t sum = 0;
  vec_each (name, names) sum += hash_mix((uint64_t)*name + 1);
  return sum;
}

static void add_own_objects(Side *side, const ReportSet *set) {
  const Report *report = side->report;
  for (uint32_t i = 0; i < set->objects.count; i++) {
    uint32_t object = report->members.items[set->objects.first + i];
    vec_push(&side->targets, name_in_diff(side, report->objects.items[object].id));
  }
}

static void fingerprint_sets(Side *side) {
  const Report *report = side->report;
  side->set_fingerprints = alloc_zeroed(report->sets.count, sizeof *side->set_fingerprints);
  for (uint32_t i = 0; i < report->sets.count; i++) {
    const ReportSet *set = &report->sets.items[i];
    side->targets.count = 0;
    add_own_objects(side, set);
    uint64_t inherited = set->extends == NO_ID ? 0 : side->set_fingerprints[set->extends];
    side->set_fingerprints[i] = inherited + fingerprint(&side->targets);
  }
}

static void add_target(Side *side, TargetPlaces *targets, StringId id, SourcePlace place) {
  uint32_t *index = map_at(&targets->index_of_id, name_in_diff(side, id));
  if (*index == NO_ID) *index = vec_push(&targets->places, place_in_diff(side, place));
}

static void side_init(Side *side, const Report *report, Diff *diff, DiffSign sign) {
  *side = (Side){.report = report, .names = &diff->strings};
  side->listing = sign == DIFF_ADDED ? &diff->edits.new : &diff->edits.old;
  TargetPlaces *targets = &diff->target_places[sign];
  side->name_of = alloc_ones(strings_count(&report->strings), sizeof *side->name_of);
  /* Targets are listed by their ids in the diff, which this puts in the report's order. */
  vec_each (function, &report->functions) add_target(side, targets, function->id, function->place);
  vec_each (object, &report->objects) add_target(side, targets, object->id, object->place);
  fingerprint_sets(side);
}

static void side_free(Side *side) {
  free(side->name_of);
  free(side->set_fingerprints);
  vec_free(&side->targets);
}

static uint32_t set_of(const Side *side, uint32_t pointer) {
  return pointer == NO_ID ? NO_ID : side->report->pointers.items[pointer].points_to;
}

static void load_set(Side *side, uint32_t set) {
  side->targets.count = 0;
  for (; set != NO_ID; set = side->report->sets.items[set].extends)
    add_own_objects(side, &side->report->sets.items[set]);
}

static void load_call(Side *side, uint32_t index) {
  side->targets.count = 0;
  if (index == NO_ID) return;
  const Report *report = side->report;
  const ReportCall *call = &report->calls.items[index];
  for (uint32_t i = 0; i < call->targets.count; i++) {
    uint32_t function = report->members.items[call->targets.first + i];
    vec_push(&side->targets, name_in_diff(side, report->functions.items[function].id));
  }
  for (uint32_t i = 0; i < call->external.count; i++)
    vec_push(&side->targets, name_in_diff(side, report->members.items[call->external.first + i]));
  if (call_lists_outside_code(call))
    vec_push(&side->targets, strings_intern(side->names, OUTSIDE_CODE));
}

/* A call's id without its ordinal. */
static StringId call_key(Side *side, const ReportCall *call) {
  const char *id = report_text(side->report, call->id), *ordinal = strrchr(id, '#');
  if (!ordinal) return strings_intern(side->names, id);
  Text key = {0};
  text_add_bytes(&key, id, (size_t)(ordinal - id));
  text_add(&key, ordinal + 1 + strspn(ordinal + 1, "0123456789"));
  StringId interned = strings_intern(side->names, key.items);
  vec_free(&key);
  return interned;
}

static MatchEntries list_calls(Side *side, bool indirect) {
  MatchEntries entries = {0};
  for (uint32_t i = 0; i < side->report->calls.count; i++) {
    const ReportCall *call = &side->report->calls.items[i];
    if (call_is_indirect(call) != indirect) continue;
    load_call(side, i);
    uint32_t line = listing_find(side->listing, place_in_diff(side, call->place));
    vec_push(&entries, (MatchEntry){call_key(side, call), i, fingerprint(&side->targets),
                                    listing_is_edited(side->listing, line)});
  }
  return entries;
}

static MatchEntries list_entries(Side *side, DiffKind kind) {
  if (kind != DIFF_POINTS_TO) return list_calls(side, kind == DIFF_INDIRECT);
  MatchEntries entries = {0};
  for (uint32_t i = 0; i < side->report->pointers.count; i++) {
    StringId key = name_in_diff(side, side->report->pointers.items[i].id);
    vec_push(&entries, (MatchEntry){key, i, side->set_fingerprints[set_of(side, i)], false});
  }
  return entries;
}

static IdVec difference(Comparison *comparison, const IdVec *these, const IdVec *without) {
  IdVec *marks = &comparison->marks, rest = {0};
  vec_pad(marks, strings_count(comparison->new.names), 0);
  uint32_t round = ++comparison->round;
  vec_each (name, without) marks->items[*name] = round;
  vec_each (name, these) {
    if (marks->items[*name] != round) vec_push(&rest, *name);
    marks->items[*name] = round;
  }
  return rest;
}

/* The change from the old side's loaded targets to the new side's, or NO_ID if there is none. */
static uint32_t find_change(Comparison *comparison) {
  IdVec added = difference(comparison, &comparison->new.targets, &comparison->old.targets);
  IdVec removed = difference(comparison, &comparison->old.targets, &comparison->new.targets);
  if (added.count == 0 && removed.count == 0) return NO_ID;
  uint64_t key = hash_combine(hash_mix(fingerprint(&added)), fingerprint(&removed));
  uint32_t *change = map_at(&comparison->change_of_targets, key);
  if (*change == NO_ID) {
    ids_sort_unique(&added);
    ids_sort_unique(&removed);
    *change = vec_push(&comparison->section->changes, (DiffChange){.targets = {added, removed}});
  } else {
    vec_free(&added);
    vec_free(&removed);
  }
  return *change;
}

static uint32_t change_of_pair(Comparison *comparison, MatchPair pair) {
  if (comparison->kind != DIFF_POINTS_TO) {
    load_call(&comparison->old, pair.old_record);
    load_call(&comparison->new, pair.new_record);
    return find_change(comparison);
  }
  uint32_t old_set = set_of(&comparison->old, pair.old_record);
  uint32_t new_set = set_of(&comparison->new, pair.new_record);
  uint32_t *change = map_at(&comparison->change_of_sets, pair_key(old_set, new_set));
  if (*change == NO_ID) {
    load_set(&comparison->old, old_set);
    load_set(&comparison->new, new_set);
    *change = find_change(comparison);
  }
  return *change;
}

static DiffSite site_of_record(Side *side, DiffKind kind, uint32_t record) {
  if (record == NO_ID) return (DiffSite){0};
  const Report *report = side->report;
  bool is_call = kind != DIFF_POINTS_TO;
  StringId id = is_call ? report->calls.items[record].id : report->pointers.items[record].id;
  SourcePlace place =
      is_call ? report->calls.items[record].place : report->pointers.items[record].place;
  return (DiffSite){name_in_diff(side, id), .place = place_in_diff(side, place)};
}

static DiffSite site_of_pair(Comparison *comparison, MatchPair pair) {
  DiffSite old = site_of_record(&comparison->old, comparison->kind, pair.old_record);
  if (pair.new_record == NO_ID) return (DiffSite){old.id, old.place, SITE_GONE, old.place};
  DiffSite new = site_of_record(&comparison->new, comparison->kind, pair.new_record);
  return (DiffSite){new.id, new.place, pair.old_record == NO_ID ? SITE_NEW : SITE_CHANGED,
                    old.place};
}

static void compare_kind(Comparison *comparison) {
  MatchEntries old = list_entries(&comparison->old, comparison->kind);
  MatchEntries new = list_entries(&comparison->new, comparison->kind);
  MatchPairs pairs = {0};
  match_entries(&old, &new, &pairs);
  DiffSection *section = comparison->section;
  section->compared = true;
  vec_each (pair, &pairs) {
    uint32_t index = change_of_pair(comparison, *pair);
    if (index == NO_ID) continue;
    DiffChange *change = &section->changes.items[index];
    vec_push(&change->sites, site_of_pair(comparison, *pair));
    for (DiffSign sign = 0; sign < DIFF_SIGN_COUNT; sign++)
      section->facts[sign] += change->targets[sign].count;
  }
  vec_free(&old);
  vec_free(&new);
  vec_free(&pairs);
  map_free(&comparison->change_of_targets);
}

void diff_reports(const Report *old, const Report *new, DiffKind kind_count, Diff *diff) {
  Comparison comparison = {0};
  side_init(&comparison.new, new, diff, DIFF_ADDED);
  side_init(&comparison.old, old, diff, DIFF_REMOVED);
  diff->edits = edits_find(old, new, &diff->strings);
  for (; comparison.kind < kind_count; comparison.kind++) {
    comparison.section = &diff->sections[comparison.kind];
    compare_kind(&comparison);
  }
  side_free(&comparison.old);
  side_free(&comparison.new);
  map_free(&comparison.change_of_sets);
  vec_free(&comparison.marks);
}

SourcePlace diff_target_place(const Diff *diff, DiffSign sign, StringId target) {
  const TargetPlaces *targets = &diff->target_places[sign];
  uint32_t index = map_get(&targets->index_of_id, target);
  return index == NO_ID ? (SourcePlace){0} : targets->places.items[index];
}

void diff_free(Diff *diff) {
  for (DiffKind kind = 0; kind < DIFF_KIND_COUNT; kind++) {
    vec_each (change, &diff->sections[kind].changes) {
      vec_free(&change->sites);
      vec_free(&change->targets[DIFF_ADDED]);
      vec_free(&change->targets[DIFF_REMOVED]);
    }
    vec_free(&diff->sections[kind].changes);
  }
  for (DiffSign sign = 0; sign < DIFF_SIGN_COUNT; sign++) {
    map_free(&diff->target_places[sign].index_of_id);
    vec_free(&diff->target_places[sign].places);
  }
  edits_free(&diff->edits);
  strings_free(&diff->strings);
}
