/* The files of a repository, from a list such as `git ls-files` prints. */
#ifndef CPA_TOOL_DIFF_SOURCE_FILES_H
#define CPA_TOOL_DIFF_SOURCE_FILES_H

#include "support/error.h"
#include "support/strings.h"

/* Adds the path on each line of the list. */
bool source_files_read(const char *list, Strings *files, Error *error);

#endif
