/** Measures one extension at one setting. Every variant sees the same inputs, which depend on the seed alone. */
import { chooseModuli, type ExtensionTuning, type PlannedExtension, planExtension } from '@rns-toolkit/core';
import { holds, inverse, mod, seededRandom } from '@rns-toolkit/core/internal';
import { createCounter } from '../arithmetic/counting';
import { measureAccuracy, summarise } from './overshoot';
import type { ExtensionFigures, SweepDesign } from './results';
import { inBatches, orReason, type Trial } from './run';
import { asSubject, type Operands, operandsOf, quickest, replays, toWords } from './subject';

/** Inputs that are counted and timed. Only two variants' work depends on the input. */
const WORKLOAD = 64;

const MOST_PRECISION = 24;

/** This many errors fix a rate to within a third of itself, and too low a precision can make every input slow. */
const ENOUGH_ERRORS = 50;

/** A tuning as text, such as `precision=8, offset=2^-12`. */
export const formatTuning = (tuning: ExtensionTuning = {}): string =>
  Object.entries(tuning)
    .map(
      ([key, value]) =>
        `${key}=${value > 0 && value < 2 ** -8 && Number.isInteger(Math.log2(value)) ? `2^${Math.log2(value)}` : value}`,
    )
    .join(', ');

function uniformOperands(extension: PlannedExtension, seed: number, count: number): Operands[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => operandsOf(extension, random.below(extension.inputLimit)));
}

/** Finds k in the result x + k·M from one target modulus, which saves the rest of the matrix, and the tables. */
function overshootMeter(extension: PlannedExtension): (x: bigint) => number {
  const { range } = extension.setting.from;
  const [probe] = chooseModuli({ width: 24, count: 1, coprimeTo: [range] });
  const probing = planExtension(extension.variant, { ...extension.setting, to: [probe], tables: false });
  const extend = quickest(asSubject(probing), uniformOperands(probing, 0, 4));
  const rangeInverse = inverse(range, probe);
  return (x) => {
    const k = mod((extend(...operandsOf(probing, x))[0] - x) * rangeInverse, probe);
    return Number(2n * k < probe ? k : k - probe);
  };
}

/** From one bit up, until a sound precision makes no error. */
function byPrecision(extension: PlannedExtension, { seed, samples }: SweepDesign): ExtensionFigures['byPrecision'] {
  if (extension.tuning?.precision === undefined) return [];
  const points = [];
  for (let precision = 1; precision <= MOST_PRECISION; precision++) {
    const { offset = 0 } = extension.setting;
    if (!Number.isInteger(offset * 2 ** precision)) continue;
    const tuned = orReason(() => planExtension(extension.variant, { ...extension.setting, precision }));
    if (typeof tuned === 'string') continue;
    const overshootOf = overshootMeter(tuned);
    const random = seededRandom(seed);
    const multiples: number[] = [];
    let errors = 0;
    while (multiples.length < samples && errors < ENOUGH_ERRORS) {
      const k = overshootOf(random.below(tuned.inputLimit));
      multiples.push(k);
      if (k !== 0) errors++;
    }
    const sound = tuned.conditions.every(holds);
    points.push({ precision, sound, ...summarise(multiples) });
    if (sound && errors === 0) break;
  }
  return points;
}

/** The trial of an extension whose products are priced in words of `width` bits. */
export function extensionTrial(
  extension: PlannedExtension,
  width: number,
  design: SweepDesign,
): Trial<ExtensionFigures> {
  const { moduli, range } = extension.setting.from;
  const subject = asSubject(extension);
  const workload = (): Operands[] => uniformOperands(extension, design.seed, Math.min(design.samples, WORKLOAD));
  return {
    measure() {
      const { arithmetic, measure } = createCounter(width);
      const counted = subject.bind(arithmetic);
      const run = (operands: Operands): unknown => counted(...toWords(arithmetic, operands));
      const depthAtOne = measure([operandsOf(extension, 1n % extension.inputLimit)], run).depth;
      const overshootOf = overshootMeter(extension);
      return {
        channels: moduli.length,
        tuning: formatTuning(extension.tuning),
        domain: Number((extension.inputLimit << 53n) / range) / 2 ** 53,
        promisedOvershoot: extension.overshoot,
        cost: measure(workload(), run),
        depthAtOne,
        accuracy: measureAccuracy(seededRandom(design.seed), range, design.samples, (draw) => overshootOf(draw())),
        byPrecision: byPrecision(extension, design),
      };
    },
    tasks: () => replays(subject, (extend) => workload().map((operands) => extend(...operands))).map(inBatches),
    withTimes: (figures, [time]) => ({ ...figures, time }),
  };
}
