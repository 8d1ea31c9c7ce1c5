/* Nodes are numbered in order of first mention, but with each block's together. */
#include "analysis/apa/draft.h"

/* Nodes that no step can tell apart share a position, and so share the rule's answers. */
static uint32_t position_of(StepTable *table, Map *shapes, Map *known, StepPosition position) {
  if (position.name) return vec_push(&table->positions, position);
  uint32_t *shape = map_at(shapes, pair_key(position.offset, position.block_size));
  if (*shape == NO_ID) *shape = shapes->count;
  uint32_t *index = map_at(known, pair_key(*shape, position.label));
  if (*index == NO_ID) *index = vec_push(&table->positions, position);
  return *index;
}

static void lay_out_block(ApaFile *file, const Draft *draft, const uint32_t *members,
                          uint32_t count, NodeId *node_of) {
  Span block = {file->nodes.count, count};
  for (uint32_t i = 0; i < count; i++) {
    TextPlace place = draft->mentions.items[members[i]].place;
    node_of[members[i]] =
        vec_push(&file->nodes, (ApaNode){members[i] + 1, place.line, place.column, block});
  }
}

static void add_positions(ApaFile *file, const Draft *draft) {
  Map shapes = {0}, known = {0};
  for (NodeId id = 0; id < file->nodes.count; id++) {
    const ApaNode *node = &file->nodes.items[id];
    const Mention *mention = &draft->mentions.items[node->name - 1];
    StepPosition position = {mention->has_rows ? node->name : 0, mention->label,
                             id - node->block.first, node->block.count};
    system_add_node(&file->system, position_of(file->steps, &shapes, &known, position));
  }
  map_free(&shapes);
  map_free(&known);
}

void draft_complete(Draft *draft) {
  ApaFile *file = draft->file;
  NodeId *node_of = alloc_ones(draft->mentions.count, sizeof *node_of);
  for (uint32_t mention = 0; mention < draft->mentions.count; mention++) {
    uint32_t block = draft->mentions.items[mention].block;
    if (block == NO_ID)
      lay_out_block(file, draft, &mention, 1, node_of);
    else if (node_of[mention] == NO_ID)
      lay_out_block(file, draft, draft->members.items + draft->blocks.items[block].first,
                    draft->blocks.items[block].count, node_of);
  }
  add_positions(file, draft);
  vec_each (statement, &file->system.statements) {
    statement->to = node_of[statement->to];
    statement->from = node_of[statement->from];
  }
  vec_each (target, &file->steps->targets)
    if (target->fixed) target->value = (int32_t)node_of[target->value];
  file->system.rule = step_table_rule;
  file->system.rule_context = file->steps;
  free(node_of);
}

void draft_free(Draft *draft) {
  vec_free(&draft->mentions);
  vec_free(&draft->blocks);
  vec_free(&draft->members);
}

void apa_free(ApaFile *file) {
  system_free(&file->system);
  strings_free(&file->names);
  vec_free(&file->nodes);
  step_table_free(file->steps);
  *file = (ApaFile){0};
}
