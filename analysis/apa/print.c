/* Prints a system. Step k becomes the table `sk`, or `wk` for a wire, and position k the label
 * `pk`. Blocks are the runs of nodes that those tables need to be adjacent. */
#include "analysis/apa/apa.h"

#include "analysis/apa/scanner.h"
#include "solver/starts.h"
#include "support/stream.h"

/* How far from a position its rows lead. */
typedef struct {
  int32_t lowest, highest;
  bool has_rows;
} Reach;

typedef struct {
  System *system;
  const Solution *solution;
  NodeNamer *namer;
  const void *context;
  Stream out;
  Text name;
  VEC(Reach) reaches; /* By position. */
  bool *labelled;     /* By node: some step is taken from it. */
  IdVec nodes, positions;
} Printer;

static void put(Printer *printer, const char *text) { text_add(&printer->out.text, text); }

static void put_numbered(Printer *printer, const char *prefix, int64_t number) {
  put(printer, prefix);
  text_add_number(&printer->out.text, number);
}

static void put_node(Printer *printer, NodeId node) {
  text_truncate(&printer->name, 0);
  printer->namer(printer->context, node, &printer->name);
  apa_add_name(&printer->out.text, text_string(&printer->name));
}

static void end_line(Printer *printer) {
  put(printer, "\n");
  stream_drain(&printer->out);
}

static void put_stepped(Printer *printer, NodeId pointer, StepId step) {
  put_node(printer, pointer);
  if (step != STEP_NONE) put_numbered(printer, " + s", step);
}

static void put_dereference(Printer *printer, NodeId pointer, StepId step) {
  put(printer, step == STEP_NONE ? "*" : "*(");
  put_stepped(printer, pointer, step);
  if (step != STEP_NONE) put(printer, ")");
}

static void put_statement(Printer *printer, const Statement *statement) {
  if (statement->kind == STATEMENT_WIRE) {
    put(printer, "wire ");
    put_node(printer, statement->from);
    put_numbered(printer, " + w", statement->step);
  } else if (statement->kind == STATEMENT_STORE) {
    put_dereference(printer, statement->to, statement->step);
    put(printer, " = ");
    put_node(printer, statement->from);
  } else {
    put_node(printer, statement->to);
    put(printer, statement->kind == STATEMENT_ADDRESS ? " = &" : " = ");
    if (statement->kind == STATEMENT_LOAD)
      put_dereference(printer, statement->from, statement->step);
    else
      put_stepped(printer, statement->from,
                  statement->kind == STATEMENT_SHIFT ? statement->step : STEP_NONE);
  }
  end_line(printer);
}

static void put_target(Printer *printer, Target target, Reach *reach) {
  if (target.fixed) {
    put_node(printer, (NodeId)target.value);
    return;
  }
  put_numbered(printer, target.value < 0 ? "" : "+", target.value);
  if (target.value < reach->lowest) reach->lowest = target.value;
  if (target.value > reach->highest) reach->highest = target.value;
}

/* False when the step leads nowhere from the position. */
static bool put_row(Printer *printer, StepId step, bool pairs, uint32_t position) {
  Span run = system_targets(printer->system, position, step);
  if (run.count == 0) return false;
  vec_pad(&printer->reaches, (size_t)position + 1, 0);
  printer->reaches.items[position].has_rows = true;
  put_numbered(printer, pairs ? "pairs w" : "step s", step);
  put_numbered(printer, " @p", position);
  for (uint32_t i = 0; i < run.count; i++) {
    put(printer, i == 0 ? ": " : pairs && i % 2 ? " -> " : ", ");
    put_target(printer, printer->system->targets.items[run.first + i],
               &printer->reaches.items[position]);
  }
  end_line(printer);
  return true;
}

static void put_table(Printer *printer, StepId step, bool pairs, SetId starts) {
  solution_nodes(printer->solution, starts, &printer->nodes);
  printer->positions.count = 0;
  vec_each (node, &printer->nodes) {
    printer->labelled[*node] = true;
    vec_push(&printer->positions, printer->system->positions.items[*node]);
  }
  ids_sort_unique(&printer->positions);
  bool has_rows = false;
  vec_each (position, &printer->positions) has_rows |= put_row(printer, step, pairs, *position);
  if (has_rows) return;
  put_numbered(printer, pairs ? "pairs w" : "step s", step);
  end_line(printer);
}

static void put_tables(Printer *printer, bool pairs) {
  unsigned plain = 1U << STATEMENT_SHIFT | 1U << STATEMENT_LOAD | 1U << STATEMENT_STORE;
  IdVec starts = {0};
  step_starts(printer->system, printer->solution, pairs ? 1U << STATEMENT_WIRE : plain, &starts);
  for (StepId step = STEP_NONE + 1; step < starts.count; step++)
    if (starts.items[step] != NO_ID) put_table(printer, step, pairs, starts.items[step]);
  vec_free(&starts);
}

/* NULL for a node that needs no label. */
static const Reach *reach_of(const Printer *printer, NodeId node) {
  uint32_t position = printer->system->positions.items[node];
  if (!printer->labelled[node] || position >= printer->reaches.count) return NULL;
  return printer->reaches.items[position].has_rows ? &printer->reaches.items[position] : NULL;
}

static void put_block(Printer *printer, NodeId first, NodeId last) {
  if (first == last && !reach_of(printer, first)) return;
  put(printer, "block");
  for (NodeId node = first; node <= last; node++) {
    put(printer, " ");
    put_node(printer, node);
    if (reach_of(printer, node))
      put_numbered(printer, "@p", printer->system->positions.items[node]);
  }
  end_line(printer);
}

static void put_blocks(Printer *printer) {
  uint32_t n = system_node_count(printer->system);
  NodeId *joined_to =
      alloc_zeroed(n, sizeof *joined_to); /* The last node that must share its block. */
  for (NodeId node = 0; node < n; node++) {
    const Reach *reach = reach_of(printer, node);
    if (!reach) continue;
    NodeId first = node + (NodeId)reach->lowest, last = node + (NodeId)reach->highest;
    if (joined_to[first] < last) joined_to[first] = last;
  }
  for (NodeId first = 0, last = 0; first < n; first = ++last) {
    for (NodeId node = first; node <= last; node++)
      if (joined_to[node] > last) last = joined_to[node];
    put_block(printer, first, last);
  }
  free(joined_to);
}

bool apa_print(System *system, const Solution *solution, NodeNamer *namer, const void *context,
               FILE *out) {
  Printer printer = {.system = system,
                     .solution = solution,
                     .namer = namer,
                     .context = context,
                     .out.file = out,
                     .labelled = alloc_zeroed(system_node_count(system), sizeof(bool))};
  put_numbered(&printer, "apa ", APA_VERSION);
  end_line(&printer);
  vec_each (statement, &system->statements) put_statement(&printer, statement);
  put_tables(&printer, false);
  put_tables(&printer, true);
  put_blocks(&printer);
  vec_free(&printer.name);
  vec_free(&printer.reaches);
  free(printer.labelled);
  vec_free(&printer.nodes);
  vec_free(&printer.positions);
  return stream_finish(&printer.out);
}
