/* One tag with two layouts, and a record that is opaque in one file. */
#include "case.h"

struct state {
  fn first, second;
};
struct opaque;
struct opaque *make(void);
void use(struct opaque *), visit(struct state *);

int main(void) {
  struct {
    struct opaque *kept;
  } holder = {make()};
  use(holder.kept);
  ((struct state *)holder.kept)->second(); // calls g
  visit(&(struct state){h, k});
}
