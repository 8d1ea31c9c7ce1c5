/* The report's objects and sets: the solution's elements, renamed to places that a user knows. */
#include "analysis/results/reporter.h"
#include "analysis/results/set_table.h"

/* Bases for what is no object; they follow the real ones. */
enum { BASE_UNKNOWN, BASE_PLUGIN, BASE_STORAGE, EXTRA_BASES };

typedef struct {
  uint32_t base;
  int64_t offset;
  uint32_t element; /* One that stands for this place. */
  NodeId node;
} Place;

typedef struct {
  Reporter *reporter;
  const Solution *solution;
  uint32_t first_extra;
  Groups origins;
  SetId moved; /* The elements that pointer arithmetic is done on. */
  VEC(Place) places;
  Groups objects; /* For each element, the report's objects that it stands for. */
  SetPool *pool;  /* Of sets of those. */
  IdVec translated, members, numbers;
} ObjectWriter;

static void add_extra_bases(ObjectWriter *writer) {
  static const char *const names[EXTRA_BASES] = {"<unknown>", "<plugin>", "<storage>"};
  Reporter *reporter = writer->reporter;
  Strings *strings = &reporter->report->strings;
  writer->first_extra = reporter->bases.count;
  for (int i = 0; i < EXTRA_BASES; i++) {
    StringId name = strings_intern(strings, names[i]);
    vec_push(&reporter->bases,
             (Base){.id = name,
                    .name = name,
                    .kind = strings_intern(strings, i == BASE_STORAGE ? "storage" : "unknown")});
  }
}

static SetId moved_elements(const Reporter *reporter) {
  SetId moved = SET_EMPTY;
  vec_each (statement, &reporter->graph->system.statements)
    if (statement->kind == STATEMENT_SHIFT &&
        reporter->graph->memory.steps.items[statement->step].kind != STEP_CAST)
      moved =
          set_union(reporter->solution->pool, moved, set_at(reporter->solution, statement->from));
  return moved;
}

static uint32_t base_at(const Reporter *reporter, NodeId node) {
  return reporter
      ->base_of_object[graph_object_of(reporter->graph, node) - reporter->graph->objects.items];
}

/* Heap memory of no type has one place, which is its start only if nothing moves a pointer to it.
 */
static int64_t offset_at(const ObjectWriter *writer, const Position *position, uint32_t element) {
  if (position->kind == POSITION_ANYWHERE) return REPORT_ANYWHERE;
  if (position->kind != POSITION_SLOT) return 0;
  bool is_untyped = position->lifetime == OBJECT_HEAP && position->layout->type == VOID_TYPE;
  if (is_untyped && set_contains(writer->solution->pool, writer->moved, element))
    return REPORT_ANYWHERE;
  return position->layout->slots.items[position->index].offset;
}

static void add_places_of(ObjectWriter *writer, uint32_t element) {
  const Reporter *reporter = writer->reporter;
  const Memory *memory = &reporter->graph->memory;
  NodeId node = writer->solution->node_of_element.items[element];
  const Position *position = memory_position(memory, node);
  Place place = {writer->first_extra + BASE_STORAGE, REPORT_ANYWHERE, element, node};
  if (position->kind == POSITION_STORAGE || position->kind == POSITION_STORAGE_MEMBER) {
    uint32_t key = node - memory->storage.as_type;
    group_each (object, &writer->origins, key)
      vec_push(&writer->places,
               (Place){base_at(reporter, *object), REPORT_ANYWHERE, element, node});
    if (group_size(&writer->origins, key)) return;
  } else if (position->kind == POSITION_STAND_IN) {
    place.base =
        writer->first_extra + (position->index == WORLD_UNKNOWN ? BASE_UNKNOWN : BASE_PLUGIN);
  } else if (position->kind != POSITION_NONE) {
    place.base = base_at(reporter, node);
    place.offset = offset_at(writer, position, element);
  }
  vec_push(&writer->places, place);
}

static int compare_places(const void *left, const void *right) {
  const Place *a = left, *b = right;
  if (a->base != b->base) return a->base < b->base ? -1 : 1;
  if (a->offset != b->offset) return (uint64_t)a->offset < (uint64_t)b->offset ? -1 : 1;
  return (a->node > b->node) - (a->node < b->node);
}

static void add_report_object(Reporter *reporter, const Place *place) {
  const Base *base = &reporter->bases.items[place->base];
  ReportObject object = {base->id, base->name, base->id, base->kind, place->offset, base->place};
  if (place->offset == REPORT_ANYWHERE && base->place.file) {
    scratch_add(reporter, base->id);
    text_add(&reporter->scratch, ".*");
    object.id = take_scratch(reporter);
  } else if (place->offset > 0) {
    StringId *texts[] = {&object.id, &object.name};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
      scratch_add(reporter, *texts[i]);
      layout_append_path(&reporter->program->types, base->type, place->offset, &reporter->scratch);
      *texts[i] = take_scratch(reporter);
    }
  }
  vec_push(&reporter->report->objects, object);
}

static void write_objects(ObjectWriter *writer, SetId used) {
  Reporter *reporter = writer->reporter;
  set_members(writer->solution->pool, used, &writer->members);
  vec_each (element, &writer->members) add_places_of(writer, *element);
  vec_sort(&writer->places, compare_places);
  vec_each (place, &writer->places) {
    if (place == writer->places.items || place[-1].base != place->base ||
        place[-1].offset != place->offset)
      add_report_object(reporter, place);
    uint32_t object = reporter->report->objects.count - 1;
    groups_add(&writer->objects, place->element, object);
    if (reporter->nodes) groups_add(&reporter->nodes->objects, object, place->node);
  }
  groups_seal(&writer->objects, writer->solution->node_of_element.count);
}

static SetId translate(ObjectWriter *writer, SetId set) {
  vec_pad(&writer->translated, (size_t)set + 1, 0xff);
  if (writer->translated.items[set] != NO_ID) return writer->translated.items[set];
  writer->members.count = writer->numbers.count = 0;
  set_members(writer->solution->pool, set, &writer->members);
  vec_each (element, &writer->members)
    group_each (object, &writer->objects, *element) vec_push(&writer->numbers, *object);
  ids_sort_unique(&writer->numbers);
  return writer->translated.items[set] =
             set_of(writer->pool, writer->numbers.items, writer->numbers.count);
}

/* What unknown code can hand back: any place in any object that it has been given. */
static SetId escaped_objects(ObjectWriter *writer, SetId escaped) {
  const Report *report = writer->reporter->report;
  IdVec objects = {0};
  Map bases = {0};
  set_members(writer->pool, translate(writer, escaped), &objects);
  vec_each (object, &objects) map_add(&bases, report->objects.items[*object].base);
  objects.count = 0;
  for (uint32_t i = 0; i < report->objects.count; i++)
    if (map_get(&bases, report->objects.items[i].base) != NO_ID) vec_push(&objects, i);
  SetId set = set_of(writer->pool, objects.items, objects.count);
  vec_free(&objects);
  map_free(&bases);
  return set;
}

static void write_sets(ObjectWriter *writer, SetId stand_in, SetId escaped) {
  Reporter *reporter = writer->reporter;
  Report *report = reporter->report;
  SetId all_escaped = escaped_objects(writer, escaped);
  vec_each (set, &reporter->sets) {
    bool is_open = stand_in != SET_EMPTY && set_is_subset(writer->solution->pool, stand_in, *set);
    *set = is_open
               ? set_union(writer->pool,
                           translate(writer, set_difference(writer->solution->pool, *set, escaped)),
                           all_escaped)
               : translate(writer, *set);
  }
  set_table_write(report, writer->pool, reporter->sets.items, reporter->sets.count);
  for (uint32_t i = 0; i < report->pointers.count; i++)
    report->pointers.items[i].points_to = reporter->sets.items[i];
  for (uint32_t i = 0; i < report->expressions.count; i++)
    report->expressions.items[i].points_to = reporter->sets.items[report->pointers.count + i];
}

void report_objects(Reporter *reporter) {
  const Solution *solution = reporter->solution;
  const World *unknown = &reporter->graph->memory.worlds[WORLD_UNKNOWN];
  ObjectWriter writer = {.reporter = reporter,
                         .solution = solution,
                         .origins = find_storage_origins(reporter),
                         .moved = moved_elements(reporter),
                         .pool = sets_new()};
  add_extra_bases(&writer);
  SetId used = SET_EMPTY, stand_in = set_at(solution, unknown->gives), escaped = SET_EMPTY;
  vec_each (set, &reporter->sets) used = set_union(solution->pool, used, *set);
  if (set_is_subset(solution->pool, stand_in, used)) escaped = set_at(solution, unknown->given);
  write_objects(&writer, set_union(solution->pool, used, escaped));
  write_sets(&writer, stand_in, escaped);
  groups_free(&writer.origins);
  groups_free(&writer.objects);
  sets_free(writer.pool);
  vec_free(&writer.places);
  vec_free(&writer.translated);
  vec_free(&writer.members);
  vec_free(&writer.numbers);
}
