/* Witnesses for the facts of random systems, replayed by an independent checker. */
#include "tests/unit/testing.h"

#include "solver/witness/route.h"
#include "tests/unit/replay.h"
#include "tests/unit/systems.h"

static void assert_witnesses(uint64_t seed, Engine engine) {
  RandomSystem random;
  random_system(&random, seed);
  System *system = &random.system;
  Facts facts = naive_solution(system);
  Solution solution = solved(system, (SolveOptions){.engine = engine, .keeps_history = true});
  Prover *prover = prover_new(system, &solution, NULL);
  Witness witness = {0};
  Random choice = {seed};
  for (uint32_t trial = 0; trial < 30; trial++) {
    Fact goal = {.node = random_below(&choice, facts.n)};
    goal.target = random_below(&choice, facts.n);
    bool holds = *fact(&facts, goal.node, goal.target);
    assert_int_equal(prover_find(prover, &goal, 1, &witness), holds);
    assert_int_equal(witness_replays(system, &witness, goal), holds);
    assert_true(witness_follows(system, &witness));
    if (holds) assert_memory_equal(&vec_last(&witness).fact, &goal, sizeof goal);
  }
  vec_free(&witness);
  prover_free(prover);
  solution_free(&solution);
  free(facts.holds);
  random_system_free(&random);
}

static void just_the_facts_that_hold_have_witnesses(void **state) {
  (void)state;
  for (uint64_t seed = 1; seed <= 500; seed++) assert_witnesses(seed, ENGINE_FAST);
}

static void other_engines_get_witnesses_too(void **state) {
  (void)state;
  for (uint64_t seed = 1; seed <= 30; seed++) assert_witnesses(seed, ENGINE_CUBIC);
}

/* With no effort to spend, a route is made of as many searches as can be. So this checks the
 * promise of the history, that every fact follows from earlier ones. */
static void assert_hasty_route(Reasons *reasons, Fact goal) {
  Route route = {0};
  Ledger empty = {0};
  route_find(&(Planner){reasons, NULL, &empty, 0}, goal, &route);
  vec_each (hop, &route) {
    assert_memory_equal(&hop->fact, &goal, sizeof goal);
    if (hop->reason.access.node != NO_ID)
      assert_true(reasons_moment(reasons, hop->reason.access) <
                  reasons_moment(reasons, route.items[0].fact));
    goal = hop->reason.carried;
  }
  assert_int_equal(goal.node, NO_ID);
  vec_free(&route);
}

static void every_fact_has_a_route_through_earlier_ones(void **state) {
  (void)state;
  for (uint64_t seed = 1; seed <= 500; seed++) {
    RandomSystem random;
    random_system(&random, seed);
    Solution solution = solved(&random.system, (SolveOptions){.keeps_history = true});
    Reasons reasons = reasons_new(&random.system, &solution);
    for (NodeId node = 0; node < system_node_count(&random.system); node++)
      vec_each (target, &solution.node_of_element)
        if (reasons_hold(&reasons, (Fact){node, *target}, UINT64_MAX))
          assert_hasty_route(&reasons, (Fact){node, *target});
    reasons_free(&reasons);
    solution_free(&solution);
    random_system_free(&random);
  }
}

enum { P, Q, R, X, Y };

/* Finds a witness for r -> y, which comes through memory or else by the last statement. */
static Witness find_in_example(System *system, const uint8_t *costs) {
  push_statement(system, STATEMENT_ADDRESS, P, X);
  push_statement(system, STATEMENT_ADDRESS, Q, Y);
  push_statement(system, STATEMENT_STORE, P, Q);
  push_statement(system, STATEMENT_LOAD, R, P);
  push_statement(system, STATEMENT_COPY, R, Q);
  Solution solution = solved(system, (SolveOptions){0});
  Prover *prover = prover_new(system, &solution, costs);
  Witness witness = {0};
  const Fact goals[] = {{R, X}, {R, Y}};
  assert_true(prover_find(prover, goals, COUNT_OF(goals), &witness));
  prover_free(prover);
  solution_free(&solution);
  return witness;
}

static void the_cheapest_route_is_taken(void **state) {
  (void)state;
  static const uint8_t costly_copy[] = {1, 1, 1, 1, 100};
  for (int costly = 0; costly < 2; costly++) {
    System system = {0};
    Witness witness = find_in_example(&system, costly ? costly_copy : NULL);
    assert_int_equal(witness.count, costly ? 4 : 2);
    vec_free(&witness);
    system_free(&system);
  }
}

static void the_checker_refuses_a_damaged_witness(void **state) {
  (void)state;
  System system = {0};
  Witness witness = find_in_example(&system, (const uint8_t[]){1, 1, 1, 1, 100});
  Inference *store = &witness.items[2];
  assert_true(witness_follows(&system, &witness) &&
              witness_replays(&system, &witness, (Fact){R, Y}));
  store->access = NO_ID;
  assert_false(witness_follows(&system, &witness));
  store->statement = 0;
  assert_false(witness_replays(&system, &witness, (Fact){R, Y}));
  vec_free(&witness);
  system_free(&system);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(just_the_facts_that_hold_have_witnesses),
      cmocka_unit_test(other_engines_get_witnesses_too),
      cmocka_unit_test(every_fact_has_a_route_through_earlier_ones),
      cmocka_unit_test(the_cheapest_route_is_taken),
      cmocka_unit_test(the_checker_refuses_a_damaged_witness),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
