import { reasonToSkip } from '../../tests/vscode/installation.mjs';
import { startVsCode } from '../../tests/vscode/vscodeServer.mjs';
import { Workbench } from '../../tests/vscode/workbench.mjs';
import { row } from './editor.mjs';
import { chainSchema } from './inputs.mjs';
import { soak } from './soak.mjs';

const steps = 100_128;

/** Times the view of a long run inside a real VS Code, and watches the server's memory over a long session. */
export async function measure() {
  const rows = reasonToSkip ? [{ work: 'The view of a long run', result: `not run: ${reasonToSkip}` }] : await timeView();
  return [...rows, await soak()];
}

async function timeView() {
  const vscode = await startVsCode();
  const code = new Workbench();
  try {
    await code.open(vscode.address, { 'long.fdpg': chainSchema(449) });
    await code.openOnly('long.fdpg');
    await code.run();
    // The panel is open before the run that is timed, and the server is new.
    await code.command('FDPG: Restart Language Server');
    await code.view.getByText('The language server stopped').waitFor();
    await code.page.waitForTimeout(3000);
    const body = code.view.locator('body');
    const firstPicture = await body.evaluate(timeFirstPicture);
    await code.view.getByText('Finished after 100,128 steps').waitFor();
    await code.page.waitForTimeout(2000);
    const times = [];
    for (let jump = 1; jump <= 40; jump++) {
      times.push(await body.evaluate(timeStep, (jump * 61_879) % steps));
    }
    times.sort((a, b) => a - b);
    return [
      row('First picture after the end of a run of 100,128 steps', firstPicture, 1000),
      row('A jump to a far step of it, median of 40', times[20], 100),
      row('The slowest of those jumps', times.at(-1), 100),
    ];
  } finally {
    await code.close();
    await vscode.stop();
  }
}

/** Runs in the view. The last report of progress comes just before the run's end. */
function timeFirstPicture(body) {
  return new Promise((resolve) => {
    let lastProgress;
    new MutationObserver((_, observer) => {
      if (body.querySelector('.node')) {
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - lastProgress));
      } else if (body.querySelector('.banner.busy')) {
        lastProgress = performance.now();
      }
    }).observe(body, { subtree: true, childList: true, characterData: true });
    body.querySelector('.banner > button').click();
  });
}

/** Runs in the view: from a move of the slider to the frame that draws the step. */
function timeStep(body, state) {
  return new Promise((resolve) => {
    const started = performance.now();
    new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - started));
    }).observe(body.querySelector('.port-graph'), { subtree: true, childList: true });
    Object.assign(body.querySelector('input[type=range]'), { value: state }).dispatchEvent(new Event('input', { bubbles: true }));
  });
}
