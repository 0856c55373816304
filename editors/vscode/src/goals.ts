// The panel that shows the goals at the cursor.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { page, View } from "./page";

/** A held arrow key asks once. */
const SETTLING_MILLISECONDS = 50;
/** After this long, the goals on show are taken down: they belong to another place. */
const PATIENCE_MILLISECONDS = 300;

export class GoalPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private timer: NodeJS.Timeout | undefined;
  private asking: vscode.CancellationTokenSource | undefined;

  constructor(private readonly client: () => LanguageClient | undefined) {}

  open(): void {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (this.panel === undefined) {
      this.panel = vscode.window.createWebviewPanel("ec.goals", "Goals", place, { localResourceRoots: [] });
      this.panel.onDidDispose((): void => (this.panel = undefined));
    }
    this.panel.reveal(undefined, true);
    this.refresh();
  }

  refresh(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout((): void => void this.ask(), SETTLING_MILLISECONDS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.asking?.cancel();
    this.panel?.dispose();
  }

  private async ask(): Promise<void> {
    const editor: vscode.TextEditor | undefined = vscode.window.activeTextEditor;
    const client: LanguageClient | undefined = this.client();
    if (this.panel === undefined || editor?.document.languageId !== "easycrypt") {
      return;
    }
    this.asking?.cancel();
    const { token } = (this.asking = new vscode.CancellationTokenSource());
    const show = (view: View): void => {
      if (this.panel !== undefined && !token.isCancellationRequested) {
        this.panel.webview.html = page(view);
      }
    };
    if (client === undefined) {
      return show({ problem: "The server is not running" });
    }
    const slow: NodeJS.Timeout = setTimeout((): void => show({ problem: "Checking…" }), PATIENCE_MILLISECONDS);
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    try {
      show(await client.sendRequest<View>("ec/goals", place, token));
    } catch (error: unknown) {
      show({ problem: error instanceof Error ? error.message : String(error) });
    } finally {
      clearTimeout(slow);
    }
  }
}
