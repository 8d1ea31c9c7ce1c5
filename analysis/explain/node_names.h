/* What the nodes of a solved analysis stand for, in the program's own words. */
#ifndef CPA_ANALYSIS_EXPLAIN_NODE_NAMES_H
#define CPA_ANALYSIS_EXPLAIN_NODE_NAMES_H

#include "analysis/results/reporter.h"

typedef enum {
  ROLE_TEMPORARY,
  ROLE_VARIABLE, /* A local or parameter whose address is never taken. */
  ROLE_RESULT,
  ROLE_VARARGS,
  ROLE_PLACE,    /* In an object, or a function. */
  ROLE_STORAGE,  /* In shared storage. */
  ROLE_WORLD,    /* What code outside has, gives or is. */
  ROLE_DISTANCE, /* The mark of a number that is the distance between two addresses. */
  ROLE_FRAGMENTS /* Pointers that were cut into narrow numbers. */
} NodeRole;

typedef struct {
  InstanceId instance;
  Operand operand;
} NodeOwner;

typedef struct {
  const Graph *graph;
  Report report; /* Holds the names. */
  Reporter reporter;
  NodeOwner *owners; /* For each node, the first operand that it is the value of; or NO_ID. */
} NodeNames;

NodeNames *node_names_new(const Analysis *analysis);
void node_names_free(NodeNames *names);

NodeRole node_role(const NodeNames *names, NodeId node);
/* The function whose variable, result or temporary the node is; NULL if it is no one's. */
const Routine *node_routine(const NodeNames *names, NodeId node);
/* NULL for a node that is no named local. */
const Local *node_local(const NodeNames *names, NodeId node);
/* The last name in an expression whose value the node is; NULL if there is none. */
const char *node_expression(const NodeNames *names, NodeId node);
/* WORLD_COUNT for a node of no world. */
WorldKind world_of_node(const Graph *graph, NodeId node);
/* NULL for a node that is in no object. */
const Base *node_base(const NodeNames *names, NodeId node);

/* Where the variable, object or function of a node is defined, as a place of `report`. */
SourcePlace node_place(const NodeNames *names, NodeId node, Report *report);
/* A unit's place as one of `report`. */
SourcePlace unit_place(const NodeNames *names, const Unit *unit, SourcePlace place, Report *report);

/* How far into its object a place is, or REPORT_ANYWHERE. */
int64_t node_offset(const NodeNames *names, NodeId place);
/* Appends the id that a place has among a report's objects. */
void node_add_id(const NodeNames *names, NodeId place, Text *out);

static inline const char *routine_name(const Routine *routine) {
  return unit_text(unit_of(routine), routine->symbol->name);
}

#endif
