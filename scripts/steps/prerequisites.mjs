import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { heading, root, run, stop, succeeds } from './commands.mjs';

/** Checks for the two tools that a user must bring, and installs the locked packages unless they are there. */
export function installPrerequisites() {
  if (Number.parseInt(process.versions.node) < 20) {
    stop(`fd-lang needs Node 20 or later, and this is Node ${process.versions.node}.`);
  }
  // With global.json beside it, this fails unless a fitting SDK is installed.
  if (!succeeds('dotnet', ['--version'], { stdio: 'ignore' })) {
    stop('fd-lang needs the .NET 10 SDK on the PATH: https://dotnet.microsoft.com/download');
  }

  const stamp = join(root, 'node_modules', '.installed-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
    heading('Installing packages');
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
    writeFileSync(stamp, lock);
  }
}
