import { runLinters } from './steps/linters.mjs';
import { installPrerequisites } from './steps/prerequisites.mjs';

installPrerequisites();
const linters = runLinters({ fix: process.argv.includes('--fix') });
process.exitCode = linters.every((linter) => linter.passed) ? 0 : 1;
