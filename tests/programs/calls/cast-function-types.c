/* A function stays a target under whatever type it is stored. */
#include "case.h"

struct node {
  fn run;
};

static void takes_node(struct node *node) {
  node->run(); // calls f
}

CASE(parameter_type_differs) {
  void (*call)(void *) = (void (*)(void *))takes_node;
  call(&(struct node){f}); // calls takes_node
}

static struct node *gives_node(int unused) {
  static struct node node = {g};
  return &node;
}

CASE(result_type_differs) {
  fn generic = (fn)gives_node;
  void *result = ((void *(*)(long))generic)(0); // calls gives_node
  ((struct node *)result)->run();               // calls g
}

static void takes_number(uintptr_t number) {
  ((fn)number)(); // calls h
}

static void takes_pointer(fn run) {
  run(); // calls k
}

CASE(pointer_meets_integer) {
  ((void (*)(fn))takes_number)(h);
  ((void (*)(uintptr_t))takes_pointer)((uintptr_t)k);
}

static uintptr_t gives_number(void) { return (uintptr_t)f; }
static fn gives_pointer(void) { return g; }

CASE(integer_result) {
  fn a = ((fn(*)(void))gives_number)();
  uintptr_t b = ((uintptr_t (*)(void))gives_pointer)();
  a();       // calls f
  ((fn)b)(); // calls g
}

static void takes_record(struct node node) {
  node.run(); // calls g
}

static void takes_member(fn run) {
  run(); // calls h
}

CASE(record_meets_its_only_member) {
  ((void (*)(fn))takes_record)(g);
  ((void (*)(struct node))takes_member)((struct node){h});
}

static void takes_int(int number) {}

CASE(slot_is_cast_instead) {
  void (*typed)(int) = takes_int;
  (*(fn *)&typed)(); // calls takes_int (f)
  fn slot;
  *(void (**)(int))&slot = takes_int;
  slot(); // calls takes_int
  *(void **)&typed = (void *)f;
  typed(0); // calls f (takes_int)
}

CASE(through_a_union) {
  union {
    void (*typed)(int);
    fn plain;
    void *data;
  } u = {takes_int}, v = {.data = (void *)g};
  u.plain();  // calls takes_int
  v.typed(0); // calls g
}

CASE(through_memcpy) {
  void *data = (void *)takes_int;
  long (*other)(char *);
  __builtin_memcpy(&other, &data, sizeof data);
  other(0); // calls takes_int
}

static void takes_other(struct node *node) {}

CASE(table_is_cast) {
  static struct typed {
    void (*drop)(struct node *);
    void (*count)(int);
  } typed = {takes_other, takes_int};
  struct generic {
    void (*drop)(void *);
    fn count;
  } *generic = (struct generic *)&typed;
  generic->drop(0); // calls takes_other
  generic->count(); // calls takes_int
}

int main(void) {}
