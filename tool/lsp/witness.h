/* The command that shows a witness, which `cpa why` works out in a child process. */
#ifndef CPA_TOOL_LSP_WITNESS_H
#define CPA_TOOL_LSP_WITNESS_H

#include "tool/lsp/server.h"

/* Takes a request to execute the command, in place of any that is under way. */
void witness_start(Server *server, const cJSON *request);
/* Takes the client's response to the question of which target to explain. */
void witness_take_choice(Server *server, const cJSON *response);
/* To be called when the job has output. */
void witness_continue(Server *server);
void witness_cancel(Server *server);

#endif
