/* Lowers a parsed translation unit. */
#ifndef CPA_ANALYSIS_LOWER_TRANSLATE_H
#define CPA_ANALYSIS_LOWER_TRANSLATE_H

#include "analysis/lower/damage.h"
#include "analysis/unit/unit.h"

typedef enum {
  TRANSLATED,
  /* The unit is not to be used if a precompiled header's declarations were left out of the top
   * level, as when an attribute names something that was not found there. */
  TRANSLATED_IF_NONE_HIDDEN,
  REFUSED, /* Past a limit; the error says which. */
} Translation;

/* Fills an initialised unit whose role is set. `damage` is NULL for a parse without problems. */
Translation translate(const Parse *parse, Damage *damage, Unit *unit, Error *error);

#endif
