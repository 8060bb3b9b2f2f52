import * as vscode from 'vscode';
import type { Choice, Chooser } from './chooser';
import { LivePanel } from './livePanel';
import type { Server } from './server';

/** The panels that answer questions about one schema. */
export class SchemaViews implements vscode.Disposable {
  private readonly whyPanel: LivePanel;
  private readonly analysisPanel: LivePanel;
  private analyzed: Choice = {};

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly chooser: Chooser,
  ) {
    this.whyPanel = new LivePanel(context, 'fdpg.why');
    this.analysisPanel = new LivePanel(context, 'fdpg.analysis', async (message) => {
      if (message.type === 'exportSql') {
        await vscode.commands.executeCommand('fdpg.exportSql', { ...this.analyzed, form: message.form });
      }
    });
  }

  async why(choice: Choice): Promise<void> {
    const survey = await this.chooser.survey(choice);
    const on = await this.chooser.schema(choice, survey);
    if (on === undefined) {
      return;
    }
    const question =
      choice.question ??
      (await vscode.window.showInputBox({
        title: `Does it follow in ${on}?`,
        prompt: 'You get a proof, or two rows that refute it.',
        placeHolder: 'A, C -> D',
        value: survey.outline.dependency,
      }));
    if (question) {
      this.whyPanel.reveal();
      const request = () => this.server.request('fdpg/why', { uri: survey.cursor.uri, on, question });
      await this.whyPanel.show(`Why ${question.replaceAll('"', '')}`, request, (verdict) => ({ kind: 'why', verdict }));
    }
  }

  async analyze(choice: Choice): Promise<void> {
    const survey = await this.chooser.survey(choice);
    const on = await this.chooser.schema(choice, survey);
    if (on !== undefined) {
      const schema = (this.analyzed = { uri: survey.cursor.uri, on });
      this.analysisPanel.reveal();
      const request = () => this.server.request('fdpg/analyze', schema);
      await this.analysisPanel.show(`Analysis of ${on}`, request, (analysis) => ({ kind: 'analysis', analysis }));
    }
  }

  dispose(): void {
    this.whyPanel.dispose();
    this.analysisPanel.dispose();
  }
}
