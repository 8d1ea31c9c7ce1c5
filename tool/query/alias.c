/* Points-to sets as lists of subjects, and their overlap. */
#include "tool/query/alias.h"

#include <string.h>

static void list_objects(const Report *report, const IdVec *ids, Subjects *objects) {
  vec_each (id, ids) vec_push(objects, (Subject){SUBJECT_OBJECT, *id});
  subjects_sort(report, objects);
}

void pointed_objects(const Report *report, const Subject *pointers, uint32_t count,
                     Subjects *objects) {
  IdVec ids = {0};
  subjects_points_to(report, pointers, count, &ids);
  list_objects(report, &ids, objects);
  vec_free(&ids);
}

static bool is_of_kind(const Report *report, uint32_t object, const char *kind) {
  return strcmp(report_text(report, report->objects.items[object].kind), kind) == 0;
}

uint32_t storage_among(const Report *report, const IdVec *objects) {
  vec_each (object, objects)
    if (is_of_kind(report, *object, "storage")) return *object;
  return NO_ID;
}

/* Shared storage stands for data that the report does not name, so it may be any. */
static void add_storage(const Report *report, const IdVec *side, const IdVec *other,
                        IdVec *shared) {
  uint32_t storage = storage_among(report, side);
  vec_each (object, other) {
    if (storage == NO_ID || is_of_kind(report, *object, "function")) continue;
    vec_push(shared, storage);
    return;
  }
}

void shared_objects(const Report *report, const Subjects *first, const Subjects *second,
                    Subjects *objects) {
  IdVec left = {0}, right = {0}, shared = {0};
  subjects_points_to(report, first->items, first->count, &left);
  subjects_points_to(report, second->items, second->count, &right);
  /* Chain the right side's places by base, so that large sets are not compared pair by pair. */
  Map first_of_base = {0};
  uint32_t *next = alloc_ones(right.count, sizeof *next);
  for (uint32_t i = 0; i < right.count; i++) {
    uint32_t *head = map_at(&first_of_base, report->objects.items[right.items[i]].base);
    next[i] = *head;
    *head = i;
  }
  vec_each (id, &left) {
    const ReportObject *object = &report->objects.items[*id];
    for (uint32_t i = map_get(&first_of_base, object->base); i != NO_ID; i = next[i])
      if (report_objects_overlap(object, &report->objects.items[right.items[i]]))
        vec_push(&shared, object->offset == REPORT_ANYWHERE ? right.items[i] : *id);
  }
  add_storage(report, &left, &right, &shared);
  add_storage(report, &right, &left, &shared);
  ids_sort_unique(&shared);
  list_objects(report, &shared, objects);
  free(next);
  map_free(&first_of_base);
  vec_free(&left);
  vec_free(&right);
  vec_free(&shared);
}
