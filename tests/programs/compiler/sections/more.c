#include "case.h"
#include "command.h"

COMMAND(second, g, k);

void never_called(void) { __attribute__((used, section("hooks"))) static fn hook = k; }
