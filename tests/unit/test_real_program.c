/* On a real program: witnesses against the independent checker, and solving on demand against the
 * whole solution. The program is cpa itself, or else the database that the first argument names. A
 * second argument picks tests by a pattern. */
#include "tests/unit/testing.h"

#include "analysis/demand/regions.h"
#include "analysis/explain/claims.h"
#include "solver/demand/demand.h"
#include "tests/unit/replay.h"
#include "tests/unit/systems.h"
#include "tool/pipeline.h"

enum { SAMPLES = 1000, DEMANDS = 300 };

typedef struct {
  Settings settings;
  Pipeline pipeline;
  ReportNodes nodes;
  Advocate advocate;
} Subject;

static bool has(const IdVec *nodes, NodeId node) {
  vec_each (other, nodes)
    if (*other == node) return true;
  return false;
}

static Fact replayed_fact(System *system, const Witness *witness) {
  Fact fact = vec_last(witness).fact;
  assert_true(witness_replays(system, witness, fact));
  assert_true(witness_follows(system, witness));
  return fact;
}

/* Also frees the claim. */
static void assert_witnessed(Subject *subject, Claim *claim, StringId holder, StringId target) {
  const Report *report = &subject->pipeline.report;
  Graph *graph = &subject->pipeline.analysis->graph;
  Evidence evidence = {0};
  if (!advocate_prove(&subject->advocate, claim, &evidence))
    fail_msg("no witness from %s to %s", report_text(report, holder), report_text(report, target));
  Fact arrival = replayed_fact(&graph->system, &evidence.arrival);
  assert_true(has(&claim->pointers, arrival.node));
  if (evidence.is_absorbed) {
    assert_int_equal(node_role(subject->advocate.names, arrival.target), ROLE_STORAGE);
    assert_true(has(&claim->kin, replayed_fact(&graph->system, &evidence.escape).target));
  } else if (evidence.escape.count) {
    Fact escape = replayed_fact(&graph->system, &evidence.escape);
    assert_int_equal(arrival.target, graph->memory.worlds[WORLD_UNKNOWN].stand_in);
    assert_int_equal(escape.node, graph->memory.worlds[WORLD_UNKNOWN].given);
    assert_true(has(&claim->places, escape.target) || has(&claim->kin, escape.target));
  } else {
    assert_true(has(&claim->places, arrival.target));
  }
  evidence_free(&evidence);
  claim_free(claim);
}

static void sampled_targets_of_pointers_replay(void **state) {
  Subject *subject = *state;
  const Report *report = &subject->pipeline.report;
  assert_true(report->pointers.count > SAMPLES);
  Random random = {1};
  IdVec objects = {0};
  for (uint32_t done = 0; done < SAMPLES;) {
    uint32_t pointer = random_below(&random, report->pointers.count);
    report_set_objects(report, report->pointers.items[pointer].points_to, &objects);
    if (objects.count == 0) continue;
    Claim claim = {0};
    claim_add_group(&claim.pointers, &subject->nodes.pointers, pointer);
    uint32_t object = objects.items[random_below(&random, objects.count)];
    claim_add_object(&claim, subject->advocate.names, report, &subject->nodes, object);
    assert_witnessed(subject, &claim, report->pointers.items[pointer].id,
                     report->objects.items[object].id);
    done++;
  }
  vec_free(&objects);
}

static void every_target_of_an_indirect_call_replays(void **state) {
  Subject *subject = *state;
  const Report *report = &subject->pipeline.report;
  uint32_t done = 0;
  for (uint32_t index = 0; index < report->calls.count; index++) {
    const ReportCall *call = &report->calls.items[index];
    for (uint32_t i = 0; call->indirect && !call->via && i < call->targets.count; i++, done++) {
      Claim claim = {0};
      claim_add_call(&claim, subject->pipeline.analysis, report, &subject->nodes, index);
      uint32_t function = report->members.items[call->targets.first + i];
      claim_add_group(&claim.places, &subject->nodes.functions, function);
      assert_witnessed(subject, &claim, call->id, report->functions.items[function].id);
    }
  }
  assert_true(done > 0);
}

/* False if the demand gave up. */
static bool check_demand(Analysis *analysis, const uint32_t *regions, NodeId node) {
  Demand *demand = demand_new(&analysis->graph.system, regions, 1 << 16);
  bool answered = demand_set(demand, node);
  if (answered) {
    IdVec found = {0}, expected = {0};
    demand_targets(demand, node, &found);
    solution_nodes(&analysis->solution, set_at(&analysis->solution, node), &expected);
    assert_int_equal(found.count, expected.count);
    vec_each (target, &found) assert_true(has(&expected, *target));
    vec_free(&found);
    vec_free(&expected);
  }
  demand_free(demand);
  return answered;
}

static void sampled_sets_are_the_same_on_demand(void **state) {
  Subject *subject = *state;
  Analysis *analysis = subject->pipeline.analysis;
  const Groups *pointers = &subject->nodes.pointers;
  uint32_t *regions = graph_regions(&analysis->graph), answered = 0;
  Random random = {1};
  for (uint32_t asked = 0; asked < DEMANDS;) {
    NodeId node = pointers->values[random_below(
        &random, pointers->starts[subject->pipeline.report.pointers.count])];
    if (set_at(&analysis->solution, node) == SET_EMPTY) continue;
    answered += check_demand(analysis, regions, node);
    asked++;
  }
  print_message("%u of %d sets were found on demand\n", answered, DEMANDS);
  assert_true(answered > 0);
  free(regions);
}

static bool analyse(Subject *subject, const char *database, const char *program) {
  subject->settings = (Settings){.database = database,
                                 .analysis = {.program = program, .solve.keeps_history = true},
                                 .frontend.no_cache = true};
  subject->pipeline = (Pipeline){.settings = &subject->settings, .nodes = &subject->nodes};
  Error error;
  if (!pipeline_run(&subject->pipeline, NULL, NULL, REPORT_POINTERS, &error)) {
    cli_fail(&error);
    return false;
  }
  subject->advocate = advocate_new(subject->pipeline.analysis);
  return true;
}

int main(int argc, char **argv) {
  Subject subject = {0};
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(every_target_of_an_indirect_call_replays, &subject),
      cmocka_unit_test_prestate(sampled_targets_of_pointers_replay, &subject),
      cmocka_unit_test_prestate(sampled_sets_are_the_same_on_demand, &subject),
  };
  if (argc > 2) cmocka_set_test_filter(argv[2]);
  bool analysed = argc > 1 ? analyse(&subject, argv[1], NULL)
                           : analyse(&subject, BUILD_FOLDER, "../tool/main.c");
  int status = analysed ? cmocka_run_group_tests(tests, NULL, NULL) : EXIT_FAILURE;
  advocate_free(&subject.advocate);
  report_nodes_free(&subject.nodes);
  pipeline_free(&subject.pipeline);
  return status;
}
