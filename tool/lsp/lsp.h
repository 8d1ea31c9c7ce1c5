/* `cpa lsp`, the language server. docs/editors.md is its manual. */
#ifndef CPA_TOOL_LSP_LSP_H
#define CPA_TOOL_LSP_LSP_H

int command_lsp(int argc, char **argv);

#endif
