#include "case.h"

fn replaced(void) { return h; }
fn setting = k;
fn by_pragma(void) { return h; }
fn weak_alias(void) { return k; }
fn optional(void) { return g; }
