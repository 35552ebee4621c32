/** Emits the making of a working modulus's tables. It is done here because bigint would take ten times as long. */
import { type Address, at, type I32, i32, pointerTo, type V128, v128 } from '../assembler/values';
import { CORRECTION_VECTORS, VECTOR, vectorsFor } from '../layout';
import { products, reduceLanes, type Scope, tableVector } from './channels';

/** x·y·2^−32 mod m, in the vector at this offset of a register. */
const laneProduct = (scope: Scope, offset: Address, x: V128, y: V128): V128 =>
  reduceLanes(scope, offset, products(scope.f.local(x), scope.f.local(y), { halves: 2 }), 1);

/** Turns p⁻¹ mod a_i into the two rows of the quotient's factors. The second is made first, as the first replaces it. */
function storeQuotientFactors(scope: Scope, field: I32, offset: Address): void {
  const { f, layout } = scope;
  const place = (row: number): Address => at(at(field, layout.field.quotientFactors + row * layout.baseBytes), offset);
  for (const row of [1, 0]) {
    const weights = tableVector(scope, layout.quotientWeights + row * layout.baseBytes, offset);
    f.do(v128.store(place(row), laneProduct(scope, offset, v128.load(place(0)), weights)));
  }
}

/** One column of the field's first matrix is the bases' own, times p. `register` holds p as `load` left it. */
function foldColumn(scope: Scope, field: I32, register: I32, offset: Address): void {
  const { f, layout, tables } = scope;
  const { start, height } = layout.firstMatrix;
  const inB = at(offset, layout.baseBytes);
  const unweighting = tableVector(scope, layout.unweightingFactors, offset);
  const p = f.local(laneProduct(scope, inB, v128.load(at(register, inB)), unweighting));
  const top = f.local(i32.mul(offset.base, height));
  f.for(i32.add(top, CORRECTION_VECTORS * VECTOR), i32.add(top, height * VECTOR), VECTOR, (entry) => {
    const folded = laneProduct(scope, inB, v128.load(at(at(tables, start), entry)), p);
    f.do(v128.store(at(at(field, layout.field.firstMatrix.start), entry), folded));
  });
}

/**
 * completeField(tables, field, register). The field already holds p as bytes, and p⁻¹ mod a_i where its quotient's
 * factors will lie. The register is scratch space.
 */
export function emitCompleteField(scope: Scope): void {
  const { f, layout, tables } = scope;
  const [field, register] = [f.parameter(), f.parameter()];
  f.call('load', tables, register, pointerTo(at(field, layout.field.modulus)));
  f.for(0, 4 * layout.limbCount, 4, (limb) => {
    f.do(i32.store(at(at(field, layout.field.limbs), limb), i32.load(at(layout.limbs, limb))));
  });
  f.for(0, layout.baseBytes, VECTOR, (offset) => {
    storeQuotientFactors(scope, field, offset);
    foldColumn(scope, field, register, offset);
    scope.redundant?.storeWeights(scope, field, register, offset);
  });
  const { start, lanes, rows, height } = layout.field.firstMatrix;
  const shape = [vectorsFor(lanes), rows, height].map(i32.const);
  f.call('centre', i32.add(field, start), ...shape, i32.add(tables, layout.moduli + layout.baseBytes), i32.const(0));
  scope.steps.completeField?.(scope, field);
}
