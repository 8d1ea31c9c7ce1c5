#include "case.h"
#include "shared.h"

extern fn same(fn run);
fn differs(void) { return h; }
fn forced_result = k;

fn other_kept(void) { return *kept() = g; }
