/** How wide the channels are. Below, L = λ·2^32 is the limit of the moduli, and n the number of channels in a base. */
import { MAX_PRODUCTS } from '../../program/bounds';
import type { KernelRequest } from '../engine';
import { type LaneShape, roomFor } from '../lane-bases';
import { WINDOW } from '../rough-numbers';
import type { Layout } from './layout';

/** What a row adds to a centred column beyond L/2, in units of m: its correction's WINDOW, and as much to spare. */
const ROW_SLACK = 2 * WINDOW;

/** With moduli below L, a column of either extension sums to less than this multiple of m·2^32, if it starts from 0. */
export const extensionBound = ({ channels, limit }: Layout): number => (channels * (limit / 2 + ROW_SLACK)) / 2 ** 32;

/** Sums of up to this many products get wider channels. A sum has no more products than its headroom. */
export const FEW_PRODUCTS = 36;

/**
 * The greatest L. A column's sum must fit 64 bits even when it starts from a product of two residues:
 * (n/2 + 1)·λ² + b·λ ≤ 1, where b = n·ROW_SLACK/2^32. So must a sum of products: their number times λ² is at most 1.
 */
function widestLimit(n: number, headroom: number): number {
  const b = (n * ROW_SLACK) / 2 ** 32;
  const forColumn = (Math.sqrt(b * b + 2 * (n + 2)) - b) / (n + 2);
  const forProducts = 1 / Math.sqrt(headroom <= FEW_PRODUCTS ? FEW_PRODUCTS : MAX_PRODUCTS);
  return Math.floor(2 ** 32 * Math.min(forColumn, forProducts));
}

/** Winograd's product takes the rows in pairs. */
const granularity = 2;

/** From the narrowest channels on. They are few, because each needs a kernel and tables of its own. */
const NARROW_SHAPES: readonly LaneShape[] = /* @__PURE__ */ [32, 24, 16, 12, 8].map((share) => ({
  granularity,
  limit: () => Math.floor(2 ** 32 / share),
}));

/** With no more headroom than this, even the widest channels leave every combination unreduced; see lane-bounds.ts. */
const LITTLE_HEADROOM = 3;

/**
 * The fewest channels that the request allows. If its programs have sums, the channels are then made as narrow as they
 * can be without adding one, since every spare bit lets more sums go unreduced.
 */
export function shapeFor(request: KernelRequest): LaneShape {
  if (request.headroom <= LITTLE_HEADROOM) return { granularity, limit: widestLimit };
  const hasRoom = roomFor(request);
  function limit(n: number, headroom: number): number {
    const narrowest = NARROW_SHAPES.find((shape) => hasRoom(shape, n));
    return Math.min(widestLimit(n, headroom), narrowest?.limit(n, headroom) ?? Number.POSITIVE_INFINITY);
  }
  return { granularity, limit };
}
