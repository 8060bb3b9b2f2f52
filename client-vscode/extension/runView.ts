import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { FromView, Notifications, RunRequest } from '../protocol';
import type { Choice } from './chooser';
import { onDidEdit, onDidMoveCursor } from './currentDocument';
import { Panel } from './panel';
import { isSameUri } from './places';
import { orProblem, valueOf, type Server } from './server';

/** The panel of a run. The server keeps at most two runs for it: the one shown, and the one under way. */
export class RunView implements vscode.Disposable {
  private readonly panel: Panel;
  private readonly subscriptions: vscode.Disposable[];
  private running?: string;
  private shown?: string;
  private files: string[] = [];

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.panel = new Panel(context, 'fdpg.run', { received: (message) => this.receive(message), closed: () => this.free() });
    this.subscriptions = [
      this.panel,
      server.onNotification('fdpg/runProgress', ({ run, steps }) => {
        if (run === this.running) {
          this.panel.show({ ...this.panel.screen, stepsSoFar: steps });
        }
      }),
      server.onNotification('fdpg/runEnded', (ended) => this.finish(ended)),
      server.onDidStop(() => this.lose()),
      onDidMoveCursor((cursor) => this.panel.screen.outOfDate || this.panel.post({ type: 'cursor', cursor })),
      onDidEdit((uri) => this.reads(uri) && this.panel.show({ ...this.panel.screen, outOfDate: true })),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.reads(uri) && this.panel.screen.outOfDate && this.rerun()),
      vscode.window.registerWebviewPanelSerializer('fdpg.run', {
        deserializeWebviewPanel: (panel, request: RunRequest | undefined) => Promise.resolve(this.restore(panel, request)),
      }),
    ];
  }

  async start(request?: RunRequest): Promise<void> {
    if (request) {
      this.panel.reveal();
      await this.launch(request);
    }
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async launch(request: RunRequest): Promise<void> {
    const isRepeat = JSON.stringify(request) === JSON.stringify(this.panel.screen.request);
    if (isRepeat) {
      this.close(this.running);
    } else {
      this.free();
      this.files = [request.uri];
    }
    const run = (this.running = randomUUID());
    const content = isRepeat ? this.panel.screen.content : undefined;
    this.panel.show({ title: `${request.strategy} on ${request.on}`, request, content, problems: [], stepsSoFar: 0 });

    const settings = vscode.workspace.getConfiguration('fdpg', vscode.Uri.parse(request.uri));
    const limits = ['seed', 'maxSteps', 'timeout', 'maxMemory'].map((name) => [name, settings.get<number>(name)] as const);
    const order = { ...request, run, ...Object.fromEntries(limits) };
    await this.server
      .request('workspace/executeCommand', { command: 'fdpg.server.runStrategy', arguments: [order] })
      .catch(({ message }: Error) => this.finish({ run, answer: { problems: [{ message }] }, files: [] }));
  }

  private finish({ run, answer: { value: summary, problems }, files }: Notifications['fdpg/runEnded']): void {
    if (run !== this.running) {
      return;
    }
    this.running = undefined;
    this.files = [...new Set([...this.files, ...files])];
    const screen = { ...this.panel.screen, stepsSoFar: undefined, problems };
    if (summary) {
      this.close(this.shown);
      this.shown = run;
      this.panel.show({ ...screen, content: { kind: 'run', id: run, summary } });
    } else {
      this.panel.show({ ...screen, outOfDate: screen.outOfDate || screen.content !== undefined });
    }
  }

  private async receive(message: FromView): Promise<unknown> {
    const run = this.shown ?? '';
    switch (message.type) {
      case 'query': {
        const answer = await orProblem(this.server.request('fdpg/queryRun', { run, name: message.name, args: message.args }));
        return this.panel.post({ type: 'reply', id: message.id, answer });
      }
      case 'stop':
        return this.running && this.server.request('fdpg/stopRun', { run: this.running });
      case 'rerun':
        return this.rerun();
      case 'exportRun':
        return this.panel.save(
          valueOf(await this.server.request('fdpg/exportRun', { run, format: message.format })),
          message.format,
        );
      case 'showRule':
        return this.command('fdpg.showRule', { rule: message.name });
      case 'why': {
        const quoted = (name: string) => JSON.stringify(name);
        const { lhs, rhs } = message.dependency;
        return this.command('fdpg.why', { question: `{${lhs.map(quoted).join(', ')}} -> ${quoted(rhs)}` });
      }
    }
  }

  private async command(id: string, choice: Choice): Promise<void> {
    await vscode.commands.executeCommand(id, { ...this.panel.screen.request, ...choice });
  }

  private async rerun(): Promise<void> {
    if (this.panel.screen.request) {
      await this.launch(this.panel.screen.request);
    }
  }

  private restore(panel: vscode.WebviewPanel, request?: RunRequest): void {
    if (request) {
      this.panel.adopt(panel);
      void this.launch(request);
    } else {
      panel.dispose();
    }
  }

  private reads(uri: vscode.Uri): boolean {
    return this.files.some((file) => isSameUri(file, uri));
  }

  private lose(): void {
    this.running = this.shown = undefined;
    const { title, request } = this.panel.screen;
    this.panel.show({ title, request, problems: [{ message: 'The language server stopped, and this run with it.' }] });
  }

  private free(): void {
    this.close(this.running);
    this.close(this.shown);
    this.running = this.shown = undefined;
    this.files = [];
  }

  private close(run?: string): void {
    if (run) {
      // If the server is gone, so is the run.
      this.server.request('fdpg/closeRun', { run }).catch(() => undefined);
    }
  }
}
