/* cpa why: the source lines that carry an address to a call or a pointer. docs/why.md is its
 * manual. */
#ifndef CPA_TOOL_WHY_WHY_H
#define CPA_TOOL_WHY_WHY_H

int command_why(int argc, char **argv);

#endif
