import { afterAll, beforeAll, beforeEach, inject } from 'vitest';
import { reasonToSkip } from './installation.mjs';
import { Workbench } from './workbench.mjs';

/** Opens one window for the tests of a file, or skips them with the reason. */
export function useWorkbench(files = {}) {
  const code = new Workbench();
  beforeEach(({ skip }) => skip(reasonToSkip !== undefined, reasonToSkip));
  if (!reasonToSkip) {
    beforeAll(() => code.open(inject('vscode'), files));
    afterAll(() => code.close());
  }
  return code;
}

/** The texts of what a locator finds, each on one line, as a function to poll. */
export function textsOf(locator) {
  return async () => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

export function textOf(locator) {
  return async () => (await textsOf(locator)()).join(' ');
}
