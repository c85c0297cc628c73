import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Shard } from '#emulator/fleet/shard.js';
import { createScenario } from '#emulator/index.js';
import {
  built,
  groups,
  HEATERS,
  scripts,
  ticksOf,
} from '../../support/fleet-scripts.js';
import { example, run } from '../../support/scenarios.js';

const stateOf = (shard, index) => {
  const { heaters, i } = shard.find(index);
  return heaters.controllers.stateAt(i);
};

/** Without the two fields that a resting S-DSM controller keeps elsewhere. */
const statesOf = (shard) =>
  Array.from({ length: HEATERS }, (_, index) => ({
    ...stateOf(shard, index),
    random: 0,
    smoothMicroHz: 0,
  }));

async function expectRestingToMatch(anyGroup, numRuns) {
  const property = fc.asyncProperty(anyGroup, scripts, async (group, list) => {
    const scenario = await createScenario({ duration: '1d', fleet: [group] });
    const resting = new Shard(scenario, 0, HEATERS);
    const stepped = new Shard(scenario, 0, HEATERS, true);
    let fromMs = 0;
    for (const spell of list) {
      for (const tick of ticksOf(spell, fromMs)) {
        fromMs = tick.toMs;
        const [a, b] = [resting.step(tick), stepped.step(tick)];
        if (JSON.stringify(a) !== JSON.stringify(b)) expect(a).toEqual(b);
      }
      // Looking settles the timers, so it must not be what keeps them right.
      if (spell.peeks) expect(statesOf(resting)).toEqual(statesOf(stepped));
    }
    expect(statesOf(resting)).toEqual(statesOf(stepped));
  });
  await fc.assert(property, { seed: 5, numRuns });
}

test('a resting fleet matches one stepped every time, state for state', async () => {
  await expectRestingToMatch(groups, 200);
});

test('so does one of any other tank model', async () => {
  await expectRestingToMatch(built(groups), 90);
});

test('the same holds for a whole run', async () => {
  const demo = { ...example('demo'), warmup: '1h', duration: '30s' };
  const stepped = await run(demo, { everyStep: true });
  expect((await run(demo)).summary).toEqual(stepped.summary);
});

test("a run longer than the slice's 32-bit clock rests as well", async () => {
  const month = { duration: '55d', step: '1min', fleet: [{ count: 3 }] };
  const stepped = await run(month, { everyStep: true });
  expect((await run(month)).summary).toEqual(stepped.summary);
});
