/** Σ kᵢ·Pᵢ for a few public scalars: each in width-w non-adjacent form, all sharing their doublings (Straus, 1964). */
import { abs } from '@rns-toolkit/core/internal';
import { nonAdjacentForm } from '../../scalars/non-adjacent-form';
import type { ScalarSplitter } from '../../scalars/split';
import { PointScript } from './point-script';

/** For a scalar of one word with this few digits, such as a cofactor, a table would not pay. */
const MOST_SPARSE_DIGITS = 12;

function formOf(scalar: bigint): ReturnType<typeof nonAdjacentForm> {
  const magnitude = abs(scalar);
  const plain = magnitude < 1n << 64n ? nonAdjacentForm(scalar, 2) : undefined;
  return plain && plain.length <= MOST_SPARSE_DIGITS ? plain : nonAdjacentForm(scalar, magnitude < 1n << 96n ? 4 : 5);
}

/** Keeps the first `count` odd multiples of the sum, and returns their slots. */
function keepOddMultiples(script: PointScript, count: number): number[] {
  const slots = [script.keep()];
  if (count === 1) return slots;
  script.double(1);
  const twice = script.keep();
  script.recall(slots[0]);
  while (slots.length < count) {
    script.add(twice);
    slots.push(script.keep());
  }
  return slots;
}

function keepImages(script: PointScript, slots: readonly number[]): number[] {
  return slots.map((slot) => {
    script.recall(slot);
    script.endomorphism();
    return script.keep();
  });
}

/** The script reads one point for each scalar. With a splitter, the points must lie in the subgroup. */
export function strausScript(scalars: readonly bigint[], splitter?: ScalarSplitter): PointScript {
  const script = new PointScript();
  const zero = script.keep();
  const additions: { position: number; slot: number; isNegative: boolean }[] = [];
  for (const scalar of scalars) {
    const parts = splitter && scalar >> BigInt(splitter.bits) ? splitter.splitPublic(scalar) : [scalar];
    const forms = parts.map(formOf);
    let largest = 1;
    for (const form of forms) for (const { value } of form) largest = Math.max(largest, Math.abs(value));
    script.read();
    const multiples = keepOddMultiples(script, (largest + 1) / 2);
    for (const [half, form] of forms.entries()) {
      const slots = half === 0 ? multiples : keepImages(script, multiples);
      for (const { position, value } of form) {
        additions.push({ position, slot: slots[Math.abs(value) >> 1], isNegative: value < 0 });
      }
    }
  }

  additions.sort((a, b) => b.position - a.position);
  script.recall(zero);
  for (const [i, { position, slot, isNegative }] of additions.entries()) {
    if (i === 0 && !isNegative) script.recall(slot);
    else script.add(slot, isNegative);
    script.double(position - (additions[i + 1]?.position ?? 0));
  }
  return script;
}
