/* Seeded random constraint systems, and the naive fixpoint that the engines are checked against. */
#ifndef CPA_TESTS_UNIT_SYSTEMS_H
#define CPA_TESTS_UNIT_SYSTEMS_H

#include "solver/solve.h"

typedef struct {
  uint64_t state;
} Random;

uint32_t random_below(Random *random, uint32_t limit);

/* Its rule refers to the structure, which therefore must not move. */
typedef struct {
  System system;
  uint64_t seed;
  IdVec block_sizes, offsets; /* Of each position. */
} RandomSystem;

/* The seed also picks the size, the density, and whether there are steps. */
void random_system(RandomSystem *owner, uint64_t seed);
void random_system_free(RandomSystem *owner);

void push_statement(System *system, StatementKind kind, NodeId to, NodeId from);

/* A table in which entry a * n + b says that a points to b. */
typedef struct {
  uint32_t n;
  bool *holds;
} Facts;

Facts facts_new(const System *system);
static inline bool *fact(const Facts *facts, NodeId a, NodeId b) {
  return &facts->holds[(size_t)a * facts->n + b];
}
/* Adds [from] to [to], and says whether that changed it. */
bool facts_include(Facts *facts, NodeId from, NodeId to);
/* Executes one statement, as a witness program does, and says whether that changed anything. */
bool facts_execute(Facts *facts, System *system, const Statement *statement);
Facts naive_solution(System *system);
Facts facts_of(const Solution *solution);
void assert_same_facts(const Facts *expected, const Facts *found, uint64_t seed);

/* Solves, and fails the test if the engine refuses. */
Solution solved(System *system, SolveOptions options);
/* The count with this name. */
uint64_t solution_stat(const Solution *solution, const char *name);

#endif
