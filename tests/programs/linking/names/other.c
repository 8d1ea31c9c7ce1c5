#include "case.h"

fn shared, table[2] = {k, h};
static fn own;
static fn pick(void);

void set_shared(void) { shared = k; }
fn other_own(void) {
  extern fn own; /* C11 6.2.2p4: this is the static one above. */
  return own;
}
fn other_pick(void) { return pick(); }

static fn own = h;
fn pick(void) { return k; }
