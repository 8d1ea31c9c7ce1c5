/* The report's objects: the solution's elements, renamed to places that a user knows. */
#include "analysis/results/reporter.h"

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
  const StorageOrigins *origins;
  SetId moved; /* The elements that pointer arithmetic is done on. */
  VEC(Place) places;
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

static bool moves(StepKind kind) {
  return kind != STEP_CAST && kind != STEP_CODE && kind != STEP_AS_CODE && kind != STEP_SUMMARY &&
         kind != STEP_MISFIT && kind != STEP_FORGET;
}

static SetId moved_elements(const Reporter *reporter) {
  SetId moved = SET_EMPTY;
  vec_each (statement, &reporter->graph->system.statements)
    if (statement->kind == STATEMENT_SHIFT &&
        moves(reporter->graph->memory.steps.items[statement->step].kind))
      moved =
          set_union(reporter->solution->pool, moved, set_at(reporter->solution, statement->from));
  return moved;
}

static bool is_in_mixed_block(const Graph *graph, NodeId node) {
  const Object *object = graph_object_of(graph, node);
  return object->kind == OBJECT_OF_ALLOCATION && graph->allocations.items[object->owner].is_mixed;
}

/* Heap memory of no type has one place, which is its start only if nothing moves a pointer to it.
 */
static int64_t offset_at(const ObjectWriter *writer, const Position *position, uint32_t element) {
  if (position->kind == POSITION_ANYWHERE) return REPORT_ANYWHERE;
  if (position->kind != POSITION_SLOT) return 0;
  if (is_in_mixed_block(writer->reporter->graph, writer->solution->node_of_element.items[element]))
    return REPORT_ANYWHERE;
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
  if (position->kind == POSITION_DISTANCE) return;
  Place place = {writer->first_extra + BASE_STORAGE, REPORT_ANYWHERE, element, node};
  if (position->kind == POSITION_STORAGE || position->kind == POSITION_STORAGE_MEMBER) {
    uint32_t key = node - memory->storage.as_type;
    group_each (object, &writer->origins->objects, key) {
      bool has_parts = memory_position(memory, *object)->layout;
      vec_push(&writer->places,
               (Place){base_at(reporter, *object), has_parts ? REPORT_ANYWHERE : 0, element, node});
    }
    if (!writer->origins->is_partial[key]) return;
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

static void write_objects(ObjectWriter *writer, ObjectIndex *index) {
  Reporter *reporter = writer->reporter;
  index->anywhere = alloc_ones(reporter->bases.count, sizeof *index->anywhere);
  vec_each (place, &writer->places) {
    if (place == writer->places.items || place[-1].base != place->base ||
        place[-1].offset != place->offset)
      add_report_object(reporter, place);
    uint32_t object = reporter->report->objects.count - 1;
    if (place->offset == REPORT_ANYWHERE) index->anywhere[place->base] = object;
    groups_add(&index->of_element, place->element, object);
    if (reporter->nodes) groups_add(&reporter->nodes->objects, object, place->node);
  }
  index->storage = index->anywhere[writer->first_extra + BASE_STORAGE];
  groups_seal(&index->of_element, writer->solution->node_of_element.count);
}

ObjectIndex report_objects(Reporter *reporter, SetId used, SetId storage_elements) {
  ObjectIndex index = {.origins = find_storage_origins(reporter, storage_elements)};
  ObjectWriter writer = {.reporter = reporter,
                         .solution = reporter->solution,
                         .origins = &index.origins,
                         .moved = moved_elements(reporter)};
  add_extra_bases(&writer);
  IdVec elements = {0};
  set_members(writer.solution->pool, used, &elements);
  vec_each (element, &elements) add_places_of(&writer, *element);
  vec_sort(&writer.places, compare_places);
  write_objects(&writer, &index);
  vec_free(&elements);
  vec_free(&writer.places);
  return index;
}

void object_index_free(ObjectIndex *index) {
  groups_free(&index->origins.objects);
  groups_free(&index->of_element);
  free(index->origins.is_partial);
  free(index->anywhere);
}
