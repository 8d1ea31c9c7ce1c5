/* The report's sets. Some of the solution's elements stand for many objects: the stand-in of
 * unknown code, and the places of shared storage. Each of those is translated once. */
#include "analysis/results/reporter.h"
#include "analysis/results/set_table.h"

typedef struct {
  Reporter *reporter;
  SetPool *from, *to; /* Of elements, and of the report's objects. */
  ObjectIndex index;
  SetId storage, summary, crowd, stand_in, escaped; /* Of elements. */
  SetId all_escaped;
  IdVec translated; /* By set. */
  Map by_pointee;
  IdVec members, numbers;
} Translator;

/* The elements at a kind of position, for each bit of `kinds`. */
static SetId elements_at(const Reporter *reporter, unsigned kinds) {
  const IdVec *nodes = &reporter->solution->node_of_element;
  IdVec elements = {0};
  for (uint32_t i = 0; i < nodes->count; i++)
    if (kinds >> memory_position(&reporter->graph->memory, nodes->items[i])->kind & 1)
      vec_push(&elements, i);
  SetId set = set_of(reporter->solution->pool, elements.items, elements.count);
  vec_free(&elements);
  return set;
}

static SetId take_numbers(Translator *translator) {
  ids_sort_unique(&translator->numbers);
  SetId set = set_of(translator->to, translator->numbers.items, translator->numbers.count);
  translator->numbers.count = 0;
  return set;
}

static bool is_translated(Translator *translator, SetId set) {
  vec_pad(&translator->translated, (size_t)set + 1, 0xff);
  return translator->translated.items[set] != NO_ID;
}

static SetId translate_members(Translator *translator, SetId set) {
  if (is_translated(translator, set)) return translator->translated.items[set];
  translator->members.count = 0;
  set_members(translator->from, set, &translator->members);
  vec_each (element, &translator->members)
    group_each (object, &translator->index.of_element, *element)
      vec_push(&translator->numbers, *object);
  return translator->translated.items[set] = take_numbers(translator);
}

static SetId translate(Translator *translator, SetId set) {
  if (is_translated(translator, set)) return translator->translated.items[set];
  SetPool *from = translator->from;
  SetId storage = set_intersection(from, set, translator->storage), result = SET_EMPTY;
  IdVec places = {0};
  set_members(from, storage, &places);
  if (places.count > 1 && storage != set)
    result = translate(translator, storage);
  else
    vec_each (place, &places)
      result =
          set_union(translator->to, result, translate_members(translator, set_of(from, place, 1)));
  vec_free(&places);
  result = set_union(translator->to, result,
                     translate_members(translator, set_difference(from, set, storage)));
  return translator->translated.items[set] = result;
}

/* The members of the crowd that have such a record in them. */
static SetId crowd_as(Translator *translator, TypeId record) {
  const ObjectIndex *index = &translator->index;
  SetId *known = map_at(&translator->by_pointee, record);
  if (*known != NO_ID) return *known;
  vec_push(&translator->numbers, index->storage);
  group_each (object, &index->origins.objects, record) {
    uint32_t number = index->anywhere[base_at(translator->reporter, *object)];
    if (number != NO_ID) vec_push(&translator->numbers, number);
  }
  return *known = take_numbers(translator);
}

static bool has(const Translator *translator, SetId set, SetId part) {
  return part != SET_EMPTY && set_is_subset(translator->from, part, set);
}

/* What a stand-in covers is left out, which keeps sets alike and the report small. */
static SetId translate_for(Translator *translator, SetId set, TypeId pointee) {
  SetId covered = SET_EMPTY;
  if (has(translator, set, translator->stand_in)) {
    covered = translator->all_escaped;
    set = set_difference(translator->from, set, translator->escaped);
  }
  if (has(translator, set, translator->summary)) {
    set = set_difference(translator->from, set, translator->crowd);
    bool is_typed = pointee != VOID_TYPE && translator->index.storage != NO_ID;
    covered = set_union(translator->to, covered,
                        is_typed ? crowd_as(translator, pointee)
                                 : translate(translator, translator->summary));
    set = set_difference(translator->from, set, translator->summary);
  }
  return set_union(translator->to, covered, translate(translator, set));
}

/* What unknown code can hand back: any place in any object that it has been given. */
static SetId escaped_objects(Translator *translator) {
  const Report *report = translator->reporter->report;
  IdVec objects = {0};
  Map bases = {0};
  set_members(translator->to, translate(translator, translator->escaped), &objects);
  vec_each (object, &objects) map_add(&bases, report->objects.items[*object].base);
  for (uint32_t i = 0; i < report->objects.count; i++)
    if (map_get(&bases, report->objects.items[i].base) != NO_ID) vec_push(&translator->numbers, i);
  vec_free(&objects);
  map_free(&bases);
  return take_numbers(translator);
}

static void find_crowd(Translator *translator) {
  const Reporter *reporter = translator->reporter;
  const Solution *solution = reporter->solution;
  if (reporter->graph->crowd == NO_ID) return;
  uint32_t summary = solution_element_of(solution, reporter->graph->memory.storage.summary);
  if (summary != NO_ID) translator->summary = set_of(solution->pool, &summary, 1);
  SetId data =
      elements_at(reporter, 1 << POSITION_SLOT | 1 << POSITION_ANYWHERE | 1 << POSITION_TEXT);
  translator->crowd =
      set_intersection(solution->pool, set_at(solution, reporter->graph->crowd), data);
}

static SetId used_elements(Translator *translator) {
  const Reporter *reporter = translator->reporter;
  SetId used = SET_EMPTY;
  vec_each (set, &reporter->sets) {
    bool is_crowd = has(translator, *set, translator->summary);
    used = set_union(translator->from, used,
                     is_crowd ? set_difference(translator->from, *set, translator->crowd) : *set);
  }
  if (has(translator, used, translator->stand_in))
    translator->escaped =
        set_at(reporter->solution, reporter->graph->memory.worlds[WORLD_UNKNOWN].given);
  return set_union(translator->from, used, translator->escaped);
}

static void write_sets(Translator *translator) {
  Reporter *reporter = translator->reporter;
  Report *report = reporter->report;
  SetId *sets = reporter->sets.items;
  for (uint32_t i = 0; i < reporter->sets.count; i++)
    sets[i] = translate_for(translator, sets[i],
                            i < reporter->pointees.count ? reporter->pointees.items[i] : VOID_TYPE);
  set_table_write(report, translator->to, sets, reporter->sets.count);
  for (uint32_t i = 0; i < report->pointers.count; i++)
    report->pointers.items[i].points_to = sets[i];
  for (uint32_t i = 0; i < report->expressions.count; i++)
    report->expressions.items[i].points_to = sets[report->pointers.count + i];
}

void report_sets(Reporter *reporter) {
  Translator translator = {
      .reporter = reporter,
      .from = reporter->solution->pool,
      .to = sets_new(),
      .storage = elements_at(reporter, 1 << POSITION_STORAGE | 1 << POSITION_STORAGE_MEMBER),
      .stand_in = set_at(reporter->solution, reporter->graph->memory.worlds[WORLD_UNKNOWN].gives)};
  find_crowd(&translator);
  translator.index = report_objects(reporter, used_elements(&translator), translator.storage);
  translator.all_escaped = escaped_objects(&translator);
  write_sets(&translator);
  object_index_free(&translator.index);
  sets_free(translator.to);
  map_free(&translator.by_pointee);
  vec_free(&translator.translated);
  vec_free(&translator.members);
  vec_free(&translator.numbers);
}
