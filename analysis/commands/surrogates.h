/* Lone surrogate escapes in JSON, which cJSON refuses. */
#ifndef CPA_ANALYSIS_COMMANDS_SURROGATES_H
#define CPA_ANALYSIS_COMMANDS_SURROGATES_H

#include "support/text.h"

/* Python writes a byte that is not UTF-8 as \udc80 to \udcff: such an escape becomes that byte
 * again, and any other lone surrogate U+FFFD. What follows a string keeps its position. */
void surrogates_replace_lone(Text *json);

#endif
