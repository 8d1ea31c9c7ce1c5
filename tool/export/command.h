/* `cpa export`: graphs for Graphviz, and constraints for a Datalog engine. */
#ifndef CPA_TOOL_EXPORT_COMMAND_H
#define CPA_TOOL_EXPORT_COMMAND_H

int command_export(int argc, char **argv);

#endif
