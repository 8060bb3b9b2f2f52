import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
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
  writeFileSync(join(stage, 'README.md'), marketplacePage());
  cpSync(serverFolder, join(stage, 'dist', 'server'), { recursive: true, filter: (path) => !isUnused(basename(path)) });
  writeFileSync(join(stage, 'ThirdPartyNotices.txt'), thirdPartyNotices(nodePackages, serverFolder));
  const shipped = { ...manifest, scripts: undefined, dependencies: undefined, devDependencies: undefined };
  writeFileSync(join(stage, 'package.json'), JSON.stringify(shipped, null, 2));
  writeFileSync(join(stage, '.vscodeignore'), '.vscodeignore\n');

  const { pack } = await import('@vscode/vsce/out/package.js');
  const packagePath = join(into, vsixName(target));
  await pack({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
  return packagePath;
}

/** The runtime's aids for debuggers, its optional garbage collectors, and libraries that nothing in the server calls. */
function isUnused(file) {
  return [
    /^(lib)?(createdump|mscordaccore|mscordbi|coreclrtraceptprovider|clrgc)/,
    /^Microsoft\.VisualBasic\./,
    /^System\.(Formats\.Tar|Threading\.Tasks\.Dataflow|Net\.(Mail|HttpListener|WebClient))\.dll$/,
  ].some((pattern) => pattern.test(file));
}

/** VS Code and the Marketplace load a page's pictures only from the web. Without an address there, they are left out. */
function marketplacePage() {
  const page = readFileSync(join(root, 'client-vscode', 'README.md'), 'utf8');
  const address = process.env.FDPG_PUBLIC_URL;
  return page.replace(/^(!\[.*\])\((.*)\)\n\n/gm, (_, text, path) =>
    address ? `${text}(${address}/client-vscode/${path})\n\n` : '',
  );
}
