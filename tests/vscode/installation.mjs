// Where the VS Code and the browser for the tests come from.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findProgram, root } from '../../scripts/steps/commands.mjs';

export const chromiumPath = process.env.FDPG_CHROMIUM ?? findProgram('chromium') ?? findProgram('chromium-browser');

const folder = process.env.FDPG_VSCODE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'fd-lang', 'vscode');
const launcher = join(folder, 'bin', 'vscode');

export const reasonToSkip = findObstacle();

function findObstacle() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    return 'they need Linux on x64.';
  }
  if (!chromiumPath) {
    return 'chromium is not on the PATH, and FDPG_CHROMIUM is not set.';
  }
  const absent = existsSync(launcher) ? [] : ['python3', 'make', 'g++'].filter((program) => !findProgram(program));
  return absent.length > 0 ? `installing VS Code needs ${absent.join(' and ')}.` : undefined;
}

/** Installs VS Code unless it is there, and returns its launcher. */
export function installVsCode() {
  execFileSync('bash', [join(root, 'tests', 'vscode', 'install-vscode.sh'), folder], { stdio: 'inherit' });
  return launcher;
}
