import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { fdpg } from '../steps/server.mjs';
import { randomSchema } from './inputs.mjs';

export const uri = 'untitled:bench';
const textDocument = { uri };

/** Times the built server as an editor sees it, and `check` and `format` as whole processes. */
export async function measure() {
  return [await startUp(), ...(await typing()), ...scaling()];
}

async function startUp() {
  const time = await median(7, async () => {
    const started = performance.now();
    const editor = await openEditor(randomSchema(5, 4));
    const elapsed = performance.now() - started;
    await editor.close();
    return elapsed;
  });
  return row('Server start to first diagnostics', time, 700);
}

async function typing() {
  const text = randomSchema(200, 1000);
  const editor = await openEditor(text);
  const size = '200 attributes and 1,000 dependencies';

  // Each request follows an edit, as it does when someone types.
  const afterEdit = (method) => async (round) => {
    await editor.edit(`${text}// ${method} ${round}`);
    const started = performance.now();
    await editor.connection.sendRequest(method, { textDocument, position: { line: 1 + round * 30, character: 3 } });
    return performance.now() - started;
  };
  const rows = [
    row(`Edit to diagnostics, ${size}`, await median(21, (round) => editor.edit(`${text}// ${round}`)), 150),
    row(`Hover, ${size}`, await median(21, afterEdit('textDocument/hover')), 20),
    row(`Completion, ${size}`, await median(21, afterEdit('textDocument/completion')), 20),
  ];
  await editor.close();
  return rows;
}

function scaling() {
  const folder = mkdtempSync(join(tmpdir(), 'fdpg-bench-'));
  const time = (command, copies) => {
    const file = join(folder, 'program.fdpg');
    const times = [0, 1, 2].map(() => {
      writeFileSync(file, program(copies));
      const started = performance.now();
      const { status, stderr } = spawnSync(fdpg, [command, file], { encoding: 'utf8' });
      if (status !== 0) {
        throw new Error(`fdpg ${command} failed: ${stderr}`);
      }
      return performance.now() - started;
    });
    return Math.min(...times);
  };
  try {
    return ['check', 'format'].map((command) => {
      const [small, large] = [time(command, 1000), time(command, 10_000)];
      return {
        work: `fdpg ${command}, 100,000 lines against 10,000`,
        result: `${(large / small).toFixed(1)}× (${(large / 1000).toFixed(2)} s)`,
        target: 'about 10×',
        met: large / small <= 12,
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Starts a server and opens a document in it. An edit resolves to the milliseconds until its first diagnostics. */
export async function openEditor(text) {
  const server = spawn(fdpg, ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  // The reader's timer for half-read messages can outlive it, and would keep this process alive.
  const reader = Object.assign(new StreamMessageReader(server.stdout), { partialMessageTimeout: 0 });
  const connection = createMessageConnection(reader, new StreamMessageWriter(server.stdin));
  let version = 1;
  let published;
  const diagnostics = () => new Promise((resolve) => (published = resolve));
  connection.onNotification('textDocument/publishDiagnostics', (found) => found.version === version && published());
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, capabilities: {} });
  await connection.sendNotification('initialized', {});
  await Promise.all([
    diagnostics(),
    connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'fdpg', version, text } }),
  ]);
  return {
    connection,
    pid: server.pid,
    async edit(text) {
      const started = performance.now();
      const change = { textDocument: { uri, version: ++version }, contentChanges: [{ text }] };
      await Promise.all([diagnostics(), connection.sendNotification('textDocument/didChange', change)]);
      return performance.now() - started;
    },
    async close() {
      connection.dispose();
      server.stdin.end();
      await once(server, 'exit');
    },
  };
}

/** Ten lines for each copy, none of them in the canonical layout. */
function program(copies) {
  const copy = (i) => `schema S${i}(a,b,c,d){
a,b->c
c->d}
node T${i}(p,q){n=0}
graph G${i}{x,y:T${i};x.p->y.q}
rule R${i}{
match{x,y:T${i};x.p->y.q}
where x.n<y.n+1&&!saturated(x.q)
rewrite{x.n=x.n+1}}
strategy Run${i}{repeat(one(R${i}))}
`;
  return Array.from({ length: copies }, (_, i) => copy(i)).join('');
}

async function median(rounds, time) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    times.push(await time(round));
  }
  return times.sort((a, b) => a - b)[rounds >> 1];
}

export function row(work, milliseconds, limit) {
  return { work, result: `${milliseconds.toFixed(0)} ms`, target: `${limit} ms`, met: milliseconds <= limit };
}
