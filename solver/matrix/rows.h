/* Which nodes get a row in the matrices, whose memory grows as the square of the rows. */
#ifndef CPA_SOLVER_MATRIX_ROWS_H
#define CPA_SOLVER_MATRIX_ROWS_H

#include "solver/system.h"

typedef struct {
  uint32_t *row_of_node; /* NO_ID for a node that neither holds a pointer nor is pointed to. */
  IdVec node_of_row;
} Rows;

/* A quick lower bound on the rows that `rows_choose` gives. */
uint32_t rows_at_least(const System *system);
Rows rows_choose(System *system);
void rows_free(Rows *rows);

#endif
