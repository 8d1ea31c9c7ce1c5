/* Random systems and the naive fixpoint. */
#include "tests/unit/testing.h"

#include "tests/unit/systems.h"

#include <string.h>

enum { SHAPES = 4, PLAIN_STEPS = 6, WIRE_STEPS = 3 };

uint32_t random_below(Random *random, uint32_t limit) {
  return (uint32_t)(hash_mix(++random->state) % limit);
}

/* The first steps are offsets. The others lead to any places in the block, or to fixed nodes. */
static void random_rule(void *context, uint32_t position, StepId step, TargetVec *targets) {
  const RandomSystem *owner = context;
  Random random = {hash_combine(owner->seed, pair_key(position, step))};
  uint32_t size = owner->block_sizes.items[position], offset = owner->offsets.items[position];
  if (step <= 2) {
    if (offset + step < size) vec_push(targets, (Target){false, (int32_t)step});
    return;
  }
  uint32_t count = random_below(&random, 3) * (step > PLAIN_STEPS ? 2 : 1);
  for (uint32_t i = 0; i < count; i++) {
    bool fixed = random_below(&random, 4) == 0;
    uint32_t place = random_below(&random, fixed ? system_node_count(&owner->system) : size);
    vec_push(targets, (Target){fixed, (int32_t)place - (fixed ? 0 : (int32_t)offset)});
  }
}

static void add_blocks(RandomSystem *owner, Random *random, uint32_t node_count) {
  Span shapes[SHAPES];
  for (uint32_t shape = 0; shape < SHAPES; shape++) {
    shapes[shape] = (Span){owner->offsets.count, 1 + random_below(random, 4)};
    for (uint32_t offset = 0; offset < shapes[shape].count; offset++) {
      vec_push(&owner->block_sizes, shapes[shape].count);
      vec_push(&owner->offsets, offset);
    }
  }
  while (system_node_count(&owner->system) < node_count) {
    Span shape = shapes[random_below(random, SHAPES)];
    for (uint32_t i = 0; i < shape.count; i++) system_add_node(&owner->system, shape.first + i);
  }
}

static Statement random_statement(Random *random, uint32_t n, bool with_steps) {
  static const StatementKind kinds[] = {STATEMENT_ADDRESS, STATEMENT_COPY,    STATEMENT_LOAD,
                                        STATEMENT_STORE,   STATEMENT_ADDRESS, STATEMENT_COPY,
                                        STATEMENT_SHIFT,   STATEMENT_WIRE};
  Statement statement = {.kind = kinds[random_below(random, with_steps ? COUNT_OF(kinds) : 4)]};
  statement.to = random_below(random, n);
  statement.from = random_below(random, n);
  if (statement.kind == STATEMENT_WIRE) {
    statement.to = statement.from;
    statement.step = PLAIN_STEPS + 1 + random_below(random, WIRE_STEPS);
  } else if (with_steps && statement.kind != STATEMENT_ADDRESS &&
             statement.kind != STATEMENT_COPY) {
    statement.step = random_below(random, PLAIN_STEPS + 1);
  }
  return statement;
}

void random_system(RandomSystem *owner, uint64_t seed) {
  static const uint32_t sizes[] = {3, 8, 16, 30, 60}, statements_per_ten[] = {8, 15, 22, 35};
  *owner = (RandomSystem){.seed = seed, .system = {.rule = random_rule, .rule_context = owner}};
  Random random = {hash_mix(seed)};
  add_blocks(owner, &random, sizes[random_below(&random, COUNT_OF(sizes))]);
  uint32_t n = system_node_count(&owner->system);
  uint32_t m = n * statements_per_ten[random_below(&random, COUNT_OF(statements_per_ten))] / 10;
  bool with_steps = random_below(&random, 4) != 0;
  for (uint32_t i = 0; i < m; i++)
    vec_push(&owner->system.statements, random_statement(&random, n, with_steps));
}

void random_system_free(RandomSystem *owner) {
  system_free(&owner->system);
  vec_free(&owner->block_sizes);
  vec_free(&owner->offsets);
}

void push_statement(System *system, StatementKind kind, NodeId to, NodeId from) {
  vec_pad(&system->positions, (to > from ? to : from) + 1, 0);
  vec_push(&system->statements, (Statement){kind, to, from, STEP_NONE});
}

static Facts no_facts(uint32_t n) { return (Facts){n, alloc_zeroed((size_t)n * n, sizeof(bool))}; }

Facts facts_new(const System *system) { return no_facts(system_node_count(system)); }

static bool facts_add(Facts *facts, NodeId a, NodeId b) {
  bool known = *fact(facts, a, b);
  *fact(facts, a, b) = true;
  return !known;
}

bool facts_include(Facts *facts, NodeId from, NodeId to) {
  bool changed = false;
  for (NodeId b = 0; b < facts->n; b++)
    if (*fact(facts, from, b)) changed |= facts_add(facts, to, b);
  return changed;
}

bool facts_execute(Facts *facts, System *system, const Statement *statement) {
  NodeId to = statement->to, from = statement->from;
  if (statement->kind == STATEMENT_ADDRESS) return facts_add(facts, to, from);
  if (statement->kind == STATEMENT_COPY) return facts_include(facts, from, to);
  IdVec x = {0};
  for (NodeId p = 0; p < facts->n; p++)
    if (*fact(facts, statement->kind == STATEMENT_STORE ? to : from, p))
      system_step(system, p, statement->step, &x);
  bool changed = false;
  for (uint32_t i = 0; i < x.count; i++) {
    if (statement->kind == STATEMENT_SHIFT) changed |= facts_add(facts, to, x.items[i]);
    if (statement->kind == STATEMENT_LOAD) changed |= facts_include(facts, x.items[i], to);
    if (statement->kind == STATEMENT_STORE) changed |= facts_include(facts, from, x.items[i]);
    if (statement->kind == STATEMENT_WIRE && i % 2)
      changed |= facts_include(facts, x.items[i - 1], x.items[i]);
  }
  vec_free(&x);
  return changed;
}

Facts naive_solution(System *system) {
  Facts facts = facts_new(system);
  for (bool changed = true; changed;) {
    changed = false;
    vec_each (statement, &system->statements) changed |= facts_execute(&facts, system, statement);
  }
  return facts;
}

Facts facts_of(const Solution *solution) {
  Facts facts = no_facts(solution->set_of_node.count);
  IdVec nodes = {0};
  for (NodeId a = 0; a < facts.n; a++) {
    solution_nodes(solution, solution->set_of_node.items[a], &nodes);
    vec_each (b, &nodes) facts_add(&facts, a, *b);
  }
  vec_free(&nodes);
  return facts;
}

void assert_same_facts(const Facts *expected, const Facts *found, uint64_t seed) {
  assert_int_equal(found->n, expected->n);
  for (NodeId a = 0; a < expected->n; a++)
    for (NodeId b = 0; b < expected->n; b++)
      if (*fact(expected, a, b) != *fact(found, a, b))
        fail_msg("seed %llu: %u -> %u is %s", (unsigned long long)seed, a, b,
                 *fact(found, a, b) ? "not in the solution" : "missing");
}

Solution solved(System *system, SolveOptions options) {
  Solution solution;
  Error error;
  if (!solve(system, &options, &solution, &error)) fail_msg("%s", error.message);
  return solution;
}

uint64_t solution_stat(const Solution *solution, const char *name) {
  vec_each (count, &solution->stats)
    if (strcmp(count->name, name) == 0) return count->value;
  fail_msg("there is no count named %s", name);
  return 0;
}
