import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../steps/commands.mjs';
import { fdpg } from '../steps/server.mjs';
import { chainSchema, example, randomSchema, reachabilityOnPath, sierpinskiAtDepth } from './inputs.mjs';

const rounds = 5;
const clingo = findProgram('clingo');
const gnuTime = process.platform === 'linux' ? findProgram('time') : undefined;
const seconds = (run) => `${run.seconds.toFixed(2)} s`;

/** Times whole processes, with clingo as the baseline where it is installed. */
export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'fdpg-bench-'));
  try {
    return rows(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rows(folder) {
  const rewrite = (source, steps) => {
    const run = timeProcess(folder, source, fdpg, ['run', '--summary', '--format', 'json']);
    const answer = JSON.parse(run.output);
    if (answer.status !== 'succeeded' || answer.steps !== (steps ?? answer.steps)) {
      throw new Error(`Expected ${steps} steps, but got ${run.output}`);
    }
    return { ...run, ...answer };
  };
  const solve = (program) => clingo && timeProcess(folder, program, clingo, ['--quiet']);

  const path = solve('e(X,X+1) :- X=1..399. e(X,Z) :- e(X,Y), e(Y,Z).');
  const reachability = rewrite(reachabilityOnPath(400), 79_401);
  const sierpinski = rewrite(sierpinskiAtDepth(12), 265_720);
  const chain = solve('e(X,X+1) :- X=1..999. t(X,Y) :- e(X,Y). t(X,Z) :- e(X,Y), t(Y,Z).');
  const [long, short] = [rewrite(chainSchema(1000), 498_501), rewrite(chainSchema(316), 49_455)];
  const enrolment = rewrite(example('enrolment'), 2);
  const growth = long.seconds / short.seconds;
  return [
    againstClingo('Reachability on a path of 400, 79,401 steps', reachability, path, 0.7, 300),
    againstClingo('Sierpinski at depth 12, 265,720 steps', sierpinski, path, 0.7, 400),
    againstClingo('Closure on a chain of 1,000, 498,501 steps', long, chain, 5, 600),
    { work: 'The same, against a chain of 316', result: `${growth.toFixed(1)}×`, target: '15×', met: growth <= 15 },
    { work: 'fdpg run on enrolment.fdpg', result: seconds(enrolment), target: '0.25 s', met: enrolment.seconds <= 0.25 },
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

function againstClingo(work, run, baseline, ratio, megabytes) {
  const memory = run.megabytes ? `, ${run.megabytes.toFixed(0)} MB` : '';
  const share = baseline && run.seconds / baseline.seconds;
  const comparison = baseline ? `${share.toFixed(2)}× clingo's ${seconds(baseline)}` : 'no clingo here';
  return {
    work,
    result: `${seconds(run)} (${comparison})${memory}`,
    target: `${ratio}×, ${megabytes} MB`,
    met: baseline && run.megabytes ? share <= ratio && run.megabytes <= megabytes : undefined,
  };
}

/** The run with the median time. Its peak memory is known where GNU time is installed. */
function timeProcess(folder, input, program, args) {
  const [file, report] = [join(folder, 'input'), join(folder, 'memory')];
  writeFileSync(file, input);
  const [first, ...rest] = [
    ...(gnuTime ? [gnuTime, '--quiet', '--format=%M', `--output=${report}`] : []),
    program,
    ...args,
    file,
  ];
  const runs = Array.from({ length: rounds }, () => {
    const started = performance.now();
    const { stdout } = spawnSync(first, rest, { encoding: 'utf8' });
    const elapsed = (performance.now() - started) / 1000;
    return { seconds: elapsed, output: stdout, megabytes: gnuTime && (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[rounds >> 1];
}
