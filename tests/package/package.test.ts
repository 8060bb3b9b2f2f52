import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readZip } from '@vscode/vsce/out/zip.js';
import { expect, onTestFinished, test } from 'vitest';
import { fdpg, packTool, thisTarget } from '../../scripts/steps/server.mjs';
import { vsixName } from '../../scripts/steps/vsix.mjs';

const derivedBy = (program, options) =>
  JSON.parse(execFileSync(program, ['run', '-', '--format', 'json'], { input: 'A -> B; B -> C', encoding: 'utf8', ...options }))
    .results[0].dependencies.filter(({ given }) => !given)
    .map(({ lhs, rhs }) => `${lhs} -> ${rhs}`);

test('the VSIX holds what its manifest names and the notices, and no sources or symbols', async () => {
  const files = await readZip(join('dist', vsixName(thisTarget)), () => true);
  const manifest = files.get('extension/package.json').toString();
  const named = [...manifest.matchAll(/"(?:\.\/)?((?:dist|syntaxes|client-vscode)\/[^"]+)"/g)].map(([, path]) => path);
  expect(named.filter((path) => !files.has(`extension/${path.toLowerCase()}`))).toEqual([]);
  expect([...files.keys()].filter((path) => /node_modules|\.(tsx?|map|pdb|cs|xml)$/.test(path))).toEqual(['[content_types].xml']);
  const notices = files.get('extension/thirdpartynotices.txt').toString();
  for (const name of ['preact', '@dagrejs/dagre', 'vscode-languageclient', 'Superpower', 'MediatR', 'Microsoft.NETCore.App']) {
    expect(notices).toContain(name);
  }
});

test('the bundled server runs where no .NET is to be found', () => {
  expect(derivedBy(fdpg, { env: { PATH: '', DOTNET_ROOT: join(tmpdir(), 'no-dotnet') } })).toEqual(['A -> C']);
});

test('the tool installs from its package outside the checkout and runs a closure', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fdpg tool '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  packTool(folder, []);
  const sources = '<packageSources><clear /><add key="built" value="." /></packageSources>';
  writeFileSync(join(folder, 'nuget.config'), `<configuration>${sources}</configuration>`);
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  execFileSync(
    'dotnet',
    ['tool', 'install', 'fdpg', '--version', version, '--tool-path', 'bin', '--configfile', 'nuget.config'],
    { cwd: folder },
  );
  expect(derivedBy(join(folder, 'bin', 'fdpg'), { cwd: folder })).toEqual(['A -> C']);
});
