import * as vscode from 'vscode';
import type { Cursor } from '../protocol';

/** The document that a command is meant for. While a panel has the focus no editor is active, so it is the last one. */
export class CurrentDocument implements vscode.Disposable {
  private last?: vscode.TextDocument;
  private readonly subscriptions = [
    vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    // These two also fire when the language of an untitled document changes.
    vscode.workspace.onDidOpenTextDocument(() => this.update()),
    vscode.workspace.onDidCloseTextDocument(() => this.update()),
  ];

  constructor() {
    this.update();
  }

  cursor(uri?: string): Cursor {
    const chosen = uri === undefined ? this.last?.uri : vscode.Uri.parse(uri);
    if (!chosen) {
      throw new Error('Open an .fdpg file first, or choose "FDPG: New Schema".');
    }
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    const editor = editors.find((candidate) => candidate?.document.uri.toString() === chosen.toString());
    return editor ? cursorOf(editor) : { uri: chosen.toString(), position: { line: 0, character: 0 } };
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private update(): void {
    const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
    const candidates = [vscode.window.activeTextEditor?.document, this.last, ...visible];
    this.last = candidates.find((document) => document?.languageId === 'fdpg' && !document.isClosed);
    void vscode.commands.executeCommand('setContext', 'fdpg.hasDocument', this.last !== undefined);
  }
}

export function cursorOf(editor: vscode.TextEditor): Cursor {
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

/** Follows the user's cursor in FDPG documents. */
export function onDidMoveCursor(handler: (cursor: Cursor) => void): vscode.Disposable {
  return vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
    if (textEditor.document.languageId === 'fdpg') {
      handler(cursorOf(textEditor));
    }
  });
}

export function onDidEdit(handler: (uri: vscode.Uri) => void): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (document.languageId === 'fdpg' && contentChanges.length > 0) {
      handler(document.uri);
    }
  });
}
