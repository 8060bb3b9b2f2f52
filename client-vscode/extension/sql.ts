import { execFile } from 'node:child_process';
import * as vscode from 'vscode';
import type { Choice, Chooser } from './chooser';
import { valueOf, type Server } from './server';

export async function importSql(server: Server, uri?: vscode.Uri): Promise<void> {
  const active = vscode.window.activeTextEditor?.document;
  const script = uri ?? (active?.languageId === 'sql' ? active.uri : await pickScript());
  if (!script) {
    return;
  }
  const options = { location: vscode.ProgressLocation.Notification, title: 'Importing SQL', cancellable: true };
  const imported = await vscode.window.withProgress(options, async (_, token) =>
    runImport(server.executable, script, await textOffDisk(script), token),
  );
  if (!imported) {
    return;
  }
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'fdpg', content: imported.source }));
  if (imported.warnings) {
    server.log.appendLine(imported.warnings);
    const message = 'Parts of the script could not be read. The rest was imported.';
    void vscode.window.showWarningMessage(message, 'Show Warnings').then((chosen) => chosen && server.log.show());
  }
}

async function pickScript(): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: 'Import SQL', filters: { SQL: ['sql', 'ddl'], 'All files': ['*'] } }))?.[0];
}

/** The text of a script that the disk does not have as the user sees it. */
async function textOffDisk(script: vscode.Uri): Promise<string | undefined> {
  const isDirty = vscode.workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === script.toString());
  return isDirty || script.scheme !== 'file' ? (await vscode.workspace.openTextDocument(script)).getText() : undefined;
}

/** A process of its own streams a dump of any size, and leaves the language server free for typing. */
function runImport(executable: string, script: vscode.Uri, text: string | undefined, token: vscode.CancellationToken) {
  return new Promise<{ source: string; warnings: string } | undefined>((resolve, reject) => {
    const args = ['import', text === undefined ? script.fsPath : '-'];
    const child = execFile(executable, args, { maxBuffer: Infinity }, (error, source, warnings) => {
      if (error && !token.isCancellationRequested) {
        reject(new Error(warnings.trim() || error.message));
      }
      resolve(error ? undefined : { source, warnings: warnings.trim() });
    });
    // A process that ends early reports through its exit code.
    child.stdin?.on('error', () => undefined).end(text);
    token.onCancellationRequested(() => child.kill());
  });
}

export async function exportSql(server: Server, chooser: Chooser, choice: Choice): Promise<void> {
  const survey = await chooser.survey(choice);
  const on = await chooser.schema(choice, survey);
  const form = on && (choice.form ?? (await pick('Normal form', forms)));
  const dialect = form && (await pick('Database', dialects));
  const contents = dialect && (await pick('What to write', scripts));
  if (contents) {
    const request = { uri: survey.cursor.uri, on, form, dialect, migrate: contents === 'migration' };
    const content = valueOf(await server.request('fdpg/exportSql', request));
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'sql', content }));
  }
}

type Option = vscode.QuickPickItem & { value: string };

const forms: Option[] = [
  { value: '3NF', label: '3NF', description: 'keeps every dependency' },
  { value: 'BCNF', label: 'BCNF', description: 'stricter, and may lose a dependency' },
];

const dialects: Option[] = [
  { value: 'postgres', label: 'PostgreSQL' },
  { value: 'sqlite', label: 'SQLite' },
  { value: 'mysql', label: 'MySQL' },
  { value: 'sqlserver', label: 'SQL Server' },
];

const scripts: Option[] = [
  { value: 'tables', label: 'Tables', description: 'CREATE TABLE with keys and foreign keys' },
  { value: 'migration', label: 'Tables and migration', description: 'also copies the rows of the table named as the schema' },
];

async function pick(placeHolder: string, options: Option[]): Promise<string | undefined> {
  return (await vscode.window.showQuickPick(options, { title: 'Export SQL', placeHolder }))?.value;
}
