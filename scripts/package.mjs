// Builds what is released, into dist/packages: the named targets, or all of them and the tool.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundleClient } from './steps/client.mjs';
import { heading, root } from './steps/commands.mjs';
import { installPrerequisites } from './steps/prerequisites.mjs';
import { packTool, publishServer, targets } from './steps/server.mjs';
import { packVsix } from './steps/vsix.mjs';

const into = join(root, 'dist', 'packages');
const serverFolder = join(root, 'artifacts', 'server');
const named = process.argv.slice(2);

installPrerequisites();
rmSync(into, { recursive: true, force: true });
mkdirSync(into, { recursive: true });
const nodePackages = await bundleClient();
for (const target of named.length > 0 ? named : [...Object.keys(targets), 'tool']) {
  heading(target);
  if (target === 'tool') {
    packTool(into, nodePackages);
  } else {
    publishServer(target, serverFolder);
    await packVsix({ target, serverFolder, nodePackages, into });
  }
}
console.log(['', ...readdirSync(into).map((file) => join(into, file))].join('\n'));
