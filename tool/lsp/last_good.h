/* Lowering for the language server, in which a file that an edit has broken keeps its last units.
 */
#ifndef CPA_TOOL_LSP_LAST_GOOD_H
#define CPA_TOOL_LSP_LAST_GOOD_H

#include "tool/pipeline.h"
#include "tool/query/analysed.h"

/* In place of pipeline_lower. Fills an empty `next` with the texts that go with the units. */
bool lower_keeping_good(Pipeline *pipeline, const Analysed *last, Analysed *next, Error *error);

#endif
