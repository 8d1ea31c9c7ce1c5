/* The report's pointers and expressions, each with the union of its copies' sets. */
#include <string.h>

#include "analysis/results/reporter.h"

typedef struct {
  Reporter *reporter;
  Map by_cell; /* A base and an offset, to the record. */
} PointerWriter;

static void join(Reporter *reporter, uint32_t index, NodeId node) {
  SetId *set = &reporter->sets.items[index];
  *set = set_union(reporter->solution->pool, *set, set_at(reporter->solution, node));
}

static StringId with_path(Reporter *reporter, StringId start, const Base *base, int64_t offset) {
  scratch_add(reporter, start);
  if (offset == REPORT_ANYWHERE)
    text_add(&reporter->scratch, ".*");
  else
    layout_append_path(&reporter->program->types, base->type, offset, &reporter->scratch);
  return take_scratch(reporter);
}

/* What is reported of a cell's type: a union's is not known. */
typedef struct {
  TypeId type;
  uint32_t member; /* Or NO_ID. */
  bool is_certain;
} CellType;

static uint32_t add_pointer(Reporter *reporter, ReportPointer pointer, CellType cell) {
  const TypeTable *types = &reporter->program->types;
  StringId spelling = cell.member == NO_ID ? 0 : types->members.items[cell.member].spelling;
  if (!pointer.type) {
    if (spelling)
      text_add(&reporter->scratch, strings_get(types->strings, spelling));
    else
      type_append_spelling(types, cell.type, &reporter->scratch);
    pointer.type = take_scratch(reporter);
  }
  TypeId pointee = kind_at(types, cell.type) == TYPE_POINTER
                       ? completed(types, type_at(types, cell.type)->element)
                       : VOID_TYPE;
  vec_push(&reporter->pointees,
           cell.is_certain && is_record_kind(kind_at(types, pointee)) ? pointee : VOID_TYPE);
  vec_push(&reporter->sets, SET_EMPTY);
  return vec_push(&reporter->report->pointers, pointer);
}

static uint32_t pointer_for(PointerWriter *writer, uint32_t base_index, int64_t offset,
                            CellType cell) {
  Reporter *reporter = writer->reporter;
  uint32_t *index = map_at(&writer->by_cell, hash_combine(hash_mix(base_index), (uint64_t)offset));
  if (*index != NO_ID) return *index;
  const Base *base = &reporter->bases.items[base_index];
  ReportPointer pointer = {base->id,       base->name,  base->spelling,
                           base->function, base->place, NO_ID};
  bool is_whole = offset == 0 &&
                  (!reporter->graph->memory.uses_fields ||
                   !is_record_kind(kind_at(&reporter->program->types,
                                           without_arrays(&reporter->program->types, base->type))));
  if (!is_whole) {
    pointer.id = with_path(reporter, base->id, base, offset);
    pointer.name = with_path(reporter, base->name, base, offset);
    pointer.type = 0;
  }
  return *index = add_pointer(reporter, pointer, cell);
}

static void add_node(Reporter *reporter, uint32_t pointer, NodeId node) {
  join(reporter, pointer, node);
  if (reporter->nodes) groups_add(&reporter->nodes->pointers, pointer, node);
}

/* Numbers pick up pointers that the program never takes out again, so only those that say they are
 * for pointers are listed. */
static bool is_pointer_variable(const Reporter *reporter, const Base *base) {
  TypeKind kind = kind_at(&reporter->program->types, base->type);
  return kind == TYPE_POINTER ||
         (kind == TYPE_WORD && strstr(report_text(reporter->report, base->spelling), "intptr"));
}

static void add_variables(PointerWriter *writer, RoutineId id) {
  Reporter *reporter = writer->reporter;
  const Routine *routine = &reporter->program->routines.items[id];
  for (Operand operand = 0; operand < routine->body->nodes.count; operand++) {
    const Node *node = node_at(routine, operand);
    if (node->kind != NODE_LOCAL && node->kind != NODE_VERSION) continue;
    uint32_t base =
        base_of_local(reporter, id, node->kind == NODE_VERSION ? node->reference : operand);
    if (base == NO_ID || !is_pointer_variable(reporter, &reporter->bases.items[base])) continue;
    uint32_t pointer =
        pointer_for(writer, base, 0, (CellType){reporter->bases.items[base].type, NO_ID, true});
    group_each (instance, &reporter->instances, id)
      add_node(reporter, pointer, node_of(reporter->graph, *instance, operand));
  }
}

static CellType type_of_slot(const TypeTable *types, const Layout *layout, const Slot *slot) {
  const Leaf *best = &layout->leaves.items[slot->leaves.first];
  slot_each_leaf (leaf, layout, slot)
    if (kind_at(types, best->type) != TYPE_POINTER) best = leaf;
  return (CellType){best->type, best->member, slot->leaves.count == 1};
}

static void add_cells(PointerWriter *writer, const Object *object, uint32_t base_index) {
  Reporter *reporter = writer->reporter;
  const Base *base = &reporter->bases.items[base_index];
  const Layout *layout = memory_position(&reporter->graph->memory, object->first)->layout;
  bool is_variable = object->kind != OBJECT_OF_ALLOCATION && is_pointer_variable(reporter, base);
  if (!layout || !base->is_reported ||
      (is_variable && object->kind == OBJECT_OF_LOCAL && base->spelling))
    return;
  if (object->kind == OBJECT_OF_LOCAL &&
      is_narrow_kind(kind_at(&reporter->program->types, base->type)))
    return;
  for (uint32_t i = 0; i < object_node_count(layout); i++) {
    if (!is_variable && set_at(reporter->solution, object->first + i) == SET_EMPTY) continue;
    const Slot *slot = i < layout->slots.count ? &layout->slots.items[i] : NULL;
    CellType type = slot ? type_of_slot(&reporter->program->types, layout, slot)
                         : (CellType){VOID_TYPE, NO_ID, false};
    add_node(reporter, pointer_for(writer, base_index, slot ? slot->offset : REPORT_ANYWHERE, type),
             object->first + i);
  }
}

/* Members of records that live in shared storage, under the record's name. */
static void add_storage_members(Reporter *reporter, TypeId record) {
  const TypeTable *types = &reporter->program->types;
  const Memory *memory = &reporter->graph->memory;
  const Type *type = type_at(types, record);
  for (uint32_t member = type->members.first; member < type->members.first + type->members.count;
       member++) {

    const Member *field = &types->members.items[member];
    if (kind_at(types, without_arrays(types, field->type)) != TYPE_POINTER ||
        set_at(reporter->solution, memory->storage.written + member) == SET_EMPTY)
      continue;
    ReportPointer pointer = {.points_to = NO_ID};
    text_printf(&reporter->scratch, "<storage>::%s.%s", strings_get(types->strings, type->name),
                strings_get(types->strings, field->name));
    pointer.id = pointer.name = take_scratch(reporter);
    if (!map_add(&reporter->id_counts, pointer.id)) {
      text_printf(&reporter->scratch, "%s#%u", report_text(reporter->report, pointer.id),
                  ++*map_at(&reporter->id_counts, pointer.id) + 1);
      pointer.id = take_scratch(reporter);
    }
    add_node(
        reporter,
        add_pointer(reporter, pointer, (CellType){field->type, member, type->kind == TYPE_STRUCT}),
        memory->storage.readable + member);
  }
}

void report_pointers(Reporter *reporter) {
  const Program *program = reporter->program;
  const Graph *graph = reporter->graph;
  PointerWriter writer = {reporter, {0}};
  for (RoutineId id = 0; id < program->routines.count; id++)
    if (reporter->function_of[id] != NO_ID) add_variables(&writer, id);
  for (uint32_t i = 0; i < graph->objects.count; i++)
    add_cells(&writer, &graph->objects.items[i], reporter->base_of_object[i]);
  for (TypeId type = 0; graph->memory.uses_types && type < program->types.types.count; type++)
    if (is_record_kind(kind_at(&program->types, type)) && type_at(&program->types, type)->name)
      add_storage_members(reporter, type);
  map_free(&writer.by_cell);
}

static void add_expression(Reporter *reporter, Map *by_place, RoutineId id,
                           const Expression *expression) {
  const Unit *unit = unit_of(&reporter->program->routines.items[id]);
  Report *report = reporter->report;
  ReportExpression record = {report_place(reporter, unit, expression->place),
                             report_string(reporter, unit, expression->name),
                             reporter->function_of[id], NO_ID, false};
  uint32_t *index =
      map_at(by_place, hash_combine(hash_mix(pair_key(record.place.file, record.name)),
                                    pair_key(record.place.line, record.place.column)));
  if (*index == NO_ID) {
    *index = vec_push(&report->expressions, record);
    vec_push(&reporter->sets, SET_EMPTY);
  }
  report->expressions.items[*index].dereferenced |= expression->dereferenced != 0;
  group_each (instance, &reporter->instances, id) {
    NodeId node = node_of(reporter->graph, *instance, expression->node);
    join(reporter, report->pointers.count + *index, node);
    if (reporter->nodes && node != NO_ID) groups_add(&reporter->nodes->expressions, *index, node);
  }
}

void report_expressions(Reporter *reporter) {
  Map by_place = {0};
  for (RoutineId id = 0; id < reporter->program->routines.count; id++) {
    const Routine *routine = &reporter->program->routines.items[id];
    for (uint32_t i = 0; reporter->function_of[id] != NO_ID && i < routine->body->expressions.count;
         i++)
      if (expression_at(routine, i)->name)
        add_expression(reporter, &by_place, id, expression_at(routine, i));
  }
  map_free(&by_place);
}
