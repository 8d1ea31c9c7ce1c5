/* Steensgaard's analysis by union-find. Nodes fall into classes, and a class points to at most one
 * other; where it would point to two, they are joined. An assignment waits until its right side
 * points somewhere, so that plain numbers join nothing.
 *
 * A step from a class is taken once from each member, however many statements take it. An extra
 * node, the step's holder, points to the class where it leads. */
#include "solver/unify/unify.h"

#include "solver/solution.h"

typedef enum { TASK_COPY, TASK_LOAD, TASK_STORE, TASK_STEP } TaskKind;

/* Work to do once `node` points somewhere. */
typedef struct {
  TaskKind kind;
  NodeId node;
  NodeId other; /* The statement's other side. For a step its holder, or NO_ID if it is a wire. */
  StepId step;
} Task;

typedef struct {
  StepId step;
  NodeId holder; /* NO_ID for a wire. */
} Use;

/* What only some classes need. */
typedef struct {
  VEC(Task) waiting;
  VEC(Use) uses;   /* The steps taken from the class. */
  Map uses_by_key; /* To an index of `uses`. */
} Extras;

typedef struct {
  NodeId parent;
  NodeId next;   /* The members of a class form a ring. */
  NodeId target; /* At a root, as are the rest: a node of the class it points to, or NO_ID. */
  uint32_t size;
  Extras *extras;
} Class;

typedef struct {
  NodeId a, b;
} Join;

typedef struct {
  System *system;
  VEC(Class) classes;
  VEC(Task) ready;
  VEC(Join) joins;
  IdVec stepped;
  uint64_t join_count, step_count;
} Unifier;

static NodeId add_class(Unifier *unifier) {
  NodeId node = unifier->classes.count;
  return vec_push(&unifier->classes, (Class){node, node, NO_ID, 1, NULL});
}

static NodeId find(Unifier *unifier, NodeId node) {
  Class *classes = unifier->classes.items;
  while (classes[node].parent != node)
    node = classes[node].parent = classes[classes[node].parent].parent;
  return node;
}

static Class *class_of(Unifier *unifier, NodeId node) {
  return &unifier->classes.items[find(unifier, node)];
}

static Extras *extras_of(Class *class) {
  if (!class->extras) class->extras = alloc_zeroed(1, sizeof *class->extras);
  return class->extras;
}

static void free_extras(Class *class) {
  if (!class->extras) return;
  vec_free(&class->extras->waiting);
  vec_free(&class->extras->uses);
  map_free(&class->extras->uses_by_key);
  free(class->extras);
  class->extras = NULL;
}

static void request_join(Unifier *unifier, NodeId a, NodeId b) {
  if (find(unifier, a) != find(unifier, b)) vec_push(&unifier->joins, (Join){a, b});
}

static void wake(Unifier *unifier, Class *class) {
  if (!class->extras) return;
  vec_append(&unifier->ready, class->extras->waiting.items, class->extras->waiting.count);
  vec_free(&class->extras->waiting);
}

static void point(Unifier *unifier, NodeId node, NodeId target) {
  Class *class = class_of(unifier, node);
  if (class->target != NO_ID) {
    request_join(unifier, class->target, target);
  } else {
    class->target = target;
    wake(unifier, class);
  }
}

static void schedule(Unifier *unifier, Task task) {
  Class *class = class_of(unifier, task.node);
  if (class->target == NO_ID)
    vec_push(&extras_of(class)->waiting, task);
  else
    vec_push(&unifier->ready, task);
}

static void copy(Unifier *unifier, NodeId from, NodeId to) {
  NodeId target = class_of(unifier, from)->target;
  if (target != NO_ID)
    point(unifier, to, target);
  else if (find(unifier, from) != find(unifier, to))
    schedule(unifier, (Task){TASK_COPY, from, to, STEP_NONE});
}

static void step_from_members(Unifier *unifier, NodeId first, Use use) {
  NodeId member = first;
  do {
    unifier->step_count++;
    unifier->stepped.count = 0;
    system_step(unifier->system, member, use.step, &unifier->stepped);
    const NodeId *x = unifier->stepped.items;
    for (uint32_t i = 0; i < unifier->stepped.count; i++) {
      if (use.holder != NO_ID)
        point(unifier, use.holder, x[i]);
      else if (i % 2)
        copy(unifier, x[i - 1], x[i]);
    }
    member = unifier->classes.items[member].next;
  } while (member != first);
}

static uint64_t use_key(Use use) { return pair_key(use.step, use.holder == NO_ID); }

static uint32_t find_use(const Class *class, Use use) {
  return class->extras ? map_get(&class->extras->uses_by_key, use_key(use)) : NO_ID;
}

static void add_use(Unifier *unifier, NodeId root, Use use) {
  Class *class = &unifier->classes.items[root];
  Extras *extras = extras_of(class);
  uint32_t known = find_use(class, use);
  if (known == NO_ID) {
    map_put(&extras->uses_by_key, use_key(use), vec_push(&extras->uses, use));
    step_from_members(unifier, root, use);
  } else if (use.holder != NO_ID) {
    request_join(unifier, extras->uses.items[known].holder, use.holder);
  }
}

/* Takes from the members of each class the steps that only the other has taken so far. */
static void share_uses(Unifier *unifier, NodeId kept, NodeId absorbed) {
  const Class *large = &unifier->classes.items[kept], *small = &unifier->classes.items[absorbed];
  if (large->extras)
    vec_each (use, &large->extras->uses)
      if (find_use(small, *use) == NO_ID) step_from_members(unifier, absorbed, *use);
  if (small->extras)
    vec_each (use, &small->extras->uses) add_use(unifier, kept, *use);
}

static void absorb(Unifier *unifier, NodeId kept, NodeId absorbed) {
  share_uses(unifier, kept, absorbed);
  Class *large = &unifier->classes.items[kept], *small = &unifier->classes.items[absorbed];
  NodeId next = large->next;
  large->next = small->next;
  small->next = next;
  small->parent = kept;
  large->size += small->size;
  if (small->target != NO_ID) point(unifier, kept, small->target);
  if (small->extras)
    vec_each (task, &small->extras->waiting) schedule(unifier, *task);
  free_extras(small);
  unifier->join_count++;
}

static void join(Unifier *unifier, Join pair) {
  NodeId a = find(unifier, pair.a), b = find(unifier, pair.b);
  if (a == b) return;
  bool a_is_larger = unifier->classes.items[a].size >= unifier->classes.items[b].size;
  absorb(unifier, a_is_larger ? a : b, a_is_larger ? b : a);
}

static void perform(Unifier *unifier, Task task) {
  NodeId target = find(unifier, class_of(unifier, task.node)->target);
  switch (task.kind) {
  case TASK_COPY: point(unifier, task.other, target); break;
  case TASK_LOAD: copy(unifier, target, task.other); break;
  case TASK_STORE: copy(unifier, task.other, target); break;
  case TASK_STEP: add_use(unifier, target, (Use){task.step, task.other}); break;
  }
}

/* A node that points where a step from the pointer's targets leads. */
static NodeId holder_of(Unifier *unifier, NodeId pointer, StepId step) {
  if (step == STEP_NONE) return pointer;
  NodeId holder = add_class(unifier);
  schedule(unifier, (Task){TASK_STEP, pointer, holder, step});
  return holder;
}

static void read_statement(Unifier *unifier, const Statement *statement) {
  NodeId to = statement->to, from = statement->from;
  StepId step = statement->step;
  switch (statement->kind) {
  case STATEMENT_ADDRESS: point(unifier, to, from); break;
  case STATEMENT_COPY: copy(unifier, from, to); break;
  case STATEMENT_SHIFT: copy(unifier, holder_of(unifier, from, step), to); break;
  case STATEMENT_LOAD:
    schedule(unifier, (Task){TASK_LOAD, holder_of(unifier, from, step), to, STEP_NONE});
    break;
  case STATEMENT_STORE:
    schedule(unifier, (Task){TASK_STORE, holder_of(unifier, to, step), from, STEP_NONE});
    break;
  case STATEMENT_WIRE: schedule(unifier, (Task){TASK_STEP, from, NO_ID, step}); break;
  }
}

static void read_off(Unifier *unifier, Solution *solution) {
  uint32_t n = system_node_count(unifier->system);
  uint32_t *list_of_node = alloc_ones(n, sizeof *list_of_node);
  IdVec *lists = alloc_zeroed(n, sizeof *lists); /* Holders are never pointed to. */
  for (NodeId node = 0; node < n; node++) {
    NodeId target = class_of(unifier, node)->target;
    if (target == NO_ID) continue;
    NodeId root = list_of_node[node] = find(unifier, target);
    if (lists[root].count) continue;
    for (NodeId member = root; member != root || !lists[root].count;
         member = unifier->classes.items[member].next)
      vec_push(&lists[root], member);
  }
  solution_from_lists(solution, n, lists, n, list_of_node);
  free(lists);
  free(list_of_node);
}

void solve_unify(System *system, Solution *solution) {
  Unifier unifier = {.system = system};
  for (NodeId node = 0; node < system_node_count(system); node++) add_class(&unifier);
  vec_each (statement, &system->statements) read_statement(&unifier, statement);
  while (unifier.joins.count || unifier.ready.count) {
    if (unifier.joins.count)
      join(&unifier, vec_pop(&unifier.joins));
    else
      perform(&unifier, vec_pop(&unifier.ready));
  }
  solution_count(solution, "joins", unifier.join_count);
  solution_count(solution, "steps from a node", unifier.step_count);
  read_off(&unifier, solution);
  vec_each (class, &unifier.classes) free_extras(class);
  vec_free(&unifier.classes);
  vec_free(&unifier.ready);
  vec_free(&unifier.joins);
  vec_free(&unifier.stepped);
}
