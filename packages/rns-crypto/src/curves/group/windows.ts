/** Any point times a secret scalar: signed windows on a fixed schedule, over a table of 0·P … 2^(w−1)·P. */
import type { ProgramBuilder } from '@rns-toolkit/core';
import { bitLength } from '@rns-toolkit/core/internal';
import { boothDigit } from '../../scalars/booth';
import type { ScalarSplitter } from '../../scalars/split';
import { Accumulator } from './accumulator';
import type { Coordinates, GroupLaw, WindowMethod } from './law';

/** With a splitter, the two halves share their doublings, and the point must lie in the subgroup. */
export function windowMethod(law: GroupLaw, splitter?: Pick<ScalarSplitter, 'bits' | 'split'>): WindowMethod {
  const width = bitLength(law.order) > 160 ? 5 : 4;
  const windows = Math.ceil(((splitter?.bits ?? bitLength(law.order)) + 1) / width);

  function record(builder: ProgramBuilder, point: Coordinates): Coordinates {
    const accumulator = new Accumulator(builder, law);
    const { zero, endomorphism, prepared } = accumulator.formulas;
    const table = builder.table(2 ** (width - 1) + 1, law.width);
    builder.assign([...table[0], ...table[1]], [...zero, ...point]);
    builder.assign(accumulator.addend, table[1]);
    for (let i = 2; i < table.length; i++) {
      if (i % 2 === 0) {
        accumulator.set(table[i / 2]);
        accumulator.double();
      } else {
        accumulator.add();
      }
      accumulator.copyTo(table[i]);
    }

    accumulator.selectSigned(table);
    accumulator.set(accumulator.addend);
    let addSecondHalf = (): void => {};
    if (splitter && endomorphism) {
      const images = builder.table(table.length, law.width);
      builder.assign(images.flat(), table.flatMap(endomorphism));
      addSecondHalf = () => {
        accumulator.selectSigned(images);
        accumulator.add();
      };
    }
    addSecondHalf();
    if (prepared) builder.assign(table.flat(), table.flatMap(prepared.of));
    const nextWindow = builder.routine(() => {
      accumulator.double(width);
      accumulator.selectSigned(table);
      if (prepared) accumulator.set(prepared.add(accumulator.sum, accumulator.addend));
      else accumulator.add();
      addSecondHalf();
    });
    builder.call(nextWindow, windows - 1);
    return accumulator.sum;
  }

  function writeDigits(scalar: Uint8Array, digits: Uint32Array): void {
    const parts = splitter?.split(scalar) ?? [scalar];
    let next = 0;
    for (let index = windows - 1; index >= 0; index--) {
      for (const part of parts) {
        const digit = boothDigit(part, index, width);
        const isNegative = digit >>> 31;
        digits[next++] = (digit ^ -isNegative) + isNegative;
        digits[next++] = isNegative;
      }
    }
    if (splitter) for (const part of parts) part.fill(0);
  }

  return { record, digitCount: (splitter ? 4 : 2) * windows, writeDigits };
}
