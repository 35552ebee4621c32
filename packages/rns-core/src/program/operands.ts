/**
 * From products with coefficients to products of registers. Engines only add products, so a sign or a factor has
 * to go into one operand, which is then a combination. The fewer different combinations, the faster.
 *
 * A program is compiled once, and so mostly before V8 has optimised this code. That is why each combination is
 * examined only once, and is compared by identity after that.
 */
import type { Atom, Linear, Product, Reduced } from './expression';

/** A combination whose coefficients are coprime, and whose oldest atom has a positive one. */
interface Primitive {
  readonly id: number;
  /** The sum of the coefficients' magnitudes. */
  readonly weight: number;
  readonly multiples: Map<number, Operand>;
}

/** A combination as it was written, which is factor·primitive. */
interface Factored {
  readonly linear: Linear;
  readonly factor: number;
  readonly primitive: Primitive;
}

/** A combination that a register could hold. Equal combinations are the same object. */
export interface Operand {
  readonly weight: number;
  /** Whether it is just one atom, which is in a register already. */
  readonly isAtom: boolean;
  /** Whether it is an atom, or has been chosen to be computed. */
  isAtHand: boolean;
  /** While the next operand is being chosen, what this one would do for the products that still wait. */
  merit: number;
}

/** An operand, with its terms in the order in which the formula has them at this place. */
export interface Use {
  readonly operand: Operand;
  readonly linear: Linear;
  /** Each coefficient of `linear` is to be divided by the one, and multiplied by the other. */
  readonly divisor: number;
  readonly multiplier: number;
}

/** The two factors of a product. */
export type UsePair = readonly [Use, Use];

/** coefficient·left·right, for the primitives of left and right. */
interface MergedProduct {
  readonly coefficient: number;
  readonly left: Factored;
  readonly right: Factored;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

const byAge = (a: Atom, b: Atom): number => a.id - b.id;

/** The divisors of a number, of both signs, the trivial ones first. */
function divisorsOf(number: number): number[] {
  const divisors: number[] = [];
  for (let u = 1; u * u <= Math.abs(number); u++) {
    if (number % u !== 0) continue;
    divisors.push(u, -u);
    if (u * u < Math.abs(number)) divisors.push(number / u, -number / u);
  }
  return divisors;
}

function multipleOf({ linear, factor, primitive }: Factored, multiplier: number): Use {
  let operand = primitive.multiples.get(multiplier);
  if (!operand) {
    const weight = primitive.weight * Math.abs(multiplier);
    const isAtom = weight === 1 && multiplier === 1;
    operand = { weight, isAtom, isAtHand: isAtom, merit: 0 };
    primitive.multiples.set(multiplier, operand);
  }
  return { operand, linear, divisor: factor, multiplier };
}

/** Every way to write the coefficient as u·v, with u going left and v right. */
const splittings = ({ coefficient, left, right }: MergedProduct): UsePair[] =>
  divisorsOf(coefficient).map((u) => [multipleOf(left, u), multipleOf(right, coefficient / u)]);

const isReady = (pair: UsePair): boolean => pair[0].operand.isAtHand && pair[1].operand.isAtHand;

/** What an operand earns for a product that would still lack its other operand. Completing a product earns 1. */
const HALF_DONE = 0.5;

/** The operand that does most for these products. Among equals, small coefficients leave the most room. */
function mostUseful(waiting: readonly (readonly UsePair[])[]): Operand {
  const candidates: Operand[] = [];
  function credit(operand: Operand, partner: Operand): void {
    if (operand.isAtHand) return;
    if (operand.merit === 0) candidates.push(operand);
    operand.merit += partner.isAtHand ? 1 : HALF_DONE;
  }
  for (const pairs of waiting) {
    for (const pair of pairs) {
      credit(pair[0].operand, pair[1].operand);
      credit(pair[1].operand, pair[0].operand);
    }
  }
  const best = candidates.reduce((a, b) => ((b.merit - a.merit || a.weight - b.weight) > 0 ? b : a));
  for (const operand of candidates) operand.merit = 0;
  return best;
}

/** Chooses operands greedily, until each product has a splitting whose two operands are at hand. */
function cover(products: readonly (readonly UsePair[])[]): void {
  // With the coefficient 1, the only other splitting negates both operands, which hardly ever pays.
  for (const pairs of products) {
    if (pairs[0][1].multiplier === 1) pairs[0][0].operand.isAtHand = pairs[0][1].operand.isAtHand = true;
  }
  const isWaiting = (pairs: readonly UsePair[]): boolean => !pairs.some(isReady);
  for (let waiting = products.filter(isWaiting); waiting.length > 0; waiting = waiting.filter(isWaiting)) {
    mostUseful(waiting).isAtHand = true;
  }
}

/** The combinations of one assignment. */
export class Operands {
  readonly #primitives = new Map<string, Primitive>();
  readonly #factored = new Map<Linear, Factored>();

  /** The combination as it stands. It must not be empty. */
  use(linear: Linear): Use {
    const factored = this.#factor(linear);
    return multipleOf(factored, factored.factor);
  }

  /** Chooses each product's operands, so that few combinations serve them all. */
  choose(reductions: readonly Reduced[]): Map<Reduced, UsePair[]> {
    const options = reductions.map(({ products }) => this.#merge(products).map(splittings));
    cover(options.flat());
    const chosen = (pairs: readonly UsePair[]): UsePair => pairs.find(isReady) as UsePair;
    return new Map(reductions.map((reduction, i) => [reduction, options[i].map(chosen)]));
  }

  /** x·y + y·x becomes 2·x·y, which nearly halves the products of a square. */
  #merge(products: readonly Product[]): MergedProduct[] {
    const merged = new Map<string, MergedProduct>();
    for (const product of products) {
      const left = this.#factor(product.left);
      const right = this.#factor(product.right);
      const key = `${Math.min(left.primitive.id, right.primitive.id)} ${Math.max(left.primitive.id, right.primitive.id)}`;
      const coefficient = product.coefficient * left.factor * right.factor + (merged.get(key)?.coefficient ?? 0);
      merged.set(key, { coefficient, left, right });
    }
    return Array.from(merged.values()).filter(({ coefficient }) => coefficient !== 0);
  }

  #factor(linear: Linear): Factored {
    const known = this.#factored.get(linear);
    if (known) return known;
    const atoms = Array.from(linear.keys()).sort(byAge);
    const coefficients = atoms.map((atom) => linear.get(atom) as number);
    const factor = Math.sign(coefficients[0]) * coefficients.reduce(commonDivisor, 0);
    let key = '';
    let weight = 0;
    for (let i = 0; i < atoms.length; i++) {
      key += `${coefficients[i] / factor} ${atoms[i].id} `;
      weight += Math.abs(coefficients[i] / factor);
    }
    const primitive = this.#primitives.get(key) ?? { id: this.#primitives.size, weight, multiples: new Map() };
    const factored = { linear, factor, primitive };
    this.#primitives.set(key, primitive);
    this.#factored.set(linear, factored);
    return factored;
  }
}
