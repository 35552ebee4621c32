import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex, toNumber } from '#testing/bytes';
import { equalBytes, isBelow, isZero } from './constant-time';

test('the tests on bytes agree with bigint, for any two lengths', () => {
  const bytes = fc.array(fc.constantFrom(0, 1, 128, 255), { maxLength: 3 }).map((items) => Uint8Array.from(items));
  fc.assert(
    fc.property(bytes, bytes, (a, b) => {
      const expected = [toNumber(a) === 0n, toNumber(a) < toNumber(b), hex(a) === hex(b)];
      expect([isZero(a), isBelow(a, b), equalBytes(a, b)]).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});
