/**
 * The points of a long sum in affine form, as chains.ts reads them. Each row of the table is one coordinate. A point
 * has the rows x, y and −y, and then the x of its image if the curve has an endomorphism, which leaves y as it is.
 */
import { compileProgram, type HeldValues, type Program, type ResidentValues } from '@rns-toolkit/core';
import { ResidentBuffer } from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { isZero } from '../../bytes/constant-time';
import { hold } from '../../field/variables';
import type { GroupLaw } from './law';
import type { ShortSums } from './short-sums';

/** Where each coordinate lies among the rows of its point. */
export const ROWS = { x: 0, y: 1, negatedY: 2, imageX: 3 } as const;

/** How many rows a point has. */
const rowsPerPoint = ({ lambda }: GroupLaw): number => (lambda === undefined ? 3 : 4);

/**
 * The offset is this multiple of the first point that is not neutral. Any number would do that a caller's points are
 * unlikely to be related by. These are the first 64 bits of the fraction of √11.
 */
export const OFFSET_FACTOR = 0x510e527fade682d1n;

/** So many points share an inversion. */
const POINTS_PER_JOB = 128;

/** The rows of a sum's points, followed by those of the offset R and of 2·R. */
export interface AffineTable {
  readonly rows: ResidentValues;
  readonly rowsPerPoint: number;
  /** How many points come before the offset. */
  readonly count: number;
  /** The point R, in projective form. */
  readonly offset: HeldValues;
  /** The indices of the neutral points. They have no affine form, so their rows hold the offset. */
  readonly neutrals: readonly number[];
}

/**
 * Reads points, and writes their rows in the opposite order. Each point is kept beside the product of the Z's before
 * it, so that all share one inversion. It stores that inverse, which is 0 just if a point is neutral.
 */
export const entriesProgram = (law: GroupLaw): Program =>
  compileProgram((builder) => {
    const { coordinates, fromAffine, endomorphism } = law.formulas(builder);
    const { multiply } = coordinates;
    const kept = builder.table(POINTS_PER_JOB, 4 * law.degree);
    const [X, Y, Z, before] = builder.table(4, law.degree);
    const row = [...X, ...Y, ...Z, ...before];
    const product = hold(builder, coordinates.one);

    const keepPoint = builder.routine(() => {
      builder.read([...X, ...Y, ...Z]);
      builder.assign([...before, ...product], [...product, ...multiply(product, Z)]);
      builder.scatterPublic(kept, row);
    });
    const writeRows = builder.routine(() => {
      builder.gatherPublic(row, kept);
      const reciprocal = multiply(product, before);
      const [x, y] = [X, Y].map((coordinate) => multiply(coordinate, reciprocal).map((part) => part.reduce()));
      const imageX = endomorphism?.(fromAffine([...x, ...y])).slice(0, law.degree) ?? [];
      const written = builder.variables(rowsPerPoint(law) * law.degree);
      const negatedY = y.map((part) => part.neg());
      builder.assign([...written, ...product], [...x, ...y, ...negatedY, ...imageX, ...multiply(product, Z)]);
      builder.write(written);
    });
    builder.call(keepPoint, POINTS_PER_JOB);
    builder.assign(product, coordinates.invert(product));
    builder.store(product);
    builder.call(writeRows, POINTS_PER_JOB);
  });

/**
 * Gives the function that makes a table by `entriesProgram`. Each table takes the memory of the one before. There is
 * none if the offset, or its double, would be neutral.
 */
export function affineTables(
  group: ShortSums,
  program: Program,
): (points: readonly HeldValues[]) => AffineTable | undefined {
  const machine = group.machine();
  const buffer = new ResidentBuffer(machine);
  const digits = Uint32Array.from({ length: 2 * POINTS_PER_JOB }, (_, i) => Math.min(i, 2 * POINTS_PER_JOB - 1 - i));
  const isNeutral = (point: HeldValues): boolean => group.equals(point, group.zero());

  return (points) => {
    const source = points.find((point) => !isNeutral(point)) ?? group.zero();
    const offset = group.sumOfMultiplesPublic([source], [OFFSET_FACTOR], false);
    const twice = group.add(offset, offset);
    if (isNeutral(twice)) return undefined;

    const entries = points.concat(offset, twice);
    while (entries.length % POINTS_PER_JOB !== 0) entries.push(offset);
    const pieces = chunks(entries, POINTS_PER_JOB);
    /** Writes the rows of some pieces, and tells for each whether a neutral point spoiled them. */
    const write = (first: number, count: number): boolean[] => {
      const jobs = pieces.slice(first, first + count).map((piece) => ({ held: piece.toReversed(), digits }));
      return buffer.runEach(first * program.writeCount, program, jobs).map(isZero);
    };
    buffer.restart(pieces.length * program.writeCount);
    const failures: boolean[] = [];
    while (failures.length < pieces.length) failures.push(...write(failures.length, machine.jobsInStep));

    const neutrals: number[] = [];
    for (const [index, piece] of pieces.entries()) {
      if (!failures[index]) continue;
      for (const [i, point] of piece.entries()) {
        if (!isNeutral(point)) continue;
        neutrals.push(index * POINTS_PER_JOB + i);
        piece[i] = offset;
      }
      write(index, 1);
    }
    return { rows: buffer.values(), rowsPerPoint: rowsPerPoint(group.law), count: points.length, offset, neutrals };
  };
}
