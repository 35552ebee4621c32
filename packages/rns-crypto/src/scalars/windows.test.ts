import { expect, test } from 'vitest';
import { fixedWindowDigits, groupedWindowDigits } from './windows';

const exponents = [Uint8Array.of(0x12, 0x34, 0x56), Uint8Array.of(0xab, 0xcd, 0xef)];

test('the windows that fill no group come first, and a group has one exponent after the other', () => {
  expect([...groupedWindowDigits(exponents, 24, 4, 2)]).toEqual([1, 10, 1, 2, 11, 2, 3, 4, 12, 13, 5, 6, 14, 15]);
});

test('an exponent that is too short for a group has a count of none', () => {
  expect([...groupedWindowDigits([Uint8Array.of(0x12)], 8, 4, 4)]).toEqual([1, 1, 2, 0]);
  expect([...groupedWindowDigits([new Uint8Array(0)], 0, 4, 4)]).toEqual([0, 0, 0]);
});

test('groups of one are the plain digits', () => {
  expect(groupedWindowDigits(exponents, 24, 5, 1)).toEqual(fixedWindowDigits(exponents, 24, 5));
});
