/* `cpa diff`: what changed between two reports. */
#ifndef CPA_TOOL_DIFF_COMMAND_H
#define CPA_TOOL_DIFF_COMMAND_H

int command_diff(int argc, char **argv);

#endif
