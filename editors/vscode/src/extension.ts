// Starts `ec lsp`, and keeps the goal panel in step with the cursor.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { GoalPanel } from "./goals";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const goals = new GoalPanel((): LanguageClient | undefined => client);
  const files: vscode.FileSystemWatcher = vscode.workspace.createFileSystemWatcher("**/{*.ec,*.eca,easycrypt.project}");
  const refresh = (): void => goals.refresh();
  const restart = (): Promise<void> => deactivate().then((): Promise<void> => start(files, refresh));
  context.subscriptions.push(
    goals,
    files,
    vscode.commands.registerCommand("ec.showGoals", (): void => goals.open()),
    vscode.commands.registerCommand("ec.restart", restart),
    vscode.window.onDidChangeTextEditorSelection(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidChangeTextDocument(refresh),
    vscode.workspace.onDidChangeConfiguration((change: vscode.ConfigurationChangeEvent): unknown =>
      change.affectsConfiguration("ec") && restart(),
    ),
  );
  await start(files, refresh);
}

export async function deactivate(): Promise<void> {
  const running: LanguageClient | undefined = client;
  client = undefined;
  await running?.dispose();
}

async function start(files: vscode.FileSystemWatcher, onChecked: () => void): Promise<void> {
  const settings: vscode.WorkspaceConfiguration = vscode.workspace.getConfiguration("ec");
  const command: string = settings.get("path", "ec");
  const starting = new LanguageClient(
    "ec",
    "EasyCrypt",
    { command, args: ["lsp", ...settings.get<string[]>("arguments", [])] },
    { documentSelector: [{ language: "easycrypt" }], synchronize: { fileEvents: files } },
  );
  starting.onNotification("$/ec/checked", onChecked);
  try {
    await starting.start();
    client = starting;
    onChecked();
  } catch {
    void vscode.window.showErrorMessage(`Cannot run "${command} lsp". Install ec, or set ec.path.`);
  }
}
