/* Facts about the file system on which a parse rested: what each file held, what was or was not
 * found wherever it looked, and which of those names led to one file. While they all hold, parsing
 * again would give the same unit. A list of facts is bytes, and two lists from one run join by
 * concatenation. */
#ifndef CPA_ANALYSIS_FRONTEND_FACTS_H
#define CPA_ANALYSIS_FRONTEND_FACTS_H

#include <sys/stat.h>

#include "support/bytes.h"
#include "support/digest.h"
#include "support/map.h"
#include "support/strings.h"

typedef enum { FACT_ABSENT, FACT_FOLDER, FACT_FILE, FACT_CONTENTS } FactKind;

typedef struct {
  FactKind kind;
  const char *path; /* Absolute. */
  Digest contents;  /* For FACT_CONTENTS. */
  /* Of the file or folder, by which clang tells a header under #pragma once or a repeated search
   * folder. It may change, as in a new checkout, so long as equal ones stay equal and no others. */
  uint64_t identity;
} Fact;

/* What there is at the path, short of its contents. */
Fact fact_at(const char *path);
Fact fact_of_status(const char *path, const struct stat *status);
bool fact_contents_hold(const Fact *fact);

void facts_add(Text *facts, const Fact *fact);
/* False at the end of the list, or where it is damaged. */
bool facts_next(ByteReader *facts, Fact *fact);
/* Drops repeats, and that a file exists where its contents are given too. */
void facts_condense(Text *facts);
/* Adds the paths of the files that were read. */
void facts_list_files(ByteReader facts, Strings *paths);

typedef struct {
  bool holds;
  uint64_t identity; /* As it is now. */
} Verdict;

/* Remembers each fact, which many lists share. It starts zeroed, and serves one run. */
typedef struct {
  Map by_fact;
  VEC(Verdict) list;
} Verdicts;

bool facts_hold(ByteReader facts, Verdicts *verdicts);
void verdicts_free(Verdicts *verdicts);

#endif
