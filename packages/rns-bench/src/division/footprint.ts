import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { lazy } from '@rns-toolkit/core/internal';
import { median } from '../speed/race';

const collector = /* @__PURE__ */ lazy((): (() => void) => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc');
});

function bytesInUse(): number {
  // The second collection waits for the buffers that the first one freed.
  collector()();
  collector()();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export interface Footprint<Made> {
  readonly made: Made;
  readonly nanoseconds: number;
  /** What stays in use, on the heap and in typed arrays. */
  readonly bytes: number;
}

/** One reading can be off by what the compiler happens to hold or free, which matters only beside a small figure. */
const ROUNDS = 5;
const LARGE_BYTES = 8e6;

/** Medians over several calls of `make`. */
export function measureFootprint<Made>(make: () => Made): Footprint<Made> {
  const rounds: Footprint<Made>[] = [];
  let before = bytesInUse();
  while (rounds.length < ROUNDS && !rounds.some(({ bytes }) => bytes > LARGE_BYTES)) {
    const start = performance.now();
    const made = make();
    const nanoseconds = 1e6 * (performance.now() - start);
    const after = bytesInUse();
    rounds.push({ made, nanoseconds, bytes: Math.max(0, after - before) });
    before = after;
  }
  return {
    made: rounds[0].made,
    nanoseconds: median(rounds.map(({ nanoseconds }) => nanoseconds)),
    bytes: median(rounds.map(({ bytes }) => bytes)),
  };
}
