// Starts `cpa lsp` for C files. The features are the server's; this adds only two pick lists.
import * as vscode from "vscode";
import { LanguageClient, ShowMessageRequest } from "vscode-languageclient/node";

import { showWitness, Witness } from "./witness";

const WHY = "cpa.why";

let client: LanguageClient | undefined;

function createClient(watcher: vscode.FileSystemWatcher): LanguageClient {
  const settings = vscode.workspace.getConfiguration("cpa");
  const server = {
    command: settings.get("path", "cpa"),
    args: ["lsp", ...settings.get<string[]>("arguments", [])],
  };
  const created: LanguageClient = new LanguageClient("cpa", "cpa", server, {
    documentSelector: [{ scheme: "file", language: "c" }, { scheme: "file", pattern: "**/*.h" }],
    initializationOptions: { clientShowsWitness: true },
    synchronize: { fileEvents: watcher },
    middleware: {
      async executeCommand(command, args, next) {
        const result: unknown = await next(command, args);
        if (command === WHY && result) await showWitness(created, result as Witness);
        return result;
      },
    },
  });
  return created;
}

async function start(watcher: vscode.FileSystemWatcher): Promise<void> {
  await deactivate();
  client = createClient(watcher);
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage("cpa did not start. Install it, or set cpa.path.");
    return;
  }
  // The server asks which target to explain. A row of buttons would not hold a hundred of them.
  client.onRequest(ShowMessageRequest.type, async ({ message, actions = [] }) => {
    const items = actions.map((action) => ({ label: action.title, action }));
    return (await vscode.window.showQuickPick(items, { title: message }))?.action ?? null;
  });
}

async function whyHere(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !client) return;
  const converter = client.code2ProtocolConverter;
  await vscode.commands.executeCommand(
    WHY,
    converter.asTextDocumentPositionParams(editor.document, editor.selection.active),
  );
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.{c,h}");
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand("cpa.whyHere", whyHere),
    vscode.commands.registerCommand("cpa.restart", () => start(watcher)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("cpa")) await start(watcher);
    }),
  );
  await start(watcher);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}
