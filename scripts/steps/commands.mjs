// Runs the external commands of the build, on every system and under any path.
import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(dirname(fileURLToPath(import.meta.url)), '..', '..');

const onWindows = process.platform === 'win32';
const quiet = { DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1' };

export function stop(message) {
  console.error(message);
  process.exit(1);
}

export function heading(text) {
  console.log(`\n== ${text}`);
}

/** The full path of a program on the PATH, if it is there. */
export function findProgram(name) {
  const names = onWindows ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((file) => join(folder, file))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs a program in the checkout and tells whether it succeeded. */
export function succeeds(program, args, options = {}) {
  const path = findProgram(program) ?? program;
  const settings = { cwd: root, stdio: 'inherit', ...options, env: { ...process.env, ...quiet, ...options.env } };
  // Windows runs a .cmd file only through its shell, which does no quoting for us.
  const result = path.endsWith('.cmd')
    ? spawnSync([path, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(path, args, settings);
  return result.status === 0;
}

export function run(program, args, options) {
  if (!succeeds(program, args, options)) {
    stop(`Failed: ${program} ${args.join(' ')}`);
  }
}

/** The arguments with which Node runs a script of an installed package. */
export function packageScript(path, ...args) {
  return [join(root, 'node_modules', path), ...args];
}
