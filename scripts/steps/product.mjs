import { join } from 'node:path';
import { bundleClient } from './client.mjs';
import { heading, root } from './commands.mjs';
import { installPrerequisites } from './prerequisites.mjs';
import { publishServer, serverFolder, thisTarget } from './server.mjs';
import { packVsix } from './vsix.mjs';

/** Builds dist/server and the VSIX for this machine, and returns the path of the VSIX. */
export async function buildProduct() {
  installPrerequisites();
  // The viewer comes first: the server embeds it in exported pages.
  heading('Bundling the extension');
  const nodePackages = await bundleClient();
  heading('Publishing the server');
  publishServer(thisTarget, serverFolder);
  heading('Packing the VSIX');
  return packVsix({ target: thisTarget, serverFolder, nodePackages, into: join(root, 'dist') });
}
