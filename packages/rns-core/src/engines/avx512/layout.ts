/**
 * Where everything lies in the memory of the IFMA kernel. The C code gets these facts from a generated header.
 *
 * A row is one number for each of the n channels of a base, padded with zeros to whole vectors. A register is a row
 * for base A and then one for base B. Every modulus is 2^w − c with c < 2^16, where w is the variant's width.
 */
import type { KernelLayout, TableLayout } from '../native/format';

/** The 64-bit lanes of a vector. Each holds one channel. */
export const LANES = 8;

/** The bits of each lane that the multiplier reads. */
export const LANE_BITS = 52;

/** The kernel's variants, each with the width of its channels. variants.ts says which serves which moduli. */
export const CHANNEL_BITS = { roomy: 46, tight: 50, plain: 52, winograd: 51, overhang: 51, paired: 51 } as const;

/** One way in which the kernel reduces. */
export type Variant = keyof typeof CHANNEL_BITS;

/** The variants whose channels leave spare bits in their lanes. */
export type NarrowVariant = 'roomy' | 'tight';

/** Whether the variant leaves its lanes partly reduced, and holds base A twisted. */
export const isNarrow = (variant: Variant): variant is NarrowVariant => variant === 'roomy' || variant === 'tight';

/** The number by which the kernel knows a variant. */
export const variantNumber = (variant: Variant): number => Object.keys(CHANNEL_BITS).indexOf(variant);

/** More than the longest modulus needs at the greatest headroom. */
const MAX_CHANNELS = 400;

/** A narrow variant adds 2^LIFT_BITS·p to a number that it stores, which must make it positive. */
export const LIFT_BITS = 6;

/**
 * The longest row for which two whole matrices, of 36 KiB, fit a first-level cache of 48. On a Zen 5, Winograd's
 * product was fastest with 32 KiB (2,048 bits), and slower than the plain product with 62 KiB (3,072 bits).
 */
export const MAX_WINOGRAD_VECTORS = 6;

/** The channels of the variant overhang: five full vectors and one more, which is what 2,048 bits need. */
export const OVERHANG_CHANNELS = 5 * LANES + 1;

/** With paired rows each column has four sums, and 16 sums leave enough of the processor's 32 vector registers. */
const MAX_PAIRED_PANEL = 4;

/** What a reduction keeps of each output between its passes: the quotient, and base B's products at double width. */
const PENDING_ROWS = 3;

/** The length of a row. */
export const vectorsPerBase = (channels: number): number => Math.ceil(channels / LANES);

/** The size of one register, at 8 bytes a lane. */
export const registerBytes = (channels: number): number => 2 * 8 * LANES * vectorsPerBase(channels);

/**
 * A matrix is cut into panels of this many vectors' width, though the last may be narrower. Each panel is stored row
 * by row, so that the kernel reads it in one stream. Paired rows need several, and an overhanging channel has its own.
 */
export function panelWidth(variant: Variant, vectors: number): number {
  if (variant === 'paired') return Math.ceil(vectors / Math.max(1, Math.ceil(vectors / MAX_PAIRED_PANEL)));
  return variant === 'overhang' ? vectors - 1 : vectors;
}

/** Every matrix has room for n + 1 rows. Those that it does not use are zero. */
const MATRIX = { perChannel: 1, fixed: 1 };

/** The constants of the bases, which ../lane-bases.ts defines. A section of two rows has one for each base. */
export const BASES = {
  /** Each modulus's c. */
  offsets: { fixed: 2 },
  moduli: { fixed: 2 },
  doubledModuli: { fixed: 2 },
  /** −m⁻¹ mod 2^52. */
  negatedInverses: { fixed: 2 },
  /** For base B's product factors f, a row of f·2^52 and one of f·2^104. */
  productFactors: { fixed: 2 },
  /** Paired rows only: for each base, the low and the high half of −m·m′, where m′ is the neighbour of m. */
  negatedPairs: { fixed: 4 },
  /** Not yet multiplied by p. Both matrices have a factor 2^52 for Montgomery's reduction, or 2^103 with paired rows. */
  firstMatrix: MATRIX,
  secondMatrix: MATRIX,
  /** A matrix for base A, then one for base B. */
  loadMatrices: { perChannel: 2, fixed: 2 },
  storeMatrix: MATRIX,
} satisfies TableLayout;

/** The constants of one working modulus p. The kernel's `fold` fills all but the first three sections. */
export const FIELD = {
  quotientFactors: { fixed: 1 },
  /** p in base B. */
  residues: { fixed: 1 },
  /** p in radix 2^52. */
  limbs: { fixed: 1 },
  /** For the quotient factors f, a row of f·2^52 and one of f·2^104. */
  scaledFactors: { fixed: 2 },
  /** p·2^52 in base B. */
  scaledResidues: { fixed: 1 },
  /** For each base, what the sums of Winograd's product start from. */
  seeds: { fixed: 2 },
  /** The bases' first matrix times p. */
  firstMatrix: MATRIX,
} satisfies TableLayout;

/** In a narrow variant, these follow the constants of each working modulus. The kernel's `fold` fills them. */
export const TWISTED = {
  /** What base A's residues are held multiplied by. */
  twists: { fixed: 1 },
  /** The bases' second matrix times the twists. Its last row is for the overflow count. */
  secondMatrix: MATRIX,
} satisfies TableLayout;

/** In the variant overhang, this follows the constants of each working modulus. The kernel's `fold` fills it. */
export const OVERHANG = {
  /** For each base, the last column of the matrix that ends there, in the order of native/avx512/overhang.h. */
  lastColumns: { fixed: 2 },
} satisfies TableLayout;

/** What the build writes into the kernel's header. */
export const kernelLayout = (): KernelLayout => ({
  cpuFeatures: ['avx512f', 'avx512dq', 'avx512ifma'],
  constants: {
    ...Object.fromEntries(Object.keys(CHANNEL_BITS).map((variant, number) => [variant.toUpperCase(), number])),
    CHANNEL_BITS: Object.values(CHANNEL_BITS),
    LANES,
    LANE_BITS,
    LIFT_BITS,
    MAX_CHANNELS,
    MAX_PAIRED_PANEL,
    MAX_WINOGRAD_VECTORS,
    OVERHANG_CHANNELS,
    PENDING_ROWS,
    PAIRED_PANEL_WIDTHS: Array.from({ length: vectorsPerBase(MAX_CHANNELS) + 1 }, (_, vectors) =>
      panelWidth('paired', vectors),
    ),
  },
  tables: { bases: BASES, field: FIELD, twisted: TWISTED, overhang: OVERHANG },
});
