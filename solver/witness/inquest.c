/* The reasons for one fact, statement kind by statement kind. */
#include "solver/witness/reasons.h"

static const Fact NO_FACT = {NO_ID, NO_ID};

static const Statement *statement_at(const Inquest *inquest, uint32_t index) {
  return &inquest->reasons->system->statements.items[index];
}

static bool may_carry(const Inquest *inquest, Fact fact) {
  return reasons_hold(inquest->reasons, fact, inquest->deadline);
}

static bool may_access(const Inquest *inquest, Fact fact) {
  return reasons_hold(inquest->reasons, fact, inquest->deadline - 1);
}

static void offer(Inquest *inquest, uint32_t statement, Fact carried, Fact access) {
  if (may_carry(inquest, carried)) vec_push(&inquest->found, (Reason){statement, carried, access});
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

/* A node's arrivals are in order of step, with those of wires last. */
static void ask_shift(Inquest *inquest, uint32_t index, NodeId target) {
  const Statement *shift = statement_at(inquest, index);
  const Groups *at = &inquest->reasons->arrivals_at;
  const Arrival *arrivals = inquest->reasons->arrivals.items;
  uint32_t low = at->starts[target], end = at->starts[target + 1];
  for (uint32_t high = end; low < high;) {
    const Arrival *middle = &arrivals[at->values[low + (high - low) / 2]];
    if (middle->other == NO_ID && middle->step < shift->step)
      low += (high - low) / 2 + 1;
    else
      high = low + (high - low) / 2;
  }
  for (; low < end; low++) {
    const Arrival *arrival = &arrivals[at->values[low]];
    if (arrival->step != shift->step || arrival->other != NO_ID) break;
    offer(inquest, index, (Fact){shift->from, arrival->start}, NO_FACT);
  }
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

/* The stores with this step whose value may be the target, and which have not been given yet. */
static Span *stores_of(Inquest *inquest, StepId step, NodeId target) {
  uint32_t *list = map_at(&inquest->writer_lists, pair_key(step, target));
  if (*list == NO_ID) {
    uint32_t first = inquest->writers.count;
    group_each (index, &inquest->reasons->writers, writer_key(step, false))
      if (may_carry(inquest, (Fact){statement_at(inquest, *index)->from, target}))
        vec_push(&inquest->writers, *index);
    *list = vec_push(&inquest->lists, (Span){first, inquest->writers.count - first});
  }
  return &inquest->lists.items[*list];
}

static void ask_stores(Inquest *inquest, const Arrival *arrival, NodeId target) {
  if (group_size(&inquest->reasons->writers, writer_key(arrival->step, false)) == 0) return;
  Span *stores = stores_of(inquest, arrival->step, target);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < stores->count; i++) {
    uint32_t index = inquest->writers.items[stores->first + i];
    const Statement *store = statement_at(inquest, index);
    Fact access = {store->to, arrival->start};
    if (may_access(inquest, access))
      vec_push(&inquest->found, (Reason){index, {store->from, target}, access});
    else
      inquest->writers.items[stores->first + kept++] = index;
  }
  stores->count = kept;
}

static void ask_wires(Inquest *inquest, const Arrival *arrival, NodeId target) {
  Fact carried = {arrival->other, target};
  if (!may_carry(inquest, carried)) return;
  group_each (index, &inquest->reasons->writers, writer_key(arrival->step, true)) {
    Fact access = {statement_at(inquest, *index)->from, arrival->start};
    if (may_access(inquest, access)) vec_push(&inquest->found, (Reason){*index, carried, access});
  }
}

void inquest_ask(Inquest *inquest, Fact fact) {
  const Reasons *reasons = inquest->reasons;
  inquest->found.count = 0;
  group_each (index, &reasons->definitions, fact.node) ask_definition(inquest, *index, fact.target);
  group_each (at, &reasons->arrivals_at, fact.node) {
    const Arrival *arrival = &reasons->arrivals.items[*at];
    (arrival->other == NO_ID ? ask_stores : ask_wires)(inquest, arrival, fact.target);
  }
}

void inquest_free(Inquest *inquest) {
  vec_free(&inquest->found);
  map_free(&inquest->images);
  map_free(&inquest->loads_taken);
  map_free(&inquest->writer_lists);
  vec_free(&inquest->lists);
  vec_free(&inquest->writers);
  vec_free(&inquest->nodes);
  vec_free(&inquest->stepped);
}
