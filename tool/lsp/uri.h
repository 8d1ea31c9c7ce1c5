/* `file:` URIs (RFC 8089). The caller frees what these give. */
#ifndef CPA_TOOL_LSP_URI_H
#define CPA_TOOL_LSP_URI_H

/* NULL unless the URI names a file on this machine. `uri` may be NULL. */
char *uri_to_path(const char *uri);
char *uri_from_path(const char *path);

#endif
