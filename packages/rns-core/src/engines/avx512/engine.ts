import type { Engine } from '../engine';
import { type KernelForm, type NativeDesign, nativeEngine, type Rewrite } from '../native/engine';
import { withPlainSums } from '../native/plain-sums';
import { LANE_BOUNDS } from './lane-bounds';
import { isNarrow, LANES, type NarrowVariant, registerBytes, type Variant, variantNumber } from './layout';
import { basesTable, fieldsTable } from './tables';
import { chooseVariant, SHAPES } from './variants';

/** An encoded program is kept for each of these functions, so there is only one for each variant. */
const REWRITES: Readonly<Record<NarrowVariant, Rewrite>> = {
  roomy: (program) => withPlainSums(program, LANE_BOUNDS.roomy),
  tight: (program) => withPlainSums(program, LANE_BOUNDS.tight),
};

const formOf = (variant: Variant): KernelForm => ({
  variant: variantNumber(variant),
  rewrite: isNarrow(variant) ? REWRITES[variant] : undefined,
  shape: SHAPES[variant],
  registerBytes,
  basesTable: (addon, bases) => basesTable(variant, addon, bases),
  fieldsTable: (addon, bases, moduli, inverses) => fieldsTable(variant, addon, bases, moduli, inverses),
});

/**
 * How many table entries can be scanned in the time of one reduction. These figures choose the window that was fastest
 * in the model of docs/performance.md. It has four bits, or three where that keeps the tables in the first-level cache.
 * Jobs in step take five from about 1,300 bits.
 */
function entriesPerReduction(numberBytes: number, tables: number): number {
  // Eight jobs in step find four entries in one scan.
  if (tables >= LANES) return 64;
  // From 2,048 bits until rows are paired, the matrices leave room for only one table.
  return tables > 1 && numberBytes >= 256 && numberBytes < 305 ? 14 : 48;
}

/** What sets the IFMA kernel apart. Its costs are estimates for a Zen 5. */
const avx512Design: NativeDesign<'avx512'> = {
  name: 'avx512',
  instructionSet: 'AVX-512 IFMA',
  costs: {
    nanosecondsPerExponentBit: (modulusBits) => 30 + 30 * (modulusBits / 1024) ** 2,
    entriesPerReduction,
    jobsInStep: LANES,
  },
  forRequest: (request) => formOf(chooseVariant(request)),
};

/** Runs programs on AVX-512 IFMA, which multiplies eight lanes of 52 bits at once. Its kernel is native/avx512. */
export const avx512Engine: Engine<'avx512'> = /* @__PURE__ */ nativeEngine(avx512Design);
