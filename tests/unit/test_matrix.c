/* The matrix engine: its products and closures, its bounds, and its limits. */
#include "tests/unit/testing.h"

#include "solver/matrix/dyck.h"
#include "tests/unit/systems.h"

static Matrix random_matrix(Random *random, uint32_t size, uint64_t entries) {
  Matrix matrix = matrix_new(size);
  while (entries--) {
    uint32_t row = random_below(random, size);
    matrix_set(&matrix, row, random_below(random, size));
  }
  return matrix;
}

static void add_row(Matrix *to, uint32_t row, const Matrix *from, uint32_t from_row) {
  for (uint32_t i = 0; i < to->width * LINE_WORDS; i++)
    *row_word(matrix_row(to, row), i) |= *row_word(matrix_row(from, from_row), i);
}

static Matrix naive_product(const Matrix *a, const Matrix *b) {
  Matrix product = matrix_new(a->size);
  for (uint32_t i = 0; i < a->size; i++)
    for (uint32_t k = 0; k < a->size; k++)
      if (matrix_has(a, i, k)) add_row(&product, i, b, k);
  return product;
}

static void naive_close(Matrix *matrix) {
  for (uint32_t k = 0; k < matrix->size; k++) {
    matrix_set(matrix, k, k);
    for (uint32_t i = 0; i < matrix->size; i++)
      if (matrix_has(matrix, i, k)) add_row(matrix, i, matrix, k);
  }
}

static void assert_same_matrix(const Matrix *a, const Matrix *b) {
  assert_memory_equal(a->lines, b->lines, matrix_bytes(a->size));
}

static void products_match_the_definition(void **state) {
  (void)state;
  static const uint32_t sizes[] = {1, 63, 512, 1100};
  Random random = {0};
  for (uint32_t trial = 0; trial < 2 * COUNT_OF(sizes); trial++) {
    uint64_t size = sizes[trial / 2]; /* A dense left factor takes the way of the tables. */
    Matrix a = random_matrix(&random, (uint32_t)size, trial % 2 ? size * size / 2 : size * 20);
    Matrix b = random_matrix(&random, (uint32_t)size, size * 3);
    Matrix expected = naive_product(&a, &b), found = random_matrix(&random, (uint32_t)size, size);
    for (KernelLevel level = 0; level < KERNELS_COUNT && kernels_at(level); level++) {
      a.kernels = b.kernels = kernels_at(level);
      matrix_multiply(&found, &a, &b);
      assert_same_matrix(&expected, &found);
    }
    matrix_free(&a);
    matrix_free(&b);
    matrix_free(&expected);
    matrix_free(&found);
  }
}

static void closures_match_warshall(void **state) {
  (void)state;
  Random random = {0};
  for (uint32_t trial = 0; trial < 200; trial++) {
    uint32_t size = 1 + random_below(&random, trial % 20 ? 40 : 700);
    Matrix found = random_matrix(&random, size, random_below(&random, 3 * size));
    Matrix expected = matrix_new(size);
    matrix_copy(&expected, &found);
    naive_close(&expected);
    matrix_close(&found);
    assert_same_matrix(&expected, &found);
    matrix_free(&found);
    matrix_free(&expected);
  }
}

static void balanced_paths_match_a_naive_closure(void **state) {
  (void)state;
  Random random = {0};
  for (uint32_t trial = 0; trial < 200; trial++) {
    uint32_t size = 2 + random_below(&random, 40);
    DyckGraph graph = dyck_new(size);
    Matrix *edges[] = {&graph.flows, &graph.addresses, &graph.loads}, expected = matrix_new(size);
    for (uint32_t left = 2 * size; left; left--) {
      uint32_t kind = random_below(&random, 5), row = random_below(&random, size);
      matrix_set(edges[(kind + 1) / 2], row, random_below(&random, size));
    }
    matrix_copy(&expected, &graph.flows);
    for (bool grew = true; grew;) {
      naive_close(&expected);
      Matrix opened = naive_product(&expected, &graph.addresses);
      Matrix closed = naive_product(&graph.loads, &opened);
      grew = matrix_add(&expected, &closed);
      matrix_free(&opened);
      matrix_free(&closed);
    }
    assert_true(dyck_solve(&graph));
    assert_same_matrix(&expected, &graph.flows);
    matrix_free(&expected);
    dyck_free(&graph);
  }
}

static void a_high_bell_takes_logarithmically_many_products(void **state) {
  (void)state;
  enum { LOG_HEIGHT = 9, HEIGHT = 1 << LOG_HEIGHT };
  DyckGraph graph = dyck_new(2 * HEIGHT + 1);
  for (uint32_t i = 0; i < 2 * HEIGHT; i++)
    matrix_set(i < HEIGHT ? &graph.addresses : &graph.loads, i + 1, i);
  assert_true(dyck_solve(&graph));
  assert_true(matrix_has(&graph.flows, 2 * HEIGHT, 0));
  assert_in_range(graph.products, LOG_HEIGHT, 5 * (LOG_HEIGHT + 2));
  dyck_free(&graph);
}

static bool is_store(const Statement *statement) {
  return statement->kind == STATEMENT_STORE || statement->kind == STATEMENT_WIRE;
}

/* Adds to `copies` what a store or wire comes to, given some facts. */
static void add_copies(System *system, const Statement *store, const Facts *facts, System *copies) {
  IdVec x = {0};
  for (NodeId p = 0; p < facts->n; p++)
    if (*fact(facts, store->to, p)) system_step(system, p, store->step, &x);
  for (uint32_t i = 0; i < x.count; i++) {
    if (store->kind == STATEMENT_STORE)
      push_statement(copies, STATEMENT_COPY, x.items[i], store->from);
    else if (i % 2)
      push_statement(copies, STATEMENT_COPY, x.items[i], x.items[i - 1]);
  }
  vec_free(&x);
}

/* Takes the facts of one round to those of the next. From no facts it gives those of round 0. */
static void naive_round(System *system, Facts *facts) {
  System copies = {0};
  vec_each (statement, &system->statements)
    if (is_store(statement)) add_copies(system, statement, facts, &copies);
  for (bool changed = true; changed;) {
    changed = false;
    vec_each (copy, &copies.statements) changed |= facts_execute(facts, system, copy);
    vec_each (statement, &system->statements)
      if (!is_store(statement)) changed |= facts_execute(facts, system, statement);
  }
  system_free(&copies);
}

static bool same_facts(const Facts *a, const Facts *b) {
  for (size_t i = 0; i < (size_t)a->n * a->n; i++)
    if (a->holds[i] != b->holds[i]) return false;
  return true;
}

static void each_bound_matches_the_naive_rounds(void **state) {
  (void)state;
  uint32_t deepest = 0;
  for (uint64_t seed = 1; seed <= 150; seed++) {
    RandomSystem random;
    random_system(&random, seed);
    Facts all = naive_solution(&random.system), expected = facts_new(&random.system);
    SolveOptions options = {.engine = ENGINE_MATRIX, .has_bound = true};
    for (bool bounded = true; bounded; options.bound++) {
      naive_round(&random.system, &expected);
      Solution solution = solved(&random.system, options);
      Facts found = facts_of(&solution);
      assert_same_facts(&expected, &found, seed);
      bounded = solution.bounded;
      assert_int_equal(bounded, !same_facts(&expected, &all));
      if (bounded) assert_int_equal(solution.bound, options.bound);
      if (options.bound > deepest) deepest = options.bound;
      free(found.holds);
      solution_free(&solution);
    }
    free(all.holds);
    free(expected.holds);
    random_system_free(&random);
  }
  assert_true(deepest >= 3);
}

static void a_time_limit_gives_the_last_whole_round(void **state) {
  (void)state;
  enum { P, Q, X, Y };
  System system = {0};
  push_statement(&system, STATEMENT_ADDRESS, P, X);
  push_statement(&system, STATEMENT_ADDRESS, Q, Y);
  push_statement(&system, STATEMENT_STORE, P, Q);
  for (int patient = 0; patient < 2; patient++) {
    SolveOptions options = {.engine = ENGINE_MATRIX, .time_limit = patient ? 1e9 : 1e-12};
    Solution solution = solved(&system, options);
    assert_int_equal(solution.bounded, !patient);
    assert_int_equal(solution.bound, 0);
    assert_int_equal(set_size(solution.pool, solution.set_of_node.items[P]), 1);
    assert_int_equal(set_size(solution.pool, solution.set_of_node.items[X]), patient);
    solution_free(&solution);
  }
  system_free(&system);
}

static void only_nodes_that_pointers_involve_count_towards_the_limit(void **state) {
  (void)state;
  System system = {0};
  for (NodeId a = 1; a < 100000; a++) push_statement(&system, STATEMENT_COPY, a, a - 1);
  SolveOptions options = {.engine = ENGINE_MATRIX};
  Solution solution = solved(&system, options);
  assert_int_equal(solution_stat(&solution, "matrix rows"), 0);
  solution_free(&solution);
  for (NodeId a = 0; a < 100000; a++) push_statement(&system, STATEMENT_ADDRESS, 0, a);
  Error error;
  assert_false(solve(&system, &options, &solution, &error));
  assert_contains(error.message, "would need at least 11.7 GiB, for 100000 nodes");
  system_free(&system);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(products_match_the_definition),
      cmocka_unit_test(closures_match_warshall),
      cmocka_unit_test(balanced_paths_match_a_naive_closure),
      cmocka_unit_test(a_high_bell_takes_logarithmically_many_products),
      cmocka_unit_test(each_bound_matches_the_naive_rounds),
      cmocka_unit_test(a_time_limit_gives_the_last_whole_round),
      cmocka_unit_test(only_nodes_that_pointers_involve_count_towards_the_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
