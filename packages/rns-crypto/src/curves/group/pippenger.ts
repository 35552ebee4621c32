/**
 * Σ kᵢ·Pᵢ for many public scalars, by Pippenger's method. The scalars are cut into windows of signed digits, and in each
 * window the points are sorted into buckets by the magnitude of their digit.
 *
 * stretches.ts adds up a window by the complete formulas. A long sum on a Weierstrass curve first shrinks each bucket
 * to about one point by the cheaper affine additions of chains.ts. Those can fail, and the sum then starts again
 * without them.
 */
import { compileProgram, type HeldValues, type Program } from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { received } from '../../field/variables';
import { clearScalar, type PackedScalars, packScalars } from '../../scalars/packed';
import { windowSorter } from '../../scalars/sorted-windows';
import type { ScalarSplitter } from '../../scalars/split';
import { affineTables, entriesProgram } from './affine-table';
import { CHAINS_PER_JOB, chainMethod, chainsProgram } from './chains';
import type { GroupLaw } from './law';
import type { ShortSums } from './short-sums';
import { stretchMethod } from './stretches';

/** A longer sum is taken in parts of at most this many points and bytes, which bounds the memory of their table. */
export const MOST_PER_PART = 2 ** 18;
const MOST_PART_BYTES = 2 ** 27;

const WIDEST_WINDOW = 17;
/** One run takes the images of this many points. */
const IMAGES_PER_RUN = 64;
/** Windows are taken together until their chains fill so many runs, since the chains of one run should be equally long. */
const RUNS_PER_GROUP = 4;

/**
 * What the affine way costs, counted in complete additions: an addition, a point's entry in the table, and the set-up.
 * The last includes compiling its programs, which only a first call has to do.
 */
export const AFFINE_COSTS = { addition: 0.65, entry: 0.7, setUp: 16_000 };

/** Reads points, and writes their images under the endomorphism. */
const imagesProgram = (law: GroupLaw): Program =>
  compileProgram((builder) => {
    const { endomorphism } = law.formulas(builder);
    const nextImage = builder.routine(() => {
      const point = received(builder, law.width);
      builder.assign(point, endomorphism?.(point) ?? point);
      builder.write(point);
    });
    builder.call(nextImage, IMAGES_PER_RUN);
  });

/** Booth's digits need one bit more than the scalars have. */
const windowCount = ({ bits }: PackedScalars, width: number): number => Math.ceil((bits + 1) / width);

/** The indices of the windows, from the highest down. */
const windowsOf = (scalars: PackedScalars, width: number): number[] =>
  Array.from({ length: windowCount(scalars, width) }, (_, i) => i).reverse();

/** The cheapest width and its cost, given what a term and a bucket cost in each window. */
function cheapest(scalars: PackedScalars, perTerm: number, perBucket: number): { width: number; cost: number } {
  const costOf = (width: number): number =>
    windowCount(scalars, width) * (perTerm * scalars.count + perBucket * 2 ** (width - 1));
  let best = 1;
  for (let width = 2; width <= WIDEST_WINDOW; width++) if (costOf(width) < costOf(best)) best = width;
  return { width: best, cost: costOf(best) };
}

/** The two steps of the affine way. They keep their memory from one part of a sum to the next. */
interface AffineSteps {
  readonly tableOf: ReturnType<typeof affineTables>;
  readonly addChains: ReturnType<typeof chainMethod>;
}

/** Gives the sum's function. With a splitter, the points must lie in the subgroup. */
export function pippengerMethod(
  group: ShortSums,
): (points: readonly HeldValues[], scalars: readonly bigint[], splitter?: ScalarSplitter) => HeldValues {
  const { law } = group;
  const addWindow = stretchMethod(group);
  const [images, entries, chains] = [imagesProgram, entriesProgram, chainsProgram].map((make) => lazy(() => make(law)));

  const imagesOf = (points: readonly HeldValues[]): HeldValues[] =>
    chunks(points, IMAGES_PER_RUN).map((few) => {
      const held = few.concat(Array(IMAGES_PER_RUN - few.length).fill(group.zero()));
      return group.machine().run(images(), { held }).held;
    });

  function completeSum(points: readonly HeldValues[], scalars: PackedScalars, width: number): HeldValues {
    const table = group
      .machine()
      .keep([group.zero()].concat(points, scalars.count > points.length ? imagesOf(points) : []));
    const sorted = windowSorter(scalars, width);
    let total = group.zero();
    for (const index of windowsOf(scalars, width)) total = addWindow(total, width, table, sorted(index));
    return total;
  }

  /** Undefined if an affine addition failed. */
  function affineSum(
    { tableOf, addChains }: AffineSteps,
    points: readonly HeldValues[],
    scalars: PackedScalars,
    width: number,
  ): HeldValues | undefined {
    const table = tableOf(points);
    if (!table) return undefined;
    for (const neutral of table.neutrals) {
      for (let index = neutral; index < scalars.count; index += points.length) clearScalar(scalars, index);
    }
    const together = Math.ceil((RUNS_PER_GROUP * CHAINS_PER_JOB * group.machine().jobsInStep) / 2 ** (width - 1));
    const sorted = windowSorter(scalars, width);
    let [total, offsets] = [group.zero(), 0n];
    for (const indices of chunks(windowsOf(scalars, width), together)) {
      const shrunk = addChains(table, indices.map(sorted));
      if (!shrunk) return undefined;
      for (const window of shrunk.windows) {
        total = addWindow(total, width, shrunk.table, window);
        offsets = (offsets << BigInt(width)) + BigInt(window.offsets);
      }
    }
    return group.subtract(total, group.sumOfMultiplesPublic([table.offset], [offsets], false));
  }

  /** If there are two scalars for each point, the second half belongs to the points' images. */
  function sumOfPart(steps: () => AffineSteps, points: readonly HeldValues[], scalars: PackedScalars): HeldValues {
    const [complete, affine] = [cheapest(scalars, 1, 1), cheapest(scalars, AFFINE_COSTS.addition, 2)];
    const preparation = AFFINE_COSTS.entry * points.length + AFFINE_COSTS.setUp;
    const takesAffine = law.hasChords && affine.cost + preparation < complete.cost;
    return (
      (takesAffine && affineSum(steps(), points, scalars, affine.width)) || completeSum(points, scalars, complete.width)
    );
  }

  return (points, scalars, splitter) => {
    const steps = lazy(() => ({ tableOf: affineTables(group, entries()), addChains: chainMethod(group, chains()) }));
    const most = Math.min(MOST_PER_PART, MOST_PART_BYTES / points[0].bytes.length);
    const size = Math.ceil(points.length / Math.ceil(points.length / most));
    let total = group.zero();
    for (let start = 0; start < points.length; start += size) {
      const packed = packScalars(scalars.slice(start, start + size), splitter);
      total = group.add(total, sumOfPart(steps, points.slice(start, start + size), packed));
    }
    return total;
  };
}
