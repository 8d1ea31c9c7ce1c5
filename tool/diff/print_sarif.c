/* A diff as SARIF 2.1.0, for code-scanning services: the rules, a result for each alert, and notes
 * on what was left out. */
#include <inttypes.h>

#include "support/uri.h"
#include "tool/diff/sarif_result.h"

enum { SHOWN_RESULTS = 5000 }; /* As many as GitHub displays. */

typedef struct {
  const DiffView *view;
  Stream *out;
  uint64_t results; /* So far, with those that were cut. */
  uint64_t placeless;
  Map fingerprints;
} Sarif;

static void print_alert(Sarif *sarif, unsigned rule, const Alerts *alerts, const Alert *alert) {
  if (!alert->place.file) {
    sarif->placeless++;
    return;
  }
  if (++sarif->results > SHOWN_RESULTS && !sarif->view->all) return;
  text_add(&sarif->out->text, sarif->results > 1 ? ",\n" : "\n");
  SarifResult result = {sarif->view, rule, alert, alerts->targets.items + alert->targets.first};
  sarif_add_result(&sarif->out->text, &result, &sarif->fingerprints);
  stream_drain(sarif->out);
}

static void print_results(Sarif *sarif, RuleSet rules) {
  for (unsigned rule = 0; rule < RULE_COUNT; rule++) {
    if (!rules_have(rules, rule)) continue;
    Alerts alerts = alerts_of_rule(sarif->view, &diff_rules[rule]);
    vec_each (alert, &alerts.alerts) print_alert(sarif, rule, &alerts, alert);
    alerts_free(&alerts);
  }
}

static void add_tool(const DiffView *view, Text *out) {
  text_add(out, "\"tool\":{\"driver\":{\"name\":\"cpa\",\"version\":\"" CPA_VERSION "\",");
  text_add(out, "\"rules\":[");
  for (unsigned i = 0; i < RULE_COUNT; i++) {
    const DiffRule *rule = &diff_rules[i];
    text_printf(out, "%s\n{\"id\":\"%s\",\"shortDescription\":{\"text\":\"%s.\"},", i ? "," : "",
                rule->name, rule->meaning);
    text_printf(out, "\"fullDescription\":{\"text\":\"%s\"},\"help\":{\"text\":\"%s\"},",
                rule->description, rule->advice);
    text_printf(out, "\"defaultConfiguration\":{\"level\":\"%s\"}}", sarif_level(view, i));
  }
  text_add(out, "]}},\n");
}

static void add_root(const DiffView *view, Text *out) {
  const char *root = view->source_root ? view->source_root : view->root;
  if (root[0] != '/') return;
  text_add(out, "\"originalUriBaseIds\":{\"SRCROOT\":{\"uri\":\"file://");
  uri_add_escaped(out, root);
  text_add(out, vec_last(out) == '/' ? "\"}},\n" : "/\"}},\n");
}

static void add_notification(Text *out, const char *message) {
  text_printf(out, "%s{\"level\":\"warning\",", vec_last(out) == '[' ? "" : ",");
  sarif_add_message(out, message);
  text_add_char(out, '}');
}

static void add_omission(Text *out, uint64_t count, const char *why) {
  if (count == 0) return;
  char *message = format_string("%" PRIu64 " more %s left out; %s.", count,
                                count == 1 ? "result was" : "results were", why);
  add_notification(out, message);
  free(message);
}

static void add_invocation(const Sarif *sarif, Text *out) {
  const DiffView *view = sarif->view;
  text_add(out, "\"invocations\":[{\"executionSuccessful\":true,\"toolExecutionNotifications\":[");
  vec_each (warning, view->warnings) add_notification(out, warning->message);
  if (sarif->results > SHOWN_RESULTS && !view->all)
    add_omission(out, sarif->results - SHOWN_RESULTS, "--all lists them");
  add_omission(out, sarif->placeless,
               "only the other formats list what has no place in the repository");
  if (sarif->results && !view->diff->edits.has_outlines)
    add_notification(out, "A report has no outlines that this cpa can read, so results may not be "
                          "on the edited lines. Make both reports with this cpa.");
  text_add(out, "]}]");
}

void diff_print_sarif(const DiffView *view, Stream *out) {
  Sarif sarif = {view, .out = out};
  text_add(&out->text, "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\","
                       "\"version\":\"2.1.0\",\"runs\":[{\n");
  add_tool(view, &out->text);
  add_root(view, &out->text);
  text_add(&out->text, "\"results\":[");
  /* What fails the check comes first, so that it is never what gets cut. */
  print_results(&sarif, view->fail_on);
  print_results(&sarif, ~view->fail_on);
  text_add(&out->text, "],\n");
  add_invocation(&sarif, &out->text);
  text_add(&out->text, "\n}]}\n");
  map_free(&sarif.fingerprints);
}
