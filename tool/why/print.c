/* Each step is its place and phrase, and under them its source line. */
#include "tool/why/print.h"

#include "tool/query/answer.h"
#include "tool/query/quote.h"

static void say_step(Listing *listing, const StoryStep *step) {
  const Report *report = listing->sources->report;
  Text text = {0};
  text_add(&text, report_text(report, step->phrase));
  if (step->model) text_printf(&text, " [by the model of %s]", report_text(report, step->model));
  if (step->is_unknown) text_add(&text, " [assumes the worst of unknown code]");
  vec_each (premise, &step->premises)
    text_printf(&text, "%s%u", premise == step->premises.items ? " (see " : ", ", *premise);
  if (step->premises.count) text_add_char(&text, ')');
  listing_remark(listing, step->place, text_string(&text));
  listing_quote(listing, step->place);
  vec_free(&text);
}

void say_why(Listing *listing, const Verdict *verdict, const Story *story) {
  Text text = {0};
  if (verdict->absent)
    text_add(&text, verdict->absent);
  else
    subject_label(listing->sources, verdict->target, &text);
  bool is_call = verdict->subject.kind == SUBJECT_CALL;
  const char *verb = is_call ? "may call" : "may point to";
  if (!verdict->holds) verb = is_call ? "does not call" : "does not point to";
  listing_heading(listing, verdict->subject, " %s %s%s", verb, text_string(&text),
                  verdict->holds ? ":" : "");
  if (verdict->is_doubtful)
    listing_remark(
        listing, (SourcePlace){0},
        "but it may point to <storage>, which stands for objects that the analysis does not name");
  vec_each (chapter, story) {
    if (chapter->claim) {
      text_truncate(&text, 0);
      text_printf(&text, "(%td) %s:", chapter - story->items,
                  report_text(listing->sources->report, chapter->claim));
      listing_remark(listing, (SourcePlace){0}, "");
      listing_remark(listing, (SourcePlace){0}, text_string(&text));
    }
    vec_each (step, &chapter->steps) say_step(listing, step);
  }
  vec_free(&text);
}

static void add_steps(Sources *sources, const Chapter *chapter, cJSON *array) {
  const Report *report = sources->report;
  vec_each (step, &chapter->steps) {
    cJSON *json = json_push(array, json_object());
    json_put_quote(sources, step->place, json);
    json_put_string(json, "phrase", report_text(report, step->phrase));
    if (step->model) json_put_string(json, "model", report_text(report, step->model));
    json_put_bool(json, "unknown", step->is_unknown);
    cJSON *premises = step->premises.count ? json_put(json, "see", json_array()) : NULL;
    vec_each (premise, &step->premises) json_push(premises, cJSON_CreateNumber(*premise));
  }
}

void json_why(Sources *sources, const Verdict *verdict, const Story *story, cJSON *answer) {
  json_put(answer, "subject", subject_json(sources, verdict->subject));
  if (verdict->absent)
    json_put_string(json_put(answer, "target", json_object()), "name", verdict->absent);
  else
    json_put(answer, "target", subject_json(sources, verdict->target));
  json_put_bool(answer, "holds", verdict->holds);
  if (verdict->is_doubtful) json_put_bool(answer, "doubtful", true);
  cJSON *steps = json_put(answer, "steps", json_array());
  if (story->count) add_steps(sources, &story->items[0], steps);
  cJSON *premises = story->count > 1 ? json_put(answer, "premises", json_array()) : NULL;
  for (uint32_t i = 1; i < story->count; i++) {
    cJSON *json = json_push(premises, json_object());
    json_put_number(json, "number", i);
    json_put_string(json, "claim", report_text(sources->report, story->items[i].claim));
    add_steps(sources, &story->items[i], json_put(json, "steps", json_array()));
  }
}
