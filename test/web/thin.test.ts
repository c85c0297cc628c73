import fc from 'fast-check';
import { expect, test } from 'vitest';

import { rowsToKeep } from '#web/page/thin.js';

const TARGET_ROWS = 20;
const longArray = { minLength: 50, maxLength: 400 };
const reading = fc.integer({ min: -1000, max: 1000 });
const gappyColumn = fc.array(fc.oneof(reading, fc.constant(NaN)), longArray);

const extremesOf = (values: number[]): number[] => {
  const known = values.filter(Number.isFinite);
  return [Math.min(...known), Math.max(...known)];
};

test.each([0, 1, TARGET_ROWS])('a series of %i rows is kept whole', (rows) => {
  const column = new Float64Array(rows);
  expect(rowsToKeep([column], TARGET_ROWS)).toEqual([...column.keys()]);
});

test('rows rise, include both ends and stay within the target', () => {
  fc.assert(
    fc.property(fc.array(reading, longArray), (column) => {
      const rows = rowsToKeep([column, column.toReversed()], TARGET_ROWS);
      expect(rows).toEqual([...new Set(rows)].sort((a, b) => a - b));
      expect([rows[0], rows.at(-1)]).toEqual([0, column.length - 1]);
      expect(rows.length).toBeLessThanOrEqual(TARGET_ROWS);
    }),
    { seed: 1 },
  );
});

test("every column's lowest and highest value survive", () => {
  fc.assert(
    fc.property(gappyColumn, (first) => {
      const columns = [first, first.toReversed()];
      const rows = rowsToKeep(columns, TARGET_ROWS);
      for (const column of columns) {
        const kept = rows.map((row) => column[row]);
        expect(extremesOf(kept)).toEqual(extremesOf(column));
      }
    }),
    { seed: 1 },
  );
});

test('no line is drawn across a gap', () => {
  fc.assert(
    fc.property(gappyColumn, (column) => {
      const rows = rowsToKeep([column], TARGET_ROWS);
      rows.slice(1).forEach((row, index) => {
        const before = rows[index];
        const joined = !Number.isNaN(column[before] + column[row]);
        if (joined) expect(column.slice(before, row)).not.toContain(NaN);
      });
    }),
    { seed: 1 },
  );
});

test('a long gap starts and ends where it did', () => {
  const column = new Float64Array(100_000).fill(50).fill(NaN, 31_234, 56_789);
  expect(rowsToKeep([column], 100)).toEqual(
    expect.arrayContaining([31_233, 31_234, 56_788, 56_789]),
  );
});

test('half a million gaps still thin to a few rows', () => {
  const column = Float64Array.from({ length: 1e6 }, (_, row) =>
    row % 2 ? NaN : Math.sin(row),
  );
  expect(rowsToKeep([column], 1000).length).toBeLessThan(5000);
});
