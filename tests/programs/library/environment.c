/* Arguments, options and the environment. */
#define _GNU_SOURCE
#include <argp.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#include "case.h"

char entry[] = "NAME=value", option[] = "-xvalue";
struct settings {
  long count;
  fn run;
};

static error_t parse_child(int key, char *value, struct argp_state *state) {
  if (key == ARGP_KEY_END) ((struct settings *)state->input)->run(); // calls g (f)
  return 0;
}

static error_t parse(int key, char *value, struct argp_state *state) {
  static struct settings inner = {0, g};
  if (key == ARGP_KEY_INIT) state->child_inputs[0] = &inner;
  if (key == ARGP_KEY_END) ((struct settings *)state->input)->run(); // calls f (g)
  return 0;
}

static void parse_with_argp(char **arguments) {
  static struct argp child = {0, parse_child};
  static struct argp_child children[] = {{&child}, {0}};
  static struct argp top = {0, parse, 0, 0, children};
  argp_parse(&top, 1, arguments, 0, 0, &(struct settings){0, f}); // calls back parse parse_child
}

int main(int argc, char **argv, char **envp) {
  char *program = argv[0]; // program -> <library>
  putenv(entry);
  char *value = getenv("NAME"); // value -> entry <library>
  char *listed = environ[0];    // listed -> entry <library>
  char *inherited = envp[0];    // inherited -> entry <library>
  getopt(2, (char *[]){option, option, 0}, "x:");
  char *argument = optarg; // argument -> option
  char buffer[1024];
  struct passwd user, *found;
  getpwuid_r(0, &user, buffer, sizeof buffer, &found);
  char *home = found ? found->pw_dir : 0; // home -> buffer
  parse_with_argp(argv);
}
