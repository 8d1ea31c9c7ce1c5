/* Lowers a parsed translation unit. */
#ifndef CPA_ANALYSIS_LOWER_TRANSLATE_H
#define CPA_ANALYSIS_LOWER_TRANSLATE_H

#include "analysis/lower/libclang.h"
#include "analysis/unit/unit.h"

typedef enum {
  TRANSLATED,
  /* An attribute names something that is not among the top-level declarations. That is harmless
   * unless those of a precompiled header were left out, in which case the unit is not to be used.
   */
  TRANSLATED_WITH_MISSING_NAME,
  REFUSED, /* Past a limit; the error says which. */
} Translation;

/* Fills an initialised unit whose role is set. Relative file names start at `directory`. */
Translation translate(CXTranslationUnit parsed, const char *directory, Unit *unit, Error *error);

#endif
