/** Wakes resting controllers whose sensors have left their windows. */
import type { Alarms } from './alarms.js';
import type { Memory } from './memory.js';
import type { Rest } from './rest.js';

export class Watch {
  /** For each reading, the lowest and highest that its controller rests at. */
  private readonly windows: Int16Array;

  /** The readings are each tank's lower, then upper, and are kept up to date. */
  constructor(
    readonly readingsCentiC: Int16Array,
    private readonly alarms: Alarms,
    memory: Memory,
  ) {
    this.windows = memory.array(Int16Array, 2 * readingsCentiC.length);
  }

  set(i: number, { lower, upper }: Rest): void {
    const { windows } = this;
    windows[4 * i] = lower.lowCentiC;
    windows[4 * i + 1] = lower.highCentiC;
    windows[4 * i + 2] = upper.lowCentiC;
    windows[4 * i + 3] = upper.highCentiC;
  }

  /** Call it before the alarms' scan of the same heaters. */
  check(first: number, end: number, nowMs: number): void {
    const { readingsCentiC, windows } = this;
    for (let n = 2 * first; n < 2 * end; n++) {
      const centiC = readingsCentiC[n] ?? 0;
      if (
        centiC < (windows[2 * n] ?? 0) ||
        centiC > (windows[2 * n + 1] ?? 0)
      ) {
        this.alarms.ring(n >> 1, nowMs);
      }
    }
  }
}
