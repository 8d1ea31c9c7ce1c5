#include "case.h"

void run_later(fn task) { task(); } // calls g (f)
