/* Which files' text may go into a page. A page is passed on, and the database or the report that
 * names its files may be a stranger's, so being named is not enough. */
#ifndef CPA_TOOL_HTML_SOURCES_H
#define CPA_TOOL_HTML_SOURCES_H

#include "tool/pipeline.h"

typedef enum {
  SOURCE_ALLOWED,
  SOURCE_FOREIGN,   /* Not the project's, such as a system header. */
  SOURCE_MISSING,   /* No regular file has the name. */
  SOURCE_NOT_C,     /* By the name that its links lead to. */
  SOURCE_LINKS_OUT, /* A link leads it out of the root. */
  SOURCE_UNTRUSTED, /* Under the root, but only the input says that it is the project's. */
  SOURCE_VERDICT_COUNT
} SourceVerdict;

/* Real paths, without links. Where one is NULL, nothing lies under it. */
typedef struct {
  char *root;
  char *trusted; /* What the user, rather than the input, has chosen to show. */
} SourceBounds;

/* For a pipeline that has made or read its report from `inputs`. */
SourceBounds source_bounds(const Pipeline *pipeline, const Words *inputs);
void source_bounds_free(SourceBounds *bounds);
/* Sets `*path`, which the caller frees, to the file's real path or NULL. */
SourceVerdict source_verdict(const SourceBounds *bounds, const Report *report, StringId file,
                             char **path);

#endif
