/* Finds what the question means, proves it, and adds the steps that no constraint stands for. */
#include "tool/why/why.h"

#include "tool/query/inquiry.h"
#include "tool/why/print.h"

static Claim claim_of(const Inquiry *inquiry, const NodeNames *names, const Verdict *verdict) {
  const Analysis *analysis = inquiry->pipeline.analysis;
  const Report *report = &inquiry->pipeline.report;
  const ReportNodes *nodes = &inquiry->nodes;
  Subject subject = verdict->subject, target = verdict->target;
  Claim claim = {0};
  if (subject.kind == SUBJECT_CALL)
    claim_add_call(&claim, analysis, report, nodes, subject.index);
  else
    claim_add_group(&claim.pointers,
                    subject.kind == SUBJECT_POINTER ? &nodes->pointers : &nodes->expressions,
                    subject.index);
  if (target.kind == SUBJECT_LIBRARY)
    claim_add_library_function(&claim, analysis, report_text(report, target.index));
  else if (target.kind == SUBJECT_OBJECT)
    claim_add_object(&claim, names, report, nodes, target.index);
  else
    claim_add_group(&claim.places, &nodes->functions, target.index);
  return claim;
}

/* A library function with a model has been looked into; any other is unknown code. */
static bool is_unmodelled(const Report *report, StringId function) {
  vec_each (unmodelled, &report->unmodelled)
    if (unmodelled->name == function) return true;
  return false;
}

static void add_call_step(Report *report, const ReportCall *call, bool by_name, Story *story) {
  StoryStep step = {.place = call->place,
                    .is_unknown = call->via && is_unmodelled(report, call->via)};
  if (!step.is_unknown) step.model = call->via;
  Text phrase = {0};
  if (call->via) text_printf(&phrase, "`%s` ", report_text(report, call->via));
  text_add(&phrase, step.is_unknown ? "may call it" : by_name ? "calls it by name" : "calls it");
  step.phrase = strings_intern(&report->strings, text_string(&phrase));
  story_append(story, step, report);
  vec_free(&phrase);
}

/* The route may end far from the expression, as when that is just a parameter's name. */
static void add_use_step(Report *report, SourcePlace place, Story *story) {
  if (story_ends_on_line(story, place)) return;
  story_append(story, (StoryStep){place, .phrase = strings_intern(&report->strings, "uses it")},
               report);
}

/* A pointer into shared storage has lost track of its object, so the route may be another's. */
static void add_storage_step(Pipeline *pipeline, const Evidence *evidence, Subject target,
                             Story *story) {
  Report *report = &pipeline->report;
  const Witness *witness = evidence->escape.count ? &evidence->escape : &evidence->arrival;
  if (target.kind != SUBJECT_OBJECT ||
      graph_object_of(&pipeline->analysis->graph, vec_last(witness).fact.target))
    return;
  const ReportObject *object = &report->objects.items[target.index];
  if (!object->place.file) return;
  char *phrase =
      format_string("untyped or reused memory includes `%s`", report_text(report, object->base));
  story_append(story,
               (StoryStep){object->place, .phrase = strings_intern(&report->strings, phrase)},
               report);
  free(phrase);
}

static bool explain(Inquiry *inquiry, const Verdict *verdict, Story *story, Error *error) {
  Pipeline *pipeline = &inquiry->pipeline;
  Report *report = &pipeline->report;
  Subject subject = verdict->subject;
  Evidence evidence = {0};
  stats_begin(&pipeline->stats, "witness");
  Advocate advocate = advocate_new(pipeline->analysis);
  Claim claim = claim_of(inquiry, advocate.names, verdict);
  bool proven = advocate_prove(&advocate, &claim, &evidence);
  if (proven) story_tell(story, advocate.names, &evidence, *(const bool *)inquiry->choices, report);
  stats_end(&pipeline->stats);
  stats_count(&pipeline->stats, "inferences", evidence.escape.count + evidence.arrival.count);
  const ReportCall *call =
      subject.kind == SUBJECT_CALL ? &report->calls.items[subject.index] : NULL;
  bool by_name = !proven && call && (!call->indirect || call->via);
  if (call) add_call_step(report, call, by_name, story);
  if (proven && subject.kind == SUBJECT_EXPRESSION)
    add_use_step(report, subject_facts(report, subject).place, story);
  if (proven) add_storage_step(pipeline, &evidence, verdict->target, story);
  advocate_free(&advocate);
  evidence_free(&evidence);
  claim_free(&claim);
  return proven || by_name ||
         fail(error, "the report has this fact, but no derivation of it was found");
}

static bool answer_why(Inquiry *inquiry, Error *error) {
  char **operands = inquiry->line.operands.items;
  Verdict verdict;
  if (!inquiry_require(inquiry, REPORT_EXPRESSIONS, error) ||
      !verdict_find(&inquiry->sources, &inquiry->pipeline.analysis->program, operands[0],
                    operands[1], &verdict, error))
    return false;
  inquiry->refuted = !verdict.holds;
  Story story = {0};
  bool answered = !verdict.holds || explain(inquiry, &verdict, &story, error);
  if (answered && inquiry->json) json_why(&inquiry->sources, &verdict, &story, inquiry->json);
  if (answered && !inquiry->json) say_why(&inquiry->listing, &verdict, &story);
  story_free(&story);
  return answered;
}

int command_why(int argc, char **argv) {
  bool full = false;
  const Option option = {"full",      0,    NULL, "also derive where each load and store points",
                         option_flag, &full};
  const Question question = {
      .name = "why",
      .usage = "[OPTIONS] X TARGET [INPUT]",
      .about =
          "Shows the source lines that carry the address of TARGET, a function or an object, to\n"
          "X, a call or a pointer. The exit status is 1 when it never gets there.",
      .operand_count = 2,
      .options = &option,
      .option_count = 1,
      .choices = &full,
      .explains = true,
      .is_uncut = true,
      .answer = answer_why};
  return inquiry_run(&question, argc, argv);
}
