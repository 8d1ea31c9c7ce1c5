/* A result's message, locations and fingerprints. */
#include "tool/diff/sarif_result.h"

#include <inttypes.h>
#include <string.h>

#include "support/uri.h"
#include "tool/report/json_string.h"

/* Braces are placeholders (SARIF 3.11.5), and "[text](target)" is a link (3.11.6). */
static void add_escaped(Text *message, const char *text, bool in_link) {
  for (; *text; text++) {
    if (*text == '{' || *text == '}') text_add_char(message, *text);
    if (in_link ? strchr("[]\\", *text) != NULL : *text == ']' && text[1] == '(')
      text_add_char(message, '\\');
    text_add_char(message, *text);
  }
}

static void take_message(Text *out, Text *message) {
  text_add(out, "\"message\":{\"text\":");
  json_add_string(out, text_string(message));
  text_add_char(out, '}');
  vec_free(message);
}

void sarif_add_message(Text *out, const char *message) {
  Text escaped = {0};
  add_escaped(&escaped, message, false);
  take_message(out, &escaped);
}

static uint32_t shown_sites(const SarifResult *result) {
  return diff_shown(result->view, result->alert->sites.count, SHOWN_SITES);
}

/* Zeroed for a site that is on the result's own line, or outside the repository. */
static SourcePlace related_place(const SarifResult *result, uint32_t site) {
  SourcePlace place = alert_site_place(result->view, result->alert->sites.items[site]);
  SourcePlace own = result->alert->place;
  return place.file == own.file && place.line == own.line ? (SourcePlace){0} : place;
}

/* GitHub shows a related location only if the message links to it. */
static void add_sites(Text *message, const SarifResult *result) {
  uint32_t shown = shown_sites(result), count = result->alert->site_count;
  for (uint32_t i = 0; i < shown; i++) {
    const DiffSite *site = result->alert->sites.items[i];
    bool is_link = related_place(result, i).file;
    text_printf(message, "%s%s", i ? ", " : "", is_link ? "[" : "");
    add_escaped(message, diff_text(result->view->diff, site->id), is_link);
    if (is_link) text_printf(message, "](%u)", i + 1);
    text_add(message, diff_site_note(site));
  }
  if (shown < count) text_printf(message, " and %u more", count - shown);
}

static void add_change_message(Text *out, const SarifResult *result) {
  const DiffRule *rule = &diff_rules[result->rule];
  Text message = {0};
  add_sites(&message, result);
  text_printf(&message, " %s %s", rule->sign == DIFF_ADDED ? "may now" : "can no longer",
              rule->kind == DIFF_POINTS_TO ? "point to" : "call");
  uint32_t count = result->alert->targets.count;
  uint32_t shown = diff_shown(result->view, count, SHOWN_TARGETS);
  for (uint32_t i = 0; i < shown; i++) {
    text_add(&message, i ? ", " : " ");
    add_escaped(&message, diff_text(result->view->diff, result->targets[i]), false);
  }
  if (shown < count) text_printf(&message, " and %u more", count - shown);
  text_add_char(&message, '.');
  take_message(out, &message);
}

/* A whole line: a report counts columns in bytes, and SARIF in characters. */
static void add_location(Text *out, const DiffView *view, SourcePlace place, const DiffSite *site) {
  char *path = diff_path(view, place.file);
  text_add(out, "\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"");
  uri_add_escaped(out, path);
  text_printf(out, "\",\"uriBaseId\":\"SRCROOT\"},\"region\":{\"startLine\":%u}},", place.line);
  text_add(out, "\"logicalLocations\":[{\"fullyQualifiedName\":");
  json_add_string(out, diff_text(view->diff, site->id));
  text_add(out, "}]");
  free(path);
}

static void add_related_locations(Text *out, const SarifResult *result) {
  bool any = false;
  for (uint32_t i = 0; i < shown_sites(result); i++) {
    const DiffSite *site = result->alert->sites.items[i];
    SourcePlace place = related_place(result, i);
    if (!place.file) continue;
    text_printf(out, "%s{\"id\":%u,", any ? "," : ",\"relatedLocations\":[", i + 1);
    any = true;
    add_location(out, result->view, place, site);
    text_add_char(out, ',');
    sarif_add_message(out, diff_text(result->view->diff, site->id));
    text_add_char(out, '}');
  }
  if (any) text_add_char(out, ']');
}

/* Ordinals shift when a like call is added to the function. */
static uint64_t hash_without_ordinals(const char *id) {
  uint64_t hash = 0;
  while (*id) {
    size_t length = strcspn(id, "#");
    hash = hash_combine(hash, hash_bytes(id, length));
    id += length + strspn(id + length, "#0123456789");
  }
  return hash;
}

static uint64_t identity_of(const SarifResult *result) {
  const Diff *diff = result->view->diff;
  const Alert *alert = result->alert;
  uint64_t targets = 0;
  for (uint32_t i = 0; i < alert->targets.count; i++)
    targets += hash_without_ordinals(diff_text(diff, result->targets[i]));
  uint64_t where = alert->cause ? alert->cause
                                : hash_without_ordinals(diff_text(diff, alert->sites.items[0]->id));
  return hash_combine(hash_combine(where, targets), result->rule);
}

/* GitHub tells alerts apart by primaryLocationLineHash alone. */
static void add_fingerprints(Text *out, const SarifResult *result, Map *fingerprints) {
  uint64_t identity = identity_of(result);
  uint32_t *count = map_at(fingerprints, identity);
  *count = *count == NO_ID ? 1 : *count + 1;
  text_printf(out, "\"partialFingerprints\":{\"primaryLocationLineHash\":\"%016" PRIx64 ":%u\",",
              identity, *count);
  text_add(out, "\"cpaId/v1\":");
  json_add_string(out, diff_text(result->view->diff, result->alert->sites.items[0]->id));
  text_add_char(out, '}');
}

void sarif_add_result(Text *out, const SarifResult *result, Map *fingerprints) {
  text_printf(out, "{\"ruleId\":\"%s\",\"ruleIndex\":%u,\"level\":\"%s\",",
              diff_rules[result->rule].name, result->rule, sarif_level(result->view, result->rule));
  add_change_message(out, result);
  text_add(out, ",\"locations\":[{");
  add_location(out, result->view, result->alert->place, result->alert->sites.items[0]);
  text_add(out, "}]");
  add_related_locations(out, result);
  text_add_char(out, ',');
  add_fingerprints(out, result, fingerprints);
  text_add_char(out, '}');
}
