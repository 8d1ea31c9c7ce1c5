/* Facts about the file system on which a parse rested: what each file held, and what was or was not
 * found wherever it looked. While they all hold, parsing again would give the same unit.
 * A list of facts is bytes, and two lists join by concatenation. */
#ifndef CPA_ANALYSIS_FRONTEND_FACTS_H
#define CPA_ANALYSIS_FRONTEND_FACTS_H

#include "support/bytes.h"
#include "support/digest.h"
#include "support/map.h"

typedef enum { FACT_ABSENT, FACT_FOLDER, FACT_FILE, FACT_CONTENTS } FactKind;

typedef struct {
  FactKind kind;
  const char *path; /* Absolute. */
  Digest contents;  /* For FACT_CONTENTS. */
} Fact;

void facts_add(Text *facts, const Fact *fact);
/* False at the end of the list, or where it is damaged. */
bool facts_next(ByteReader *facts, Fact *fact);
bool fact_holds(const Fact *fact);
/* What there is at the path, short of its contents. */
FactKind fact_kind_at(const char *path);

/* Drops repeats, and that a file exists where its contents are given too. */
void facts_condense(Text *facts);

/* `verdicts` starts empty and remembers each fact, which many lists share. */
bool facts_hold(ByteReader facts, Map *verdicts);

#endif
