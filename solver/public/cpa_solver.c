/* The installed library: checks its caller's arguments and passes them on to the solver. */
#include "solver/public/cpa_solver.h"

#include "solver/solve.h"

/* A step's distance is an int32_t. */
enum { MAX_NODES = INT32_MAX };

struct CpaSolver {
  System system;
  Solution solution;
  uint32_t solved_nodes;
  IdVec targets;
  Error error;
};

/* A node's position is the number of nodes that follow it in its block, and a step is an offset. */
static void offset_rule(void *context, uint32_t position, StepId step, TargetVec *targets) {
  (void)context;
  if (step <= position) vec_push(targets, (Target){.value = (int32_t)step});
}

CpaSolver *cpa_solver_new(void) {
  CpaSolver *solver = alloc_zeroed(1, sizeof *solver);
  solver->system.rule = offset_rule;
  return solver;
}

static void forget_solution(CpaSolver *solver) {
  solution_free(&solver->solution);
  solver->solution = (Solution){0};
  solver->solved_nodes = 0;
}

void cpa_solver_free(CpaSolver *solver) {
  if (!solver) return;
  forget_solution(solver);
  system_free(&solver->system);
  vec_free(&solver->targets);
  free(solver);
}

const char *cpa_solver_error(const CpaSolver *solver) { return solver->error.message; }

CpaNode cpa_solver_add_nodes(CpaSolver *solver, uint32_t size) {
  uint32_t first = system_node_count(&solver->system), room = MAX_NODES - first;
  if (size == 0 || size > room) {
    error_set(&solver->error, "a block must have from 1 to %u nodes, not %u", room, size);
    return CPA_NO_NODE;
  }
  for (uint32_t following = size; following-- > 0;) system_add_node(&solver->system, following);
  return first;
}

static bool add_statement(CpaSolver *solver, Statement statement) {
  NodeId highest = statement.to > statement.from ? statement.to : statement.from;
  if (highest >= system_node_count(&solver->system))
    return fail(&solver->error, "there is no node %u", highest);
  vec_push(&solver->system.statements, statement);
  return true;
}

bool cpa_solver_address(CpaSolver *solver, CpaNode to, CpaNode from) {
  return add_statement(solver, (Statement){STATEMENT_ADDRESS, to, from, STEP_NONE});
}

bool cpa_solver_copy(CpaSolver *solver, CpaNode to, CpaNode from, uint32_t offset) {
  StatementKind kind = offset ? STATEMENT_SHIFT : STATEMENT_COPY;
  return add_statement(solver, (Statement){kind, to, from, offset});
}

bool cpa_solver_load(CpaSolver *solver, CpaNode to, CpaNode from, uint32_t offset) {
  return add_statement(solver, (Statement){STATEMENT_LOAD, to, from, offset});
}

bool cpa_solver_store(CpaSolver *solver, CpaNode to, uint32_t offset, CpaNode from) {
  return add_statement(solver, (Statement){STATEMENT_STORE, to, from, offset});
}

bool cpa_solver_solve(CpaSolver *solver, CpaEngine engine) {
  static const Engine engines[] = {
      [CPA_ENGINE_FAST] = ENGINE_FAST,
      [CPA_ENGINE_CUBIC] = ENGINE_CUBIC,
      [CPA_ENGINE_MATRIX] = ENGINE_MATRIX,
      [CPA_ENGINE_UNIFY] = ENGINE_UNIFY,
  };
  if ((size_t)engine >= COUNT_OF(engines))
    return fail(&solver->error, "there is no engine %d", (int)engine);
  forget_solution(solver);
  SolveOptions options = {.engine = engines[engine]};
  if (!solve(&solver->system, &options, &solver->solution, &solver->error)) return false;
  solver->solved_nodes = system_node_count(&solver->system);
  return true;
}

bool cpa_solver_points_to(CpaSolver *solver, CpaNode node, const CpaNode **targets, size_t *count) {
  *targets = NULL;
  *count = 0;
  if (node >= solver->solved_nodes) return fail(&solver->error, "node %u is not solved", node);
  solution_nodes(&solver->solution, solver->solution.set_of_node.items[node], &solver->targets);
  *targets = solver->targets.items;
  *count = solver->targets.count;
  return true;
}
