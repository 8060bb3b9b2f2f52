import * as vscode from 'vscode';
import type { Answer, Content, FromView } from '../protocol';
import { onDidEdit } from './currentDocument';
import { Panel } from './panel';
import { orProblem } from './server';

const typingPauseMs = 300;

/** A panel whose content is quick to work out, and so is asked for again after each edit. */
export class LivePanel implements vscode.Disposable {
  private readonly panel: Panel;
  private readonly subscription = onDidEdit(() => this.refreshSoon());
  private ask?: () => Promise<Answer<Content>>;
  private timer?: NodeJS.Timeout;
  private asked = 0;

  constructor(context: vscode.ExtensionContext, viewType: string, received?: (message: FromView) => Promise<unknown> | void) {
    this.panel = new Panel(context, viewType, { received, closed: () => (this.ask = undefined) });
  }

  get isOpen(): boolean {
    return this.ask !== undefined;
  }

  reveal(): void {
    this.panel.reveal();
  }

  async show<T>(title: string, request: () => Promise<Answer<T>>, wrap: (value: T) => Content): Promise<void> {
    this.ask = async () => {
      const { value, problems } = await orProblem(request());
      return { value: value === undefined ? undefined : wrap(value), problems };
    };
    this.panel.show({ title, problems: [], content: title === this.panel.screen.title ? this.panel.screen.content : undefined });
    await this.refresh();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscription.dispose();
    this.panel.dispose();
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), typingPauseMs);
  }

  private async refresh(): Promise<void> {
    const turn = ++this.asked;
    const answer = await this.ask?.();
    if (answer && turn === this.asked) {
      const { title, content } = this.panel.screen;
      this.panel.show({ title, content: answer.value ?? content, problems: answer.problems, outOfDate: !answer.value });
    }
  }
}
