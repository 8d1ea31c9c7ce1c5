/* Statements grouped by one of their nodes. */
#ifndef CPA_SOLVER_GROUPS_H
#define CPA_SOLVER_GROUPS_H

#include "solver/system.h"
#include "support/groups.h"

/* Groups a system's statements, as indices, by the node that `key` gives; NO_ID leaves one out. */
Groups groups_of_statements(const System *system, NodeId (*key)(const Statement *));

/* The node whose targets a statement takes its step from; NO_ID for an address or a copy. */
static inline NodeId statement_pointer(const Statement *statement) {
  if (statement->kind == STATEMENT_ADDRESS || statement->kind == STATEMENT_COPY) return NO_ID;
  return statement->kind == STATEMENT_STORE ? statement->to : statement->from;
}

/* The node that a statement assigns to by name; NO_ID for a store or a wire. */
static inline NodeId statement_defined(const Statement *statement) {
  return statement->kind == STATEMENT_STORE || statement->kind == STATEMENT_WIRE ? NO_ID
                                                                                 : statement->to;
}

#endif
