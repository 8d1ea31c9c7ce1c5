/* The reasons for one fact, statement kind by statement kind. */
#include "solver/witness/reasons.h"

static const Fact NO_FACT = {NO_ID, NO_ID};

static const Statement *statement_at(const Inquest *inquest, uint32_t index) {
  return &inquest->reasons->system->statements.items[index];
}

static void offer(Inquest *inquest, uint32_t statement, Fact carried, Fact access) {
  inquest->work++;
  if (reasons_hold(inquest->reasons, carried, inquest->deadline))
    vec_push(&inquest->found, (Reason){statement, carried, access});
}

static void ask_load(Inquest *inquest, uint32_t index, NodeId target) {
  const Statement *load = statement_at(inquest, index);
  const Solution *solution = inquest->reasons->solution;
  SetId set = history_set_at(&solution->history, load->from, inquest->deadline - 1);
  uint32_t *image = map_at(&inquest->images, pair_key(set, load->step));
  if (*image == NO_ID) *image = inquest->images.count;
  if (!map_add(&inquest->loads_taken, pair_key(*image, target))) return;
  solution_nodes(solution, set, &inquest->nodes);
  vec_each (start, &inquest->nodes) {
    inquest->stepped.count = 0;
    system_step(inquest->reasons->system, *start, load->step, &inquest->stepped);
    vec_each (cell, &inquest->stepped)
      offer(inquest, index, (Fact){*cell, target}, (Fact){load->from, *start});
  }
}

static void ask_shift(Inquest *inquest, uint32_t index, NodeId target) {
  const Statement *shift = statement_at(inquest, index);
  reasons_unshift(inquest->reasons, shift->step, target, &inquest->nodes);
  vec_each (start, &inquest->nodes) offer(inquest, index, (Fact){shift->from, *start}, NO_FACT);
}

static void ask_definition(Inquest *inquest, uint32_t index, NodeId target) {
  const Statement *statement = statement_at(inquest, index);
  if (statement->kind == STATEMENT_ADDRESS && statement->from == target)
    vec_push(&inquest->found, (Reason){index, NO_FACT, NO_FACT});
  if (statement->kind == STATEMENT_COPY)
    offer(inquest, index, (Fact){statement->from, target}, NO_FACT);
  if (statement->kind == STATEMENT_SHIFT) ask_shift(inquest, index, target);
  if (statement->kind == STATEMENT_LOAD) ask_load(inquest, index, target);
}

static void ask_writers(Inquest *inquest, Fact fact) {
  Span inflows = reasons_inflows(inquest->reasons, fact.node);
  for (uint32_t i = 0; i < inflows.count; i++) {
    const Inflow *inflow = &inquest->reasons->inflows.items[inflows.first + i];
    if (inflow->since >= inquest->deadline) return;
    offer(inquest, inflow->statement, (Fact){inflow->source, fact.target},
          (Fact){statement_at(inquest, inflow->statement)->to, inflow->start});
  }
}

void inquest_ask(Inquest *inquest, Fact fact) {
  inquest->found.count = 0;
  group_each (index, &inquest->reasons->definitions, fact.node)
    ask_definition(inquest, *index, fact.target);
  ask_writers(inquest, fact);
}

void inquest_free(Inquest *inquest) {
  vec_free(&inquest->found);
  map_free(&inquest->images);
  map_free(&inquest->loads_taken);
  vec_free(&inquest->nodes);
  vec_free(&inquest->stepped);
}
