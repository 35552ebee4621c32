/**
 * Emits Shenoy and Kumaresan's redundant channel, which the option `secondExtension` asks for. Its modulus is 2^32, so
 * the wrapping of 32-bit words does all its reductions. A reduction finds r = t·M⁻¹ + Σ ξ_i·(p·a_i⁻¹) there, and the
 * overflow count of base B is then k = Σ y_j·b_j⁻¹ − r·N⁻¹.
 */
import { LIMB_BITS } from '../../word-lanes';
import { type Address, at, type I32, i32, i32x4, v128 } from '../assembler/values';
import { VECTOR } from '../layout';
import { tableVector } from './channels';
import { redundantResidue } from './overflow';
import { PRODUCT_BYTES, registersOf } from './product-sums';
import type { RedundantChannel, Scope } from './scope';

/** Σ x_i·weight_i mod 2^32 over one base. */
function wrappingDot({ f, layout }: Scope, xs: Address, weights: Address): I32 {
  const sum = f.local(v128.zero);
  f.for(0, layout.baseBytes, VECTOR, (offset) => {
    sum.set(i32x4.add(sum, i32x4.mul(v128.load(at(xs, offset)), v128.load(at(weights, offset)))));
  });
  return [0, 1, 2, 3].map((lane) => i32x4.lane(sum, lane)).reduce((total, lane) => i32.add(total, lane));
}

/** t, for the products that lie in the instruction from `first` up to `end`. */
function productSum({ f, layout }: Scope, first: I32, end: I32): I32 {
  const t = f.local(i32.const(0));
  f.for(first, end, PRODUCT_BYTES, (product) => {
    const [x, y] = registersOf(f, product).map((register) => i32.load(redundantResidue(layout, register)));
    t.set(i32.add(t, i32.mul(x, y)));
  });
  return t;
}

/** What the channel adds to each function of the kernel. */
export const redundantChannel: RedundantChannel = {
  load({ f, layout }, target) {
    const lowWord = i32.add(i32.load(at(layout.limbs)), i32.mul(i32.load(at(layout.limbs, 4)), 2 ** LIMB_BITS));
    f.do(i32.store(redundantResidue(layout, target), lowWord));
  },

  storeWeights(scope, field, register, offset) {
    const { f, layout } = scope;
    const p = i32x4.loadSplat(redundantResidue(layout, register));
    const weights = i32x4.mul(p, tableVector(scope, layout.moduliInverses, offset));
    f.do(v128.store(at(at(field, layout.field.redundantWeights), offset), weights));
  },

  findResult(scope, { first, end, field, pending }) {
    const { f, layout, tables } = scope;
    const radixInverse = i32.load(at(tables, layout.redundantWeights + layout.baseBytes));
    const productShare = i32.mul(productSum(scope, first, end), radixInverse);
    const quotient = at(pending, layout.pending.quotient);
    const quotientShare = wrappingDot(scope, quotient, at(field, layout.field.redundantWeights));
    f.do(i32.store(at(pending, layout.pending.redundant), i32.add(quotientShare, productShare)));
  },

  storeResult({ f, layout }, target, pending) {
    f.do(i32.store(redundantResidue(layout, target), i32.load(at(pending, layout.pending.redundant))));
  },

  count(scope, register) {
    const { f, layout, tables } = scope;
    const rangeInverse = i32.load(at(tables, layout.redundantWeights + layout.baseBytes + 4));
    const sum = wrappingDot(scope, at(register, layout.baseBytes), at(tables, layout.redundantWeights));
    return f.local(i32.sub(sum, i32.mul(i32.load(redundantResidue(layout, register)), rangeInverse)));
  },
};
