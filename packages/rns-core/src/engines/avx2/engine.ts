import { MAX_PRODUCTS } from '../../program/bounds';
import type { Engine, KernelRequest } from '../engine';
import { type LaneShape, roomFor } from '../lane-bases';
import { type KernelForm, type NativeDesign, nativeEngine, type Rewrite } from '../native/engine';
import { withPlainSums } from '../native/plain-sums';
import { directBounds, limitsOf, PLAIN_SUMS, pairedBounds } from './bounds';
import { directTables } from './direct-tables';
import { LANES, registerBytes, VARIANTS } from './layout';
import { withRoomForLongSums } from './long-sums';
import { pairedTables } from './paired-tables';
import { basesTable, fieldLengths, fieldsTable, type OwnTables } from './tables';

/** With more channels than this, the paired form of the reduction is the faster. */
const MOST_DIRECT_CHANNELS = 56;

/** So short a modulus fits those channels at any headroom, which spares a new modulus the test. */
const SURELY_DIRECT_BYTES = 128;

/** One form of the reduction: its number in the kernel, what it asks of its bases, and the tables that it adds. */
function formOf(variant: number, shape: LaneShape, tables: OwnTables): KernelForm {
  const lengthFor = fieldLengths(tables);
  return {
    variant,
    shape,
    rewrite: withRoomForLongSums,
    registerBytes,
    basesTable: (addon, bases) => basesTable(tables, addon, bases),
    fieldsTable: (addon, _bases, moduli, inverses) => fieldsTable(lengthFor, addon, moduli, inverses),
  };
}

const direct = /* @__PURE__ */ formOf(
  VARIANTS.DIRECT,
  { granularity: 1, limit: /* @__PURE__ */ limitsOf(directBounds) },
  directTables,
);

const paired = /* @__PURE__ */ formOf(
  VARIANTS.PAIRED,
  { granularity: 2 * LANES, fewest: MOST_DIRECT_CHANNELS, limit: /* @__PURE__ */ limitsOf(pairedBounds) },
  pairedTables,
);

const plainSums: Rewrite = (program) => withPlainSums(program, PLAIN_SUMS);

function forRequest(request: KernelRequest): KernelForm {
  const isDirect = request.numberBytes <= SURELY_DIRECT_BYTES || roomFor(request)(direct.shape, MOST_DIRECT_CHANNELS);
  const form = isDirect ? direct : paired;
  // With less headroom the channels are wider, and have no bits to spare for plain sums.
  return request.headroom >= MAX_PRODUCTS ? { ...form, rewrite: plainSums } : form;
}

/** What sets the AVX2 kernel apart. Its costs were measured on an AMD Zen 3. */
export const avx2Design: NativeDesign<'avx2'> = {
  name: 'avx2',
  instructionSet: 'AVX2',
  costs: {
    nanosecondsPerExponentBit: (modulusBits) => 60 + 170 * (modulusBits / 1024) ** 2,
    entriesPerReduction: (numberBytes) => 40 + 0.3 * numberBytes,
  },
  forRequest,
};

/** Runs programs on AVX2, which multiplies four channels of about 28 bits at once. Its kernel is native/avx2. */
export const avx2Engine: Engine<'avx2'> = /* @__PURE__ */ nativeEngine(avx2Design);
