import { heading, packageScript, succeeds } from './commands.mjs';

/** Runs every linter, and returns for each its name and whether it passed. */
export function runLinters({ fix = false } = {}) {
  const node = process.execPath;
  const linters = [
    ['Prettier', node, packageScript('prettier/bin/prettier.cjs', fix ? '--write' : '--check', '--log-level=warn', '.')],
    ['ESLint', node, packageScript('eslint/bin/eslint.js', '--max-warnings=0', ...(fix ? ['--fix'] : []))],
    ['tsc', node, packageScript('typescript/bin/tsc', '--noEmit')],
    ['.NET analyzers', 'dotnet', ['build', 'fd-lang.sln', '--verbosity', 'quiet']],
    ['dotnet format', 'dotnet', ['format', 'fd-lang.sln', '--no-restore', ...(fix ? [] : ['--verify-no-changes'])]],
  ];
  return linters.map(([name, program, args]) => {
    heading(name);
    return { name, passed: succeeds(program, args) };
  });
}
