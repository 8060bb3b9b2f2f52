import { join } from 'node:path';
import { findProgram, heading, root, run, succeeds } from './steps/commands.mjs';
import { buildProduct } from './steps/product.mjs';
import { fdpg } from './steps/server.mjs';

const example = join('examples', 'enrolment.fdpg');
const vsix = await buildProduct();

heading(`fdpg run ${example}`);
run(fdpg, ['run', example]);

// A development window loads the extension from here, and leaves the user's installed extensions as they are.
const opened =
  findProgram('code') && succeeds('code', [`--extensionDevelopmentPath=${root}`, join(root, 'examples'), join(root, example)]);
console.log(
  opened
    ? '\nVS Code is opening the example. Press F1 and choose "FDPG: Run Closure". To install the extension for good:'
    : '\nTo install the extension in VS Code:',
);
console.log(`  code --install-extension "${vsix}"`);
