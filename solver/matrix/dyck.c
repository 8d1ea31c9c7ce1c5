/* Algorithms 2 and 3 of Pavlogiannis, "The Fine-Grained Complexity of Andersen's Pointer Analysis".
 *
 * Algorithm 2 stacks three copies of the graph and asks for plain reachability. The copies are
 * alike, so the three blocks that Lemma 5.2 needs are computed here from matrices of one copy. */
#include "solver/matrix/dyck.h"

#include "support/clock.h"

DyckGraph dyck_new(uint32_t size) {
  return (DyckGraph){.flows = matrix_new(size),
                     .addresses = matrix_new(size),
                     .loads = matrix_new(size),
                     .points_to = matrix_new(size),
                     .up = matrix_new(size),
                     .down = matrix_new(size),
                     .spare = {matrix_new(size), matrix_new(size)}};
}

void dyck_free(DyckGraph *graph) {
  Matrix *all[DYCK_MATRICES] = {&graph->flows,     &graph->addresses, &graph->loads,
                                &graph->points_to, &graph->up,        &graph->down,
                                &graph->spare[0],  &graph->spare[1]};
  for (int i = 0; i < DYCK_MATRICES; i++) matrix_free(all[i]);
}

static bool is_late(const DyckGraph *graph) {
  return graph->deadline > 0 && clock_seconds() > graph->deadline;
}

static void multiply(DyckGraph *graph, Matrix *product, const Matrix *a, const Matrix *b) {
  graph->products++;
  matrix_multiply(product, a, b);
}

static void close_flows(DyckGraph *graph) {
  graph->closures++;
  matrix_close(&graph->flows);
}

/* Adds the paths that rise and then fall as far, and says whether any was new. */
static bool add_summits(DyckGraph *graph, const Matrix *rise, const Matrix *fall) {
  multiply(graph, &graph->spare[0], fall, rise);
  if (!matrix_add(&graph->flows, &graph->spare[0])) return false;
  close_flows(graph);
  return true;
}

static void swap(Matrix *a, Matrix *b) {
  Matrix kept = *a;
  *a = *b;
  *b = kept;
}

/* Algorithm 2, but for its first iteration. Before iteration i, `flows` has the bell-shaped paths
 * lower than 2^i; the iteration makes `up` and `down` the paths that rise and fall by 2^i.
 *
 * The paper runs log L iterations. But a path of the next height is one of this height inside
 * another, so once an iteration adds nothing, no later one can. */
static void add_higher_bells(DyckGraph *graph) {
  Matrix *rise = &graph->points_to, *spare = graph->spare; /* `rise` is `up`, then `flows`. */
  matrix_copy(&graph->up, &graph->addresses);
  matrix_copy(&graph->down, &graph->loads);
  do {
    multiply(graph, &spare[0], &graph->up, rise); /* Line 15: from copy 1 to copy 3. */
    swap(&graph->up, &spare[0]);
    multiply(graph, &spare[0], &graph->down, &graph->flows); /* Line 16: from copy 3 to copy 1. */
    multiply(graph, &spare[1], &spare[0], &graph->down);
    swap(&graph->down, &spare[1]);
    multiply(graph, rise, &graph->flows, &graph->up);
  } while (!is_late(graph) && add_summits(graph, rise, &graph->down)); /* Line 14: 1 to 1. */
}

/* Algorithm 3. Each pass halves the number of summits on a path. */
bool dyck_solve(DyckGraph *graph) {
  close_flows(graph);
  bool has_loads = !matrix_is_zero(&graph->loads);
  while (!is_late(graph)) {
    multiply(graph, &graph->points_to, &graph->flows, &graph->addresses);
    if (!has_loads || !add_summits(graph, &graph->points_to, &graph->loads)) return true;
    add_higher_bells(graph);
  }
  return false;
}
