/**
 * Shrinks the buckets of Pippenger's method by affine additions. Adding (x, y) to (X, Y) takes
 *
 *   λ = (y − Y)/(x − X)      X′ = λ² − X − x      Y′ = λ·(X − X′) − Y.
 *
 * A chain is a bucket, or a piece of a long one. Hundreds of chains each add their next point in one round, and share
 * that round's inversion (Montgomery's trick). An addition then takes six reductions, where a complete one takes nine.
 *
 * The formula fails for equal or opposite points, and has no neutral point. So every chain starts from 2·R, where the
 * offset R is a point that has nothing to do with the others, and a chain that has run out of points adds R. Repeated
 * and opposite points are then nothing special, and the caller takes the offsets away again. Points that were chosen
 * to meet R can still make x − X zero. The product of all those differences shows that, and there is then no result.
 */
import { compileProgram, type Program, type ResidentValues } from '@rns-toolkit/core';
import { ResidentBuffer } from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { isZero } from '../../bytes/constant-time';
import { hold } from '../../field/variables';
import type { SortedWindow } from '../../scalars/sorted-windows';
import { type AffineTable, ROWS } from './affine-table';
import { recordInverses } from './inverses';
import type { Coordinates, GroupLaw } from './law';
import { MOST_ROWS, type ShortSums } from './short-sums';

/** A block is so many chains, whose reductions and whose reads of the table overlap. */
const COLUMNS = 4;
/** More chains spread an inversion more thinly, and fewer stay in the cache. */
export const CHAINS_PER_JOB = 512;
const BLOCKS = CHAINS_PER_JOB / COLUMNS;
const LONGEST_CHAIN = 64;

const minus = (a: Coordinates, b: Coordinates): Coordinates => a.map((part, i) => part.sub(b[i]));

/**
 * Adds up one job's chains, and writes their sums as projective points. It stores 0 if an addition failed.
 *
 * A round goes forward through the blocks, and multiplies up the differences x − X of each column. It keeps x, and
 * y − Y times the product so far. It then inverts, and takes the differences out again on the way back.
 */
export const chainsProgram = (law: GroupLaw): Program =>
  compileProgram((builder) => {
    const { coordinates, fromAffine } = law.formulas(builder);
    const { multiply, one } = coordinates;
    const table = builder.residentTable(MOST_ROWS, law.degree);
    const [allSums, allPending] = [0, 1].map(() => builder.table(BLOCKS, 2 * COLUMNS * law.degree));
    // `rise` is first the y of a new point, and then y − Y times its column's product.
    const [X, Y, x, rise, products] = Array.from({ length: 5 }, () => builder.table(COLUMNS, law.degree));
    const [sums, pending] = [[...X, ...Y].flat(), [...x, ...rise].flat()];
    const check = hold(builder, one);
    const eachColumn = (formula: (column: number) => Coordinates): Coordinates => X.flatMap((_, i) => formula(i));
    const inAllColumns = (value: Coordinates): Coordinates => eachColumn(() => value);
    const timesDifferences = eachColumn((i) => multiply(products[i], minus(x[i], X[i])));

    const forward = builder.routine(() => {
      builder.gatherPublic(sums, allSums);
      for (const target of [...x, ...rise]) builder.gatherPublic(target, table);
      const rises = eachColumn((i) => multiply(products[i], minus(rise[i], Y[i])));
      builder.assign([...rise, ...products].flat(), [...rises, ...timesDifferences]);
      builder.scatterPublic(allPending, pending);
    });
    const back = builder.routine(() => {
      builder.gatherPublic(sums, allSums);
      builder.gatherPublic(pending, allPending);
      const slopes = rise.map((scaled, i) => multiply(products[i], scaled));
      const newX = slopes.map((slope, i) =>
        minus(minus(multiply(slope, slope), X[i]), x[i]).map((part) => part.reduce()),
      );
      const newY = eachColumn((i) => minus(multiply(slopes[i], minus(X[i], newX[i])), Y[i]));
      builder.assign([...sums, ...products.flat()], [...newX.flat(), ...newY, ...timesDifferences]);
      builder.scatterPublic(allSums, sums);
    });
    const round = builder.routine(() => {
      builder.assign(products.flat(), inAllColumns(one));
      builder.repeatPublic(forward);
      const inverses = recordInverses(builder, coordinates, products);
      builder.assign([...products.flat(), ...check], [...inverses.flat(), ...multiply(check, inverses[0])]);
      builder.repeatPublic(back);
    });
    const writeBlock = builder.routine(() => {
      builder.gatherPublic(sums, allSums);
      const points = eachColumn((i) => fromAffine([...X[i], ...Y[i]]));
      builder.write(hold(builder, points));
    });
    const startBlock = builder.routine(() => builder.scatterPublic(allSums, sums));

    for (const target of [X[0], Y[0]]) builder.gatherPublic(target, table);
    builder.assign(sums, [X[0], Y[0]].flatMap(inAllColumns));
    builder.call(startBlock, BLOCKS);
    builder.repeatPublic(round);
    builder.call(writeBlock, BLOCKS);
    builder.store(check);
  });

/** A window whose terms are the sums of chains. */
export interface ShrunkWindow extends SortedWindow {
  /** How many times the offset is in the window's sum. */
  offsets: number;
}

/** Some neighbouring terms of one bucket. */
interface Chain {
  readonly terms: Uint32Array;
  readonly first: number;
  readonly length: number;
  readonly magnitude: number;
  /** The window that takes the chain's sum, and the sum's place among its terms. */
  readonly target: ShrunkWindow;
  readonly place: number;
}

/**
 * Cuts a window's buckets into chains, and adds each to the list for its length. A chain is at most about twice as long
 * as a mean bucket, so that few rounds have few chains.
 */
function cutIntoChains({ terms, ends }: SortedWindow, byLength: Chain[][]): ShrunkWindow {
  const buckets = ends.length - 2;
  const longest = Math.min(LONGEST_CHAIN, 2 * Math.ceil(terms.length / buckets) + 4);
  const target = { terms: new Uint32Array(0), ends: new Int32Array(ends.length), offsets: 0 };
  let place = 0;
  for (let magnitude = buckets; magnitude > 0; magnitude--) {
    for (let first = ends[magnitude + 1]; first < ends[magnitude]; first += longest) {
      const length = Math.min(longest, ends[magnitude] - first);
      byLength[length].push({ terms, first, length, magnitude, target, place: place++ });
    }
    target.ends[magnitude] = place;
  }
  target.terms = new Uint32Array(place);
  return target;
}

/** How many digits a job has, if its blocks have these lengths. */
const digitCount = (lengths: readonly number[]): number =>
  3 + 2 * BLOCKS + 2 * lengths[0] + (2 * COLUMNS + 5) * lengths.reduce((total, length) => total + length);

/**
 * Writes one job's digits, in the order in which `chainsProgram` takes them. `lengths` has the length of each block,
 * longest first, so that the blocks which a round needs are the first ones. A term whose index is past the table's
 * points stands for an image.
 */
function writeDigits(
  digits: Uint32Array,
  chains: readonly Chain[],
  lengths: readonly number[],
  { count, rowsPerPoint }: AffineTable,
): void {
  let next = 0;
  digits[next++] = rowsPerPoint * (count + 1) + ROWS.x;
  digits[next++] = rowsPerPoint * (count + 1) + ROWS.y;
  for (let block = 0; block < BLOCKS; block++) digits[next++] = block;
  digits[next++] = lengths[0];
  for (let round = 0, active = lengths.length; round < lengths[0]; round++) {
    while (lengths[active - 1] <= round) active--;
    digits[next++] = active;
    for (let block = 0; block < active; block++) {
      digits[next++] = block;
      for (let slot = block * COLUMNS; slot < (block + 1) * COLUMNS; slot++, next++) {
        const chain = slot < chains.length ? chains[slot] : undefined;
        // A chain that has run out, or is missing, adds the offset.
        let row = rowsPerPoint * count;
        let isImage = 0;
        let isNegative = 0;
        if (chain !== undefined && round < chain.length) {
          const term = chain.terms[chain.first + round];
          isImage = (count - 1 - (term >> 1)) >>> 31;
          isNegative = term & 1;
          row = rowsPerPoint * ((term >> 1) - isImage * count);
        }
        digits[next] = row + ROWS.x + isImage * (ROWS.imageX - ROWS.x);
        digits[next + COLUMNS] = row + ROWS.y + isNegative * (ROWS.negatedY - ROWS.y);
      }
      next += COLUMNS;
      digits[next++] = block;
    }
    digits[next++] = active;
    for (let block = active - 1; block >= 0; block--) for (let i = 0; i < 3; i++) digits[next++] = block;
  }
  for (let block = 0; block < BLOCKS; block++) digits[next++] = block;
}

/** Shorter windows, and the table of their points as stretches.ts reads it. */
interface ShrunkWindows {
  readonly table: ResidentValues;
  readonly windows: readonly ShrunkWindow[];
}

/**
 * Gives the function that shrinks windows by `chainsProgram`, which gives undefined if an addition failed. Each
 * result takes the memory of the one before.
 */
export function chainMethod(
  group: ShortSums,
  program: Program,
): (table: AffineTable, windows: readonly SortedWindow[]) => ShrunkWindows | undefined {
  const machine = group.machine();
  const jobCount = machine.jobsInStep;
  const buffer = new ResidentBuffer(machine);
  let room = new Uint32Array(0);

  /** Deals the chains out to the jobs in turn, and notes for each where its sum will lie and what offsets it has. */
  function jobsOf(chains: readonly Chain[], table: AffineTable, sumsBefore: number): { digits: Uint32Array }[] {
    const lengths: number[] = [];
    for (let rank = 0; rank < chains.length; rank += COLUMNS * jobCount) lengths.push(chains[rank].length);
    const size = digitCount(lengths);
    if (jobCount * size > room.length) room = new Uint32Array(jobCount * size);
    return Array.from({ length: jobCount }, (_, job) => {
      const own: Chain[] = [];
      for (let rank = job; rank < chains.length; rank += jobCount) {
        const { length, magnitude, target, place } = chains[rank];
        target.terms[place] = 2 * (sumsBefore + job * CHAINS_PER_JOB + own.length);
        target.offsets += magnitude * (2 + lengths[Math.floor(own.length / COLUMNS)] - length);
        own.push(chains[rank]);
      }
      const digits = room.subarray(job * size, (job + 1) * size);
      writeDigits(digits, own, lengths, table);
      return { digits };
    });
  }

  return (table, sorted) => {
    const byLength = Array.from({ length: LONGEST_CHAIN + 1 }, (): Chain[] => []);
    const windows = sorted.map((window) => cutIntoChains(window, byLength));
    const runs = chunks(([] as Chain[]).concat(...byLength.reverse()), CHAINS_PER_JOB * jobCount);
    buffer.restart(group.law.width + runs.length * jobCount * program.writeCount);
    buffer.set(0, group.zero());
    for (const [run, chains] of runs.entries()) {
      const sumsBefore = run * jobCount * CHAINS_PER_JOB;
      const jobs = jobsOf(chains, table, sumsBefore);
      const checks = buffer.runEach((1 + sumsBefore) * group.law.width, program, jobs, { resident: [table.rows] });
      if (checks.some(isZero)) return undefined;
    }
    return { table: buffer.values(), windows };
  };
}
