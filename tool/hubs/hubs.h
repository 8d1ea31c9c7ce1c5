/* cpa hubs: the objects and statements that most facts flow through. docs/why.md is its manual. */
#ifndef CPA_TOOL_HUBS_HUBS_H
#define CPA_TOOL_HUBS_HUBS_H

int command_hubs(int argc, char **argv);

#endif
