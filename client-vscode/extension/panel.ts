import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { FromView, Screen, ToView } from '../protocol';
import { openPlace, SourceHighlights } from './places';

interface Listener {
  /** Gets the messages that mean something different in each panel. */
  received?: (message: FromView) => Promise<unknown> | void;
  closed: () => void;
}

/** One webview beside the source. It opens without taking the focus. */
export class Panel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private current: Screen = { title: '', problems: [] };
  private readonly highlights = new SourceHighlights();
  private static readonly opened = new Set<vscode.WebviewPanel>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly viewType: string,
    private readonly listener: Listener,
  ) {}

  get screen(): Screen {
    return this.current;
  }

  reveal(): void {
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return;
    }
    // All panels share one column, or a command from one of them would push the source out of sight.
    const viewColumn = [...Panel.opened][0]?.viewColumn ?? vscode.ViewColumn.Beside;
    const options = { retainContextWhenHidden: true };
    this.adopt(vscode.window.createWebviewPanel(this.viewType, 'FDPG', { viewColumn, preserveFocus: true }, options));
  }

  adopt(panel: vscode.WebviewPanel): void {
    this.panel?.dispose();
    this.panel = panel;
    Panel.opened.add(panel);
    const files = vscode.Uri.joinPath(this.context.extensionUri, 'dist', 'client');
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'client-vscode', 'media', 'file.svg');
    panel.webview.options = { enableScripts: true, localResourceRoots: [files] };
    panel.webview.html = page(panel.webview, files);
    panel.webview.onDidReceiveMessage((message: FromView) =>
      this.receive(message).catch((error: Error) => vscode.window.showErrorMessage(error.message)),
    );
    panel.onDidChangeViewState(() => panel.visible || this.highlights.show([], false));
    panel.onDidDispose(() => {
      Panel.opened.delete(panel);
      this.panel = undefined;
      this.current = { title: '', problems: [] };
      this.highlights.show([], false);
      this.listener.closed();
    });
  }

  show(screen: Screen): void {
    if (!this.panel) {
      return;
    }
    if (screen.outOfDate || screen.content !== this.current.content) {
      this.highlights.show([], false);
    }
    this.current = screen;
    this.panel.title = screen.title;
    this.post({ type: 'screen', screen });
  }

  post(message: ToView): void {
    void this.panel?.webview.postMessage(message);
  }

  async save(text: string, extension: string): Promise<void> {
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
    const name = `${this.current.title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')}.${extension}`;
    const defaultUri = folder ? vscode.Uri.joinPath(folder, name) : vscode.Uri.file(name);
    const chosen = await vscode.window.showSaveDialog({ defaultUri, filters: { [extension.toUpperCase()]: [extension] } });
    if (chosen) {
      await vscode.workspace.fs.writeFile(chosen, Buffer.from(text));
      vscode.window.setStatusBarMessage(`Saved ${vscode.workspace.asRelativePath(chosen)}`, 5000);
    }
  }

  dispose(): void {
    this.highlights.dispose();
  }

  private async receive(message: FromView): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        return this.post({ type: 'screen', screen: this.current });
      case 'highlight':
        // After an edit the places may point at other text.
        return this.highlights.show(this.current.outOfDate ? [] : message.places, message.scroll);
      case 'open':
        return openPlace(message.place);
      case 'save':
        return this.save(message.text, message.extension);
      case 'copy':
        await vscode.env.clipboard.writeText(message.text);
        return vscode.window.setStatusBarMessage(`Copied ${message.what}`, 5000);
      default:
        return this.listener.received?.(message);
    }
  }
}

function page(webview: vscode.Webview, files: vscode.Uri): string {
  const nonce = randomBytes(18).toString('base64');
  const url = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(files, file)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<title>FDPG</title>
<link rel="stylesheet" nonce="${nonce}" href="${url('viewer.css')}">
</head>
<body><div id="root"></div><script nonce="${nonce}" src="${url('viewer.js')}"></script></body>
</html>`;
}
