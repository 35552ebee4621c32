/** Where everything lies in a kernel's tables and in the memory. Sizes and addresses are in bytes. */
import { LIMB_BITS } from '../word-lanes';
import { STATE } from './format';

export const LANES = 4;
export const VECTOR = 16;

/** By columns, each one vector wide: two vectors of Winograd's correction, `rows` rows, and perhaps a row for k. */
export interface Matrix {
  readonly start: number;
  readonly lanes: number;
  readonly rows: number;
  /** Vectors in a column. */
  readonly height: number;
}

export const CORRECTION_VECTORS = 2;

/** The first channels of base B, which have no row in the second matrix. kernel/reduce.ts says why. */
export const COMMON_ROWS = 2;

export const vectorsFor = (lanes: number): number => Math.ceil(lanes / LANES);

/** How often `bound` must be halved to reach 1. */
export const halvings = (bound: number): number => Math.ceil(Math.log2(bound));

export interface Layout {
  readonly channels: number;
  readonly limit: number;
  readonly limbCount: number;
  /** Whether Shenoy–Kumaresan's channel, modulo 2^32, follows the two bases in each register. */
  readonly hasRedundant: boolean;
  readonly baseBytes: number;
  readonly registerBytes: number;

  // Offsets in the tables of the bases, which may lie anywhere.

  /** Rows for base A and then base B: m, 2m, 4m and on up to 2^32; m⁻¹ mod 2^32; and 1/m as a float. */
  readonly moduli: number;
  readonly moduliInverses: number;
  readonly reciprocals: number;
  readonly productFactors: number;
  /**
   * What a sum of products starts from: a row of 64-bit numbers for the lower lanes of each vector, then for the upper.
   * On narrow channels, the bias is a row of the words K of kernel/narrow-sums.ts.
   */
  readonly sumZeros: number;
  readonly sumBias: number;
  /** What turns p⁻¹ into the quotient's factors, and what takes the weights of base B out of p. */
  readonly quotientWeights: number;
  readonly unweightingFactors: number;
  /** Modulo 2^32: each b_j⁻¹, then in one more vector M⁻¹ and N⁻¹. */
  readonly redundantWeights: number;
  /** Before it is multiplied by p. */
  readonly firstMatrix: Matrix;
  readonly secondMatrix: Matrix;
  readonly loadMatrices: readonly [Matrix, Matrix];
  readonly storeMatrix: Matrix;
  readonly tableBytes: number;

  /** Offsets in the tables of one working modulus. */
  readonly field: {
    readonly quotientFactors: number;
    readonly redundantWeights: number;
    /** p as big-endian bytes, and as limbs. */
    readonly modulus: number;
    readonly limbs: number;
    readonly firstMatrix: Matrix;
    readonly bytes: number;
  };
  /** Offsets in what a reduction keeps of one output between its passes. */
  readonly pending: {
    readonly target: number;
    readonly field: number;
    readonly redundant: number;
    readonly quotient: number;
    /** t/M in base B, unreduced; see kernel/quotient.ts. */
    readonly productShares: number;
    readonly bytes: number;
  };

  // Addresses of the scratch space, which follows the state of the run and is wiped with it.

  readonly limbs: number;
  readonly limbSums: number;
  readonly inversion: number;
  /** The pending outputs come last. encode.ts puts the fields and the registers after as many as a program needs. */
  readonly pendingOutputs: number;
}

/** Hands out consecutive places, each a whole number of vectors. */
class Allocator {
  size = 0;

  bytes(count: number): number {
    const start = this.size;
    this.size += Math.ceil(count / VECTOR) * VECTOR;
    return start;
  }

  matrix(lanes: number, rows: number, extraRows = 0): Matrix {
    const height = CORRECTION_VECTORS + rows + extraRows;
    return { lanes, rows, height, start: this.bytes(vectorsFor(lanes) * height * VECTOR) };
  }
}

/** The layout for bases of n channels. `inversionBytes` gives the room to invert a number, if the kernel can do that. */
export function layoutFor(
  n: number,
  limit: number,
  hasRedundant: boolean,
  inversionBytes?: (length: number) => number,
): Layout {
  const limbCount = 2 * Math.ceil((n * Math.log2(limit)) / LIMB_BITS / 2);
  const baseBytes = vectorsFor(n) * VECTOR;
  const [tables, memory, inField, inPending] = Array.from({ length: 4 }, () => new Allocator());
  const longestNumber = (limbCount * LIMB_BITS) / 8;
  memory.bytes(STATE.end);
  const header = inPending.bytes(VECTOR);
  const pending = {
    target: header,
    field: header + 4,
    redundant: header + 8,
    quotient: inPending.bytes(baseBytes),
    productShares: inPending.bytes(2 * baseBytes),
    bytes: inPending.size,
  };
  return {
    channels: n,
    limit,
    limbCount,
    hasRedundant,
    baseBytes,
    registerBytes: 2 * baseBytes + (hasRedundant ? VECTOR : 0),
    moduli: tables.bytes(halvings(2 ** 32 / limit) * 2 * baseBytes),
    moduliInverses: tables.bytes(2 * baseBytes),
    reciprocals: tables.bytes(2 * baseBytes),
    productFactors: tables.bytes(2 * baseBytes),
    sumZeros: tables.bytes(4 * baseBytes),
    sumBias: tables.bytes(4 * baseBytes),
    quotientWeights: tables.bytes(2 * baseBytes),
    unweightingFactors: tables.bytes(baseBytes),
    redundantWeights: tables.bytes(baseBytes + VECTOR),
    firstMatrix: tables.matrix(n, n),
    secondMatrix: tables.matrix(n, n - COMMON_ROWS),
    loadMatrices: [tables.matrix(n, limbCount), tables.matrix(n, limbCount)],
    storeMatrix: tables.matrix(limbCount, n, 1),
    tableBytes: tables.size,
    field: {
      quotientFactors: inField.bytes(2 * baseBytes),
      redundantWeights: inField.bytes(hasRedundant ? baseBytes : 0),
      modulus: inField.bytes(longestNumber),
      limbs: inField.bytes(4 * limbCount),
      firstMatrix: inField.matrix(n, n),
      bytes: inField.size,
    },
    pending,
    limbs: memory.bytes(4 * limbCount),
    limbSums: memory.bytes(2 * vectorsFor(limbCount) * VECTOR),
    inversion: memory.bytes(inversionBytes?.(longestNumber) ?? 0),
    pendingOutputs: memory.size,
  };
}
