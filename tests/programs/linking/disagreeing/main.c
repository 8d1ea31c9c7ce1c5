/* Declarations that disagree with the definition in another file. */
#include "case.h"

struct ops {
  long n;
  void (*close)(int);
};
struct hidden;

extern struct ops ops;
extern void *as_data;
extern uintptr_t as_number;
extern fn as_array[];
extern char as_bytes[];
extern struct {
  fn a, b;
} as_record;
void takes_pointer(uintptr_t), takes_number(fn), takes_fewer(fn, fn, fn), takes_ops(struct ops *);
void takes_copy(struct ops), run_hidden(struct hidden *);
fn gives_number(void);
long gives_pointer();
struct ops gives_copy(void);

int main(void) {
  ops.close(0);              // calls g
  ((fn)as_data)();           // calls f
  ((fn)as_number)();         // calls h
  as_array[one]();           // calls k (f)
  (*(fn *)(as_bytes + 8))(); // calls h (f)
  as_record.b();             // calls g (f)
  takes_pointer((uintptr_t)f);
  takes_number(g);
  takes_fewer(h, f, f);
  takes_ops(&(struct ops){0, (void (*)(int))k});
  takes_copy((struct ops){0, (void (*)(int))h});
  gives_number()();        // calls f
  ((fn)gives_pointer())(); // calls g
  gives_copy().close(0);   // calls k
}
