/** How a stretch of heaters is divided. */
import type { Stretch } from '../fleet/shard.js';

/** With fewer heaters, a piece costs more to hand over than it evens out. */
const LEAST_PIECE = 2048;
/** As parts of the share. The smallest keeps a share to under 20 pieces. */
const LARGEST_PART = 1 / 8;
const SMALLEST_PART = 1 / 128;
/** Of what is left. */
const NEXT_PART = 1 / 4;

/** Into shares of equal size, none of them empty. */
export function cut({ first, end }: Stretch, wanted: number): Stretch[] {
  const count = Math.min(wanted, end - first);
  const edge = (n: number): number =>
    first + Math.floor(((end - first) * n) / count);
  return Array.from({ length: count }, (_, n) => ({
    first: edge(n),
    end: edge(n + 1),
  }));
}

/**
 * Into pieces that shrink towards the end. They are few, and yet nobody waits
 * long for the last.
 */
export function taper({ first, end }: Stretch): Stretch[] {
  const least = Math.max((end - first) * SMALLEST_PART, LEAST_PIECE);
  const most = (end - first) * LARGEST_PART;
  const pieces: Stretch[] = [];
  for (let from = first; from < end;) {
    const size = Math.max(Math.min((end - from) * NEXT_PART, most), least);
    const to = Math.min(from + Math.ceil(size), end);
    pieces.push({ first: from, end: to });
    from = to;
  }
  return pieces;
}
