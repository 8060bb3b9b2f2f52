import { setTimeout as sleep } from 'node:timers/promises';
import { openEditor, uri } from './editor.mjs';
import { chainSchema, randomSchema } from './inputs.mjs';
import { memoryOf } from './memory.mjs';

const [runs, editsPerRun] = [200, 25];

/** Edits, runs, pages, stops and closes, and compares the server's memory in the second and the last quarter. */
export async function soak() {
  const work = 'Server memory over 5,000 edits and 200 runs';
  if (process.platform !== 'linux') {
    return { work, result: 'not run: it reads /proc' };
  }
  const editor = await openEditor(chainSchema(3));
  const { connection } = editor;
  let [version, ended] = [1, undefined];
  connection.onNotification('fdpg/runEnded', (end) => ended(end));
  const change = (text) =>
    connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });

  const sizes = [];
  for (let round = 0; round < runs; round++) {
    const [run, isCut] = [`run ${round}`, round % 2 === 1];
    await change(chainSchema(isCut ? 400 : 100));
    const end = new Promise((resolve) => (ended = resolve));
    await connection.sendRequest('workspace/executeCommand', { command: 'fdpg.server.runStrategy', arguments: [{ run, uri }] });
    for (let edit = 1; edit < editsPerRun; edit++) {
      await change(randomSchema(30, 60, round * editsPerRun + edit));
      await connection.sendRequest('textDocument/hover', { textDocument: { uri }, position: { line: edit, character: 3 } });
    }
    if (isCut) {
      await connection.sendRequest(round % 4 === 1 ? 'fdpg/stopRun' : 'fdpg/closeRun', { run });
    }
    const { answer } = await end;
    if (!isCut && answer.value?.status !== 'succeeded') {
      throw new Error(`Run ${round} did not succeed: ${JSON.stringify(answer)}`);
    }
    await connection.sendRequest('fdpg/queryRun', { run, name: 'items', args: { result: 0 } });
    await connection.sendRequest('fdpg/queryRun', { run, name: 'step', args: { state: 0 } });
    await connection.sendRequest('fdpg/closeRun', { run });
    await sleep(100);
    sizes.push(memoryOf(editor.pid, 'VmRSS'));
  }
  await editor.close();

  const peak = (quarter) => Math.max(...sizes.slice((quarter * runs) / 4, ((quarter + 1) * runs) / 4));
  const result = `peaks by quarter: ${[0, 1, 2, 3].map(peak).join(', ')} MB`;
  return { work, result, target: 'levels off', met: peak(3) <= 1.15 * Math.max(peak(0), peak(1)) };
}
