import { execFileSync } from 'node:child_process';
import { onTestFinished, test } from 'vitest';
import { fdpg } from '../../scripts/steps/server.mjs';
import { launchBrowser } from '../vscode/browser.mjs';
import { chromiumPath } from '../vscode/installation.mjs';

export const browserTest = test.skipIf(!chromiumPath);

/** Exports a run as HTML, and opens it in half a laptop screen. */
export async function open(source, ...options) {
  const html = execFileSync(fdpg, ['run', '-', '--format', 'html', ...options], {
    input: source,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 600, height: 800 } });
  const complaints = [];
  page.on('request', (request) => complaints.push(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  await page.setContent(html);
  await page.locator('.node').first().waitFor();
  return { page, complaints };
}
