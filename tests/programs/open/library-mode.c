/* Without `main`, exported symbols belong to unknown code; static ones do not. */
// native: no
#include "case.h"

fn exported_hook = f;
static fn own_hook = g, registered;

void register_callback(fn callback) { registered = callback; }
fn get_default(void) { return h; }

void run_all(void) {
  exported_hook(); // calls f h ... not g; unknown
  own_hook();      // calls g; known
  registered();    // calls f h ... not g; unknown
}
