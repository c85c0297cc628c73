import { expect, test } from 'vitest';
import { sampleExactShare } from '#emulator/fleet/exact-share.js';
import { Schedules } from '#emulator/fleet/schedules.js';

test('an exact share picks the same heaters in slices of any order', () => {
  const group = { count: 1000 };
  const pick = (first, count, { seed = 1, share = 0.3, of = group } = {}) => [
    ...sampleExactShare(
      { seed, group: of, groupFirst: 50, first, count },
      share,
    ),
  ];
  const fresh = (keys) => pick(50, 1000, { ...keys, of: { ...group } });
  expect(fresh().filter(Boolean)).toHaveLength(300);
  for (const [from, keys] of [
    [0],
    [300],
    [300],
    [900],
    [100],
    [500, { seed: 2 }],
    [600, { seed: 2, share: 0.5 }],
  ]) {
    expect(pick(50 + from, 100, keys)).toEqual(
      fresh(keys).slice(from, from + 100),
    );
  }
});

test('a heater that is spared an offer keeps the schedule that it had', () => {
  const schedules = new Schedules();
  const all = () => [0, 1, 2].map((i) => schedules.at(i));
  schedules.setAll('a', [0]);
  expect(all()).toEqual([undefined, 'a', 'a']);
  schedules.set(1, 'b');
  schedules.setAll('c', [1, 2]);
  expect(all()).toEqual(['c', 'b', 'a']);
  schedules.setAll('d', []);
  expect(all()).toEqual(['d', 'd', 'd']);
});
