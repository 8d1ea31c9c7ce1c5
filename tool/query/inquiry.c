/* The frame around a question. */
#include "tool/query/inquiry.h"

#include <string.h>
#include <unistd.h>

#include "tool/output.h"
#include "tool/query/basis.h"
#include "tool/query/resolve.h"

enum { DEFAULT_LIMIT = 20, ANSWER_VERSION = 1 };

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } ColourChoice;

typedef struct {
  bool json, all;
  uint32_t limit, colour;
} Presentation;

#define SUBJECT_NOTES                                                                              \
  "X is a name (p, main::p, conn.handler, c->read->handler) or a place (src/io.c:120 or\n"         \
  "src/io.c:120:7; the end of the path is enough).\n"
#define INPUT_NOTES                                                                                \
  "INPUT is a compilation database, its folder, or C files; the default is the nearest\n"          \
  "compile_commands.json."

static bool read_colour(void *target, const char *value, Error *wanted) {
  return option_choose("auto|always|never", value, target, wanted);
}

static void add_options(Inquiry *inquiry, const Question *question, Presentation *shown) {
  const Option for_reports[] = {
      {"report", 0, "FILE", "answer from a saved report", option_string, &inquiry->saved},
      {"demand", 0, NULL, "solve only what the answer depends on", option_flag, &inquiry->demand},
      {"exhaustive", 0, NULL, "solve the whole program", option_flag, &inquiry->exhaustive},
  };
  const Option for_lists[] = {
      {"limit", 0, "N", "cut each list after N items (default: 20)", option_count, &shown->limit},
      {"all", 0, NULL, "cut no list", option_flag, &shown->all},
  };
  const Option options[] = {
      {"json", 0, NULL, "write the whole answer as JSON", option_flag, &shown->json},
      {"color", 0, "WHEN", "auto (default), always or never", read_colour, &shown->colour},
  };
  const Option served = {
      "served",    0,
      NULL,        "for the language server's own use: take its units from standard input",
      option_flag, &inquiry->served};
  cli_add_all(&inquiry->line, question->options, question->option_count);
  if (!question->explains) cli_add_all(&inquiry->line, for_reports, COUNT_OF(for_reports));
  if (!question->is_uncut) cli_add_all(&inquiry->line, for_lists, COUNT_OF(for_lists));
  cli_add_all(&inquiry->line, options, COUNT_OF(options));
  if (question->explains && question->operand_count) cli_add_all(&inquiry->line, &served, 1);
  settings_add_options(&inquiry->line, &inquiry->settings, SETTINGS_ANALYSIS);
}

static bool wants_colour(ColourChoice choice) {
  if (choice != COLOUR_AUTO) return choice == COLOUR_ALWAYS;
  const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
         !(terminal && strcmp(terminal, "dumb") == 0);
}

static bool print_answer(Inquiry *inquiry, Error *error) {
  const Report *report = &inquiry->pipeline.report;
  if (inquiry->json) {
    json_put_string(inquiry->json, "root", report_text(report, report->root));
    json_put_bool(inquiry->json, "complete", report->complete);
    json_print(inquiry->json, &inquiry->listing.text);
    text_add_char(&inquiry->listing.text, '\n');
  }
  return output_text(NULL, &inquiry->listing.text, error);
}

static int finish(Inquiry *inquiry) {
  if (!inquiry->saved) return pipeline_finish(&inquiry->pipeline);
  if (inquiry->pipeline.report.complete) return STATUS_DONE;
  cli_say("cpa: warning: %s is incomplete, so the answer may be too", inquiry->saved);
  return STATUS_INCOMPLETE;
}

/* NULL if the options go together. */
static const char *find_conflict(const Inquiry *inquiry, const Question *question,
                                 const Words *inputs) {
  Engine engine = inquiry->settings.analysis.solve.engine;
  if (inquiry->saved && (inputs->count || inquiry->settings.database))
    return "give either --report or an input to analyse";
  if ((inquiry->saved != NULL) + inquiry->demand + inquiry->exhaustive > 1)
    return "give only one of --report, --demand and --exhaustive";
  if (inquiry->demand && engine != ENGINE_FAST) return "--demand has an engine of its own";
  if (question->explains && engine == ENGINE_UNIFY)
    return "unification joins sets that no statement connects, so it has no witnesses";
  return NULL;
}

static int ask(Inquiry *inquiry, const Question *question) {
  Words inputs = inquiry->line.operands;
  if (inputs.count < question->operand_count)
    return cli_usage_error(question->name, "%s needs %s", question->name,
                           question->operand_count == 1 ? "a name or a place"
                                                        : "two names or places");
  if (inputs.count) inputs.items += question->operand_count;
  inputs.count -= question->operand_count;
  const char *conflict = find_conflict(inquiry, question, &inputs);
  if (conflict) return cli_usage_error(question->name, "%s", conflict);
  Error error;
  if (!(inquiry->saved ? basis_read_saved(inquiry, &error)
                       : basis_analyse(inquiry, question, &inputs, &error)))
    return cli_fail(&error);
  bool answered = question->answer(inquiry, &error) && print_answer(inquiry, &error);
  /* Also after a failure: a file that did not parse may be why a name is unknown. */
  int status = finish(inquiry);
  if (!answered) return resolve_print_error(&error);
  return status == STATUS_DONE && inquiry->refuted ? STATUS_FOUND : status;
}

static void present(Inquiry *inquiry, const Question *question, const Presentation *shown) {
  inquiry->listing = (Listing){
      .sources = &inquiry->sources,
      .style = wants_colour((ColourChoice)shown->colour) ? LISTING_COLOUR : LISTING_PLAIN,
      .limit = shown->all ? 0 : shown->limit,
  };
  if (!shown->json) return;
  inquiry->json = json_object();
  json_put_string(inquiry->json, "format", "cpa-answer");
  json_put_number(inquiry->json, "version", ANSWER_VERSION);
  json_put_string(inquiry->json, "question", question->name);
}

int inquiry_run(const Question *question, int argc, char **argv) {
  Inquiry inquiry = {
      .line = {.name = question->name,
               .usage = question->usage,
               .about = question->about,
               .notes = question->operand_count ? SUBJECT_NOTES INPUT_NOTES : INPUT_NOTES},
      .choices = question->choices,
      .pipeline = {.settings = &inquiry.settings,
                   .nodes = question->explains ? &inquiry.nodes : NULL},
      .sources = {.report = &inquiry.pipeline.report, .texts = &inquiry.analysed.texts},
  };
  Presentation shown = {.limit = DEFAULT_LIMIT};
  add_options(&inquiry, question, &shown);
  int status;
  if (cli_parse(&inquiry.line, argc, argv, &status)) {
    inquiry.settings.analysis.solve.keeps_history = question->explains;
    present(&inquiry, question, &shown);
    status = ask(&inquiry, question);
  }
  cJSON_Delete(inquiry.json);
  vec_free(&inquiry.listing.text);
  sources_free(&inquiry.sources);
  analysed_free(&inquiry.analysed);
  report_nodes_free(&inquiry.nodes);
  pipeline_free(&inquiry.pipeline);
  settings_free(&inquiry.settings);
  cli_free(&inquiry.line);
  return status;
}
