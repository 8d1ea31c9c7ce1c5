/* Prints the two lists of hubs, for a person or as JSON. */
#include "tool/hubs/hubs.h"

#include <inttypes.h>

#include "analysis/explain/hubs.h"
#include "tool/query/inquiry.h"
#include "tool/query/quote.h"

enum { DEFAULT_SAMPLES = 500 };

static void say_hubs(Listing *listing, const Hubs *hubs, const HubList *list, const char *title) {
  if (list->count == 0) return;
  bool is_source = list == &hubs->statements;
  text_printf(&listing->text, "\n%s:\n", title);
  for (uint32_t i = 0; listing_has_room(listing, i, list->count); i++) {
    const Hub *hub = &list->items[i];
    char *remark = format_string("%.0f%%: %s (%u target%s)", 100.0 * hub->facts / hubs->traced,
                                 report_text(listing->sources->report, hub->words), hub->size,
                                 plural(hub->size));
    listing_remark(listing, on_disk(listing->sources->report, hub->place), remark);
    if (is_source) listing_quote(listing, hub->place);
    free(remark);
  }
}

static void say_all(Listing *listing, const Hubs *hubs, bool calls) {
  text_printf(&listing->text, "Traced %u of the %" PRIu64 " targets of %s.\n", hubs->traced,
              hubs->facts, calls ? "indirect calls" : "dereferenced pointers");
  if (hubs->traced == 0) return;
  say_hubs(listing, hubs, &hubs->crowds, "Crowds, whose targets are no longer told apart");
  say_hubs(listing, hubs, &hubs->holders, "Objects and variables");
  say_hubs(listing, hubs, &hubs->statements, "Statements");
}

static void json_hubs(Sources *sources, const HubList *list, const char *words_key, cJSON *array) {
  vec_each (hub, list) {
    cJSON *json = json_push(array, json_object());
    json_put_string(json, words_key, report_text(sources->report, hub->words));
    json_put_number(json, "facts", hub->facts);
    json_put_number(json, "targets", hub->size);
    json_put_quote(sources, hub->place, json);
  }
}

static void json_all(Sources *sources, const Hubs *hubs, cJSON *answer) {
  json_put_number(answer, "facts", (double)hubs->facts);
  json_put_number(answer, "traced", hubs->traced);
  json_hubs(sources, &hubs->crowds, "name", json_put(answer, "crowds", json_array()));
  json_hubs(sources, &hubs->holders, "name", json_put(answer, "objects", json_array()));
  json_hubs(sources, &hubs->statements, "phrase", json_put(answer, "statements", json_array()));
}

static bool answer_hubs(Inquiry *inquiry, Error *error) {
  if (!inquiry_require(inquiry, REPORT_CALLS, error)) return false;
  const HubOptions *options = inquiry->choices;
  Pipeline *pipeline = &inquiry->pipeline;
  stats_begin(&pipeline->stats, "hubs");
  Hubs hubs = hubs_find(pipeline->analysis, &pipeline->report, &inquiry->nodes, *options);
  stats_end(&pipeline->stats);
  if (inquiry->json)
    json_all(&inquiry->sources, &hubs, inquiry->json);
  else
    say_all(&inquiry->listing, &hubs, options->calls);
  hubs_free(&hubs);
  return true;
}

int command_hubs(int argc, char **argv) {
  HubOptions choices = {.samples = DEFAULT_SAMPLES};
  const Option options[] = {
      {"calls", 0, NULL, "trace the targets of indirect calls", option_flag, &choices.calls},
      {"samples", 0, "N", "trace at most N facts (default: 500)", option_count, &choices.samples},
  };
  const Question question = {
      .name = "hubs",
      .usage = "[OPTIONS] [INPUT]",
      .about = "Shows where precision is lost. It traces targets of dereferenced pointers back to\n"
               "their addresses, and lists the objects and statements that most flow through.",
      .options = options,
      .option_count = COUNT_OF(options),
      .choices = &choices,
      .explains = true,
      .answer = answer_hubs};
  return inquiry_run(&question, argc, argv);
}
