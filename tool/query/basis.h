/* How a question comes by the report that it is answered from. */
#ifndef CPA_TOOL_QUERY_BASIS_H
#define CPA_TOOL_QUERY_BASIS_H

#include "tool/query/inquiry.h"

bool basis_read_saved(Inquiry *inquiry, Error *error);
/* Takes the report from the cache, or solves as little as will do. */
bool basis_analyse(Inquiry *inquiry, const Question *question, const Words *inputs, Error *error);

#endif
