/**
 * Where a shard keeps all that outlasts a step. Workers share it: each builds
 * its own objects over the same arrays, and so can take the shard's next step.
 */

export type Numbers =
  Float64Array | Int32Array | Uint32Array | Int16Array | Uint8Array;

export interface Kind<T extends Numbers> {
  new (length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** Whoever builds over it must ask for the same things, in the same order. */
export interface Memory {
  /** False if the heaters are there already, and must not be set up again. */
  readonly isNew: boolean;
  /** Of zeros, if new. */
  array: <T extends Numbers>(kind: Kind<T>, length: number) => T;
  /** `make` is called only if new. */
  keep: <T extends Numbers>(make: () => T) => T;
  /**
   * Has the object's fields go from each step's worker to the next one's: those
   * that hold numbers now, and no others.
   */
  carry: <T extends object>(fields: T) => T;
}

/** For a shard that stays on one thread. */
export const PRIVATE: Memory = {
  isNew: true,
  array: (kind, length) => new kind(length),
  keep: (make) => make(),
  carry: (fields) => fields,
};
