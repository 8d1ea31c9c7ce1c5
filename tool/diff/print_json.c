/* A diff for programs: everything, one change a line. */
#include <inttypes.h>

#include "tool/diff/print.h"
#include "tool/report/json_string.h"

static void add_site(const DiffView *view, const DiffSite *site, Text *out) {
  static const char *const statuses[] = {"changed", "new", "gone"};
  char *path = diff_path(view, site->place.file);
  text_add(out, "{\"id\":");
  json_add_string(out, diff_text(view->diff, site->id));
  text_printf(out, ",\"status\":\"%s\",\"file\":", statuses[site->status]);
  json_add_string(out, path);
  text_printf(out, ",\"line\":%u,\"column\":%u}", site->place.line, site->place.column);
  free(path);
}

static void add_change(const DiffView *view, const DiffChange *change, Text *out) {
  text_add(out, "{\"sites\":[");
  vec_each (site, &change->sites) {
    if (site != change->sites.items) text_add_char(out, ',');
    add_site(view, site, out);
  }
  for (DiffSign sign = 0; sign < DIFF_SIGN_COUNT; sign++) {
    text_printf(out, "],\"%s\":[", sign == DIFF_ADDED ? "added" : "removed");
    for (uint32_t i = 0; i < change->targets[sign].count; i++) {
      if (i) text_add_char(out, ',');
      json_add_string(out, diff_text(view->diff, change->targets[sign].items[i]));
    }
  }
  text_add(out, "]}");
}

static void print_section(const DiffView *view, DiffKind kind, Stream *out) {
  static const char *const keys[] = {"indirect_calls", "direct_calls", "points_to"};
  const DiffSection *section = &view->diff->sections[kind];
  text_printf(&out->text, ",\n\"%s\":%s", keys[kind], section->compared ? "[" : "null");
  vec_each (change, &section->changes) {
    text_add(&out->text, change == section->changes.items ? "\n" : ",\n");
    add_change(view, change, &out->text);
    stream_drain(out);
  }
  if (section->compared) text_add_char(&out->text, ']');
}

static void add_summary(const DiffView *view, Text *out) {
  bool failed = rules_broken(view->diff, view->fail_on);
  text_printf(out, "\"failed\":%s,\"warnings\":[", failed ? "true" : "false");
  vec_each (warning, view->warnings) {
    if (warning != view->warnings->items) text_add_char(out, ',');
    json_add_string(out, warning->message);
  }
  text_add(out, "],\n\"counts\":{");
  for (const DiffRule *rule = diff_rules; rule < diff_rules + RULE_COUNT; rule++)
    text_printf(out, "%s\"%s\":%" PRIu64, rule == diff_rules ? "" : ",", rule->name,
                view->diff->sections[rule->kind].facts[rule->sign]);
  text_add_char(out, '}');
}

void diff_print_json(const DiffView *view, Stream *out) {
  text_add(&out->text, "{\n\"format\":\"cpa-diff\",\"version\":1,");
  add_summary(view, &out->text);
  for (DiffKind kind = 0; kind < DIFF_KIND_COUNT; kind++) print_section(view, kind, out);
  text_add(&out->text, "\n}\n");
}
