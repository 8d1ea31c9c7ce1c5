/* Keeps the report current, by running the analysis or reading the saved report again. */
#ifndef CPA_TOOL_LSP_REFRESH_H
#define CPA_TOOL_LSP_REFRESH_H

#include "tool/lsp/server.h"

/* Starts a run, or notes that one is due when the present one ends. */
void refresh_start(Server *server);
/* Starts one if the saved report or the database has changed. */
void refresh_watch(Server *server);
/* To be called when the job has output. */
void refresh_continue(Server *server);
/* Takes the client's response to the request for a progress token. */
void refresh_take_consent(Server *server, const cJSON *response);
void refresh_free(Server *server);

/* Whether requests should wait for the present run, and how long it has taken. */
bool refresh_is_awaited(const Server *server);
double refresh_seconds(const Server *server);

#endif
