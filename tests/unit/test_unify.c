/* The unification engine: it covers the inclusion result, and is no coarser than it must be. */
#include "tests/unit/testing.h"

#include "solver/groups.h"
#include "tests/unit/systems.h"

enum { SEEDS = 400 };

static bool facts_equate(Facts *facts, NodeId a, NodeId b) {
  bool changed = facts_include(facts, a, b);
  return facts_include(facts, b, a) || changed;
}

/* Sets that overlap become equal, and so do the sets of the nodes in one. */
static bool coarsen(Facts *facts) {
  bool changed = false;
  for (NodeId a = 0; a < facts->n; a++) {
    NodeId holder = NO_ID, member = NO_ID;
    for (NodeId b = 0; b < facts->n; b++) {
      if (*fact(facts, b, a))
        changed |= facts_equate(facts, holder == NO_ID ? holder = b : holder, b);
      if (*fact(facts, a, b))
        changed |= facts_equate(facts, member == NO_ID ? member = b : member, b);
    }
  }
  return changed;
}

/* A step leads into one set, which is to say that some pointer holds all its targets. */
static void add_step_holders(System *system) {
  for (uint32_t i = 0, count = system->statements.count; i < count; i++) {
    Statement statement = system->statements.items[i];
    if (statement.step == STEP_NONE || statement.kind == STATEMENT_WIRE) continue;
    NodeId holder = system_add_node(system, 0), pointer = statement_pointer(&statement);
    vec_push(&system->statements, (Statement){STATEMENT_SHIFT, holder, pointer, statement.step});
  }
}

/* Asks the rule everything while the nodes are still those that it was made for. */
static void settle_rule(System *system) {
  vec_each (statement, &system->statements)
    vec_each (position, &system->positions)
      if (statement->step != STEP_NONE) system_targets(system, *position, statement->step);
}

static Facts naive_unification(System *system) {
  settle_rule(system);
  add_step_holders(system);
  Facts facts = facts_new(system);
  for (bool changed = true; changed;) {
    changed = coarsen(&facts);
    vec_each (statement, &system->statements) changed |= facts_execute(&facts, system, statement);
  }
  return facts;
}

static void it_is_the_least_unified_solution_and_covers_inclusion(void **state) {
  (void)state;
  uint32_t coarser = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    RandomSystem random;
    random_system(&random, seed);
    Solution solution = solved(&random.system, (SolveOptions){.engine = ENGINE_UNIFY});
    Facts found = facts_of(&solution), inclusion = naive_solution(&random.system);
    Facts expected = naive_unification(&random.system);
    for (NodeId a = 0; a < found.n; a++) {
      for (NodeId b = 0; b < found.n; b++) {
        assert_int_equal(*fact(&found, a, b), *fact(&expected, a, b));
        assert_true(*fact(&found, a, b) >= *fact(&inclusion, a, b));
        coarser += *fact(&found, a, b) > *fact(&inclusion, a, b);
      }
    }
    free(found.holds);
    free(inclusion.holds);
    free(expected.holds);
    solution_free(&solution);
    random_system_free(&random);
  }
  assert_true(coarser > 0);
}

static void a_long_chain_takes_linear_work(void **state) {
  (void)state;
  enum { LENGTH = 100000 };
  System system = {0};
  for (NodeId a = 0; a < 2 * LENGTH; a++)
    if (a % LENGTH < LENGTH - 1) push_statement(&system, STATEMENT_ADDRESS, a, a + 1);
  push_statement(&system, STATEMENT_COPY, 0, LENGTH); /* Zips the two chains together. */
  Solution solution = solved(&system, (SolveOptions){.engine = ENGINE_UNIFY});
  assert_int_equal(solution_stat(&solution, "joins"), LENGTH - 1);
  assert_int_equal(set_size(solution.pool, solution.set_of_node.items[LENGTH - 2]), 2);
  solution_free(&solution);
  system_free(&system);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_is_the_least_unified_solution_and_covers_inclusion),
      cmocka_unit_test(a_long_chain_takes_linear_work),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
