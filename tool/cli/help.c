/* Lays out a command's --help. */
#include <string.h>

#include "tool/cli/options.h"
#include "tool/output.h"

enum { HELP_COLUMN = 28, WIDTH = 80 };

static void add_usage(Text *help, const CommandLine *line) {
  const char *lead = "usage:";
  for (const char *form = line->usage;; lead = "      ") {
    const char *end = strchrnul(form, '\n');
    text_printf(help, "%s cpa %s%s%.*s\n", lead, line->name, *line->name ? " " : "",
                (int)(end - form), form);
    if (!*end) return;
    form = end + 1;
  }
}

/* Fills lines from HELP_COLUMN on; the current line already has `column` characters. */
static void add_wrapped(Text *help, const char *words, int column) {
  for (bool first = true; *words; first = false) {
    int size = (int)strcspn(words, " ");
    if (first ? column + 2 > HELP_COLUMN : column + 1 + size > WIDTH) {
      text_add_char(help, '\n');
      column = 0;
    }
    int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
    text_printf(help, "%*s%.*s", gap, "", size, words);
    column += gap + size;
    words += size + (words[size] == ' ');
  }
  text_add_char(help, '\n');
}

static void add_option(Text *help, const Option *option) {
  uint32_t start = help->count;
  if (option->letter)
    text_printf(help, "  -%c, --%s", option->letter, option->name);
  else
    text_printf(help, "      --%s", option->name);
  if (option->value) text_printf(help, " %s", option->value);
  add_wrapped(help, option->help, (int)(help->count - start));
}

int cli_print_help(const CommandLine *line) {
  Text help = {0};
  add_usage(&help, line);
  text_printf(&help, "\n%s\n\nOptions:\n", line->about);
  add_option(&help, &(Option){.name = "help", .letter = 'h', .help = "show this help"});
  vec_each (option, &line->options) {
    if (option->name)
      add_option(&help, option);
    else
      text_printf(&help, "\n%s:\n", option->help);
  }
  if (line->notes) text_printf(&help, "\n%s\n", line->notes);
  Error error;
  bool written = output_text(NULL, &help, &error);
  vec_free(&help);
  return written ? STATUS_DONE : cli_fail(&error);
}
