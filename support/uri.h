/* Percent-encoding, by RFC 3986. */
#ifndef CPA_SUPPORT_URI_H
#define CPA_SUPPORT_URI_H

#include "support/text.h"

/* Appends `path` with every byte encoded but slashes and the unreserved characters. */
void uri_add_escaped(Text *out, const char *path);

#endif
