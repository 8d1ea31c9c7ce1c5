/* The steps of a constraint file, and the rule that answers for them. */
#ifndef CPA_ANALYSIS_APA_STEPS_H
#define CPA_ANALYSIS_APA_STEPS_H

#include "analysis/apa/apa.h"

typedef enum {
  STEP_OFFSET,   /* To the node at a distance, if the block has one. */
  STEP_ANYWHERE, /* To every node of the block. */
  STEP_TABLE,    /* To the targets in its rows. */
  STEP_PAIRS,    /* Likewise, but they come in pairs, for a wire. */
} StepKind;

typedef struct {
  StepKind kind;
  int32_t offset;
} StepDefinition;

/* Where a step leads from one node, or from all that have some label. */
typedef struct {
  Span targets;
  uint32_t earlier; /* Another row for the same step and start, or NO_ID. */
} StepRow;

/* All that a step can depend on. */
typedef struct {
  StringId name;  /* Of the node, if it has rows of its own. */
  StringId label; /* Or 0. */
  uint32_t offset, block_size;
} StepPosition;

struct StepTable {
  VEC(StepDefinition) definitions; /* By StepId. */
  VEC(StepRow) rows;
  Map rows_by_name, rows_by_label; /* (name or label, step) to the last row. */
  TargetVec targets;
  VEC(StepPosition) positions;
};

StepTable *step_table_new(void);
void step_table_free(StepTable *table);
/* Makes a row of the targets from `first` on. `index` is one of the table's two maps. */
void step_table_add_row(StepTable *table, Map *index, StringId start, StepId step, uint32_t first);
StepRule step_table_rule;

#endif
