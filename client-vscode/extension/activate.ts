import * as vscode from 'vscode';
import type { RunRequest } from '../protocol';
import { Chooser, type Choice } from './chooser';
import { CurrentDocument } from './currentDocument';
import { newSchema } from './newSchema';
import { RuleView } from './ruleView';
import { RunView } from './runView';
import { SchemaViews } from './schemaViews';
import { Server } from './server';
import { exportSql, importSql } from './sql';

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context);
  const current = new CurrentDocument();
  const chooser = new Chooser(server, current);
  const runs = new RunView(context, server);
  const rules = new RuleView(context, server, chooser);
  const schemas = new SchemaViews(context, server, chooser);
  const run = async (request: Promise<RunRequest | undefined>) => runs.start(await request);

  context.subscriptions.push(
    server,
    current,
    runs,
    rules,
    schemas,
    command('fdpg.run', (choice?: Choice | vscode.Uri) => run(chooser.defaultRun(asChoice(choice)))),
    command('fdpg.runClosure', (choice?: Choice) => run(chooser.run({ ...asChoice(choice), strategy: 'Closure' }))),
    command('fdpg.runStrategy', (choice?: Choice) => run(chooser.run(asChoice(choice)))),
    command('fdpg.showRule', (choice?: Choice) => rules.show(asChoice(choice))),
    command('fdpg.why', (choice?: Choice) => schemas.why(asChoice(choice))),
    command('fdpg.analyzeSchema', (choice?: Choice) => schemas.analyze(asChoice(choice))),
    command('fdpg.exportSql', (choice?: Choice) => exportSql(server, chooser, asChoice(choice))),
    command('fdpg.importSql', (uri?: vscode.Uri) => importSql(server, uri)),
    command('fdpg.newSchema', newSchema),
    command('fdpg.restartServer', () => server.restart()),
    vscode.workspace.registerTextDocumentContentProvider('fdpg-library', {
      provideTextDocumentContent: (uri) => server.request('fdpg/libraryText', { uri: uri.toString() }),
    }),
  );
  await server.start();
}

/** Menus pass the document's URI, and CodeLenses and the views pass a choice. */
function asChoice(argument?: Choice | vscode.Uri): Choice {
  return argument instanceof vscode.Uri ? { uri: argument.toString() } : (argument ?? {});
}

function command<T>(id: string, handler: (argument?: T) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (argument?: T) => {
    try {
      await handler(argument);
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks((error as Error).message));
    }
  });
}

/** A notification turns Markdown links into buttons, and a message may quote a user's name. */
function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}
