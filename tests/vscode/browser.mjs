import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { chromiumPath } from './installation.mjs';

/** A Chromium that can reach nothing but this machine. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: chromiumPath,
    args: ['--disable-background-networking', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds serious or critical in the document of a page or frame locator. */
export async function accessibilityFaults(view) {
  const frame = await (await view.locator('body').elementHandle()).ownerFrame();
  await frame.evaluate(axeSource);
  const { violations } = await frame.evaluate(() => window.axe.run(document, { iframes: false }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`));
}
