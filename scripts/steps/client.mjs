import { join } from 'node:path';
import { root } from './commands.mjs';

/** Bundles the extension and the viewer into dist/client, and returns the folders of the packages that went in. */
export async function bundleClient() {
  // Imported late, since a fresh clone has no packages until the first step has run.
  const { build } = await import('esbuild');
  const common = { absWorkingDir: root, outdir: 'dist/client', bundle: true, minify: true, metafile: true, logLevel: 'warning' };
  const bundles = await Promise.all([
    build({
      ...common,
      entryPoints: { extension: 'client-vscode/extension/activate.ts' },
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
    }),
    build({ ...common, entryPoints: { viewer: 'client-vscode/webview/main.tsx' }, target: 'es2022', legalComments: 'none' }),
  ]);
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
  const packages = inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(packages)].sort().map((folder) => join(root, folder));
}
