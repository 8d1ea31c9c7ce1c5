/* Tagged values on a stack that moves, as language runtimes keep them. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

#define OBJECT_HEADER                                                                              \
  struct object *next;                                                                             \
  unsigned char kind
struct object {
  OBJECT_HEADER;
};
struct closure {
  OBJECT_HEADER;
  fn run;
};
struct userdata {
  OBJECT_HEADER;
  size_t size;
  union {
    void *align;
    char bytes[1];
  } payload;
};
union any_object {
  struct object object;
  struct closure closure;
  struct userdata userdata;
};
struct value {
  union {
    struct object *object;
    fn light;
    long integer;
    double number;
  } as;
  char tag;
};
union slot {
  struct value value;
  struct {
    long pad;
    short delta;
  } list;
};
struct machine {
  union slot *stack, *top;
  struct object *objects;
};

static struct object *new_object(struct machine *machine, size_t size) {
  struct object *object = malloc(size);
  object->next = machine->objects;
  return machine->objects = object;
}

static void grow(struct machine *machine) {
  ptrdiff_t used = (char *)machine->top - (char *)machine->stack;
  union slot *stack = malloc(64 * sizeof *stack);
  memcpy(stack, machine->stack, (size_t)used);
  machine->stack = stack;
  machine->top = (union slot *)((char *)stack + used);
}

static void push(struct machine *machine, const struct value *from) {
  struct value *to = &machine->top++->value;
  to->as = from->as;
  to->tag = from->tag;
}

static void *new_userdata(struct machine *machine, size_t size) {
  struct object *object = new_object(machine, offsetof(struct userdata, payload) + size);
  push(machine, &(struct value){{object}});
  return (char *)object + offsetof(struct userdata, payload);
}

struct stream {
  void *file;
  fn close;
};

int main(void) {
  struct {
    char extra[8];
    struct machine machine;
  } *block = calloc(1, sizeof *block);
  struct machine *machine = &block->machine;
  *(fn *)((char *)machine - 8) = k;
  machine->top = machine->stack = malloc(4 * sizeof(union slot));

  struct closure *closure = &((union any_object *)new_object(machine, sizeof *closure))->closure;
  closure->run = f;
  push(machine, &(struct value){{&((union any_object *)closure)->object}});
  push(machine, &(struct value){{.light = g}});
  ((struct stream *)new_userdata(machine, sizeof(struct stream)))->close = h;
  grow(machine);

  ((union any_object *)machine->stack->value.as.object)->closure.run(); // calls f ...
  (machine->top - 2)->value.as.light();                                 // calls g ...
  struct userdata *userdata = &((union any_object *)machine->top[-1].value.as.object)->userdata;
  ((struct stream *)userdata->payload.bytes)->close(); // calls h ...
  ((struct closure *)machine->objects->next)->run();   // calls f ...
  (*(fn *)block->extra)();                             // calls k ...
}
