/* Code without a body or a model may do anything with what it can reach. */
// allow: unmodelled-function unmodelled-variable
#include "case.h"

struct inner {
  long id;
  fn run;
};
struct outer {
  fn run;
  struct inner *inner;
};

void vendor_keep(void *), vendor_fill(struct inner *), vendor_call(void (*)(struct inner *));
void vendor_keep_number(uintptr_t), vendor_keep_copy(struct inner), vendor_keep_any(int, ...);
void *vendor_give(void);
void vendor_ask(struct inner *(*)(void));
struct inner vendor_give_copy(void);
uintptr_t vendor_give_number(void);
extern fn vendor_hook;

#ifdef NATIVE
static void *kept;
fn vendor_hook;
void vendor_keep(void *pointer) { kept = pointer; }
void vendor_keep_number(uintptr_t number) { kept = (void *)number; }
void vendor_keep_copy(struct inner inner) { kept = (void *)inner.run; }
void vendor_keep_any(int count, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, count);
  kept = __builtin_va_arg(list, void *);
}
void vendor_ask(struct inner *(*ask)(void)) { kept = (void *)ask()->run; }
void vendor_fill(struct inner *inner) { inner->run = (fn)kept; }
void vendor_call(void (*callback)(struct inner *)) { callback(kept); }
void *vendor_give(void) { return kept ? kept : (void *)vendor_hook; }
struct inner vendor_give_copy(void) { return (struct inner){0, (fn)kept}; }
uintptr_t vendor_give_number(void) { return (uintptr_t)kept; }
#endif

static void deep(void) {}
static void stored(void) {}
static void given(void) {}
static void numbered(void) {}
static void copied(void) {}
static void listed(void) {}
static void answered(void) {}
static void hooked(void) {}
static void written(void) {}

CASE(what_is_reachable_escapes) {
  static struct inner inner = {0, deep};
  static struct outer outer = {0, &inner};
  fn apart = k;
  vendor_keep(&outer);
  ((struct outer *)vendor_give())->inner->run(); // calls deep ... not k; unknown
  apart();                                       // calls k; known
}

CASE(stores_into_an_argument) {
  struct inner inner;
  vendor_keep((void *)stored);
  vendor_fill(&inner);
  inner.run(); // calls stored ...; unknown
}

static void callback(struct inner *inner) {
  inner->run(); // calls given ...; unknown
}

CASE(calls_what_escaped) {
  static struct inner inner = {0, given};
  vendor_keep(&inner);
  vendor_call(callback);
}

CASE(numbers_records_and_ellipses) {
  vendor_keep_number((uintptr_t)numbered);
  ((fn)vendor_give_number())(); // calls numbered ...
  vendor_keep_copy((struct inner){0, copied});
  vendor_give_copy().run(); // calls copied ...
  vendor_keep_any(1, listed);
  ((fn)vendor_give())(); // calls listed ...
}

static struct inner *answer(void) {
  static struct inner inner = {0, answered};
  return &inner;
}

CASE(result_of_a_callback_escapes) {
  vendor_ask(answer);
  ((fn)vendor_give())(); // calls answered ...
}

CASE(variable_defined_outside) {
  vendor_keep(0);
  vendor_hook = hooked;
  ((fn)vendor_give())(); // calls hooked ...
}

CASE(store_through_an_unknown_pointer) {
  static struct inner inner;
  vendor_keep(&inner);
  ((struct inner *)vendor_give())->run = written;
  inner.run(); // calls written ...
}

CASE(unknown_function_through_a_pointer) {
  void (*keep)(void *) = vendor_keep;
  keep((void *)h);       // calls ...; unknown
  ((fn)vendor_give())(); // calls h ...
}

int main(void) {}
