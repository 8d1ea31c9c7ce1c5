/* A diff as SARIF 2.1.0, for code-scanning services: a result for each site and rule. */
#include <inttypes.h>

#include "support/uri.h"
#include "tool/diff/print.h"
#include "tool/report/json_string.h"

enum { SHOWN_RESULTS = 5000 }; /* As many as GitHub displays. */

typedef struct {
  const DiffView *view;
  Stream *out;
  uint64_t results; /* So far, with those left out. */
} Sarif;

/* Braces are placeholders (SARIF 3.11.5), and "[text](target)" is a link (3.11.6). */
static void add_message(Text *out, const char *message) {
  Text escaped = {0};
  for (; *message; message++) {
    if (*message == '{' || *message == '}') text_add_char(&escaped, *message);
    if (*message == ']' && message[1] == '(') text_add_char(&escaped, '\\');
    text_add_char(&escaped, *message);
  }
  text_add(out, "\"message\":{\"text\":");
  json_add_string(out, text_string(&escaped));
  text_add_char(out, '}');
  vec_free(&escaped);
}

static void add_change_message(const DiffView *view, const DiffSite *site, const IdVec *targets,
                               const DiffRule *rule, Text *out) {
  Text message = {0};
  text_printf(&message, "%s%s %s %s", diff_text(view->diff, site->id), diff_site_note(site),
              rule->sign == DIFF_ADDED ? "may now" : "can no longer",
              rule->kind == DIFF_POINTS_TO ? "point to" : "call");
  uint32_t shown = diff_shown(view, targets->count, SHOWN_TARGETS);
  for (uint32_t i = 0; i < shown; i++)
    text_printf(&message, "%s %s", i ? "," : "", diff_text(view->diff, targets->items[i]));
  if (shown < targets->count) text_printf(&message, " and %u more", targets->count - shown);
  text_add_char(&message, '.');
  add_message(out, message.items);
  vec_free(&message);
}

/* There is no column, because a report counts bytes and SARIF counts characters. */
static void add_physical_location(const DiffView *view, const DiffSite *site, Text *out) {
  char *path = diff_site_path(view, site);
  bool absolute = path[0] == '/';
  text_printf(out, "\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"%s",
              absolute ? "file://" : "");
  uri_add_escaped(out, path);
  text_add(out, absolute ? "\"}" : "\",\"uriBaseId\":\"SRCROOT\"}");
  if (site->place.line) text_printf(out, ",\"region\":{\"startLine\":%u}", site->place.line);
  text_add(out, "},");
  free(path);
}

static void print_result(Sarif *sarif, unsigned rule, const DiffSite *site, const IdVec *targets) {
  const DiffView *view = sarif->view;
  if (++sarif->results > SHOWN_RESULTS && !view->all) return;
  Text *out = &sarif->out->text;
  const char *id = diff_text(view->diff, site->id);
  text_printf(out, "%s\n{\"ruleId\":\"%s\",\"ruleIndex\":%u,\"level\":\"%s\",",
              sarif->results > 1 ? "," : "", diff_rules[rule].name, rule,
              rules_have(view->fail_on, rule) ? "error" : "note");
  add_change_message(view, site, targets, &diff_rules[rule], out);
  text_add(out, ",\"locations\":[{");
  if (site->place.file) add_physical_location(view, site, out);
  text_add(out, "\"logicalLocations\":[{\"fullyQualifiedName\":");
  json_add_string(out, id);
  text_add(out, "}]}],\"partialFingerprints\":{\"cpaId/v1\":");
  json_add_string(out, id);
  text_add(out, "}}");
  stream_drain(sarif->out);
}

static void print_results(Sarif *sarif, RuleSet rules) {
  for (unsigned rule = 0; rule < RULE_COUNT; rule++) {
    if (!rules_have(rules, rule)) continue;
    vec_each (change, &sarif->view->diff->sections[diff_rules[rule].kind].changes) {
      const IdVec *targets = &change->targets[diff_rules[rule].sign];
      if (targets->count == 0) continue;
      vec_each (site, &change->sites) print_result(sarif, rule, site, targets);
    }
  }
}

static void add_tool(Text *out) {
  text_add(out, "\"tool\":{\"driver\":{\"name\":\"cpa\",\"version\":\"" CPA_VERSION "\",");
  text_add(out, "\"rules\":[");
  for (const DiffRule *rule = diff_rules; rule < diff_rules + RULE_COUNT; rule++)
    text_printf(out, "%s\n{\"id\":\"%s\",\"shortDescription\":{\"text\":\"%s.\"}}",
                rule == diff_rules ? "" : ",", rule->name, rule->meaning);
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
  add_message(out, message);
  text_add_char(out, '}');
}

static void add_invocation(const Sarif *sarif, Text *out) {
  text_add(out, "\"invocations\":[{\"executionSuccessful\":true,\"toolExecutionNotifications\":[");
  vec_each (warning, sarif->view->warnings) add_notification(out, warning->message);
  if (sarif->results > SHOWN_RESULTS && !sarif->view->all) {
    char *cut = format_string("%" PRIu64 " more results were left out; --all lists them.",
                              sarif->results - SHOWN_RESULTS);
    add_notification(out, cut);
    free(cut);
  }
  text_add(out, "]}]");
}

void diff_print_sarif(const DiffView *view, Stream *out) {
  Sarif sarif = {view, out, 0};
  text_add(&out->text, "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\","
                       "\"version\":\"2.1.0\",\"runs\":[{\n");
  add_tool(&out->text);
  add_root(view, &out->text);
  text_add(&out->text, "\"results\":[");
  /* What fails the check comes first, so that it is never what gets left out. */
  print_results(&sarif, view->fail_on);
  print_results(&sarif, ~view->fail_on);
  text_add(&out->text, "],\n");
  add_invocation(&sarif, &out->text);
  text_add(&out->text, "\n}]}\n");
}
