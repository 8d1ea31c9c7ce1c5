/* cpa's entry point: picks the subcommand. */
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "support/pages.h"
#include "tool/analyse/commands.h"
#include "tool/apa/apa.h"
#include "tool/cli/status.h"
#include "tool/diff/command.h"
#include "tool/export/command.h"
#include "tool/html/command.h"
#include "tool/hubs/hubs.h"
#include "tool/lsp/lsp.h"
#include "tool/output.h"
#include "tool/query/query.h"
#include "tool/why/why.h"

typedef struct {
  const char *name;
  int (*run)(int argc, char **argv);
  const char *summary;
} Subcommand;

static const Subcommand subcommands[] = {
    {"lower", command_lower, "parse an input, or a shard of it, into a unit file"},
    {"link", command_link, "analyse unit files"},
    {"solve", command_solve, "solve a text file of constraints"},
    {"points-to", command_points_to, "list what a pointer may point to"},
    {"alias", command_alias, "say whether two pointers may alias"},
    {"callees", command_callees, "list what a call or a function may call"},
    {"callers", command_callers, "list the calls that may reach a function"},
    {"constraints", command_constraints, "print the linked constraints as text"},
    {"why", command_why, "show the source lines that carry an address to a call or pointer"},
    {"hubs", command_hubs, "list the objects and statements that most facts flow through"},
    {"diff", command_diff, "list what changed between two reports"},
    {"lsp", command_lsp, "serve an editor, as a language server"},
    {"html", command_html, "write a page to browse the results"},
    {"export", command_export, "write a graph as DOT, or the constraints as Datalog"},
    {0},
};

static const Subcommand *find_subcommand(const char *name) {
  for (const Subcommand *command = subcommands; command->name; command++)
    if (strcmp(command->name, name) == 0) return command;
  return NULL;
}

static int print(Text *text) {
  Error error;
  bool written = output_text(NULL, text, &error);
  vec_free(text);
  return written ? STATUS_DONE : cli_fail(&error);
}

static int print_version(void) {
  Text version = {0};
  text_add(&version, "cpa " CPA_VERSION "\n");
  return print(&version);
}

static char *list_subcommands(void) {
  Text list = {0};
  text_add(&list, "Commands (each has its own --help):");
  for (const Subcommand *command = subcommands; command->name; command++)
    text_printf(&list, "\n  %-12s %s", command->name, command->summary);
  return text_release(&list);
}

static int run_default(int argc, char **argv) {
  char *list = list_subcommands();
  int status = command_analyse(argc, argv, list);
  free(list);
  return status;
}

/* Nothing needs tidying: workers die with this process, and unfinished files have no name. */
static void interrupted(int number) {
  static const char message[] = "\ncpa: interrupted\n";
  ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
  (void)written;
  (void)raise(number);
}

static void handle_signals(void) {
  /* A closed pipe and a file past its size limit then show as failed writes. */
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
  (void)signal(SIGCHLD, SIG_DFL); /* Were it ignored, a worker's exit status would be lost. */
  const int endings[] = {SIGINT, SIGTERM};
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    struct sigaction before, action = {.sa_handler = interrupted, .sa_flags = (int)SA_RESETHAND};
    if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(endings[i], &action, NULL);
  }
}

/* Otherwise a file that is opened later could take the place of a closed stream. */
static void fill_standard_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0) (void)open("/dev/null", O_RDONLY);
}

int main(int argc, char **argv) {
  pages_prepare_heap();
  fill_standard_streams();
  handle_signals();
  const char *first = argc > 1 ? argv[1] : "";
  if (strcmp(first, "--version") == 0) return print_version();
  const Subcommand *command = find_subcommand(first);
  return command ? command->run(argc - 1, argv + 1) : run_default(argc, argv);
}
