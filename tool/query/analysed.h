/* What an analysis of the language server was made from: the units and the texts of their files.
 * The server keeps it as bytes, and gives those to its next child as standard input. */
#ifndef CPA_TOOL_QUERY_ANALYSED_H
#define CPA_TOOL_QUERY_ANALYSED_H

#include <stdio.h>

#include "analysis/unit/unit.h"
#include "support/bytes.h"
#include "tool/query/source.h"

/* A zeroed one is empty. */
typedef struct {
  SourceTexts texts;
  Strings broken;   /* The C files that have errors, for which their last good versions stand. */
  ByteReader units; /* Still encoded. */
  void *mapping;    /* Of standard input, or NULL. */
  size_t mapping_size;
} Analysed;

bool analysed_write(const Analysed *analysed, const UnitList *units, FILE *out);
/* These fill an empty one, which is to be freed even on failure. No bytes give an empty one. Its
 * `units` last as long as `bytes`. */
bool analysed_read(ByteReader bytes, Analysed *analysed);
bool analysed_read_input(Analysed *analysed, Error *error);
/* Appends the units. */
bool analysed_units(const Analysed *analysed, UnitList *units, Error *error);
void analysed_free(Analysed *analysed);

#endif
