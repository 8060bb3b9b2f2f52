import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/steps/commands.mjs';
import { launchBrowser } from './browser.mjs';

export const themes = {
  dark: { name: 'Dark Modern', kind: 'vs-dark' },
  light: { name: 'Light Modern', kind: 'vs' },
  'high-contrast': { name: 'Default High Contrast', kind: 'hc-black' },
  'high-contrast-light': { name: 'Default High Contrast Light', kind: 'hc-light' },
};

const quietSettings = {
  'workbench.colorTheme': themes.dark.name,
  'workbench.activityBar.location': 'hidden',
  'workbench.editor.enablePreview': false,
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'window.autoDetectColorScheme': false,
};

/** Repeats an attempt that times out. */
async function untilInTime(tries, attempt) {
  for (let tried = 1; ; tried++) {
    try {
      return await attempt(tried > 1);
    } catch (error) {
      if (error.name !== 'TimeoutError' || tried === tries) {
        throw error;
      }
    }
  }
}

/** A VS Code window on a new folder that holds the examples and the given files, driven as a user would. */
export class Workbench {
  async open({ url, state }, files = {}, { scale = 1, height = 800 } = {}) {
    this.folder = join(mkdtempSync(join(state, 'work ')), 'examples');
    cpSync(join(root, 'examples'), this.folder, { recursive: true });
    mkdirSync(join(this.folder, '.vscode'));
    Object.entries(files).forEach(([name, text]) => writeFileSync(join(this.folder, name), text));
    this.writeSettings({});

    this.browser = await launchBrowser();
    const page = (this.page = await this.browser.newPage({
      viewport: { width: 1200, height },
      deviceScaleFactor: scale,
      permissions: ['clipboard-read', 'clipboard-write'],
    }));
    await page.goto(`${url}/?folder=${encodeURIComponent(this.folder)}`);
    await page.getByRole('treeitem', { name: 'enrolment.fdpg' }).waitFor({ timeout: 120_000 });
    await this.command('View: Close Primary Side Bar');
  }

  close() {
    return this.browser?.close();
  }

  /** Waits until VS Code has read the settings, which a new window title among them shows. */
  async configure(settings) {
    const title = randomUUID();
    this.writeSettings({ ...settings, 'window.title': title });
    await this.page.waitForFunction((expected) => document.title.includes(expected), title);
  }

  writeSettings(settings) {
    writeFileSync(join(this.folder, '.vscode', 'settings.json'), JSON.stringify({ ...quietSettings, ...settings }));
  }

  async setTheme(theme, settings = {}) {
    await this.configure({ ...settings, 'workbench.colorTheme': themes[theme].name });
    await this.page.locator(`.monaco-workbench.${themes[theme].kind}`).waitFor();
  }

  /** Chooses a row of the open quick pick, after typing `typed`. */
  async pick(label, typed = label, timeout = 30_000) {
    await this.page.locator('.quick-input-widget input').first().fill(typed, { timeout });
    const named = this.page.locator('.label-name').getByText(label, { exact: true });
    const row = this.page.locator('.quick-input-list .monaco-list-row:visible', { has: named }).first();
    // A real click would leave the mouse over the editor, where it opens a hover of its own.
    await row.dispatchEvent('click', {}, { timeout });
  }

  async answer(text) {
    const input = this.page.locator('.quick-input-widget input').first();
    await input.fill(text);
    await input.press('Enter');
  }

  /** An editor that is still opening takes the focus, which closes the palette, so it is opened again if need be. */
  palette(label, typed) {
    return untilInTime(10, async (isRepeat) => {
      if (isRepeat) {
        await this.page.keyboard.press('Escape');
      }
      // Keys that go to a webview reach the workbench late or not at all.
      await this.page.evaluate(() => document.activeElement?.tagName === 'IFRAME' && document.activeElement.blur());
      await this.page.keyboard.press('F1');
      await this.pick(label, typed, 5000);
    });
  }

  command(title) {
    return this.palette(title, `>${title}`);
  }

  /** Now and then the command leaves the tabs open, so it is given again if need be. */
  closeAll() {
    return untilInTime(5, async () => {
      await this.command('View: Close All Editor Groups');
      await this.page.locator('.tab').first().waitFor({ state: 'detached', timeout: 5000 });
    });
  }

  /** Closes everything, dropping unsaved edits, and opens a file. */
  async openOnly(file) {
    const dirty = this.page.locator('.tab.dirty');
    for (let left = await dirty.count(); left > 0; left--) {
      await dirty.first().click();
      await this.command('View: Revert and Close Editor');
      await dirty.nth(left - 1).waitFor({ state: 'detached' });
    }
    await this.closeAll();
    await this.palette(file, file);
    await this.editor.locator('.view-line').first().waitFor();
  }

  /** Runs a strategy, by default the closure, and waits for its first picture. */
  async run(strategy) {
    await this.command(strategy ? 'FDPG: Run Strategy…' : 'FDPG: Run Closure');
    if (strategy) {
      await this.page.getByPlaceholder('Strategy to run').waitFor();
      await this.pick(strategy);
    }
    await this.view.locator('.node').first().waitFor();
  }

  async goTo(line, column = 1) {
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('F1');
    await this.answer(`:${line}:${column}`);
  }

  get editor() {
    return this.page.locator('.editor-instance > .monaco-editor').first();
  }

  /** The panel that is in sight. */
  get view() {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('iframe#active-frame');
  }

  /** The numbers of the lines on which the extension highlights something. */
  highlightedLines() {
    return this.editor.evaluate((editor) => {
      const marked = [...editor.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')];
      const tops = new Set(marked.map((mark) => mark.parentElement.style.top));
      const numbers = [...editor.querySelectorAll('.line-numbers')].filter((number) => tops.has(number.parentElement.style.top));
      return numbers.map((number) => Number(number.textContent)).sort((a, b) => a - b);
    });
  }
}
