/* Follows a witness along the address that it carries, and joins what happens on one line. */
#include "analysis/explain/story.h"

#include "analysis/explain/node_words.h"
#include "analysis/explain/phrases.h"

typedef struct {
  const NodeNames *names;
  Report *report;
  Story *story;
  bool full;
  const Witness *witness;
  bool *needs_unknown;  /* For each inference: it rests on unknown code somewhere. */
  uint32_t *chapter_of; /* For each inference that has one. */
  IdVec untold;         /* The inferences that have been given chapters. */
  StoryStep step;       /* The step being gathered, */
  Clauses clauses;      /* and its phrase. */
} Teller;

static StringId take_text(Teller *teller, Text *text) {
  StringId id = strings_intern(&teller->report->strings, text_string(text));
  vec_free(text);
  return id;
}

/* A step without clauses is left out, and passes its premises on to the next. */
static void finish_step(Teller *teller, uint32_t chapter) {
  if (teller->clauses.count == 0) return;
  Text phrase = {0};
  join_clauses(&teller->clauses, &phrase);
  teller->step.phrase = take_text(teller, &phrase);
  ids_sort_unique(&teller->step.premises);
  vec_push(&teller->story->items[chapter].steps, teller->step);
  teller->step = (StoryStep){0};
}

/* What an access is said to show, up to its target. */
static void start_claim(const NodeNames *names, Fact fact, Text *claim) {
  NodeRole role = node_role(names, fact.node);
  const char *expression = node_expression(names, fact.node);
  if (role == ROLE_WORLD) {
    text_add(claim, "unknown code has hold of ");
  } else if (memory_position(&names->graph->memory, fact.target)->kind == POSITION_FUNCTION) {
    text_add(claim, "the call may reach ");
  } else if (role != ROLE_TEMPORARY) {
    node_add_as_holder(names, fact.node, claim);
    text_add(claim, " may point to ");
  } else if (expression) {
    text_printf(claim, "`%s` may point to ", expression);
  } else {
    text_add(claim, "the pointer may point to ");
  }
}

static uint32_t chapter_for(Teller *teller, uint32_t access) {
  if (teller->chapter_of[access] != NO_ID) return teller->chapter_of[access];
  Fact fact = teller->witness->items[access].fact;
  Text claim = {0};
  start_claim(teller->names, fact, &claim);
  node_add_as_target(teller->names, fact.target, &claim);
  vec_push(&teller->untold, access);
  return teller->chapter_of[access] =
             vec_push(teller->story, (Chapter){.claim = take_text(teller, &claim)});
}

static void tell_inference(Teller *teller, uint32_t chapter, const Inference *inference) {
  Scene scene = scene_of(teller->names, inference);
  SourcePlace place = scene_place(teller->names, scene, teller->report);
  StoryStep *step = &teller->step;
  if (!place.file || place.file != step->place.file || place.line != step->place.line)
    finish_step(teller, chapter);
  if (teller->clauses.count == 0) {
    step->place = place;
    step->model = 0;
  }
  add_clauses(teller->names, teller->witness, inference, &teller->clauses);
  if (scene.model) step->model = strings_intern(&teller->report->strings, scene.model);
  step->is_unknown |= involves_unknown_code(teller->names, teller->witness, inference);
  if (inference->access == NO_ID) return;
  step->is_unknown |= teller->needs_unknown[inference->access];
  if (teller->full) vec_push(&step->premises, chapter_for(teller, inference->access));
}

static Cause cause_of(const Teller *teller, uint32_t inference) {
  return teller->names->graph->causes.items[teller->witness->items[inference].statement];
}

/* An object that a wrapper allocates is known by the call of the wrapper, so its way out of the
 * wrapper needs no telling. The route is backwards. */
static void skip_wrapper(const Teller *teller, IdVec *route) {
  uint32_t origin = vec_last(route);
  Cause allocation = cause_of(teller, origin);
  for (uint32_t i = route->count - 1; allocation.kind == CAUSE_ALLOCATION && i-- > 0;) {
    Cause cause = cause_of(teller, route->items[i]);
    if (cause.kind != CAUSE_RESULT || cause.instance != allocation.instance ||
        cause.index != allocation.index)
      continue;
    route->count = i + 1;
    vec_push(route, origin);
    return;
  }
}

/* Tells the route to the inference `last`, but for its first `skipped` inferences. */
static void tell_route(Teller *teller, uint32_t chapter, uint32_t last, uint32_t skipped) {
  IdVec route = {0};
  for (uint32_t at = last; at != NO_ID; at = teller->witness->items[at].carried)
    vec_push(&route, at);
  if (skipped == 0) skip_wrapper(teller, &route);
  route.count -= skipped;
  while (route.count) tell_inference(teller, chapter, &teller->witness->items[vec_pop(&route)]);
  finish_step(teller, chapter);
  vec_free(&teller->step.premises);
  teller->step = (StoryStep){0};
  vec_free(&route);
}

static void tell_witness(Teller *teller, const Witness *witness, uint32_t skipped) {
  teller->witness = witness;
  teller->chapter_of = alloc_ones(witness->count, sizeof *teller->chapter_of);
  bool *needs_unknown = teller->needs_unknown = alloc_zeroed(witness->count, sizeof(bool));
  vec_each (inference, witness)
    needs_unknown[inference - witness->items] =
        involves_unknown_code(teller->names, witness, inference) ||
        (inference->carried != NO_ID && needs_unknown[inference->carried]) ||
        (inference->access != NO_ID && needs_unknown[inference->access]);
  tell_route(teller, 0, witness->count - 1, skipped);
  for (uint32_t i = 0; i < teller->untold.count; i++)
    tell_route(teller, teller->chapter_of[teller->untold.items[i]], teller->untold.items[i], 0);
  vec_free(&teller->untold);
  free(teller->chapter_of);
  free(needs_unknown);
}

/* What joins the two halves of some evidence. Gives how much of the second's route it replaces. */
static uint32_t tell_bridge(Teller *teller, const Evidence *evidence) {
  StoryStep step = {.is_unknown = !evidence->is_absorbed};
  Text phrase = {0};
  uint32_t replaced = 1;
  if (evidence->is_absorbed) {
    const Inference *last = last_exact_inference(teller->names->graph, &evidence->arrival);
    text_add(&phrase, "from here on it is one of many objects that are not told apart");
    if (node_role(teller->names, last->fact.node) != ROLE_TEMPORARY) {
      text_add(&phrase, ", and may be read from ");
      node_add_as_holder(teller->names, last->fact.node, &phrase);
      step.place = node_place(teller->names, last->fact.node, teller->report);
    }
    for (; last->carried != NO_ID; last = &evidence->arrival.items[last->carried]) replaced++;
  } else {
    text_add(&phrase, "unknown code may hand back anything that it has hold of");
  }
  step.phrase = take_text(teller, &phrase);
  vec_push(&teller->story->items[0].steps, step);
  return replaced;
}

void story_tell(Story *story, const NodeNames *names, const Evidence *evidence, bool full,
                Report *report) {
  Teller teller = {.names = names, .report = report, .story = story, .full = full};
  if (story->count == 0) vec_push(story, (Chapter){0});
  uint32_t skipped = 0;
  if (evidence->escape.count) {
    tell_witness(&teller, &evidence->escape, 0);
    skipped = tell_bridge(&teller, evidence);
  }
  tell_witness(&teller, &evidence->arrival, skipped);
  vec_free(&teller.clauses);
}

void story_append(Story *story, StoryStep step, Report *report) {
  if (story->count == 0) vec_push(story, (Chapter){0});
  if (!story_ends_on_line(story, step.place)) {
    vec_push(&story->items[0].steps, step);
    return;
  }
  StoryStep *last = &vec_last(&story->items[0].steps);
  char *phrase = format_string("%s, then %s", report_text(report, last->phrase),
                               report_text(report, step.phrase));
  last->phrase = strings_intern(&report->strings, phrase);
  last->is_unknown |= step.is_unknown;
  if (step.model) last->model = step.model;
  free(phrase);
}

bool story_ends_on_line(const Story *story, SourcePlace place) {
  if (story->count == 0 || story->items[0].steps.count == 0) return false;
  SourcePlace last = vec_last(&story->items[0].steps).place;
  return last.file == place.file && last.line == place.line;
}

void story_free(Story *story) {
  vec_each (chapter, story) {
    vec_each (step, &chapter->steps) vec_free(&step->premises);
    vec_free(&chapter->steps);
  }
  vec_free(story);
}
