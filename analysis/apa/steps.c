/* No step leaves its block by distance: such a target is dropped, and with it the pair it is in. */
#include "analysis/apa/steps.h"

StepTable *step_table_new(void) {
  StepTable *table = alloc_zeroed(1, sizeof *table);
  vec_push(&table->definitions, (StepDefinition){STEP_OFFSET, 0}); /* STEP_NONE */
  return table;
}

void step_table_free(StepTable *table) {
  if (!table) return;
  vec_free(&table->definitions);
  vec_free(&table->rows);
  map_free(&table->rows_by_name);
  map_free(&table->rows_by_label);
  vec_free(&table->targets);
  vec_free(&table->positions);
  free(table);
}

void step_table_add_row(StepTable *table, Map *index, StringId start, StepId step, uint32_t first) {
  uint32_t *last = map_at(index, pair_key(start, step));
  *last = vec_push(&table->rows, (StepRow){{first, table->targets.count - first}, *last});
}

static bool is_in_block(const StepPosition *position, Target target) {
  int64_t offset = (int64_t)position->offset + target.value;
  return target.fixed || (offset >= 0 && offset < position->block_size);
}

static void add_rows(const StepTable *table, uint32_t row, const StepPosition *position,
                     uint32_t together, TargetVec *targets) {
  for (; row != NO_ID; row = table->rows.items[row].earlier) {
    Span run = table->rows.items[row].targets;
    for (uint32_t i = 0; i < run.count; i += together) {
      const Target *first = &table->targets.items[run.first + i];
      if (is_in_block(position, first[0]) && is_in_block(position, first[together - 1]))
        vec_append(targets, first, together);
    }
  }
}

void step_table_rule(void *context, uint32_t position, StepId step, TargetVec *targets) {
  const StepTable *table = context;
  const StepPosition *at = &table->positions.items[position];
  StepDefinition definition = table->definitions.items[step];
  if (definition.kind == STEP_OFFSET) {
    Target target = {false, definition.offset};
    if (is_in_block(at, target)) vec_push(targets, target);
  } else if (definition.kind == STEP_ANYWHERE) {
    for (uint32_t i = 0; i < at->block_size; i++)
      vec_push(targets, (Target){false, (int32_t)i - (int32_t)at->offset});
  } else {
    uint32_t together = definition.kind == STEP_PAIRS ? 2 : 1;
    add_rows(table, map_get(&table->rows_by_name, pair_key(at->name, step)), at, together, targets);
    add_rows(table, map_get(&table->rows_by_label, pair_key(at->label, step)), at, together,
             targets);
  }
}
