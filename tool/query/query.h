/* The commands that answer one question each. docs/questions.md is their manual. */
#ifndef CPA_TOOL_QUERY_QUERY_H
#define CPA_TOOL_QUERY_QUERY_H

int command_points_to(int argc, char **argv);
int command_alias(int argc, char **argv);
int command_callees(int argc, char **argv);
int command_callers(int argc, char **argv);

#endif
