/* The GNU attributes that change what a declaration means to a linker or a pointer. */
#ifndef CPA_ANALYSIS_LOWER_ATTRIBUTES_H
#define CPA_ANALYSIS_LOWER_ATTRIBUTES_H

#include "analysis/lower/cursor.h"

typedef struct {
  StringId label, alias, resolver, section, cleanup;
  bool is_weak, is_constructor, is_kept;
  bool is_in_some_section; /* By a pragma or an earlier declaration, which hides its name. */
} Attributes;

/* Adds those written on this one declaration. */
void read_attributes(CXCursor declaration, Strings *strings, Attributes *attributes);

#endif
