/* Writes plain Datalog, with no negation, arithmetic or declarations. docs/browse.md lists the
 * relations. */
#include "tool/export/datalog.h"

#include "analysis/linked.h"
#include "solver/starts.h"
#include "support/printable.h"

static const char rules[] =
    "% cpa-datalog 1\n\n"
    "% pts(A, X): the node A may point to the node X.\n"
    "pts(A, B) :- address(A, B).                               % A = &B\n"
    "pts(A, X) :- shift(A, B, S), pts(B, P), step(S, P, X).    % A = B + S\n"
    "pts(A, X) :- flows(B, A), pts(B, X).\n"
    "flows(B, A) :- copy(A, B).                                % A = B\n"
    "flows(X, A) :- load(A, B, S), pts(B, P), step(S, P, X).   % A = *(B + S)\n"
    "flows(B, X) :- store(A, B, S), pts(A, P), step(S, P, X).  % *(A + S) = B\n"
    "flows(X, Y) :- wire(A, S), pts(A, P), pair(S, P, X, Y).   % a block copy, or unknown code\n"
    "step(0, P, P) :- pts(_, P).\n\n"
    "% points_to(P, O): the same in the report's ids. What unknown code gives back may point\n"
    "% anywhere into any object that it has been given.\n"
    "points_to(P, O) :- pointer(P, A), pts(A, X), object(O, X).\n"
    "points_to(P, O) :- from_unknown(P), escaped(B), base(O, B).\n"
    "from_unknown(P) :- pointer(P, A), unknown(_, X), pts(A, X).\n"
    "escaped(B) :- unknown(A, _), pts(A, X), object(O, X), base(O, B).\n\n";

static void write_fact(Stream *out, const char *relation, const uint32_t *numbers, size_t count) {
  text_add(&out->text, relation);
  for (size_t i = 0; i < count; i++) {
    text_add_char(&out->text, i ? ',' : '(');
    text_add_number(&out->text, numbers[i]);
  }
  text_add(&out->text, ").\n");
  stream_drain(out);
}

static void write_statement(Stream *out, const Statement *statement) {
  const uint32_t operands[] = {statement->to, statement->from, statement->step};
  switch (statement->kind) {
  case STATEMENT_ADDRESS: write_fact(out, "address", operands, 2); break;
  case STATEMENT_COPY: write_fact(out, "copy", operands, 2); break;
  case STATEMENT_SHIFT: write_fact(out, "shift", operands, 3); break;
  case STATEMENT_LOAD: write_fact(out, "load", operands, 3); break;
  case STATEMENT_STORE: write_fact(out, "store", operands, 3); break;
  case STATEMENT_WIRE: write_fact(out, "wire", operands + 1, 2); break;
  }
}

static void write_rows(Stream *out, StepId step, NodeId start, const IdVec *ends, bool pairs) {
  for (uint32_t i = 0; i < ends->count; i += pairs ? 2 : 1) {
    const uint32_t row[] = {step, start, ends->items[i], pairs ? ends->items[i + 1] : 0};
    write_fact(out, pairs ? "pair" : "step", row, pairs ? 4 : 3);
  }
}

static void write_steps(Stream *out, System *system, const Solution *solution, bool pairs) {
  unsigned plain = 1U << STATEMENT_SHIFT | 1U << STATEMENT_LOAD | 1U << STATEMENT_STORE;
  IdVec sets = {0}, starts = {0}, ends = {0};
  step_starts(system, solution, pairs ? 1U << STATEMENT_WIRE : plain, &sets);
  for (StepId step = STEP_NONE + 1; step < sets.count; step++) {
    if (sets.items[step] == NO_ID) continue;
    solution_nodes(solution, sets.items[step], &starts);
    vec_each (start, &starts) {
      ends.count = 0;
      system_step(system, *start, step, &ends);
      write_rows(out, step, *start, &ends, pairs);
    }
  }
  vec_free(&sets);
  vec_free(&starts);
  vec_free(&ends);
}

static void add_quoted(Text *out, const char *id) {
  Text printable = {0};
  text_add_printable(&printable, id);
  text_add_char(out, '"');
  vec_each (byte, &printable) {
    if (*byte == '"' || *byte == '\\') text_add_char(out, '\\');
    text_add_char(out, *byte);
  }
  text_add_char(out, '"');
  vec_free(&printable);
}

static void write_names(Stream *out, const char *relation, const Report *report, StringId id,
                        const Groups *nodes, uint32_t record) {
  group_each (node, nodes, record) {
    text_printf(&out->text, "%s(", relation);
    add_quoted(&out->text, report_text(report, id));
    text_printf(&out->text, ",%u).\n", *node);
    stream_drain(out);
  }
}

static void write_ids(Stream *out, const Analysis *analysis) {
  Report report;
  ReportNodes nodes;
  analysis_report_with_nodes(analysis, REPORT_POINTERS, &report, &nodes);
  for (uint32_t i = 0; i < report.pointers.count; i++)
    write_names(out, "pointer", &report, report.pointers.items[i].id, &nodes.pointers, i);
  for (uint32_t i = 0; i < report.objects.count; i++) {
    const ReportObject *object = &report.objects.items[i];
    text_add(&out->text, "base(");
    add_quoted(&out->text, report_text(&report, object->id));
    text_add_char(&out->text, ',');
    add_quoted(&out->text, report_text(&report, object->base));
    text_add(&out->text, ").\n");
    write_names(out, "object", &report, object->id, &nodes.objects, i);
  }
  report_nodes_free(&nodes);
  report_free(&report);
}

void datalog_write(Analysis *analysis, Stream *out) {
  System *system = &analysis->graph.system;
  const World *unknown = &analysis->graph.memory.worlds[WORLD_UNKNOWN];
  text_add(&out->text, rules);
  vec_each (statement, &system->statements) write_statement(out, statement);
  write_steps(out, system, &analysis->solution, false);
  write_steps(out, system, &analysis->solution, true);
  write_fact(out, "unknown", (uint32_t[]){unknown->given, unknown->stand_in}, 2);
  write_ids(out, analysis);
}
