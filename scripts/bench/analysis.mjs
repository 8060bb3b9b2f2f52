import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { root } from '../steps/commands.mjs';
import { fdpg } from '../steps/server.mjs';
import { row } from './editor.mjs';
import { randomSchema } from './inputs.mjs';
import { memoryOf } from './memory.mjs';

/** Times the direct algorithms inside one process, and the import of a large dump. */
export async function measure() {
  // Each of 14 pairs gives a key two choices, which makes 16,384 keys.
  const pairs = Array.from({ length: 14 }, (_, i) => `a${i} <-> b${i}`).join('\n');
  const program = ['run', '--configuration', 'Release', '--file', join(root, 'scripts', 'bench', 'Analysis.cs')];
  const output = execFileSync('dotnet', program, { cwd: root, input: `${randomSchema(200, 1000)}\0${pairs}`, encoding: 'utf8' });
  const [cover, keys] = output.trim().split('\n').at(-1).split(' ').map(Number);
  return [
    row('Minimal cover of 200 attributes and 1,000 dependencies, in process', cover, 20),
    row('10,000 keys, in process', keys, 1000),
    await importDump('INSERT', '', "INSERT INTO t VALUES (1, 'it''s; -- a row with some more text in it');\n", ''),
    await importDump('COPY', 'COPY t (id, note) FROM stdin;\n', "1\tit's; -- a row with some more text in it\n", '\\.\n'),
  ];
}

async function importDump(kind, opening, line, closing) {
  const work = `fdpg import of 1 GB of ${kind} rows`;
  if (process.platform !== 'linux') {
    return { work, result: 'not run: it reads /proc' };
  }
  const started = performance.now();
  const child = spawn(fdpg, ['import', '-'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const rows = Buffer.from(line.repeat(20_000));
  child.stdin.write(`CREATE TABLE t (id integer NOT NULL, note text);\n${opening}`);
  for (let written = 0; written < 1e9; written += rows.length) {
    if (!child.stdin.write(rows)) {
      await once(child.stdin, 'drain');
    }
  }
  const peak = memoryOf(child.pid, 'VmHWM');
  child.stdin.end(`${closing}ALTER TABLE t ADD PRIMARY KEY (id);\n`);
  if (!(await text(child.stdout)).includes('key(id)')) {
    throw new Error('The key after the rows was lost.');
  }
  return {
    work,
    result: `${peak} MB, ${((performance.now() - started) / 1000).toFixed(1)} s`,
    target: '150 MB',
    met: peak <= 150,
  };
}
