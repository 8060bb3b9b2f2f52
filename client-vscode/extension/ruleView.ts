import * as vscode from 'vscode';
import type { Cursor } from '../protocol';
import type { Choice, Chooser, Survey } from './chooser';
import { onDidMoveCursor } from './currentDocument';
import { LivePanel } from './livePanel';
import { contains } from './places';
import type { Server } from './server';

/** Draws a rule, and moves on to another when the cursor does. */
export class RuleView implements vscode.Disposable {
  private readonly panel: LivePanel;
  private readonly subscription = onDidMoveCursor((cursor) => void this.follow(cursor));
  private shown?: { uri: string; name: string };

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly chooser: Chooser,
  ) {
    this.panel = new LivePanel(context, 'fdpg.rule');
  }

  async show(choice: Choice): Promise<void> {
    const survey = await this.chooser.survey(choice);
    const names = survey.outline.rules.map((rule) => rule.name);
    const name =
      choice.rule ?? ruleAtCursor(survey) ?? (await vscode.window.showQuickPick(names, { placeHolder: 'Rule to draw' }));
    if (name) {
      this.panel.reveal();
      await this.draw(survey.cursor.uri, name);
    }
  }

  dispose(): void {
    this.subscription.dispose();
    this.panel.dispose();
  }

  private async follow({ uri }: Cursor): Promise<void> {
    const survey = this.panel.isOpen ? await this.chooser.survey({ uri }).catch(() => undefined) : undefined;
    const name = survey && ruleAtCursor(survey);
    if (name && (name !== this.shown?.name || uri !== this.shown.uri)) {
      await this.draw(uri, name);
    }
  }

  private draw(uri: string, name: string): Promise<void> {
    this.shown = { uri, name };
    const request = () => this.server.request('fdpg/rule', { uri, name });
    return this.panel.show(`Rule ${name}`, request, (rule) => ({ kind: 'rule', rule }));
  }
}

function ruleAtCursor({ cursor, outline }: Survey): string | undefined {
  return outline.rules.find((rule) => contains(rule.place, cursor))?.name;
}
