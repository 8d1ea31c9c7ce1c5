/* Algorithm 1 of Pavlogiannis, "The Fine-Grained Complexity of Andersen's Pointer Analysis",
 * extended with steps. Line numbers are the paper's.
 *
 * An edge (a, b, INCLUSION) says that [a] is in [b], and (a, b, REFERENCE) that a is in [b]. Each
 * edge is processed once, against the edges that touch it, until both kinds are closed. */
#include "solver/cubic/cubic.h"

#include "solver/groups.h"
#include "solver/solution.h"

typedef enum { INCLUSION, REFERENCE } EdgeType; /* The paper's epsilon and &. */

typedef struct {
  NodeId from, to;
  EdgeType type;
} Edge;

enum { MOST_NODES_FOR_BITS = 1 << 17 };

/* A set of pairs of nodes: the paper's bit array, whose pages cost nothing until they are touched,
 * or a hash table where that would not fit. */
typedef struct {
  uint64_t *bits;
  Map map;
  uint64_t n, count;
} Pairs;

static Pairs pairs_new(uint64_t n) {
  if (n > MOST_NODES_FOR_BITS) return (Pairs){0};
  return (Pairs){.bits = alloc_zeroed(n * n / 64 + 1, sizeof(uint64_t)), .n = n};
}

/* True when the pair is new. */
static inline bool pairs_add(Pairs *pairs, NodeId a, NodeId b) {
  if (pairs->bits) {
    uint64_t at = a * pairs->n + b, bit = (uint64_t)1 << at % 64;
    if (pairs->bits[at / 64] & bit) return false;
    pairs->bits[at / 64] |= bit;
  } else if (!map_add(&pairs->map, pair_key(a, b))) {
    return false;
  }
  pairs->count++;
  return true;
}

static void pairs_free(Pairs *pairs) {
  free(pairs->bits);
  map_free(&pairs->map);
}

typedef struct {
  System *system;
  Groups dereferences; /* The statements that go through each pointer. */
  VEC(Edge) worklist;
  /* The paper's Done: a set of each type, and the three ways in which it is walked. */
  Pairs done[2];
  IdVec *included_in, *includes, *points_to;
  IdVec stepped;
  uint64_t steps; /* Statements read, edges extracted, and calls of `establish`. */
} Cubic;

/* Lines 29 to 32. */
static inline void establish(Cubic *cubic, NodeId a, NodeId b, EdgeType type) {
  cubic->steps++;
  if (!pairs_add(&cubic->done[type], a, b)) return;
  vec_push(&cubic->worklist, (Edge){a, b, type});
  if (type == REFERENCE) {
    vec_push(&cubic->points_to[b], a);
  } else {
    vec_push(&cubic->included_in[a], b);
    vec_push(&cubic->includes[b], a);
  }
}

/* Lines 19 to 28. The loops go by index, since `establish` may move the lists. */
static void process_inclusion(Cubic *cubic, NodeId a, NodeId b) {
  for (uint32_t i = 0; i < cubic->included_in[b].count; i++)
    establish(cubic, a, cubic->included_in[b].items[i], INCLUSION);
  for (uint32_t i = 0; i < cubic->includes[a].count; i++)
    establish(cubic, cubic->includes[a].items[i], b, INCLUSION);
  for (uint32_t i = 0; i < cubic->points_to[a].count; i++)
    establish(cubic, cubic->points_to[a].items[i], b, REFERENCE);
}

/* Lines 37 to 42, for one statement whose pointer points to a. The paper has no steps: x is a. */
static void dereference(Cubic *cubic, const Statement *statement, NodeId a) {
  cubic->stepped.count = 0;
  system_step(cubic->system, a, statement->step, &cubic->stepped);
  const NodeId *x = cubic->stepped.items;
  for (uint32_t i = 0; i < cubic->stepped.count; i++) {
    if (statement->kind == STATEMENT_LOAD)
      establish(cubic, x[i], statement->to, INCLUSION);
    else if (statement->kind == STATEMENT_STORE)
      establish(cubic, statement->from, x[i], INCLUSION);
    else if (statement->kind == STATEMENT_SHIFT)
      establish(cubic, x[i], statement->to, REFERENCE);
    else if (i % 2) /* The second of a wire's pair. */
      establish(cubic, x[i - 1], x[i], INCLUSION);
  }
}

/* Lines 33 to 42. Line 35 is misprinted: the edge that it establishes is a reference. */
static void process_reference(Cubic *cubic, NodeId a, NodeId b) {
  for (uint32_t i = 0; i < cubic->included_in[b].count; i++)
    establish(cubic, a, cubic->included_in[b].items[i], REFERENCE);
  group_each (index, &cubic->dereferences, b)
    dereference(cubic, &cubic->system->statements.items[*index], a);
}

/* Lines 1 to 17. */
static void run(Cubic *cubic) {
  vec_each (statement, &cubic->system->statements) {
    cubic->steps++;
    if (statement->kind == STATEMENT_ADDRESS)
      establish(cubic, statement->from, statement->to, REFERENCE);
    if (statement->kind == STATEMENT_COPY)
      establish(cubic, statement->from, statement->to, INCLUSION);
  }
  while (cubic->worklist.count) {
    Edge edge = vec_pop(&cubic->worklist);
    cubic->steps++;
    if (edge.type == INCLUSION)
      process_inclusion(cubic, edge.from, edge.to);
    else
      process_reference(cubic, edge.from, edge.to);
  }
}

static uint32_t largest_group(const Groups *groups, uint32_t count) {
  uint32_t most = 0;
  for (uint32_t key = 0; key < count; key++)
    if (group_size(groups, key) > most) most = group_size(groups, key);
  return most;
}

static NodeId address_holder(const Statement *statement) {
  return statement->kind == STATEMENT_ADDRESS ? statement->to : NO_ID;
}

/* For each condition of section 3.2, the least c for which the system meets it. */
static void count_sparsity(const Cubic *cubic, Solution *solution) {
  uint32_t n = system_node_count(cubic->system);
  uint64_t flow_edges = cubic->done[INCLUSION].count;
  Groups addresses = groups_of_statements(cubic->system, address_holder);
  solution_count(solution, "flow edges", flow_edges);
  solution_count(solution, "sparsity 1: flow edges per node", n ? (flow_edges + n - 1) / n : 0);
  solution_count(solution, "sparsity 2: most dereferences of a pointer",
                 largest_group(&cubic->dereferences, n));
  solution_count(solution, "sparsity 3: most addresses given to a pointer",
                 largest_group(&addresses, n));
  groups_free(&addresses);
}

static void free_lists(IdVec *lists, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) vec_free(&lists[i]);
  free(lists);
}

void solve_cubic(System *system, Solution *solution) {
  uint32_t n = system_node_count(system);
  Cubic cubic = {.system = system,
                 .dereferences = groups_of_statements(system, statement_pointer),
                 .done = {pairs_new(n), pairs_new(n)},
                 .included_in = alloc_zeroed(n, sizeof(IdVec)),
                 .includes = alloc_zeroed(n, sizeof(IdVec)),
                 .points_to = alloc_zeroed(n, sizeof(IdVec))};
  run(&cubic);
  solution_count(solution, "steps", cubic.steps);
  count_sparsity(&cubic, solution);
  solution_from_lists(solution, n, cubic.points_to, n, NULL); /* Line 18. */
  groups_free(&cubic.dereferences);
  vec_free(&cubic.worklist);
  pairs_free(&cubic.done[INCLUSION]);
  pairs_free(&cubic.done[REFERENCE]);
  free_lists(cubic.included_in, n);
  free_lists(cubic.includes, n);
  free_lists(cubic.points_to, n);
  vec_free(&cubic.stepped);
}
