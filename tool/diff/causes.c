/* One search from all the edited lines at once leaves the nearest few at every node. */
#include "tool/diff/causes.h"

#include <string.h>

enum {
  FUNCTION_COST = 4, /* To share a function says less than to share a variable. */
  DEAD_COST = 24,    /* Code that never runs adds no facts, unless an option says so. */
  FAR = 64,          /* What is no nearer than this is unrelated. */
  TARGET_WEIGHT = 2, /* Where an address starts says more than where it ends. */
};

typedef struct {
  uint32_t node, line;
} Visit;

typedef VEC(Visit) Visits;

static uint64_t link_key(Link link) { return pair_key(link.name, link.kind); }

static void join(Causes *causes, IdVec *costs, uint32_t line, Link link) {
  uint32_t *node = map_at(&causes->node_of_link, link_key(link));
  if (*node == NO_ID) *node = vec_push(costs, link.kind == LINK_FUNCTION ? FUNCTION_COST : 1);
  groups_add(&causes->edges, line, *node);
  groups_add(&causes->edges, *node, line);
}

/* To take a function's address may bring its lines to life. Its lines do not move its address. */
static void join_addresses_to_functions(Causes *causes) {
  vec_each (link, &causes->listing->links) {
    if (link->kind != LINK_VALUE) continue;
    uint32_t function = map_get(&causes->node_of_link, link_key((Link){link->name, LINK_FUNCTION}));
    if (function != NO_ID)
      groups_add(&causes->edges, map_get(&causes->node_of_link, link_key(*link)), function);
  }
}

/* An edit that makes code run is behind all that the code does, however deep in it. */
static void shorten_woken_code(const Causes *causes, IdVec *costs) {
  vec_each (line, &causes->listing->lines) {
    if (!line->is_woken || !line->owner) continue;
    costs->items[line - causes->listing->lines.items] = 0;
    costs->items[map_get(&causes->node_of_link, link_key((Link){line->owner, LINK_FUNCTION}))] = 0;
  }
}

/* Gives the cost of entering each node. A name that many lines use ties them only loosely. */
static IdVec build_graph(Causes *causes) {
  const Listing *listing = causes->listing;
  IdVec costs = {0};
  for (uint32_t i = 0; i < listing->lines.count; i++) vec_push(&costs, 1);
  for (uint32_t i = 0; i < listing->lines.count; i++) {
    const ListedLine *line = &listing->lines.items[i];
    if (line->owner) join(causes, &costs, i, (Link){line->owner, LINK_FUNCTION});
    for (uint32_t j = 0; j < line->links.count; j++)
      join(causes, &costs, i, listing->links.items[line->links.first + j]);
  }
  join_addresses_to_functions(causes);
  groups_seal(&causes->edges, costs.count);
  for (uint32_t node = listing->lines.count; node < costs.count; node++)
    for (uint32_t degree = group_size(&causes->edges, node); degree > 2; degree /= 2)
      costs.items[node]++;
  shorten_woken_code(causes, &costs);
  return costs;
}

static const Suspect *find_suspect(const Suspects *suspects, uint32_t line) {
  for (uint32_t i = 0; i < suspects->count; i++)
    if (suspects->items[i].line == line) return &suspects->items[i];
  return NULL;
}

static bool has_room_for(const Suspects *suspects, uint32_t line) {
  return suspects->count < SUSPECTS_KEPT && !find_suspect(suspects, line);
}

/* An edit within a function that was woken is not what woke it. */
static uint32_t handicap(const Listing *listing, uint32_t index) {
  const ListedLine *line = &listing->lines.items[index];
  if (line->is_dead) return DEAD_COST;
  uint32_t definition = map_get(&listing->definitions, line->owner);
  return definition != NO_ID && listing->lines.items[definition].is_woken ? FUNCTION_COST : 0;
}

/* Dijkstra's algorithm, with a queue for each distance. */
static void spread(Causes *causes, const IdVec *costs, const IdVec *candidates) {
  Visits queues[FAR] = {0};
  vec_each (line, candidates)
    vec_push(&queues[handicap(causes->listing, *line)], (Visit){*line, *line});
  for (uint32_t distance = 0; distance < FAR; distance++) {
    for (uint32_t i = 0; i < queues[distance].count; i++) {
      Visit visit = queues[distance].items[i];
      Suspects *here = &causes->suspects[visit.node];
      if (!has_room_for(here, visit.line)) continue;
      here->items[here->count++] = (Suspect){visit.line, distance};
      group_each (next, &causes->edges, visit.node) {
        uint32_t further = distance + costs->items[*next];
        if (further < FAR && has_room_for(&causes->suspects[*next], visit.line))
          vec_push(&queues[further], (Visit){*next, visit.line});
      }
    }
    vec_free(&queues[distance]);
  }
}

Causes causes_find(const Listing *listing, const Strings *names, const IdVec *candidates) {
  Causes causes = {listing, .names = names};
  IdVec costs = build_graph(&causes);
  causes.suspects = alloc_zeroed(costs.count, sizeof *causes.suspects);
  spread(&causes, &costs, candidates);
  vec_free(&costs);
  return causes;
}

/* A field's id is its variable's, followed by a path such as ".next", "[2]" or "+8". */
static uint32_t node_of_variable(const Causes *causes, StringId id) {
  char *text = alloc_string(strings_get(causes->names, id)), *colon = strrchr(text, ':');
  char *name = colon ? colon : text;
  name[strcspn(name, ".[+")] = '\0';
  StringId variable = strings_find(causes->names, text);
  free(text);
  return map_get(&causes->node_of_link, link_key((Link){variable, LINK_VALUE}));
}

static uint32_t node_of_place(const Causes *causes, SourcePlace place) {
  uint32_t after = listing_after(causes->listing, place);
  const ListedLine *line = after ? &causes->listing->lines.items[after - 1] : NULL;
  if (!line || line->file != place.file) return NO_ID;
  if (line->number == place.line) return after - 1;
  return map_get(&causes->node_of_link, link_key((Link){line->owner, LINK_FUNCTION}));
}

const Suspects *causes_near(const Causes *causes, StringId id, SourcePlace place) {
  static const Suspects none = {0};
  uint32_t node = node_of_variable(causes, id);
  if (node == NO_ID) node = node_of_place(causes, place);
  return node == NO_ID ? &none : &causes->suspects[node];
}

/* A line that a full list has no room for is at least a little further than its last. */
static uint32_t distance_in(const Suspects *suspects, uint32_t line) {
  const Suspect *suspect = find_suspect(suspects, line);
  if (suspect) return suspect->distance;
  return suspects->count < SUSPECTS_KEPT ? FAR : suspects->items[SUSPECTS_KEPT - 1].distance + 1;
}

uint32_t causes_choose(const Suspects *of_target, const Suspects *of_site) {
  const Suspects *both[] = {of_target, of_site};
  uint32_t best = NO_ID, least = NO_ID;
  for (size_t side = 0; side < COUNT_OF(both); side++) {
    for (uint32_t i = 0; i < both[side]->count; i++) {
      uint32_t line = both[side]->items[i].line;
      uint32_t score = TARGET_WEIGHT * distance_in(of_target, line) + distance_in(of_site, line);
      if (score >= least) continue;
      best = line;
      least = score;
    }
  }
  return best;
}

void causes_free(Causes *causes) {
  map_free(&causes->node_of_link);
  groups_free(&causes->edges);
  free(causes->suspects);
}
