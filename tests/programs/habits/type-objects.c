/* How interpreters and object systems fill and inherit tables of methods. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct arithmetic {
  fn add, subtract;
};
struct type {
  const char *name;
  fn show, hash;
  struct arithmetic *arithmetic;
};
struct slot {
  int id;
  void *code;
};

static struct type *type_from_slots(const struct slot *slots) {
  static const short words[] = {1, 2, 4, 5};
  struct {
    struct type type;
    struct arithmetic arithmetic;
  } *made = calloc(1, sizeof *made);
  made->type.arithmetic = &made->arithmetic;
  for (; slots->code; slots++)
    *(void **)((char *)made + words[slots->id] * sizeof(void *)) = slots->code;
  return &made->type;
}

CASE(filled_by_slot_numbers) {
  static struct slot slots[] = {{1, f}, {3, g}, {0}};
  struct type *type = type_from_slots(slots);
  type->hash();                 // calls f (g)
  type->arithmetic->subtract(); // calls g (f)
}

CASE(missing_methods_are_inherited) {
  static struct arithmetic parent = {f, h}, child = {k};
  static void *classes[] = {&parent, &child};
  void **from = classes[zero], **to = classes[one];
  for (size_t i = 0; i < sizeof parent / sizeof *from; i++)
    if (!to[i]) to[i] = from[i];
  child.subtract(); // calls h (f k)
}

int main(void) {}
