/* `cpa html`: one self-contained page to browse the results. */
#ifndef CPA_TOOL_HTML_COMMAND_H
#define CPA_TOOL_HTML_COMMAND_H

int command_html(int argc, char **argv);

#endif
