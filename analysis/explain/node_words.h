/* Nodes as they are spoken of in a sentence. Each function appends its words. */
#ifndef CPA_ANALYSIS_EXPLAIN_NODE_WORDS_H
#define CPA_ANALYSIS_EXPLAIN_NODE_WORDS_H

#include "analysis/explain/node_names.h"

/* What a pointer to the node points to, and the node as a holder of pointers. They differ where a
 * struct and its first member share a node. */
void node_add_as_target(const NodeNames *names, NodeId node, Text *out);
void node_add_as_holder(const NodeNames *names, NodeId node, Text *out);
/* The holder that a load or store reaches. Where members overlap, its step tells which is meant. */
void node_add_as_accessed(const NodeNames *names, NodeId node, const Step *step, Text *out);

#endif
