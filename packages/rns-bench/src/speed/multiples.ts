/** A long sum of multiples in G1 of BLS12-381, as a prover makes them. */
import type { EngineName } from '@rns-toolkit/core';
import { seededRandom } from '@rns-toolkit/core/internal';
import { bls12_381 } from '@rns-toolkit/crypto';
import { MCL, type Peers } from './peers';
import type { Contender, Race } from './race';

/** mcl-wasm puts its operands on a stack that has no room for many more. */
const MCL_PIECE = 4096;

/** The length of the sum that is timed by default, and that a longer one is compared with. */
export const USUAL_POINTS = 2 ** 14;

/** The points are first·G, (first + step)·G, and so on, since each library can make those by additions alone. */
interface Terms {
  readonly first: bigint;
  readonly step: bigint;
  readonly scalars: readonly bigint[];
}

/** Full-length scalars, which are the same in every run. */
function randomTerms(count: number): Terms {
  const random = seededRandom(count);
  const scalar = (): bigint => random.below(bls12_381.fields.Fr.ORDER);
  return { first: scalar(), step: scalar(), scalars: Array.from({ length: count }, scalar) };
}

/** The ranges into which `count` terms fall, if each has `size` of them. */
const rangesOf = (count: number, size: number): [number, number][] =>
  Array.from({ length: Math.ceil(count / size) }, (_, i) => [i * size, (i + 1) * size]);

function progression<Point>(count: number, first: Point, next: (point: Point) => Point): Point[] {
  const points = [first];
  while (points.length < count) points.push(next(points[points.length - 1]));
  return points;
}

function pointsOn(engine: EngineName, { first, step, scalars }: Terms) {
  const { Point } = bls12_381.withEngine({ engine }).G1;
  const [start, difference] = [first, step].map((scalar) => Point.BASE.multiplyUnsafe(scalar));
  return { Point, points: progression(scalars.length, start, (point) => point.add(difference)) };
}

function onEngine(engine: EngineName, terms: Terms): Contender {
  const { Point, points } = pointsOn(engine, terms);
  const run = () => Point.msmUnsafe(points, terms.scalars).toAffine();
  return { name: engine, run, answer: () => Object.values(run()) };
}

/** Its points are made affine, and its scalars converted, before the clock starts. Ours are not. */
async function onMcl({ first, step, scalars }: Terms): Promise<Contender> {
  const mcl = (await import('mcl-wasm')).default;
  await mcl.init(mcl.BLS12_381);
  function toFr(value: bigint): InstanceType<typeof mcl.Fr> {
    const scalar = new mcl.Fr();
    scalar.setStr(value.toString(16), 16);
    return scalar;
  }
  const [generator, { x, y }] = [new mcl.G1(), bls12_381.G1.Point.BASE];
  generator.setStr(`1 ${x} ${y}`);
  const [start, difference] = [first, step].map((scalar) => mcl.mul(generator, toFr(scalar)));
  const points = progression(scalars.length, start, (point) => mcl.add(point, difference));
  const pieces = rangesOf(points.length, MCL_PIECE).map((range) => {
    const piece = { points: points.slice(...range), scalars: scalars.slice(...range).map(toFr) };
    mcl.normalizeVec(piece.points);
    return piece;
  });
  const run = () =>
    mcl.normalize(pieces.map((piece) => mcl.mulVec(piece.points, piece.scalars)).reduce((a, b) => mcl.add(a, b)));
  return { name: MCL, run, answer: () => run().getStr().split(' ').slice(1) };
}

/** The sum of `count` multiples by full-length scalars, as an affine point. */
export async function multiplesRace(count: number, engines: readonly EngineName[], peers: Peers): Promise<Race> {
  const terms = randomTerms(count);
  const mcl = await peers.load(MCL, () => onMcl(terms));
  return {
    title: `${count} multiples in G1 of BLS12-381`,
    contenders: [...engines.map((engine) => onEngine(engine, terms)), ...(mcl ? [mcl] : [])],
    baselines: [MCL],
  };
}

/** One sum of `count` multiples, beside the same multiples in sums of the usual length. Both do the same points. */
export function scalingRace(count: number, engine: EngineName): Race {
  const terms = randomTerms(count);
  const { Point, points } = pointsOn(engine, terms);
  const inSumsOf = (name: string, size: number): Contender => {
    const run = () =>
      rangesOf(count, size)
        .map((range) => Point.msmUnsafe(points.slice(...range), terms.scalars.slice(...range)))
        .reduce((a, b) => a.add(b))
        .toAffine();
    return { name, run, answer: () => Object.values(run()) };
  };
  const inPieces = inSumsOf(`sums of ${USUAL_POINTS}`, USUAL_POINTS);
  return {
    title: `${count} multiples on ${engine}`,
    contenders: [inSumsOf('one sum', count), inPieces],
    baselines: [inPieces.name],
    isLong: true,
  };
}
