/* Algorithm 4 of Pavlogiannis: solve the Dyck graph, turn each store into edges, and repeat.
 *
 * A load or shift with a step has no bracket to match, so it too is turned into edges, but as often
 * as needed within a round. Wires write to memory, and so count as stores. After j rounds the facts
 * are just those whose derivations nest stores at most j deep. */
#include "solver/matrix/matrix.h"

#include "solver/groups.h"
#include "solver/matrix/dyck.h"
#include "solver/matrix/rows.h"
#include "solver/solution.h"
#include "support/clock.h"

typedef struct {
  System *system;
  Rows rows;
  DyckGraph graph;
  Matrix read, written; /* The facts that loads and shifts, and that stores, have been given. */
  IdVec columns, stepped;
} Rounds;

enum { MATRICES = DYCK_MATRICES + 2 };

static bool add_edge(const Rounds *rounds, Matrix *edges, NodeId from, NodeId to) {
  uint32_t source = rounds->rows.row_of_node[from], sink = rounds->rows.row_of_node[to];
  return source != NO_ID && sink != NO_ID && matrix_set(edges, sink, source);
}

static bool is_bracket(const Statement *statement) {
  return statement->kind == STATEMENT_LOAD && statement->step == STEP_NONE;
}

/* Line 1. */
static void build_graph(Rounds *rounds) {
  DyckGraph *graph = &rounds->graph;
  vec_each (statement, &rounds->system->statements) {
    Matrix *edges = statement->kind == STATEMENT_ADDRESS ? &graph->addresses
                    : statement->kind == STATEMENT_COPY  ? &graph->flows
                    : is_bracket(statement)              ? &graph->loads
                                                         : NULL;
    if (edges) add_edge(rounds, edges, statement->from, statement->to);
  }
}

/* Both add an edge, and say whether the current facts break it. */
static bool add_flow(Rounds *rounds, NodeId from, NodeId to) {
  return add_edge(rounds, &rounds->graph.flows, from, to) &&
         !matrix_row_within(&rounds->graph.points_to, rounds->rows.row_of_node[from],
                            rounds->rows.row_of_node[to]);
}

static bool add_address(Rounds *rounds, NodeId from, NodeId to) {
  return add_edge(rounds, &rounds->graph.addresses, from, to) &&
         !matrix_has(&rounds->graph.points_to, rounds->rows.row_of_node[to],
                     rounds->rows.row_of_node[from]);
}

/* Lines 10 to 12, for the targets of the statement's pointer that are not in `given`. */
static bool resolve(Rounds *rounds, const Statement *statement, const Matrix *given) {
  uint32_t pointer = rounds->rows.row_of_node[statement_pointer(statement)];
  if (pointer == NO_ID) return false;
  matrix_row_columns(&rounds->graph.points_to, pointer, given, &rounds->columns);
  rounds->stepped.count = 0;
  vec_each (column, &rounds->columns)
    system_step(rounds->system, rounds->rows.node_of_row.items[*column], statement->step,
                &rounds->stepped);
  const NodeId *x = rounds->stepped.items;
  bool broken = false;
  for (uint32_t i = 0; i < rounds->stepped.count; i++) {
    if (statement->kind == STATEMENT_LOAD)
      broken |= add_flow(rounds, x[i], statement->to);
    else if (statement->kind == STATEMENT_STORE)
      broken |= add_flow(rounds, statement->from, x[i]);
    else if (statement->kind == STATEMENT_SHIFT)
      broken |= add_address(rounds, x[i], statement->to);
    else if (i % 2)
      broken |= add_flow(rounds, x[i - 1], x[i]);
  }
  return broken;
}

static bool is_plain_store(const Statement *statement) {
  return statement->kind == STATEMENT_STORE && statement->step == STEP_NONE;
}

/* Adds an edge to the cell from each of the sources. Once `broken`, it need not check them. */
static bool add_flows(DyckGraph *graph, Line *sources, uint32_t cell, bool broken) {
  Line *flows = matrix_row(&graph->flows, cell);
  for (uint32_t i = 0; i < graph->flows.width * LINE_WORDS; i++) {
    uint64_t added = *row_word(sources, i) & ~*row_word(flows, i);
    *row_word(flows, i) |= added;
    for (; added && !broken; added &= added - 1)
      broken =
          !matrix_row_within(&graph->points_to, i * 64 + (uint32_t)__builtin_ctzll(added), cell);
  }
  return broken;
}

/* Lines 10 to 12 again, for all the stores without a step through one pointer at a time. */
static bool resolve_plain_stores(Rounds *rounds) {
  DyckGraph *graph = &rounds->graph;
  Matrix *stores = &graph->spare[0];
  matrix_clear(stores);
  vec_each (statement, &rounds->system->statements)
    if (is_plain_store(statement)) add_edge(rounds, stores, statement->from, statement->to);
  bool broken = false;
  for (uint32_t pointer = 0; pointer < stores->size; pointer++) {
    Line *sources = matrix_row(stores, pointer);
    if (lines_are_zero(sources, stores->width)) continue;
    matrix_row_columns(&graph->points_to, pointer, &rounds->written, &rounds->columns);
    vec_each (cell, &rounds->columns) broken = add_flows(graph, sources, *cell, broken);
  }
  return broken;
}

/* Turns the stores, or else the other statements with steps, into edges. True if facts will grow.
 */
static bool resolve_all(Rounds *rounds, bool stores) {
  Matrix *given = stores ? &rounds->written : &rounds->read;
  bool broken = stores && resolve_plain_stores(rounds);
  vec_each (statement, &rounds->system->statements) {
    if (statement_pointer(statement) == NO_ID || is_bracket(statement) || is_plain_store(statement))
      continue;
    if (stores == (statement_defined(statement) == NO_ID))
      broken |= resolve(rounds, statement, given);
  }
  matrix_copy(given, &rounds->graph.points_to);
  return broken;
}

/* Lines 4 to 7. False when time ran out. */
static bool solve_without_stores(Rounds *rounds) {
  do {
    if (!dyck_solve(&rounds->graph)) return false;
  } while (resolve_all(rounds, false));
  return true;
}

/* Lines 3 to 15. Leaves in `written` the facts of the last whole round. Round 0 always ends. */
static void run(Rounds *rounds, const SolveOptions *options, double start, Solution *solution) {
  uint32_t done = 0;
  solve_without_stores(rounds);
  if (options->time_limit > 0) rounds->graph.deadline = start + options->time_limit;
  for (; resolve_all(rounds, true); done++) {
    if ((options->has_bound && done == options->bound) || !solve_without_stores(rounds)) {
      solution->bounded = true;
      solution->bound = done;
      break;
    }
  }
  solution_count(solution, "matrix rows", rounds->rows.node_of_row.count);
  solution_count(solution, "rounds of stores", done);
  solution_count(solution, "products", rounds->graph.products);
  solution_count(solution, "closures", rounds->graph.closures);
}

/* Line 16. The rows serve as the solution's elements. */
static void read_off(Rounds *rounds, Solution *solution) {
  solution->pool = sets_new();
  vec_pad(&solution->set_of_node, system_node_count(rounds->system), 0);
  vec_append(&solution->node_of_element, rounds->rows.node_of_row.items,
             rounds->rows.node_of_row.count);
  uint64_t facts = 0;
  for (uint32_t row = 0; row < rounds->rows.node_of_row.count; row++) {
    matrix_row_columns(&rounds->written, row, NULL, &rounds->columns);
    solution->set_of_node.items[rounds->rows.node_of_row.items[row]] =
        set_of(solution->pool, rounds->columns.items, rounds->columns.count);
  }
  for (NodeId node = 0; node < solution->set_of_node.count; node++) {
    uint32_t row = rounds->rows.row_of_node[node];
    if (row == NO_ID) continue;
    SetId set = solution->set_of_node.items[rounds->rows.node_of_row.items[row]];
    solution->set_of_node.items[node] = set;
    facts += set_size(solution->pool, set);
  }
  solution_count(solution, "facts", facts);
}

static bool fits(uint32_t rows, const char *hedge, Error *error) {
  double gibibytes = (double)matrix_bytes(rows) * (double)MATRICES / (1 << 30);
  if (gibibytes <= (double)MATRIX_LIMIT_GIB) return true;
  return fail(error,
              "the matrix engine would need %s%.1f GiB, for %u nodes that pointers may involve, "
              "and its limit is %d GiB; use --engine fast",
              hedge, gibibytes, rows, MATRIX_LIMIT_GIB);
}

bool solve_matrix(System *system, const SolveOptions *options, Solution *solution, Error *error) {
  double start = clock_seconds();
  if (!fits(rows_at_least(system), "at least ", error)) return false;
  Rounds rounds = {.system = system, .rows = rows_choose(system)};
  uint32_t rows = rounds.rows.node_of_row.count;
  bool accepted = fits(rows, "", error);
  if (accepted) {
    rounds.graph = dyck_new(rows);
    rounds.read = matrix_new(rows);
    rounds.written = matrix_new(rows);
    build_graph(&rounds);
    run(&rounds, options, start, solution);
    read_off(&rounds, solution);
  }
  rows_free(&rounds.rows);
  dyck_free(&rounds.graph);
  matrix_free(&rounds.read);
  matrix_free(&rounds.written);
  vec_free(&rounds.columns);
  vec_free(&rounds.stepped);
  return accepted;
}
