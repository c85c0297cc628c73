/**
 * Runs on two workers, one after another, in a process of their own. Shared
 * memory is freed only by a collection, so none is forced here.
 */
import { runScenario } from '../emulator/run/run.js';
import { sdsmExperiment } from './experiment.js';

const [heaters = 0, runs = 0] = process.argv.slice(2).map(Number);
const scenario = await sdsmExperiment(heaters, '1s');
const residentBytes: number[] = [];
for (let run = 0; run < runs; run++) {
  await runScenario(scenario, { workers: 2 });
  residentBytes.push(process.memoryUsage.rss());
}
process.send?.(residentBytes);
