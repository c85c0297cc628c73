/** Watches a slice's resting controllers, and finds those that must step. */
import { type Config, Law } from '../../device/core/config.js';
import { isHit, lookAhead, stepChance } from '../../device/core/laws/sdsm.js';
import { xorshift32 } from '../../device/core/random.js';
import type { State } from '../../device/core/state.js';
import { INVALID, limitDeviation } from '../../device/core/units.js';
import { BATCH } from './batch.js';
import type { Memory } from './memory.js';
import type { Rest } from './rest.js';

/** A heater's row. `WakeMs` is on the slice's 32-bit clock, which may wrap. */
const enum Cell {
  LowMicroHz,
  HighMicroHz,
  WakeMs,
  Random,
  Count,
}

export class Alarms {
  /** The heaters to step, as `scan` has listed them. */
  readonly due = new Int32Array(2 * BATCH);
  /** One array, not four: each further array slows the scan noticeably. */
  private readonly rows: Int32Array;

  // S-DSM rolls its dice and filters frequency in every step, resting or not.
  // So those two parts of its state live here between the steps it takes.
  private readonly filter = { smoothMicroHz: INVALID, beforeMicroHz: INVALID };

  // What the present step's frequency means for a resting controller.
  private wakesAll = true;
  private leastMicroHz = 0;
  private mostMicroHz = 0;
  private chance = 0;

  /** Each heater may read up to `blurMicroHz` off the shared frequency. */
  constructor(
    count: number,
    private readonly config: Config,
    private readonly blurMicroHz: number,
    memory: Memory,
  ) {
    this.rows = memory.array(Int32Array, count * Cell.Count);
    memory.carry(this.filter);
  }

  /** Takes over a new controller, which is due at once. */
  adopt(i: number, state: State): void {
    this.rows[i * Cell.Count + Cell.Random] = state.random;
  }

  /** Before a step: gives the state back what was kept here. */
  wake(i: number, state: State): void {
    state.random = this.rows[i * Cell.Count + Cell.Random] ?? 0;
    // With noise, each filters its own reading and keeps its own.
    if (this.blurMicroHz === 0) state.smoothMicroHz = this.filter.beforeMicroHz;
  }

  /** After a step. */
  set(i: number, state: State, rest: Rest, nowMs: number): void {
    const { rows } = this;
    const row = i * Cell.Count;
    rows[row + Cell.LowMicroHz] = rest.lowMicroHz;
    rows[row + Cell.HighMicroHz] = rest.highMicroHz;
    rows[row + Cell.WakeMs] = nowMs + rest.forMs;
    rows[row + Cell.Random] = state.random;
  }

  /** Has the heater step at the next scan. */
  ring(i: number, nowMs: number): void {
    this.rows[i * Cell.Count + Cell.WakeMs] = nowMs;
  }

  /** Takes in a step's frequency. Call it once, before the step's scans. */
  listen(deviationMicroHz: number, elapsedMs: number): void {
    const { config, filter, blurMicroHz } = this;
    filter.beforeMicroHz = filter.smoothMicroHz;
    this.wakesAll = deviationMicroHz === INVALID;
    if (this.wakesAll) {
      filter.smoothMicroHz = INVALID;
    } else if (config.law === Law.Sdsm) {
      const limited = limitDeviation(deviationMicroHz);
      const signalMicroHz = lookAhead(filter, config, limited, elapsedMs);
      this.chance = stepChance(config, limited, signalMicroHz, elapsedMs);
      this.leastMicroHz = this.chance === 0 ? 0 : signalMicroHz;
      this.mostMicroHz = this.leastMicroHz;
      // With noise each has its own signal: they rest only if none can hit.
      const farthestMicroHz = Math.abs(signalMicroHz) + blurMicroHz;
      const mayHit = farthestMicroHz > config.deadbandMicroHz;
      this.wakesAll = blurMicroHz > 0 && (mayHit || config.leadMs > 0);
    } else {
      this.leastMicroHz = deviationMicroHz - blurMicroHz;
      this.mostMicroHz = deviationMicroHz + blurMicroHz;
    }
  }

  /**
   * Adds a batch's due heaters to the `listed` in `due`, which may be up to a
   * batch already. Returns how many there are now.
   */
  scan(first: number, end: number, nowMs: number, listed: number): number {
    if (!this.wakesAll) {
      return this.chance === 0
        ? this.scanLevels(first, end, nowMs, listed)
        : this.scanDice(first, end, nowMs, listed);
    }
    for (let i = first; i < end; i++) this.due[listed + i - first] = i;
    return listed + end - first;
  }

  // Every heater passes through one of these two loops in every step. Each
  // `| 0` keeps a number in a register, with no check for overflow.

  private scanLevels(
    first: number,
    end: number,
    nowMs: number,
    listed: number,
  ): number {
    const { due, rows } = this;
    const leastMicroHz = this.leastMicroHz | 0;
    const mostMicroHz = this.mostMicroHz | 0;
    const atMs = nowMs | 0;
    const endRow = (end * Cell.Count) | 0;
    let count = listed | 0;
    for (
      let row = (first * Cell.Count) | 0;
      row < endRow;
      row = (row + Cell.Count) | 0
    ) {
      if (
        ((atMs - (rows[(row + Cell.WakeMs) | 0] ?? 0)) | 0) >= 0 ||
        leastMicroHz < (rows[row + Cell.LowMicroHz] ?? 0) ||
        mostMicroHz > (rows[(row + Cell.HighMicroHz) | 0] ?? 0)
      ) {
        due[count++] = row / Cell.Count;
      }
    }
    return count;
  }

  /** A heater that is due rolls the same dice again, in its own step. */
  private scanDice(
    first: number,
    end: number,
    nowMs: number,
    listed: number,
  ): number {
    const { due, rows } = this;
    const signalMicroHz = this.leastMicroHz | 0;
    const chance = this.chance | 0;
    // An import would be looked up again for every heater.
    const roll = xorshift32;
    const hits = isHit;
    const atMs = nowMs | 0;
    const endRow = (end * Cell.Count) | 0;
    let count = listed | 0;
    for (
      let row = (first * Cell.Count) | 0;
      row < endRow;
      row = (row + Cell.Count) | 0
    ) {
      const wakeMs = rows[(row + Cell.WakeMs) | 0] ?? 0;
      const random = roll(rows[(row + Cell.Random) | 0] ?? 0);
      if (
        ((atMs - wakeMs) | 0) >= 0 ||
        (hits(random, chance) &&
          (signalMicroHz < (rows[row + Cell.LowMicroHz] ?? 0) ||
            signalMicroHz > (rows[row + Cell.HighMicroHz] ?? 0)))
      ) {
        due[count++] = row / Cell.Count;
      } else {
        rows[(row + Cell.Random) | 0] = random;
      }
    }
    return count;
  }
}
