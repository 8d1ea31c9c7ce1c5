/* Printed constraint systems read back with the same solution. */
#include "tests/unit/testing.h"

#include "analysis/apa/apa.h"
#include "tests/unit/systems.h"

/* The node's number, then something that needs care in print. */
static void awkward_name(const void *context, NodeId node, Text *name) {
  static const char *const endings[] = {"",   "::x",  ":",  " y",  "\"",       "\\",          "#1",
                                        "\n", "\xff", "-1", ":::", "\xc3\xa9", "\xe2\x80\x8b"};
  (void)context;
  text_printf(name, "%u%s", node, endings[node % COUNT_OF(endings)]);
}

static void read_back(System *system, const Solution *solution, ApaFile *file) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  assert_true(out && apa_print(system, solution, awkward_name, NULL, out) && fclose(out) == 0);
  Error error;
  if (!apa_parse("printed", text, size, file, &error)) fail_msg("%s", error.message);
  free(text);
}

static NodeId original_node(const ApaFile *file, NodeId node) {
  const char *name = strings_get(&file->names, file->nodes.items[node].name);
  NodeId original = (NodeId)strtoul(name, NULL, 10);
  Text expected = {0};
  awkward_name(NULL, original, &expected);
  assert_string_equal(name, text_string(&expected));
  vec_free(&expected);
  return original;
}

static void assert_round_trip(uint64_t seed, Engine engine) {
  RandomSystem random;
  random_system(&random, seed);
  Solution first = solved(&random.system, (SolveOptions){.engine = engine});
  ApaFile file;
  read_back(&random.system, &first, &file);
  Solution second = solved(&file.system, (SolveOptions){.engine = engine});
  Facts expected = facts_of(&first), renumbered = facts_of(&second),
        found = facts_new(&random.system);
  for (NodeId a = 0; a < renumbered.n; a++)
    for (NodeId b = 0; b < renumbered.n; b++)
      if (*fact(&renumbered, a, b))
        *fact(&found, original_node(&file, a), original_node(&file, b)) = true;
  assert_same_facts(&expected, &found, seed);
  free(expected.holds);
  free(renumbered.holds);
  free(found.holds);
  solution_free(&first);
  solution_free(&second);
  apa_free(&file);
  random_system_free(&random);
}

static void random_systems_round_trip(void **state) {
  (void)state;
  for (uint64_t seed = 1; seed <= 400; seed++)
    assert_round_trip(seed, seed % 4 ? ENGINE_FAST : ENGINE_UNIFY);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(random_systems_round_trip)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
