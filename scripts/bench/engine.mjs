import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../steps/commands.mjs';
import { fdpg } from '../steps/server.mjs';
import { chainSchema, edgesOnBareNodes, example, randomSchema, reachabilityOnPath, sierpinskiAtDepth } from './inputs.mjs';
import { growing } from './growing.mjs';
import * as programs from './programs.mjs';

const clingo = findProgram('clingo');
const gnuTime = process.platform === 'linux' ? findProgram('time') : undefined;
const seconds = (run) => `${run.seconds.toFixed(2)} s`;
const memoryOf = (run) => (run.megabytes ? `, ${run.megabytes.toFixed(0)} MB` : '');

/** Times whole processes, with clingo as the baseline where it is installed. */
export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'fdpg-bench-'));
  try {
    return [...speedRows(folder), ...growthRows(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rewriteIn(folder, { source, steps }, rounds) {
  const run = timeProcess(folder, source, fdpg, ['run', '--summary', '--format', 'json', '--max-steps', '10000000'], rounds);
  const answer = JSON.parse(run.output);
  if (answer.status !== 'succeeded' || answer.steps !== (steps ?? answer.steps)) {
    throw new Error(`Expected ${steps} steps, but got ${run.output}`);
  }
  return { ...run, ...answer };
}

function speedRows(folder) {
  const rewrite = (source, steps) => rewriteIn(folder, { source, steps });
  const path = clingoOnPath(folder);
  const row = (work, program, ratio, megabytes) => againstClingo(work, rewriteIn(folder, program), path, ratio, megabytes);
  const [long, short] = [rewrite(chainSchema(1000), 498_501), rewrite(chainSchema(316), 49_455)];
  const enrolment = rewrite(example('enrolment'), 2);
  const explored = rewrite(edgesOnBareNodes(8), 28);
  const million = rewriteIn(folder, programs.load(1_000_000, 'grid'), 1);
  const bcnf = timeProcess(folder, randomSchema(200, 1000), fdpg, ['normalize', '--to', 'bcnf']);
  const growth = long.seconds / short.seconds;
  return [
    row('Sierpinski at depth 12, 265,720 steps', { source: sierpinskiAtDepth(12), steps: 265_720 }, 0.3, 400),
    row('Mutual exclusion of 100,000 processes, 499,999 steps', programs.mutex(100_000), 0.18),
    row('Busy beaver, 1,000,000 steps', programs.beaver(1_000_000), 0.3),
    row('Interaction net for 707 × 707, 1,002,528 steps', programs.multiplication(707), 0.8),
    row('Reachability on a path of 400, 79,401 steps', { source: reachabilityOnPath(400), steps: 79_401 }, 0.2, 300),
    againstClingo('Closure on a chain of 1,000, 498,501 steps', long, path, 0.5, 600),
    { work: 'The same, against a chain of 316', result: `${growth.toFixed(1)}×`, target: '15×', met: growth <= 15 },
    row('Loading a grid of 100,000 nodes', programs.load(100_000, 'grid'), 0.6, 200),
    { work: 'Loading a grid of 1,000,000 nodes', result: `${seconds(million)}${memoryOf(million)}` },
    { work: 'BCNF of 200 attributes and 1,000 dependencies', result: seconds(bcnf), target: '2 s', met: bcnf.seconds <= 2 },
    { work: 'fdpg run on enrolment.fdpg', result: seconds(enrolment), target: '0.25 s', met: enrolment.seconds <= 0.25 },
    {
      work: `Exploring the graphs on 8 nodes, ${explored.states.toLocaleString('en')} states`,
      result: seconds(explored),
      target: '12,346 states, 10 s',
      met: explored.states === 12_346 && explored.seconds <= 10,
    },
    ...[
      [20, 40],
      [25, 50],
      [30, 60],
    ].map(([attributes, dependencies]) => {
      const runs = [1, 2, 3].map((seed) => rewrite(randomSchema(attributes, dependencies, seed)));
      const total = (figure) => runs.reduce((sum, run) => sum + figure(run), 0);
      const kept = total((run) => run.results[0].nodeCount - attributes);
      const each = (total((run) => run.steps) / kept).toFixed(1);
      return {
        work: `Closure on 3 random schemas, ${attributes} attributes and ${dependencies} dependencies`,
        result: `${total((run) => run.seconds).toFixed(2)} s in all, ${kept.toLocaleString('en')} kept, ${each} steps for each`,
      };
    }),
  ];
}

// At a smaller size, the start of the process would hide a cliff. Each figure is that of the program's worst variant.
function growthRows(folder) {
  return growing.map(([work, program, variants]) => {
    const pairs = variants.map((variant) => [30_000, 300_000].map((size) => rewriteIn(folder, program(size, variant), 1)));
    const slowest = Math.max(...pairs.map(([small]) => small.seconds));
    const growth = (figure) => Math.max(...pairs.map(([small, large]) => large[figure] / small[figure]));
    const memory = gnuTime ? ` and ${growth('megabytes').toFixed(1)}× the memory` : '';
    return {
      work: `${work} (${variants.join(', ')})`,
      result: `${slowest.toFixed(2)} s at 30,000 nodes; ${growth('seconds').toFixed(1)}× the time${memory} at 300,000`,
      target: '2 s, 12×',
      met: slowest <= 2 && growth('seconds') <= 12 && !(growth('megabytes') > 12),
    };
  });
}

export function clingoOnPath(folder) {
  return clingo && timeProcess(folder, 'e(X,X+1) :- X=1..399. e(X,Z) :- e(X,Y), e(Y,Z).', clingo, ['--quiet']);
}

export function againstClingo(work, run, baseline, ratio, megabytes) {
  const share = baseline && run.seconds / baseline.seconds;
  const comparison = baseline ? `${share.toFixed(2)}× clingo's ${seconds(baseline)}` : 'no clingo here';
  return {
    work,
    result: `${seconds(run)} (${comparison})${memoryOf(run)}`,
    target: megabytes ? `${ratio}×, ${megabytes} MB` : `${ratio}×`,
    met: baseline && run.megabytes ? share <= ratio && run.megabytes <= (megabytes ?? Infinity) : undefined,
  };
}

/** The run with the median time. Its peak memory is known where GNU time is installed. */
export function timeProcess(folder, input, program, args, rounds = 5, name = 'input') {
  const [file, report] = [join(folder, name), join(folder, 'memory')];
  writeFileSync(file, input);
  const [first, ...rest] = [
    ...(gnuTime ? [gnuTime, '--quiet', '--format=%M', `--output=${report}`] : []),
    program,
    ...args,
    file,
  ];
  const runs = Array.from({ length: rounds }, () => {
    const started = performance.now();
    const { stdout } = spawnSync(first, rest, { encoding: 'utf8', maxBuffer: Infinity });
    const elapsed = (performance.now() - started) / 1000;
    return { seconds: elapsed, output: stdout, megabytes: gnuTime && (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[rounds >> 1];
}
