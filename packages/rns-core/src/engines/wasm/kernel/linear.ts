/** Emits the instructions whose cost is linear in the number of channels. */
import type { FunctionBody, Local } from '../assembler/module';
import { type Address, at, f32x4, type I32, i32, i32x4, v128 } from '../assembler/values';
import { LANES, type Layout, VECTOR } from '../layout';
import { addIfNegative, forEachTile } from './channels';
import { redundantResidue } from './overflow';

/** The bits of 1.5·2^23 as a float. Adding it rounds a small float to an integer, which the low bits then hold. */
const ROUNDER = 0x4b400000;

/**
 * Moves `words` past the instruction. Σ c·x passes 32 bits, so it is summed twice: wrapping, which keeps its low bits,
 * and in floats, which give its quotient by m to within 0.6 when Σ |c| ≤ MAX_WEIGHT. The remainder is then in (−m, m).
 */
export function emitCombine(f: FunctionBody, layout: Layout, words: Local<'i32'>): void {
  const outputs = f.local(i32.load(at(words)));
  const rounder = f.local(i32x4.splat(i32.const(ROUNDER)));
  words.set(i32.add(words, 4));
  f.for(0, outputs, 1, () => {
    const target = f.local(i32.load(at(words)));
    const firstTerm = f.local(i32.add(words, 8));
    words.set(i32.add(firstTerm, i32.mul(i32.load(at(words, 4)), 8)));
    const forEachTerm = (body: (coefficient: Address, source: I32) => void): void =>
      f.for(firstTerm, words, 8, (term) => body(term, f.local(i32.load(at(term, 4)))));

    forEachTile(f, ((2 * layout.baseBytes) / VECTOR) * LANES, 4, (tile) => {
      const exact = tile.map(() => f.local(v128.zero));
      const rough = tile.map(() => f.local(v128.zero));
      forEachTerm((coefficient, source) => {
        const c = f.local(i32x4.loadSplat(coefficient));
        const roughC = f.local(f32x4.fromSigned(c));
        for (const { index, offset } of tile) {
          const x = f.local(v128.load(at(source, offset)));
          exact[index].set(i32x4.add(exact[index], i32x4.mul(c, x)));
          rough[index].set(f32x4.add(rough[index], f32x4.mul(roughC, f32x4.fromSigned(x))));
        }
      });
      for (const { index, offset } of tile) {
        const modulus = f.local(v128.load(at(layout.moduli, offset)));
        const ratio = f32x4.mul(rough[index], v128.load(at(layout.reciprocals, offset)));
        const quotient = i32x4.sub(f32x4.add(ratio, rounder), rounder);
        const residues = addIfNegative(f, i32x4.sub(exact[index], i32x4.mul(quotient, modulus)), modulus);
        f.do(v128.store(at(target, offset), residues));
      }
    });

    if (layout.hasRedundant) {
      const sum = f.local(i32.const(0));
      forEachTerm((c, source) =>
        sum.set(i32.add(sum, i32.mul(i32.load(c), i32.load(redundantResidue(layout, source))))),
      );
      f.do(i32.store(redundantResidue(layout, target), sum));
    }
  });
}

/** select(target, table, entryBytes, entries, digit). No branch or address depends on the digit. */
export function emitSelect(f: FunctionBody, layout: Layout): void {
  const [target, table, entryBytes, entries, digit] = Array.from({ length: 5 }, () => f.parameter());
  const wanted = f.local(i32x4.splat(digit));
  f.for(0, entryBytes, layout.registerBytes, (register) => {
    forEachTile(f, (layout.registerBytes / VECTOR) * LANES, 6, (tile) => {
      const chosen = tile.map(() => f.local(v128.zero));
      const candidate = f.local(i32.add(table, register.base));
      f.for(0, entries, 1, (entry) => {
        const mask = f.local(i32x4.equal(i32x4.splat(entry.base), wanted));
        for (const { index, offset } of tile) {
          chosen[index].set(v128.or(chosen[index], v128.and(v128.load(at(candidate, offset)), mask)));
        }
        candidate.set(i32.add(candidate, entryBytes));
      });
      for (const { index, offset } of tile) f.do(v128.store(at(at(target, register), offset), chosen[index]));
    });
  });
}

/** copy(target, source, bytes). */
export function emitCopy(f: FunctionBody): void {
  const [target, source, bytes] = [f.parameter(), f.parameter(), f.parameter()];
  f.for(0, bytes, VECTOR, (offset) => f.do(v128.store(at(target, offset), v128.load(at(source, offset)))));
}
