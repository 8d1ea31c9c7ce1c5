/* Command-line parsing: getopt and argp. */

char *optarg;
int optind, opterr, optopt;

#define PARSES_OPTION(name)                                                                        \
  void name(int count, char *const *arguments) { optarg = INSIDE(arguments[some_number]); }
MODELS(PARSES_OPTION, getopt, __posix_getopt, getopt_long, getopt_long_only);

struct argp_layout {
  void *options, *parse, *usage, *description, *children, *filter_help;
};

struct argp_child_layout {
  void *parser;
  int flags;
  char *header;
  int group;
};

struct argp_state_layout {
  void *root;
  int count;
  char **arguments;
  int next;
  unsigned flags, position;
  int quoted;
  void *input, *child_inputs, *hook, *name, *error_stream, *output_stream, *parser;
};

const char *argp_program_version, *argp_program_bug_address;
void (*argp_program_version_hook)(void *stream, void *state);
int argp_err_exit_status;

/* The parser itself and all of its descendants. */
static void *argp_family(const void *parser) {
  while (some_number) {
    void *children = MEMBER(parser, argp, children);
    parser = MEMBER(__cpa_element(children, sizeof(struct argp_child_layout)), argp_child, parser);
  }
  return (void *)parser;
}

static void filter_argp_help(const void *root, void *input) {
  Storage text;
  void *parser = argp_family(root);
  void *own_text = EITHER(MEMBER(parser, argp, usage), MEMBER(parser, argp, description));
  void *option_text = ANY_MEMBER(MEMBER(parser, argp, options));
  CALLBACK_MEMBER(parser, argp, filter_help)(0, EITHER(text, EITHER(own_text, option_text)), input);
}

void argp_parse(void *root, int count, char **arguments, unsigned flags, int *end, void *input) {
  void **child_inputs = __cpa_allocate();
  /* A parser without a function passes its input on to its first child. */
  void *inputs = EITHER(input, child_inputs[some_number]);
  struct argp_state_layout state = {.root = root,
                                    .arguments = arguments,
                                    .input = inputs,
                                    .child_inputs = child_inputs,
                                    .name = INSIDE(arguments[0]),
                                    .error_stream = stderr,
                                    .output_stream = stdout};
  CALLBACK_MEMBER(argp_family(root), argp, parse)(0, INSIDE(arguments[some_number]), &state);
  filter_argp_help(root, inputs);
  argp_program_version_hook(stdout, &state);
}

void argp_help(const void *root) { filter_argp_help(root, 0); }

MODELS(NO_POINTERS, argp_error, argp_failure, argp_state_help, argp_usage);
