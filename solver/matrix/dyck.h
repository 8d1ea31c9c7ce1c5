/* Reachability by paths whose brackets balance, for one kind of bracket. */
#ifndef CPA_SOLVER_MATRIX_DYCK_H
#define CPA_SOLVER_MATRIX_DYCK_H

#include "solver/matrix/bit_matrix.h"

enum { DYCK_MATRICES = 8 };

/* An edge from b to a is the entry (a, b), so a product follows its right factor first. */
typedef struct {
  Matrix flows;     /* a = b: no bracket. Solving adds every balanced path. */
  Matrix addresses; /* a = &b: an opening bracket. */
  Matrix loads;     /* a = *b: a closing bracket. */
  Matrix points_to; /* The result: an opening bracket, then a balanced path. */
  Matrix up, down;
  Matrix spare[2]; /* Free for other use between solves. */
  double deadline; /* By `clock_seconds`; 0 for none. */
  uint64_t products, closures;
} DyckGraph;

DyckGraph dyck_new(uint32_t size);
void dyck_free(DyckGraph *graph);
/* Edges may be added and the graph solved again. False when the deadline passed first. */
bool dyck_solve(DyckGraph *graph);

#endif
