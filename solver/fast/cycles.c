/* All vertices on a cycle of edges end with the same set, so they become one. Cycles are found by
 * Tarjan's algorithm, whose order of completion is also a topological order of what remains. */
#include <string.h>

#include "solver/fast/flow.h"
#include "support/groups.h"

typedef struct {
  VertexId vertex;
  uint32_t next_edge, number;
} Frame;

typedef struct {
  const Flow *flow;
  uint32_t *lowest;    /* 0 before a vertex is visited. */
  uint32_t *component; /* NO_ID until it is complete. */
  uint32_t visited, component_count;
  VEC(Frame) frames;
  IdVec open;
} Search;

static void enter(Search *search, VertexId vertex) {
  search->lowest[vertex] = ++search->visited;
  vec_push(&search->frames,
           (Frame){vertex, search->flow->vertices.items[vertex].first_edge, search->visited});
  vec_push(&search->open, vertex);
}

static void leave(Search *search) {
  Frame frame = vec_pop(&search->frames);
  if (search->lowest[frame.vertex] != frame.number) return;
  for (VertexId member = NO_ID; member != frame.vertex;)
    search->component[member = vec_pop(&search->open)] = search->component_count;
  search->component_count++;
}

static void search_from(Search *search, VertexId start) {
  enter(search, start);
  while (search->frames.count) {
    Frame *frame = &vec_last(&search->frames);
    if (frame->next_edge == NO_ID) {
      leave(search);
      continue;
    }
    Edge edge = search->flow->edges.items[frame->next_edge];
    if (search->lowest[edge.to] == 0) {
      enter(search, edge.to);
      continue;
    }
    if (search->component[edge.to] == NO_ID &&
        search->lowest[edge.to] < search->lowest[frame->vertex])
      search->lowest[frame->vertex] = search->lowest[edge.to];
    frame->next_edge = edge.next;
  }
}

/* Gives each vertex's component, numbered so that edges lead upwards. */
static IdVec find_components(const Flow *flow, uint32_t *component_count) {
  uint32_t count = flow->vertices.count;
  Search search = {.flow = flow,
                   .lowest = alloc_zeroed(count, sizeof(uint32_t)),
                   .component = alloc_ones(count, sizeof(uint32_t))};
  /* Starting from the last keeps unconnected vertices in their order, which follows the source. */
  for (VertexId vertex = count; vertex-- > 0;)
    if (search.lowest[vertex] == 0) search_from(&search, vertex);
  for (VertexId vertex = 0; vertex < count; vertex++)
    search.component[vertex] = search.component_count - 1 - search.component[vertex];
  *component_count = search.component_count;
  free(search.lowest);
  vec_free(&search.frames);
  vec_free(&search.open);
  return (IdVec){search.component, count, count};
}

/* A merged vertex has one `sent` set, so each member first sends all that any of them has sent. */
static void level_members(Flow *flow, const IdVec *components, uint32_t component_count) {
  SetId *sent = alloc_zeroed(component_count, sizeof *sent);
  for (VertexId id = 0; id < components->count; id++) {
    SetId *all = &sent[components->items[id]];
    *all = set_union(flow->pool, *all, flow->vertices.items[id].sent);
  }
  for (VertexId id = 0; id < components->count; id++) {
    SetId level = sent[components->items[id]], own = flow->vertices.items[id].set;
    if (flow->vertices.items[id].sent == level) continue;
    flow->vertices.items[id].set = level;
    flow_visit(flow, id);
    flow_grow(flow, id, own);
  }
  free(sent);
}

typedef struct {
  const Flow *old;
  Flow *merged;
  const IdVec *components;
  VertexId *last_source; /* For each new vertex, the last that was given an edge to it. */
} Merger;

static int compare_rules(const void *left, const void *right) {
  return memcmp(left, right, sizeof(Rule));
}

static void merge_rules(Merger *merger, const Groups *members, VertexId id) {
  Flow *merged = merger->merged;
  uint32_t first = merged->rules.count, kept = first;
  group_each (member, members, id)
    for (uint32_t index = merger->old->vertices.items[*member].first_rule; index != NO_ID;
         index = merger->old->rules.items[index].next) {
      Rule rule = merger->old->rules.items[index];
      vec_push(&merged->rules,
               (Rule){rule.kind, rule.step, merger->components->items[rule.other], NO_ID});
    }
  if (merged->rules.count == first) return;
  if (group_size(members, id) > 1)
    qsort(merged->rules.items + first, merged->rules.count - first, sizeof(Rule), compare_rules);
  for (uint32_t i = first; i < merged->rules.count; i++)
    if (i == first || compare_rules(&merged->rules.items[i], &merged->rules.items[kept - 1]) != 0)
      merged->rules.items[kept++] = merged->rules.items[i];
  merged->rules.count = kept;
  for (uint32_t i = first; i + 1 < kept; i++) merged->rules.items[i].next = i + 1;
  merged->vertices.items[id].first_rule = first;
}

static void merge_members(Merger *merger, const Groups *members, VertexId id) {
  Flow *merged = merger->merged;
  Vertex *vertex = &merged->vertices.items[flow_add_vertex(merged)];
  merger->last_source[id] = id;
  group_each (member, members, id) {
    const Vertex *old = &merger->old->vertices.items[*member];
    vertex->set = set_union(merged->pool, vertex->set, old->set);
    vertex->sent = old->sent;
    if (old->heir != NO_ID) vertex->heir = merger->components->items[old->heir];
    for (uint32_t edge = old->first_edge; edge != NO_ID;
         edge = merger->old->edges.items[edge].next) {
      VertexId to = merger->components->items[merger->old->edges.items[edge].to];
      if (merger->last_source[to] == id) continue;
      merger->last_source[to] = id;
      vertex->first_edge = vec_push(&merged->edges, (Edge){to, vertex->first_edge});
    }
  }
  if (vertex->set != vertex->sent) flow_wake(merged, id);
  merge_rules(merger, members, id);
}

static void renumber_shared(Map *shared, const IdVec *components) {
  for (uint32_t i = 0; i < shared->capacity; i++)
    if (shared->slots[i].used) shared->slots[i].value = components->items[shared->slots[i].value];
}

void flow_collapse_cycles(Flow *flow) {
  uint32_t count;
  IdVec components = find_components(flow, &count);
  level_members(flow, &components, count);
  while (components.count < flow->vertices.count) vec_push(&components, count++);

  Groups members = groups_by_key(components.items, components.count, count);
  Flow merged = {.pool = flow->pool};
  vec_reserve(&merged.vertices, flow->vertices.count);
  vec_reserve(&merged.edges, flow->edges.count);
  vec_reserve(&merged.rules, flow->rules.count);
  Merger merger = {flow, &merged, &components, alloc_ones(count, sizeof(VertexId))};
  for (VertexId id = 0; id < count; id++) merge_members(&merger, &members, id);
  for (NodeId node = 0; node < system_node_count(flow->system); node++)
    if (flow->vertex_of_node[node] != NO_ID)
      flow->vertex_of_node[node] = components.items[flow->vertex_of_node[node]];
  renumber_shared(&flow->gathered, &components);
  renumber_shared(&flow->scattered, &components);

#define REPLACE(array) (vec_free(&flow->array), flow->array = merged.array)
  REPLACE(vertices), REPLACE(edges), REPLACE(rules), REPLACE(waiting);
  free(merger.last_source);
  groups_free(&members);
  vec_free(&components);
}
