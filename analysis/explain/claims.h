/* From what a report says to the facts of the solver that it rests on, and their witnesses. */
#ifndef CPA_ANALYSIS_EXPLAIN_CLAIMS_H
#define CPA_ANALYSIS_EXPLAIN_CLAIMS_H

#include "analysis/linked.h"
#include "solver/witness/witness.h"

/* One of these pointers points to one of these places. */
typedef struct {
  IdVec pointers, places;
  IdVec kin; /* Other places of the same object. Unknown code that has one has them all. */
} Claim;

/* A pointer that comes from unknown code may point to whatever has escaped, and the solver does not
 * spell that out. Such a claim has two witnesses: for the escape, and for the pointer. */
typedef struct {
  Witness escape; /* Empty if `arrival` is for the claim itself. */
  Witness arrival;
} Evidence;

/* Its witnesses keep to the program's own code where they can. */
typedef struct {
  Analysis *analysis;
  uint8_t *costs;
  Prover *prover;
  bool outlines; /* Set it to leave the accesses unproven, as `prover_outline` does. */
} Advocate;

Advocate advocate_new(Analysis *analysis);
void advocate_free(Advocate *advocate);
/* False if the claim does not hold. */
bool advocate_prove(Advocate *advocate, const Claim *claim, Evidence *evidence);

void evidence_free(Evidence *evidence);

/* These add to a claim the nodes behind a record of the report. */
void claim_add_group(IdVec *nodes, const Groups *groups, uint32_t record);
void claim_add_call(Claim *claim, const Analysis *analysis, const Report *report,
                    const ReportNodes *nodes, uint32_t call);
void claim_add_object(Claim *claim, const Report *report, const ReportNodes *nodes,
                      uint32_t object);
void claim_add_library_function(Claim *claim, const Analysis *analysis, const char *name);
void claim_free(Claim *claim);

#endif
