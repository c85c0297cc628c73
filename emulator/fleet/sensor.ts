/** What a virtual heater's sensors read. */
import { scrambleSeed } from '../../device/core/random.js';
import { INVALID } from '../../device/core/units.js';
import type { Memory } from './memory.js';
import { sampleSeeds, type Slice } from './population.js';

/** To the nearest hundredth. The offset makes `| 0` round below zero too. */
export function senseCentiC(tankC: number): number {
  return ((tankC * 100 + 10_000.5) | 0) - 10_000;
}

// Of the sum of four random bytes, which stays within 3.5 times its rms.
const SUM_MEAN = 510;
const SUM_RMS = Math.sqrt((256 ** 2 - 1) / 3);
/** 2^32 over the golden ratio: spreads step numbers over all 32 bits. */
const STRIDE = 0x9e3779b9;

/** Each heater's own frequency noise: white, and close to Gaussian. */
export class Noise {
  /** The most that it ever adds or takes away. */
  readonly boundMicroHz: number;
  private readonly seeds: Int32Array;
  private readonly microHzPerCount: number;

  constructor(slice: Slice, memory: Memory) {
    const { noiseHz } = slice.group;
    this.seeds =
      noiseHz > 0
        ? memory.keep(() => sampleSeeds(slice, 'noise'))
        : Int32Array.of();
    this.microHzPerCount = (noiseHz * 1e6) / SUM_RMS;
    this.boundMicroHz = Math.ceil(SUM_MEAN * this.microHzPerCount);
  }

  /** A hash of heater and step, so steps that are skipped need no draw. */
  blur(deviationMicroHz: number, i: number, step: number): number {
    if (this.boundMicroHz === 0) return deviationMicroHz;
    if (deviationMicroHz === INVALID) return INVALID;
    const x = scrambleSeed(
      ((this.seeds[i] ?? 0) + Math.imul(step, STRIDE)) | 0,
    );
    const sum = (x & 255) + ((x >> 8) & 255) + ((x >> 16) & 255) + (x >>> 24);
    return deviationMicroHz + (((sum - SUM_MEAN) * this.microHzPerCount) | 0);
  }
}
