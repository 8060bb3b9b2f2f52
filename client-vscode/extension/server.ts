import { accessSync, chmodSync, constants } from 'node:fs';
import * as vscode from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State, type CloseHandlerResult } from 'vscode-languageclient/node';
import type { Answer, Notifications, Promised, Requests } from '../protocol';
import { LateAnswers } from './lateAnswers';

const restartsAllowed = 4;
const restartWindowMs = 3 * 60_000;

/** The language server's process, and typed requests to it. */
export class Server implements vscode.Disposable {
  readonly executable: string;
  private readonly client: LanguageClient;
  private readonly watcher = vscode.workspace.createFileSystemWatcher('**/*.fdpg');
  private readonly late = new LateAnswers();
  private crashes: number[] = [];

  constructor(context: vscode.ExtensionContext) {
    this.executable = context.asAbsolutePath(`dist/server/${process.platform === 'win32' ? 'fdpg.exe' : 'fdpg'}`);
    this.client = new LanguageClient(
      'fdpg',
      'FDPG',
      { command: this.executable, args: ['lsp'] },
      {
        documentSelector: [{ language: 'fdpg' }],
        initializationOptions: () => ({
          targetNormalForm: vscode.workspace.getConfiguration('fdpg').get('targetNormalForm'),
          // The extension's own snippets cover these.
          declarationSnippets: false,
        }),
        synchronize: { configurationSection: 'fdpg', fileEvents: this.watcher },
        errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.afterCrash() },
      },
    );
    this.onNotification('fdpg/answer', ({ ticket, answer }) => this.late.deliver(ticket, answer));
    this.onDidStop(() => this.late.abandon());
  }

  get log(): vscode.OutputChannel {
    return this.client.outputChannel;
  }

  async start(): Promise<void> {
    try {
      accessSync(this.executable, constants.X_OK);
    } catch {
      // A VSIX that was packed on Windows has lost the permission.
      chmodSync(this.executable, 0o755);
    }
    await this.client.start();
  }

  async restart(): Promise<void> {
    this.crashes = [];
    await (this.client.isRunning() ? this.client.restart() : this.client.start());
  }

  async request<M extends keyof Requests>(method: M, args: Requests[M]['args']): Promise<Requests[M]['result']> {
    const reply = await this.client.sendRequest<Partial<Promised> | null>(method, args);
    return (reply?.ticket === undefined ? reply : await this.late.collect(reply.ticket)) as Requests[M]['result'];
  }

  onNotification<M extends keyof Notifications>(method: M, handler: (args: Notifications[M]) => void): vscode.Disposable {
    return this.client.onNotification(method, handler);
  }

  /** The runs that the server kept are gone when this fires. */
  onDidStop(handler: () => void): vscode.Disposable {
    return this.client.onDidChangeState(({ oldState }) => oldState === State.Running && handler());
  }

  dispose(): void {
    this.watcher.dispose();
    void this.client.dispose();
  }

  private afterCrash(): CloseHandlerResult {
    this.crashes = [...this.crashes.filter((time) => time > Date.now() - restartWindowMs), Date.now()];
    const restart = this.crashes.length <= restartsAllowed;
    const message = restart
      ? 'The FDPG language server stopped unexpectedly and was restarted.'
      : 'The FDPG language server keeps stopping. "FDPG: Restart Language Server" starts it again.';
    void vscode.window.showWarningMessage(message, 'Show Log').then((chosen) => chosen && this.log.show());
    return { action: restart ? CloseAction.Restart : CloseAction.DoNotRestart, handled: true };
  }
}

/** The value of an answer, for a command that has no panel in which to list the problems. */
export function valueOf<T>({ value, problems: [first, ...others] }: Answer<T>): T {
  if (value === undefined) {
    const line = first?.place ? `Line ${first.place.start.line + 1}: ` : '';
    throw new Error(`${line}${first?.message}${others.length > 0 ? ` (and ${others.length} more)` : ''}`);
  }
  return value;
}

/** Turns a lost connection into a problem that a panel can show. */
export function orProblem<T>(answer: Promise<Answer<T>>): Promise<Answer<T>> {
  return answer.catch((error: Error) => ({ problems: [{ message: error.message }] }));
}
