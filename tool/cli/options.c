/* Parses a command line against its table, with getopt_long. */
#include "tool/cli/options.h"

#include <getopt.h>
#include <string.h>

/* What getopt_long gives for an operand, and for entry 0 of the table. */
enum { OPERAND = 1, FIRST_ENTRY = 256 };

void cli_add(CommandLine *line, Option option) { vec_push(&line->options, option); }

void cli_add_all(CommandLine *line, const Option *options, size_t count) {
  vec_append(&line->options, options, count);
}

void cli_add_heading(CommandLine *line, const char *heading) {
  cli_add(line, (Option){.help = heading});
}

void cli_free(CommandLine *line) {
  vec_free(&line->options);
  words_free(&line->operands);
  words_free(&line->flags);
}

typedef struct {
  Text letters;
  VEC(struct option) names;
} Syntax;

static Syntax syntax_of(const CommandLine *line) {
  Syntax syntax = {0};
  text_add(&syntax.letters, "-:h"); /* Operands stay in order, and getopt prints nothing. */
  for (uint32_t i = 0; i < line->options.count; i++) {
    const Option *option = &line->options.items[i];
    if (!option->name) continue;
    int argument = option->value ? required_argument : no_argument;
    vec_push(&syntax.names, (struct option){option->name, argument, NULL, FIRST_ENTRY + (int)i});
    if (option->letter)
      text_printf(&syntax.letters, "%c%s", option->letter, option->value ? ":" : "");
  }
  vec_push(&syntax.names, (struct option){"help", no_argument, NULL, 'h'});
  vec_push(&syntax.names, (struct option){0});
  return syntax;
}

static const Option *option_of(const CommandLine *line, int code) {
  if (code >= FIRST_ENTRY) return &line->options.items[code - FIRST_ENTRY];
  vec_each (option, &line->options)
    if (code && option->letter == code) return option;
  return NULL;
}

static int refuse(const CommandLine *line, const char *word) {
  const Option *option = option_of(line, optopt);
  if (option)
    return cli_usage_error(line->name, "--%s %s", option->name,
                           option->value ? "needs a value" : "takes no value");
  if (word_matches(word, "-I* -D* -U* -std=* -W* -O* -f* -m* -include -isystem"))
    return cli_usage_error(line->name, "unknown option %s; compiler flags go after `--`", word);
  return cli_usage_error(line->name, "unknown option %s", word);
}

static bool take(CommandLine *line, int code, const char *word, int *status) {
  const Option *option = option_of(line, code);
  Error wanted;
  if (code == OPERAND) {
    words_add(&line->operands, optarg);
    return true;
  }
  if (code == 'h')
    *status = cli_print_help(line);
  else if (!option)
    *status = refuse(line, word);
  else if (option->read(option->target, optarg, &wanted))
    return true;
  else
    *status = cli_usage_error(line->name, "--%s takes %s, not '%s'", option->name, wanted.message,
                              optarg);
  return false;
}

bool cli_parse(CommandLine *line, int argc, char **argv, int *status) {
  Syntax syntax = syntax_of(line);
  bool going = true;
  *status = STATUS_DONE;
  optind = 0; /* Makes glibc start afresh. */
  while (going) {
    int at = optind ? optind : 1;
    int code = getopt_long(argc, argv, syntax.letters.items, syntax.names.items, NULL);
    if (code == -1) break;
    going = take(line, code, argv[at], status);
  }
  for (int i = optind; going && i < argc; i++) words_add(&line->flags, argv[i]);
  vec_free(&syntax.letters);
  vec_free(&syntax.names);
  return going;
}
