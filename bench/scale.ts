/** Workers, MQTT, the size of a fleet and the length of a run. */
import { type ChildProcess, fork } from 'node:child_process';
import { atLeast, atMost, figure } from './goal.js';
import type { Layout, Turn, TurnResult } from './scale-case.js';

const CASE = new URL('./scale-case.js', import.meta.url);
const REPEATS_CASE = new URL('./repeats-case.js', import.meta.url);
const STEP_MS = 100;
/** Ten steps make a second, in which every kind of step occurs once. */
const STEPS_PER_TURN = 20;
const TURNS = 10;
/** Code that runs once a step, as MQTT's does, takes long to be compiled. */
const QUIET_STEPS = 2000;
const SIZES = [100_000, 1_000_000, 5_000_000];
const SHORT_STEPS = 5000;
const LONG_STEPS = 20_000;
const REPEATS = 10;

type Cost = Pick<TurnResult, 'wallMs' | 'cpuMs'>;

function resultOf<T = TurnResult>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => {
      reject(new Error('A run of the benchmark broke.'));
    };
    child.once('exit', onExit).once('message', (result: T) => {
      child.off('exit', onExit);
      resolve(result);
    });
  });
}

function take(child: ChildProcess, turn: Turn): Promise<TurnResult> {
  child.send(turn);
  return resultOf(child);
}

/** Runs that stand ready at time zero, for as long as `use` lasts. */
async function withRuns<T>(
  layouts: Layout[],
  use: (runs: ChildProcess[]) => Promise<T>,
): Promise<T> {
  const runs = layouts.map((layout) =>
    fork(CASE, [JSON.stringify(layout)], { execArgv: ['--expose-gc'] }),
  );
  try {
    await Promise.all(runs.map(resultOf));
    return await use(runs);
  } finally {
    for (const run of runs) run.kill();
  }
}

/** For one step. The runs take turns, so all meet the same machine. */
async function time(runs: ChildProcess[]): Promise<Cost[]> {
  const timed = runs.map((run) => ({ run, wallMs: 0, cpuMs: 0 }));
  const steps = TURNS * STEPS_PER_TURN;
  // The first turn is left out while the compiler warms up.
  for (let turn = 0; turn <= TURNS; turn++) {
    for (const it of timed) {
      const cost = await take(it.run, { steps: STEPS_PER_TURN, weigh: false });
      if (turn === 0) continue;
      it.wallMs += cost.wallMs / steps;
      it.cpuMs += cost.cpuMs / steps;
    }
  }
  return timed;
}

async function weigh(run: ChildProcess, steps: number): Promise<number> {
  return (await take(run, { steps, weigh: true })).bytes;
}

const shown = (count: number): string => count.toLocaleString('en-US');
const spread = (all: number[]): number => Math.max(...all) / Math.min(...all);

export async function benchLayouts(): Promise<boolean> {
  const heaters = 1_000_000;
  const eventS = 1 + (QUIET_STEPS * STEP_MS) / 1000;
  const layouts = [
    { heaters, eventS, workers: 1 },
    { heaters, eventS, workers: 2 },
    { heaters, eventS, workers: 2, mqtt: true },
  ];
  const costs = await withRuns(layouts, async (runs) => {
    const quiet = { steps: QUIET_STEPS, weigh: false };
    await Promise.all(runs.map((run) => take(run, quiet)));
    return time(runs);
  });
  console.log(`\n${shown(heaters)} heaters, by the wall clock`);
  // A busy machine shows as a step that takes longer than its CPU time allows.
  const titles = ['one worker', 'two workers', 'two workers, over MQTT'];
  for (const [n, { wallMs, cpuMs }] of costs.entries()) {
    const text = `${wallMs.toFixed(1)} ms a step, ${cpuMs.toFixed(1)} of CPU`;
    figure(titles[n] ?? '', text);
  }
  const [one = NaN, two = NaN, mqtt = NaN] = costs.map((it) => it.wallMs);
  return [
    atLeast('speed, two workers to one', one / two, 1.6),
    atMost('time, MQTT to in process', mqtt / two, 1.2),
    atLeast('speed, MQTT to real time', STEP_MS / mqtt, 1),
  ].every(Boolean);
}

export async function benchSizes(): Promise<boolean> {
  const layouts = SIZES.map((heaters) => ({ heaters, workers: 1 }));
  const [costs, weights] = await withRuns(layouts, async (runs) => [
    await time(runs),
    await Promise.all(runs.map((run) => weigh(run, 1))),
  ]);
  const ns = SIZES.map((count, n) => ((costs[n]?.cpuMs ?? NaN) * 1e6) / count);
  const bytes = SIZES.map((count, n) => (weights[n] ?? NaN) / count);
  console.log("\nFor each heater, on one worker, by the processor's clock");
  for (const [n, count] of SIZES.entries()) {
    const figures = `${ns[n]?.toFixed(1)} ns a step, ${bytes[n]?.toFixed(0)} bytes`;
    figure(`${shown(count)} heaters`, figures);
  }
  return [
    atMost('time, most to least', spread(ns), 1.5),
    atMost('memory, most to least', spread(bytes), 1.5),
  ].every(Boolean);
}

/** So small a fleet that a leak of one small object a step would show. */
export async function benchLength(): Promise<boolean> {
  const heaters = 1000;
  const layouts = [{ heaters, workers: 1, mqtt: true }];
  const [[early, late] = [NaN, NaN]] = await withRuns(layouts, (runs) =>
    Promise.all(
      runs.map(async (run): Promise<[number, number]> => [
        await weigh(run, SHORT_STEPS),
        await weigh(run, LONG_STEPS - SHORT_STEPS),
      ]),
    ),
  );
  console.log(`\n${shown(heaters)} heaters over MQTT`);
  figure(`after ${shown(SHORT_STEPS)} steps`, `${(early / 1e6).toFixed(2)} MB`);
  figure(`after ${shown(LONG_STEPS)} steps`, `${(late / 1e6).toFixed(2)} MB`);
  return atMost('memory, late to early', late / early, 1.05);
}

export async function benchRepeats(): Promise<boolean> {
  const heaters = 1_000_000;
  const child = fork(REPEATS_CASE, [heaters, REPEATS].map(String));
  const bytes = await resultOf<number[]>(child);
  const [early = NaN, late = NaN] = [bytes[1], bytes.at(-1)];
  console.log(
    `\n${shown(heaters)} heaters on two workers, run again and again`,
  );
  figure('resident after 2 runs', `${(early / 1e6).toFixed(0)} MB`);
  figure(`resident after ${REPEATS} runs`, `${(late / 1e6).toFixed(0)} MB`);
  return atMost('memory, late to early', late / early, 1.25);
}
