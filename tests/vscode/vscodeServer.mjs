import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/steps/commands.mjs';
import { thisTarget } from '../../scripts/steps/server.mjs';
import { vsixName } from '../../scripts/steps/vsix.mjs';
import { installVsCode } from './installation.mjs';

/** Starts a VS Code on loopback with a new profile, in which the built VSIX is installed. */
export async function startVsCode() {
  const launcher = installVsCode();
  const state = mkdtempSync(join(tmpdir(), 'fdpg-vscode-'));
  execFileSync(launcher, [state, '--install-extension', join(root, 'dist', vsixName(thisTarget))]);

  // In a group of its own, so that stopping it also stops its extension hosts and their servers.
  const server = spawn(launcher, [state, '--reconnection-grace-time', '5'], {
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  const kill = () => process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  void exited.then(() => process.off('exit', kill));
  const url = await new Promise((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    server.stdout.on('data', (chunk) => {
      const found = (output += chunk).match(/listening on (http:\/\/127\.0\.0\.1:\d+)\//);
      if (found) {
        resolve(found[1]);
      }
    });
    void exited.then(() => reject(new Error(`VS Code ended before it listened:\n${output}`)));
  });

  async function stop() {
    kill();
    await exited;
    rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  }
  return { address: { url, state }, stop };
}
