// Shows a witness as a list of steps; moving through the list shows each step in the source.
import * as vscode from "vscode";
import { LanguageClient, Location } from "vscode-languageclient/node";

interface Step {
  phrase: string;
  text: string;
  location?: Location;
}

export interface Witness {
  title: string;
  steps: Step[];
}

interface StepItem extends vscode.QuickPickItem {
  place?: vscode.Location;
}

function stepItem(client: LanguageClient, step: Step): StepItem {
  const place = step.location && client.protocol2CodeConverter.asLocation(step.location);
  return {
    label: step.phrase,
    description: place && `${vscode.workspace.asRelativePath(place.uri)}:${place.range.start.line + 1}`,
    detail: step.text,
    place,
  };
}

async function reveal({ place }: StepItem, preserveFocus: boolean): Promise<void> {
  if (place) await vscode.window.showTextDocument(place.uri, { selection: place.range, preserveFocus });
}

export async function showWitness(client: LanguageClient, witness: Witness): Promise<void> {
  const items = witness.steps.map((step) => stepItem(client, step));
  const chosen = await vscode.window.showQuickPick(items, {
    title: witness.title,
    onDidSelectItem: (item) => reveal(item as StepItem, true),
  });
  if (chosen) await reveal(chosen, false);
}
