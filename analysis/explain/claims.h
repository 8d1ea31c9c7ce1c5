/* From what a report says to the facts of the solver that it rests on, and their witnesses. */
#ifndef CPA_ANALYSIS_EXPLAIN_CLAIMS_H
#define CPA_ANALYSIS_EXPLAIN_CLAIMS_H

#include "analysis/explain/node_names.h"
#include "solver/witness/witness.h"

/* One of these pointers points to one of these places. */
typedef struct {
  IdVec pointers, places;
  IdVec kin; /* The other places of the same object, which escape with any of them. */
} Claim;

/* Some targets stand for many objects, and the solver does not spell those out: the stand-in of
 * unknown code for all that has escaped, and shared storage for what it has absorbed. A claim about
 * such an object has two witnesses: for how it became one of the many, and for the pointer. */
typedef struct {
  Witness escape; /* Empty if there is just the one. */
  Witness arrival;
  bool is_absorbed; /* The escape is into shared storage. */
} Evidence;

/* Its witnesses keep to the program's own code where they can. */
typedef struct {
  Analysis *analysis;
  NodeNames *names;
  uint8_t *costs;
  Prover *prover;
  bool outlines; /* Set it to leave the accesses unproven, as `prover_outline` does. */
} Advocate;

Advocate advocate_new(Analysis *analysis);
void advocate_free(Advocate *advocate);
/* False if the claim does not hold. */
bool advocate_prove(Advocate *advocate, const Claim *claim, Evidence *evidence);

/* The last on the route to a witness's fact whose target is still in an object, or else the first.
 */
const Inference *last_exact_inference(const Graph *graph, const Witness *witness);
void evidence_free(Evidence *evidence);

/* These add to a claim the nodes behind a record of the report. */
void claim_add_group(IdVec *nodes, const Groups *groups, uint32_t record);
void claim_add_call(Claim *claim, const Analysis *analysis, const Report *report,
                    const ReportNodes *nodes, uint32_t call);
void claim_add_object(Claim *claim, const NodeNames *names, const Report *report,
                      const ReportNodes *nodes, uint32_t object);
void claim_add_library_function(Claim *claim, const Analysis *analysis, const char *name);
void claim_free(Claim *claim);

#endif
