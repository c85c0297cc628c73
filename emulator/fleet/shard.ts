/** A run of consecutive heaters, in every arm, stepped as one batch. */
import { countHeaters, type Scenario } from '../scenario/scenario.js';
import type { BoardDrive } from './board-seats.js';
import { Heaters } from './heaters.js';
import { PRIVATE } from './memory.js';
import type { Slice } from './population.js';
import { cut, includes, type Stretch } from './stretch.js';
import {
  type ArmFrequency,
  clearTankState,
  CONTROLLED_ARM,
  emptyTotals,
  type OrderDelivery,
  type Tick,
  type Totals,
} from './tick.js';

function slicesOf(scenario: Scenario, first: number, end: number): Slice[] {
  const slices: Slice[] = [];
  let groupFirst = 0;
  for (const group of scenario.groups) {
    const from = Math.max(first, groupFirst);
    const count = Math.min(end, groupFirst + group.count) - from;
    if (count > 0) {
      const { seed } = scenario;
      slices.push({ seed, group, groupFirst, first: from, count });
    }
    groupFirst += group.count;
  }
  return slices;
}

function deliveriesTo(arm: number, { deliveries }: Tick): OrderDelivery[] {
  if (arm === CONTROLLED_ARM) return deliveries;
  return deliveries.filter((it) => it.toUncontrolled);
}

/** Heaters that can be looked at between steps. */
export interface Roster extends Readonly<Stretch> {
  /** The controlled heater with that index in the fleet. */
  find: (index: number) => { heaters: Heaters; i: number };
}

export class Shard implements Roster {
  private readonly arms: Heaters[][];
  /** When the controllers last ran. */
  private readonly last: { decidedMs: number };

  constructor(
    scenario: Scenario,
    readonly first: number,
    readonly end: number,
    everyStep = false,
    memory = PRIVATE,
  ) {
    const { startOfDayS, warmupMs, compare } = scenario;
    const clock = { startOfDayS, beginS: -warmupMs / 1000 };
    const slices = slicesOf(scenario, first, end);
    this.arms = (compare ? [true, false] : [true]).map((controlled) =>
      slices.map(
        (slice) => new Heaters(slice, { clock, controlled, everyStep, memory }),
      ),
    );
    this.last = memory.carry({ decidedMs: -warmupMs });
  }

  /** One total for each arm. */
  step(tick: Tick): Totals[] {
    const totals = tick.arms.map((frequency, index) =>
      this.stepArm(index, frequency, tick),
    );
    this.last.decidedMs = substepMs(tick, tick.substeps - 1);
    return totals;
  }

  /**
   * For a tick that another worker steps. Schedules and boards' seats are
   * objects, which shared memory cannot hold, so each worker notes its own.
   */
  overhear(tick: Tick): void {
    for (const { heaters, i, drive } of this.boardsIn(tick) ?? []) {
      heaters.noteSeat(i, drive);
    }
    this.arms.forEach((arm, index) => {
      for (const delivery of deliveriesTo(index, tick)) {
        for (const heaters of arm) heaters.noteSchedule(delivery);
      }
    });
  }

  find(index: number): { heaters: Heaters; i: number } {
    const heaters = this.arms[CONTROLLED_ARM]?.find((it) => it.holds(index));
    if (heaters === undefined) throw new RangeError(`No heater ${index} here.`);
    return { heaters, i: index - heaters.slice.first };
  }

  private stepArm(index: number, frequency: ArmFrequency, tick: Tick): Totals {
    const arm = this.arms[index] ?? [];
    const counts = tick.toMs > 0 ? new Map<number, number>() : undefined;
    const boards = index === CONTROLLED_ARM ? this.boardsIn(tick) : undefined;
    for (const { heaters, i, drive } of boards ?? []) {
      heaters.drive(i, drive, counts);
    }
    for (const delivery of deliveriesTo(index, tick)) {
      const sinceStepMs = tick.fromMs - this.last.decidedMs;
      for (const heaters of arm) heaters.deliver(delivery, sinceStepMs);
    }

    const totals = emptyTotals();
    let decidedMs = this.last.decidedMs;
    for (let substep = 0; substep < tick.substeps; substep++) {
      const fromMs = substepMs(tick, substep);
      const toMs = substepMs(tick, substep + 1);
      const beforeW = totals.powerW;
      clearTankState(totals);
      for (const heaters of arm) {
        heaters.decide(frequency, fromMs - decidedMs, totals, counts);
        heaters.tanks.advance(toMs / 1000, totals);
      }
      totals.electricJ += ((totals.powerW - beforeW) * (toMs - fromMs)) / 1000;
      decidedMs = fromMs;
    }
    totals.switchings = [...(counts ?? [])];
    if (boards) totals.boards = boards.map((it) => it.heaters.tellBoard(it.i));
    return totals;
  }

  private boardsIn(
    tick: Tick,
  ): { heaters: Heaters; i: number; drive: BoardDrive }[] | undefined {
    return tick.boards
      ?.filter(({ heater }) => includes(this, heater))
      .map((drive) => ({ ...this.find(drive.heater), drive }));
  }
}

function substepMs({ fromMs, toMs, substeps }: Tick, substep: number): number {
  return fromMs + Math.floor(((toMs - fromMs) * substep) / substeps);
}

/** Cuts the fleet into shards of equal size, none of them empty. */
export function createShards(
  scenario: Scenario,
  wanted: number,
  everyStep = false,
): Shard[] {
  const whole = { first: 0, end: countHeaters(scenario.groups) };
  return cut(whole, wanted).map(
    ({ first, end }) => new Shard(scenario, first, end, everyStep),
  );
}
