import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './commands.mjs';
import { thirdPartyNotices } from './notices.mjs';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export function vsixName(target) {
  return `${manifest.name}-${target}-${manifest.version}.vsix`;
}

/** Packs from a staging folder, so that the VSIX holds what is listed here and nothing else. */
export async function packVsix({ target, serverFolder, nodePackages, into }) {
  const stage = join(root, 'artifacts', 'vsix');
  rmSync(stage, { recursive: true, force: true });
  for (const path of ['LICENSE', 'syntaxes', 'client-vscode/media', 'dist/client']) {
    cpSync(join(root, path), join(stage, path), { recursive: true });
  }
  cpSync(join(root, 'client-vscode', 'README.md'), join(stage, 'README.md'));
  cpSync(serverFolder, join(stage, 'dist', 'server'), { recursive: true, filter: (path) => !isForDebuggers(path) });
  writeFileSync(join(stage, 'ThirdPartyNotices.txt'), thirdPartyNotices(nodePackages, serverFolder));
  const shipped = { ...manifest, scripts: undefined, dependencies: undefined, devDependencies: undefined };
  writeFileSync(join(stage, 'package.json'), JSON.stringify(shipped, null, 2));
  writeFileSync(join(stage, '.vscodeignore'), '.vscodeignore\n');

  const { pack } = await import('@vscode/vsce/out/package.js');
  const packagePath = join(into, vsixName(target));
  await pack({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
  return packagePath;
}

function isForDebuggers(path) {
  return /[\\/](createdump|(lib)?mscordaccore|(lib)?mscordbi|libcoreclrtraceptprovider)[^\\/]*$/.test(path);
}
