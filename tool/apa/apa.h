/* The commands that read and print constraint text. */
#ifndef CPA_TOOL_APA_APA_H
#define CPA_TOOL_APA_APA_H

int command_solve(int argc, char **argv);
int command_constraints(int argc, char **argv);

#endif
