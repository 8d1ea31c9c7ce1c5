/* Fuzzes the reader of constraint text. What it accepts must solve alike with two engines, and
 * again after being printed and read back. Its seeds are in apa/. */
#include <assert.h>
#include <string.h>

#include "analysis/apa/apa.h"

enum { MOST_NODES = 100 }; /* The cubic engine would slow the search down beyond this. */

static void require(bool done) {
  if (!done) abort();
}

static const char *name_of(const ApaFile *file, NodeId node) {
  return strings_get(&file->names, file->nodes.items[node].name);
}

static void add_name(const void *file, NodeId node, Text *name) {
  text_add(name, name_of(file, node));
}

/* A sum over the facts, by name, and so the same however the nodes are numbered. */
static uint64_t digest(const ApaFile *file, const Solution *solution) {
  uint64_t sum = 0;
  IdVec targets = {0};
  for (NodeId node = 0; node < file->nodes.count; node++) {
    solution_nodes(solution, solution->set_of_node.items[node], &targets);
    vec_each (target, &targets) {
      const char *a = name_of(file, node), *b = name_of(file, *target);
      sum += hash_combine(hash_bytes(a, strlen(a)), hash_bytes(b, strlen(b)));
    }
  }
  vec_free(&targets);
  return sum;
}

static Solution solve_by(ApaFile *file, Engine engine) {
  Solution solution;
  Error error;
  require(solve(&file->system, &(SolveOptions){.engine = engine}, &solution, &error));
  return solution;
}

static void check_round_trip(ApaFile *file) {
  Solution first = solve_by(file, ENGINE_FAST);
  Report report;
  apa_report(file, &first, "/input.apa", &report);
  report_free(&report);

  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  require(out && apa_print(&file->system, &first, add_name, file, out) && fclose(out) == 0);
  ApaFile printed;
  Error error;
  require(apa_parse("printed", text, size, &printed, &error));
  Solution second = solve_by(&printed, ENGINE_CUBIC);
  assert(digest(file, &first) == digest(&printed, &second));
  solution_free(&first);
  solution_free(&second);
  apa_free(&printed);
  free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *text = alloc_zeroed(size + 1, 1);
  if (size) memcpy(text, data, size);
  ApaFile file;
  Error error;
  if (!apa_parse("input", text, size, &file, &error))
    assert(strncmp(error.message, "input:", strlen("input:")) == 0);
  else if (file.nodes.count <= MOST_NODES)
    check_round_trip(&file);
  apa_free(&file);
  free(text);
  return 0;
}
