/* The linker gathers a section's variables into one table. */
#include "case.h"
#include "command.h"

COMMAND(first, f, h);
extern const struct command __start_commands[], __stop_commands[];
extern const struct hook {
  fn run;
} __start_hooks, __stop_hooks;

static fn early;
static void start(void) { early = g; }
__attribute__((used, section(".init_array"))) static fn start_entry = start;

int main(void) {
  for (const struct command *c = __start_commands; c < __stop_commands; c++) {
    c->run();  // calls f g
    c->help(); // calls h k
  }
  for (const struct hook *hook = &__stop_hooks; hook != &__start_hooks;) {
    (--hook)->run(); // calls k
  }
  early(); // calls g
}
