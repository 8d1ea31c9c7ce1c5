/* The report on a solved constraint file. Everything is in the order of the nodes, so that it does
 * not depend on the engine. */
#include "analysis/apa/apa.h"

#include "analysis/results/bound.h"
#include "analysis/results/set_table.h"
#include "support/path.h"

typedef struct {
  const ApaFile *file;
  const Solution *solution;
  Report *report;
  StringId path;
} Reporter;

static bool is_shown(const ApaFile *file, NodeId node) {
  return strings_get(&file->names, file->nodes.items[node].name)[0] != APA_TEMPORARY;
}

static StringId name_of(const Reporter *reporter, NodeId node) {
  const ApaFile *file = reporter->file;
  return strings_intern(&reporter->report->strings,
                        strings_get(&file->names, file->nodes.items[node].name));
}

static SourcePlace place_of(const Reporter *reporter, NodeId node) {
  const ApaNode *record = &reporter->file->nodes.items[node];
  return (SourcePlace){reporter->path, record->line, record->column};
}

/* Adds all that the shown pointers point to, and gives each node's index among the objects. */
static uint32_t *add_objects(const Reporter *reporter) {
  const Solution *solution = reporter->solution;
  uint32_t n = reporter->file->nodes.count, *object_of = alloc_ones(n, sizeof *object_of);
  SetId all = SET_EMPTY;
  for (NodeId node = 0; node < n; node++)
    if (is_shown(reporter->file, node))
      all = set_union(solution->pool, all, solution->set_of_node.items[node]);
  IdVec nodes = {0};
  solution_nodes(solution, all, &nodes);
  StringId kind = strings_intern(&reporter->report->strings, "variable");
  vec_each (node, &nodes) {
    NodeId base = reporter->file->nodes.items[*node].block.first;
    StringId name = name_of(reporter, *node);
    ReportObject object = {name, name,         name_of(reporter, base),
                           kind, *node - base, place_of(reporter, *node)};
    object_of[*node] = vec_push(&reporter->report->objects, object);
  }
  vec_free(&nodes);
  return object_of;
}

static void add_pointers(const Reporter *reporter, const uint32_t *object_of) {
  const Solution *solution = reporter->solution;
  Report *report = reporter->report;
  SetPool *pool = sets_new();
  SetId *renumbered = alloc_ones(sets_count(solution->pool), sizeof *renumbered);
  IdVec members = {0}, sets = {0};
  for (NodeId node = 0; node < reporter->file->nodes.count; node++) {
    if (!is_shown(reporter->file, node)) continue;
    SetId set = solution->set_of_node.items[node];
    if (renumbered[set] == NO_ID) {
      solution_nodes(solution, set, &members);
      for (uint32_t i = 0; i < members.count; i++) members.items[i] = object_of[members.items[i]];
      renumbered[set] = set_of(pool, members.items, members.count);
    }
    vec_push(&sets, renumbered[set]);
    StringId name = name_of(reporter, node);
    vec_push(&report->pointers, (ReportPointer){name, name, .place = place_of(reporter, node)});
  }
  set_table_write(report, pool, sets.items, sets.count);
  for (uint32_t i = 0; i < sets.count; i++) report->pointers.items[i].points_to = sets.items[i];
  vec_free(&members);
  vec_free(&sets);
  free(renumbered);
  sets_free(pool);
}

void apa_report(const ApaFile *file, const Solution *solution, const char *path, Report *report) {
  *report = (Report){.complete = true};
  char *folder = path_parent(path);
  report->root = strings_intern(&report->strings, folder);
  free(folder);
  Reporter reporter = {file, solution, report,
                       strings_intern(&report->strings, path_basename(path))};
  uint32_t *object_of = add_objects(&reporter);
  add_pointers(&reporter, object_of);
  free(object_of);
  if (solution->bounded) report_set_bound(report, solution->bound);
}
