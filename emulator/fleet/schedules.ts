/** The schedule of the last offer that each of a slice's heaters was sent. */
import type { Schedule } from '../../device/core/schedule.js';

export class Schedules {
  private common: Schedule | undefined;
  private own = new Map<number, Schedule | undefined>();

  at(i: number): Schedule | undefined {
    const { own } = this;
    return own.size > 0 && own.has(i) ? own.get(i) : this.common;
  }

  set(i: number, schedule: Schedule): void {
    this.own.set(i, schedule);
  }

  setAll(schedule: Schedule, except: Iterable<number>): void {
    this.own = new Map(Array.from(except, (i) => [i, this.at(i)]));
    this.common = schedule;
  }
}
