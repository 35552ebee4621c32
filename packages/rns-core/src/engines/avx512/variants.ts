/**
 * Which variant of the IFMA kernel serves which moduli. A machine takes the first that is large enough, or overhang
 * if it needs exactly that many channels.
 *
 *   roomy      46 bits, up to 6 channels    lanes are never fully reduced, and nearly every sum is plain
 *   tight      50 bits, 8 channels          the same, with a trim after each lane reduction
 *   plain      52 bits, up to 16 channels   the multiplier's whole width, in one or two vectors
 *   winograd   51 bits, up to 48 channels   half the multiplications, while the matrices fit the first-level cache
 *   overhang   51 bits, 41 channels         the same, without a sixth vector in each row for the last channel
 *   paired     51 bits                      Winograd's product on matrices of half the size
 */
import type { KernelRequest } from '../engine';
import { type LaneShape, roomFor } from '../lane-bases';
import { LANE_BOUNDS } from './lane-bounds';
import {
  CHANNEL_BITS,
  LANES,
  MAX_WINOGRAD_VECTORS,
  type NarrowVariant,
  OVERHANG_CHANNELS,
  type Variant,
} from './layout';

/**
 * The c of the largest primes 2^w − c that are 3 modulo 4. There are enough for both bases even if the
 * working modulus consists of nothing but such primes.
 */
export const PRIME_OFFSETS: Readonly<Record<NarrowVariant, readonly number[]>> = {
  roomy: [21, 57, 77, 197, 237, 305, 333, 381, 393, 437, 497, 705, 785, 797, 837, 857, 885],
  tight: [
    113, 117, 161, 233, 341, 377, 545, 653, 665, 681, 741, 765, 813, 821, 873, 1001, 1077, 1085, 1121, 1125, 1197, 1205,
    1361,
  ],
};

function narrowShape(variant: NarrowVariant, fewest: number): LaneShape {
  const limit = 2 ** CHANNEL_BITS[variant];
  return {
    granularity: 2,
    fewest,
    limit: () => limit,
    supply: (index) => BigInt(limit - PRIME_OFFSETS[variant][index]),
    // The bound is in units of 2^w, and a modulus is a little less.
    quotientMultiple: Math.floor(LANE_BOUNDS[variant].quotient) + 1,
  };
}

/** What each variant asks of its bases. */
export const SHAPES: Readonly<Record<Variant, LaneShape>> = {
  roomy: /* @__PURE__ */ narrowShape('roomy', 2),
  tight: /* @__PURE__ */ narrowShape('tight', LANES),
  plain: { granularity: 1, limit: () => 2 ** CHANNEL_BITS.plain },
  winograd: { granularity: 1, limit: () => 2 ** CHANNEL_BITS.winograd },
  overhang: { granularity: 1, limit: () => 2 ** CHANNEL_BITS.overhang },
  paired: { granularity: 2, limit: () => 2 ** CHANNEL_BITS.paired },
};

/** The variant for a machine. */
export function chooseVariant(request: KernelRequest): Variant {
  const hasRoom = roomFor(request);
  // The form of a narrow register depends on p, and a program may read in one field what it wrote in another.
  if (request.moduli.length === 1) {
    if (hasRoom(SHAPES.roomy, LANE_BOUNDS.roomy.channels)) return 'roomy';
    if (hasRoom(SHAPES.tight, LANE_BOUNDS.tight.channels)) return 'tight';
  }
  if (hasRoom(SHAPES.plain, 2 * LANES)) return 'plain';
  if (hasRoom(SHAPES.winograd, OVERHANG_CHANNELS - 1)) return 'winograd';
  if (hasRoom(SHAPES.overhang, OVERHANG_CHANNELS)) return 'overhang';
  return hasRoom(SHAPES.winograd, MAX_WINOGRAD_VECTORS * LANES) ? 'winograd' : 'paired';
}
