import { reasonToSkip } from './installation.mjs';
import { startVsCode } from './vscodeServer.mjs';

/** One VS Code serves all test files, since a cold start is slow. */
export default async function setup(project) {
  if (!reasonToSkip) {
    const { address, stop } = await startVsCode();
    project.provide('vscode', address);
    return stop;
  }
}
