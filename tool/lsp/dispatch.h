/* Checks each message from the client, and hands it to its handler now or later. */
#ifndef CPA_TOOL_LSP_DISPATCH_H
#define CPA_TOOL_LSP_DISPATCH_H

#include "tool/lsp/server.h"

/* Handles and removes the whole messages in `input`. */
void dispatch_input(Server *server, Text *input);
/* Answers the held requests that need wait no longer. */
void dispatch_held(Server *server);
/* Ends the background work, and fails the requests that wait for it. */
void dispatch_stop(Server *server);

#endif
