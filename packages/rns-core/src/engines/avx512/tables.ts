/** The constants of lane-bases.ts, laid out as native/machine.h describes. */
import { type LaneBases, type LaneShape, quotientFactors, toLimbs } from '../lane-bases';
import { type Addon, alignedWords } from './addon';

export const LANES = 8;
const LANE_BITS = 52;
const LIMIT = 1n << 52n;
const MAX_PANEL_WIDTH = 5;

export const shape: LaneShape = { granularity: 1, limit: () => 2 ** LANE_BITS };

export const vectorsPerBase = (channels: number): number => Math.ceil(channels / LANES);

/** Fills a table with matrices of n columns, one after the other. Lanes past the last channel stay zero. */
class TableWriter {
  readonly words: BigUint64Array;
  readonly #channels: number;
  #start = 0;

  constructor(addon: Addon, channels: number, rows: number) {
    this.#channels = channels;
    this.words = alignedWords(addon, rows * vectorsPerBase(channels) * LANES);
  }

  matrix(rows: number, column?: (channel: number) => readonly bigint[]): void {
    const vectors = vectorsPerBase(this.#channels);
    const panels = Math.max(vectors >= 4 ? 2 : 1, Math.ceil(vectors / MAX_PANEL_WIDTH));
    const panelLanes = LANES * Math.ceil(vectors / panels);
    for (let channel = 0; column && channel < this.#channels; channel++) {
      const first = channel - (channel % panelLanes);
      const stride = Math.min(panelLanes, LANES * vectors - first);
      const top = this.#start + first * rows + (channel - first);
      const entries = column(channel);
      for (let row = 0; row < rows; row++) this.words[top + row * stride] = entries[row];
    }
    this.#start += rows * vectors * LANES;
  }

  row(values: readonly bigint[]): void {
    this.matrix(1, (channel) => [values[channel]]);
  }

  /** Each factor f as f and f·2^52, for the two halves of a product. */
  factors(values: readonly bigint[], moduli: readonly bigint[]): void {
    this.row(values);
    this.row(values.map((value, channel) => (value * LIMIT) % moduli[channel]));
  }
}

export function basesTable(addon: Addon, bases: LaneBases): BigUint64Array {
  const n = bases.baseA.moduli.length;
  const storeRows = bases.storeRows.map((row) => toLimbs(row, LANE_BITS, n));
  const table = new TableWriter(addon, n, 5 * n + 5);
  for (const { moduli } of [bases.baseA, bases.baseB]) table.row(moduli.map((m) => LIMIT - m));
  table.factors(bases.productFactors, bases.baseB.moduli);
  table.matrix(n, bases.firstColumn);
  table.matrix(n, bases.secondColumn);
  table.matrix(n, (i) => bases.loadColumnA(i, LANE_BITS, n));
  table.matrix(n, (j) => bases.loadColumnB(j, LANE_BITS, n));
  table.matrix(n + 1, (limb) => storeRows.map((limbs) => limbs[limb]));
  return table.words;
}

/** Room is left for each field's first matrix, which the addon folds. */
export function fieldsTable(
  addon: Addon,
  bases: LaneBases,
  moduli: readonly bigint[],
  inverses: readonly (readonly bigint[])[],
): BigUint64Array {
  const n = bases.baseA.moduli.length;
  const table = new TableWriter(addon, n, moduli.length * (n + 4));
  for (const [field, p] of moduli.entries()) {
    table.factors(quotientFactors(bases, inverses[field]), bases.baseA.moduli);
    table.row(bases.baseB.moduli.map((b) => p % b));
    table.row(toLimbs(p, LANE_BITS, n));
    table.matrix(n);
  }
  return table.words;
}
